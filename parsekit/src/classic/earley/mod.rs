//! Earley, "An Efficient Context-Free Parsing Algorithm" (1970). Each item keeps every way in which
//! it was made, which gives the shared forest of Scott, "SPPF-Style Parsing from Earley
//! Recognisers" (2008).

mod forest;
mod from_glr;
mod soft;

use std::collections::HashMap;

pub use forest::{Count, Forest};
pub(super) use soft::decide_soft_keywords;

use super::run::{Halt, Meter, Sentence};
use super::trace::{Action, Entry};
use crate::grammar::{ProductionId, RuleId, Sets, Symbol, TerminalId, TerminalSet};

/// A node of the forest: an item, or a rule with the tokens that it spans.
#[derive(Clone, Debug)]
struct ForestNode {
    /// The production of an item that is complete.
    completes: Option<ProductionId>,
    /// The first refers only to older nodes, so always taking it gives a finite tree.
    ways: Vec<Way>,
}

#[derive(Clone, Copy, Debug)]
enum Way {
    /// An item, from the item before it and a token.
    Token(u32, TerminalId),
    /// An item, from the item before it and a rule's node.
    Rule(u32, u32),
    /// A rule, from a complete item.
    Item(u32),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    production: ProductionId,
    dot: u32,
    origin: u32,
}

/// The items of the current set, and what is known of it.
#[derive(Default)]
struct Set {
    items: Vec<(Item, u32)>,
    nodes: HashMap<Item, u32>,
    /// The node of each rule that ends here, by its origin.
    spans: HashMap<(RuleId, u32), u32>,
    scans: Vec<(TerminalId, Item, u32)>,
}

pub(super) struct Chart<'a> {
    sets: &'a Sets,
    start: RuleId,
    nodes: Vec<ForestNode>,
    /// By set and rule, the items whose dot stands before it.
    waiting: HashMap<(u32, RuleId), Vec<(Item, u32)>>,
    set: Set,
    position: u32,
}

impl<'a> Chart<'a> {
    pub fn new(sets: &'a Sets, start: RuleId) -> Self {
        let (nodes, waiting, set) = Default::default();
        let mut chart = Self { sets, start, nodes, waiting, set, position: 0 };
        chart.waiting.insert((0, start), Vec::new());
        chart.predict(start);
        chart
    }

    fn add(&mut self, item: Item, way: Option<Way>) {
        let node = *self.set.nodes.entry(item).or_insert_with(|| {
            let length = self.sets.grammar().production(item.production).symbols().len();
            let completes = (item.dot as usize == length).then_some(item.production);
            self.set.items.push((item, self.nodes.len() as u32));
            self.nodes.push(ForestNode { completes, ways: Vec::new() });
            self.nodes.len() as u32 - 1
        });
        self.nodes[node as usize].ways.extend(way);
    }

    fn advance(&mut self, item: Item, way: Way) {
        self.add(Item { dot: item.dot + 1, ..item }, Some(way));
    }

    fn predict(&mut self, rule: RuleId) {
        let (sets, grammar) = (self.sets, self.sets.grammar());
        let is_dead = |s: &Symbol| matches!(*s, Symbol::Rule(rule) if !sets.is_productive(rule));
        for &production in grammar.rule(rule).productions() {
            if !grammar.production(production).symbols().iter().any(is_dead) {
                self.add(Item { production, dot: 0, origin: self.position }, None);
            }
        }
    }

