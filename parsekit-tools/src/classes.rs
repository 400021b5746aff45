//! The textbook classes that a grammar is in.

use parsekit::grammar::{Sets, Symbol, TerminalId, TerminalSet};
use parsekit::{Algorithm, Grammar, ll, lr};
use parsekit_core::pipeline::ParseTable;

/// IELR(1) has a conflict exactly if canonical LR(1) has, at a fraction of the cost.
const LR_CLASSES: [(&str, Algorithm); 4] = [
    ("LR(0)", Algorithm::Lr0),
    ("SLR(1)", Algorithm::Slr),
    ("LALR(1)", Algorithm::Lalr),
    ("LR(1)", Algorithm::Ielr),
];

/// Each class by its name, such as `LALR(1)`, with whether the grammar is in it.
pub type Classes = Vec<(&'static str, Membership)>;

/// Whether a grammar is in a class. JSON has the variants' names in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Membership {
    /// The table has no conflict.
    Yes,
    /// Precedence or `%prefer` settles every conflict.
    Settled,
    /// A conflict remains.
    No,
    /// The table was not built, or passes a limit.
    Unknown,
}

/// Decides the classes that the `known` table shows. With `builds_more`, it builds other tables to
/// decide the rest.
pub fn classify(grammar: &Grammar, known: &ParseTable, builds_more: bool) -> Classes {
    let top_down = match known {
        ParseTable::Ll(table) if table.algorithm() == Algorithm::Ll1 => of_ll_table(table),
        _ if builds_more => ll::Table::new(&grammar.with_algorithm(Algorithm::Ll1))
            .map_or(Membership::Unknown, |table| of_ll_table(&table)),
        _ => Membership::Unknown,
    };
    let decides = |table: &lr::Table, algorithm| {
        let own = table.algorithm();
        own == algorithm || (own, algorithm) == (Algorithm::Canonical, Algorithm::Ielr)
    };
    let mut classes = vec![("LL(1)", top_down)];
    let mut last = Membership::Unknown;
    for (name, algorithm) in LR_CLASSES {
        last = match known {
            // A grammar in one LR class is also in all the later ones.
            _ if last == Membership::Yes => last,
            ParseTable::Lr(table) if decides(table, algorithm) => of_lr_table(table),
            _ if builds_more => lr::Table::new(grammar, algorithm)
                .map_or(Membership::Unknown, |table| of_lr_table(&table)),
            _ => Membership::Unknown,
        };
        classes.push((name, last));
    }
    classes
}

fn of_ll_table(table: &ll::Table) -> Membership {
    if !table.conflicts().is_empty() || !table.rewritten().left_recursion().is_empty() {
        return Membership::No;
    }
    let grammar = table.grammar();
    let sets = Sets::new(grammar);
    let competes = |rule| {
        let mut taken = TerminalSet::new();
        grammar.rule(rule).productions().iter().any(|&production| {
            let body = grammar.production(production).symbols();
            let mut predicted = sets.first_of(body);
            if sets.all_nullable(body) {
                predicted.union_with(sets.follow(rule));
            }
            add_overlaps(&mut taken, &predicted)
        })
    };
    let mut rules = grammar.rules().filter(|&rule| sets.is_reachable(rule));
    if rules.any(competes) { Membership::Settled } else { Membership::Yes }
}

/// Adds `terminals` to `taken`, and returns whether any of them were in it already.
fn add_overlaps(taken: &mut TerminalSet, terminals: &TerminalSet) -> bool {
    let overlaps = !taken.intersection(terminals).is_empty();
    taken.union_with(terminals);
    overlaps
}

fn of_lr_table(table: &lr::Table) -> Membership {
    if !table.conflicts().is_empty() {
        Membership::No
    } else if table.states().any(|id| has_competing_actions(table.automaton().state(id))) {
        Membership::Settled
    } else {
        Membership::Yes
    }
}

fn has_competing_actions(state: &lr::State) -> bool {
    if state.reductions().is_empty() {
        return false;
    }
    let shifted = state.transitions().iter().filter_map(|&(symbol, _)| match symbol {
        Symbol::Terminal(terminal) => Some(terminal),
        Symbol::Rule(_) => None,
    });
    let mut taken: TerminalSet = shifted.collect();
    if state.accepts() {
        taken.insert(TerminalId::END);
    }
    state.reductions().iter().any(|reduction| add_overlaps(&mut taken, reduction.lookaheads()))
}
