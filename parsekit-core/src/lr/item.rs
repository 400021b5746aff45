//! Items, and the textbook's two operations on sets of them.

use std::collections::HashSet;
use std::fmt;

use crate::grammar::{Grammar, ProductionId, Symbol};
use crate::sets::derives;

/// A production with a dot in its body, which marks how much of it the parser has seen.
///
/// It displays as numbers; [`show`](Self::show) has names.
///
/// ```
/// let grammar = parsekit::Grammar::parse("Sum -> Sum + n | n;")?;
/// let item = parsekit::lr::Item::new(grammar.productions().next().unwrap(), 1);
/// assert_eq!(item.show(&grammar), "Sum -> Sum • + n");
/// assert_eq!(grammar.name(item.next_symbol(&grammar).unwrap()), "+");
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    production: ProductionId,
    dot: u32,
}

impl Item {
    /// The item with `dot` symbols before its dot.
    #[inline]
    pub fn new(production: ProductionId, dot: usize) -> Self {
        Self { production, dot: u32::try_from(dot).unwrap_or(u32::MAX) }
    }

    /// Its production.
    #[inline(always)]
    pub fn production(self) -> ProductionId {
        self.production
    }

    /// The number of symbols before the dot.
    #[inline(always)]
    pub fn dot(self) -> usize {
        self.dot as usize
    }

    /// The symbol after the dot, unless the item is complete.
    pub fn next_symbol(self, grammar: &Grammar) -> Option<Symbol> {
        grammar.production(self.production).symbols.get(self.dot()).copied()
    }

    /// The item as `E -> E • + T`.
    pub fn show(self, grammar: &Grammar) -> String {
        let production = grammar.production(self.production);
        let mut body: Vec<_> = production.symbols.iter().map(|&s| grammar.spell(s)).collect();
        body.insert(self.dot().min(body.len()), "•".to_owned());
        format!("{} -> {}", grammar.name(production.rule), body.join(" "))
    }
}

impl fmt::Display for Item {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "production {} at {}", self.production, self.dot)
    }
}

/// The items, then `B -> • γ` for every rule `B` that comes after a dot, in the order found.
///
/// A production that derives no sentence is never added.
///
/// ```
/// use parsekit::lr::{Item, closure};
///
/// let grammar = parsekit::Grammar::parse("S -> A b; A -> a;")?;
/// let items = closure(&grammar, &[Item::new(grammar.productions().next().unwrap(), 0)]);
/// let shown: Vec<_> = items.iter().map(|item| item.show(&grammar)).collect();
/// assert_eq!(shown, ["S -> • A b", "A -> • a"]);
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
pub fn closure(grammar: &Grammar, items: &[Item]) -> Vec<Item> {
    close(grammar, &derives::productive(grammar), items)
}

/// The [`closure`] of the items that have `symbol` after the dot, with the dot moved past it.
///
/// ```
/// use parsekit::lr::{Item, goto};
///
/// let grammar = parsekit::Grammar::parse("S -> a B; B -> b;")?;
/// let before = [Item::new(grammar.productions().next().unwrap(), 0)];
/// let after = goto(&grammar, &before, grammar.find_terminal("a").unwrap());
/// let shown: Vec<_> = after.iter().map(|item| item.show(&grammar)).collect();
/// assert_eq!(shown, ["S -> a • B", "B -> • b"]);
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
pub fn goto(grammar: &Grammar, items: &[Item], symbol: impl Into<Symbol>) -> Vec<Item> {
    let symbol = Some(symbol.into());
    let moving = items.iter().filter(|item| item.next_symbol(grammar) == symbol);
    let kernel: Vec<_> = moving.map(|item| Item::new(item.production, item.dot() + 1)).collect();
    closure(grammar, &kernel)
}

pub(super) fn close(grammar: &Grammar, productive: &[bool], kernel: &[Item]) -> Vec<Item> {
    let mut given = HashSet::new();
    let mut items: Vec<_> = kernel.iter().copied().filter(|&item| given.insert(item)).collect();
    let mut expanded = vec![false; productive.len()];
    let mut next = 0;
    while let Some(item) = items.get(next) {
        next += 1;
        let Some(Symbol::Rule(rule)) = item.next_symbol(grammar) else { continue };
        if std::mem::replace(&mut expanded[rule.index()], true) {
            continue;
        }
        for &production in grammar.rule(rule).productions() {
            let item = Item::new(production, 0);
            if derives::is_usable(grammar.production(production), productive)
                && !given.contains(&item)
            {
                items.push(item);
            }
        }
    }
    items
}

/// Every item of a grammar under a dense number; moving the dot adds one.
///
/// The augmented items come first, so that sorted kernels read as in textbooks.
pub(super) struct Numbering {
    pub items: Vec<NumberedItem>,
    /// By production: the number of its item with the dot in front.
    pub first: Vec<u32>,
    /// By rule: the items that closure adds for it.
    pub initial: Vec<Vec<u32>>,
    pub nullable: Vec<bool>,
    pub productive: Vec<bool>,
}

#[derive(Clone, Copy)]
pub(super) struct NumberedItem {
    pub item: Item,
    pub next: Option<Symbol>,
    pub rule: usize,
    pub is_augmented: bool,
    /// Whether all that follows the dot is nullable.
    pub can_end: bool,
}

impl Numbering {
    pub fn new(grammar: &Grammar) -> Self {
        let (nullable, productive) = (derives::nullable(grammar), derives::productive(grammar));
        let mut items = Vec::new();
        let mut first = vec![0; grammar.data().productions.len()];
        let mut initial = vec![Vec::new(); nullable.len()];
        for id in grammar.augmented_productions().chain(grammar.productions()) {
            let production = grammar.production(id);
            let (rule, symbols) = (production.rule.index(), &production.symbols);
            first[id.index()] = items.len() as u32;
            if derives::is_usable(production, &productive) {
                initial[rule].push(items.len() as u32);
            }
            let last_needed = symbols.iter().rposition(|&s| !derives::is_nullable(s, &nullable));
            let is_augmented = id.index() >= grammar.productions().len();
            items.extend((0..=symbols.len()).map(|dot| NumberedItem {
                item: Item::new(id, dot),
                next: symbols.get(dot).copied(),
                rule,
                is_augmented,
                can_end: last_needed.is_none_or(|last| dot > last),
            }));
        }
        Self { items, first, initial, nullable, productive }
    }

    #[inline(always)]
    pub fn number(&self, item: Item) -> usize {
        self.first.as_slice()[item.production.index()] as usize + item.dot as usize
    }
}