    /// Fills the current set. With a `lookahead` it completes only the rules which that can follow,
    /// so that a right-recursive list takes linear time; what is expected is then not known.
    pub fn close(&mut self, lookahead: Option<TerminalId>, meter: &mut Meter) -> Result<(), Halt> {
        let mut next = 0;
        while let Some(&(item, node)) = self.set.items.get(next) {
            next += 1;
            let production = self.sets.grammar().production(item.production);
            let (dot, origin) = (item.dot as usize, item.origin as usize);
            let action = Action::Item { production: item.production, dot, origin };
            let read = || (dot, production.symbols()[..dot].iter().rev().copied().map(Entry::of));
            meter.step(self.position as usize, action, read)?;
            match production.symbols().get(dot) {
                Some(&Symbol::Terminal(terminal)) => self.set.scans.push((terminal, item, node)),
                Some(&Symbol::Rule(rule)) => {
                    if !self.waiting.contains_key(&(self.position, rule)) {
                        self.predict(rule);
                    }
                    self.waiting.entry((self.position, rule)).or_default().push((item, node));
                    // A rule that is empty here may have been completed already.
                    if let Some(&span) = self.set.spans.get(&(rule, self.position)) {
                        self.advance(item, Way::Rule(node, span));
                    }
                }
                None if lookahead
                    .is_some_and(|t| !self.sets.follow(production.rule()).contains(t)) => {}
                None => self.complete(production.rule(), item.origin, node, meter)?,
            }
        }
        Ok(())
    }

    fn complete(
        &mut self,
        rule: RuleId,
        origin: u32,
        item: u32,
        meter: &mut Meter,
    ) -> Result<(), Halt> {
        let span = *self.set.spans.entry((rule, origin)).or_insert(self.nodes.len() as u32);
        if let Some(known) = self.nodes.get_mut(span as usize) {
            known.ways.push(Way::Item(item));
            return Ok(());
        }
        self.nodes.push(ForestNode { completes: None, ways: vec![Way::Item(item)] });
        for (waiter, node) in self.waiting[&(origin, rule)].clone() {
            meter.spend(1)?;
            self.advance(waiter, Way::Rule(node, span));
        }
        Ok(())
    }

    /// Begins the next set; `false`, with nothing changed, if no item wants the terminal.
    pub fn scan(&mut self, terminal: TerminalId) -> bool {
        self.scan_any(&[terminal])
    }

    /// As `scan`, for a token that may be any of the terminals.
    fn scan_any(&mut self, terminals: &[TerminalId]) -> bool {
        if !terminals.iter().any(|&terminal| self.wants(terminal)) {
            return false;
        }
        self.position += 1;
        for (wanted, item, node) in std::mem::take(&mut self.set).scans {
            if terminals.contains(&wanted) {
                self.advance(item, Way::Token(node, wanted));
            }
        }
        true
    }

    fn wants(&self, terminal: TerminalId) -> bool {
        self.set.scans.iter().any(|scan| scan.0 == terminal)
    }

    /// The node of the start rule, if the tokens so far are a sentence.
    pub fn root(&self) -> Option<u32> {
        self.set.spans.get(&(self.start, 0)).copied()
    }

    /// The terminals that can come next, in the order of their ids.
    pub fn expected(&self) -> Vec<TerminalId> {
        let scans = self.set.scans.iter().map(|scan| scan.0);
        let expected: TerminalSet = scans.chain(self.root().map(|_| TerminalId::END)).collect();
        expected.iter().collect()
    }

    /// Reads a sentence, and returns the root. A soft keyword that cannot come becomes a name.
    pub fn read(
        &mut self,
        sentence: &mut Sentence<'_, '_>,
        meter: &mut Meter,
    ) -> Result<u32, Halt> {
        let language = sentence.tokenizer.language();
        // A trace shows every item, and a soft keyword is not known until the set is.
        let looks_ahead = meter.trace.is_none() && language.soft.is_empty();
        let mut position = 0;
        loop {
            self.close(looks_ahead.then(|| sentence.terminal(position)), meter)?;
            let terminal = &mut sentence.lexemes[position].terminal;
            *terminal = language.soften(*terminal, |t| self.wants(TerminalId::new(t as usize)));
            if position == sentence.end() || !self.scan(sentence.terminal(position)) {
                break;
            }
            position += 1;
        }
        let root = self.root().filter(|_| sentence.is_at_end(position));
        let action = if root.is_some() { Action::Accept } else { Action::Error };
        meter.step(position, action, || (0, std::iter::empty()))?;
        if root.is_none() && looks_ahead {
            // Closing the set again repeats its ways, which no longer matter.
            self.close(None, meter)?;
        }
        root.ok_or_else(|| Halt::Stuck(position, self.expected()))
    }
}
