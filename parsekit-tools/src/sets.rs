//! Nullable rules, FIRST and FOLLOW.

use parsekit::Grammar;
use parsekit::grammar::{RuleId, RuleKind, Sets, TerminalSet};
use parsekit_core::grid::Grid;
use serde_json::{Value, json};

use crate::json::names;

/// A row for each rule, with its FIRST and FOLLOW sets.
pub fn grid(sets: &Sets) -> Grid<'_> {
    let grammar = sets.grammar();
    rule_grid(grammar, ["FIRST", "FOLLOW"], |rule| {
        let mut first = spelled(grammar, sets.first(rule));
        if sets.is_nullable(rule) {
            first.push("ε".to_owned());
        }
        [first, spelled(grammar, sets.follow(rule))]
    })
}

/// An object with the keys `nullable`, `first` and `follow`.
pub fn json(sets: &Sets) -> Value {
    let grammar = sets.grammar();
    json!({
        "nullable": names(grammar, named_rules(grammar).filter(|&rule| sets.is_nullable(rule))),
        "first": by_rule(grammar, |rule| sets.first(rule)),
        "follow": by_rule(grammar, |rule| sets.follow(rule)),
    })
}

/// The rules that the user wrote, without the helper rules that stand for `$(...)`.
pub(crate) fn named_rules(grammar: &Grammar) -> impl Iterator<Item = RuleId> {
    grammar.rules().filter(|&rule| grammar.rule(rule).kind() == RuleKind::Named)
}

pub(crate) fn spelled(grammar: &Grammar, set: &TerminalSet) -> Vec<String> {
    set.iter().map(|terminal| grammar.spell(terminal)).collect()
}

/// A row for each named rule, with the members of two sets.
pub(crate) fn rule_grid<'a>(
    grammar: &'a Grammar,
    [left, right]: [&str; 2],
    members: impl Fn(RuleId) -> [Vec<String>; 2] + 'a,
) -> Grid<'a> {
    let rules: Vec<_> = named_rules(grammar).collect();
    let grid = Grid::new(["rule", left, right], rules.len(), move |index| {
        let [left, right] = members(rules[index]);
        vec![grammar.spell(rules[index]), left.join(" "), right.join(" ")]
    });
    grid.divided_at([1, 2])
}

/// An object with a set for each named rule.
pub(crate) fn by_rule<'a>(grammar: &Grammar, set: impl Fn(RuleId) -> &'a TerminalSet) -> Value {
    let entry = |rule| (grammar.name(rule), names(grammar, set(rule).iter()));
    named_rules(grammar).map(entry).collect()
}
