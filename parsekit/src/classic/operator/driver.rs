//! The shift-reduce driver that finds handles by the relations.
//!
//! The textbook's driver does not tell rules apart, so it accepts too much and never reduces
//! `E -> T`. This one keeps, for each phrase, the rules that derive it.

use std::collections::HashMap;

use super::{OperatorTable, Relation};
use crate::classic::run::{Event, Halt, Meter, Sentence};
use crate::classic::trace::{Action, Entry};
use crate::grammar::{ProductionId, RuleId, Symbol, TerminalId};

#[derive(Clone, Debug)]
pub(in crate::classic) struct Driver {
    pub table: OperatorTable,
    /// The productions by their bodies, with `None` for any rule.
    by_terminals: HashMap<Vec<Option<TerminalId>>, Vec<ProductionId>>,
    /// By rule, the productions whose body is just that rule.
    units: Vec<Vec<ProductionId>>,
}

/// An entry of the stack.
#[derive(Clone, Copy)]
enum Part {
    /// A shifted token, with the relation that the terminal below it had to it.
    Token(TerminalId, Relation),
    /// The index of a [`Phrase`].
    Phrase(usize),
}

/// A handle that has been reduced.
struct Phrase {
    parts: Vec<Part>,
    /// Each rule that can derive the phrase, with the production that it uses. Never empty.
    readings: Vec<(RuleId, ProductionId)>,
}

impl Phrase {
    fn reading(&self, rule: RuleId) -> Option<ProductionId> {
        self.readings.iter().find(|reading| reading.0 == rule).map(|reading| reading.1)
    }
}

fn terminal(part: &Part) -> Option<TerminalId> {
    if let Part::Token(terminal, _) = *part { Some(terminal) } else { None }
}

impl Driver {
    pub fn new(table: OperatorTable) -> Self {
        let grammar = &table.grammar;
        let (mut by_terminals, mut units) =
            (HashMap::new(), vec![Vec::new(); grammar.rules().len()]);
        for id in grammar.productions() {
            let body = grammar.production(id).symbols();
            if let [Symbol::Rule(rule)] = body {
                units[rule.index()].push(id);
            }
            let blank = |s: &Symbol| if let Symbol::Terminal(t) = *s { Some(t) } else { None };
            by_terminals.entry(body.iter().map(blank).collect()).or_insert(Vec::new()).push(id);
        }
        Self { table, by_terminals, units }
    }

    pub fn run(
        &self,
        start: RuleId,
        sentence: &Sentence<'_, '_>,
        meter: &mut Meter,
    ) -> Result<Vec<Event>, Halt> {
        let terminals = self.table.grammar.terminals();
        let mut stack = vec![Part::Token(TerminalId::END, Relation::Yields)];
        let (mut phrases, mut position) = (Vec::<Phrase>::new(), 0);
        loop {
            let top = stack.iter().rev().find_map(terminal).unwrap_or(TerminalId::END);
            let next = sentence.terminal(position);
            let is_token = next.index() < terminals.len();
            let relation = is_token.then(|| self.table.relations(top, next).next()).flatten();
            let handle = (relation == Some(Relation::Takes)).then(|| self.handle(&stack, &phrases));
            let handle = handle.flatten();
            let is_sentence = matches!(stack[..], [_, Part::Phrase(whole)] if phrases[whole].reading(start).is_some());
            let action = match (relation, &handle) {
                (_, Some(phrase)) => Action::Reduce(phrase.readings[0].1),
                (Some(Relation::Yields | Relation::Equal), _) if position < sentence.end() => {
                    Action::Shift(None)
                }
                _ if is_sentence && next == TerminalId::END => Action::Accept,
                _ => Action::Error,
            };
            let entry = |part: &Part| match *part {
                Part::Token(terminal, _) => Entry::of(terminal),
                Part::Phrase(index) => Entry::of(phrases[index].readings[0].0),
            };
            meter.step(position, action, || (stack.len(), stack.iter().rev().map(entry)))?;
            if let Some(step) = meter.trace.as_mut().and_then(|trace| trace.last_mut()) {
                step.relation = relation;
            }
            match (action, relation, handle) {
                (_, _, Some(phrase)) => {
                    stack.truncate(stack.len() - phrase.parts.len());
                    stack.push(Part::Phrase(phrases.len()));
                    phrases.push(phrase);
                }
                (Action::Shift(_), Some(relation), _) => {
                    stack.push(Part::Token(next, relation));
                    position += 1;
                }
                (Action::Accept, ..) => return Ok(self.events(&phrases, start)),
                _ => {
                    let is_related = |&t: &_| t != next && self.table.relations(top, t).count() > 0;
                    return Err(Halt::Stuck(position, terminals.filter(is_related).collect()));
                }
            }
        }
    }

    /// The phrase on top of the stack, if any rule derives it.
    fn handle(&self, stack: &[Part], phrases: &[Phrase]) -> Option<Phrase> {
        let grammar = &self.table.grammar;
        let first =
            stack.iter().rposition(|part| matches!(part, Part::Token(_, Relation::Yields)))?;
        let has_operand = matches!(stack[..first].last()?, Part::Phrase(_));
        let parts = stack[first - usize::from(has_operand)..].to_vec();
        let fits = |(part, symbol): (&Part, &Symbol)| match (*part, *symbol) {
            (Part::Phrase(index), Symbol::Rule(rule)) => phrases[index].reading(rule).is_some(),
            _ => true,
        };
        let mut candidates =
            self.by_terminals.get(&Vec::from_iter(parts.iter().map(terminal)))?.clone();
        candidates.retain(|&id| parts.iter().zip(grammar.production(id).symbols()).all(fits));
        let (mut phrase, mut next) = (Phrase { parts, readings: Vec::new() }, 0);
        while let Some(&id) = candidates.get(next) {
            let rule = grammar.production(id).rule();
            if phrase.reading(rule).is_none() {
                phrase.readings.push((rule, id));
                candidates.extend(&self.units[rule.index()]);
            }
            next += 1;
        }
        (!phrase.readings.is_empty()).then_some(phrase)
    }

    /// The tree of the last phrase in post-order. The events are found backwards, and then reversed.
    fn events(&self, phrases: &[Phrase], start: RuleId) -> Vec<Event> {
        let mut pending = vec![(Part::Phrase(phrases.len() - 1), Symbol::Rule(start))];
        let mut events = Vec::new();
        while let Some((part, symbol)) = pending.pop() {
            let (Part::Phrase(index), Symbol::Rule(rule)) = (part, symbol) else {
                events.push(Event::Shift);
                continue;
            };
            let id = phrases[index].reading(rule).expect("a handle's parts were checked to fit");
            events.push(Event::Reduce(id));
            match self.table.grammar.production(id).symbols() {
                &[unit @ Symbol::Rule(_)] => pending.push((part, unit)),
                body => {
                    pending.extend(phrases[index].parts.iter().copied().zip(body.iter().copied()))
                }
            }
        }
        events.reverse();
        events
    }
}
