//! Where each rule with a display name can start.

use parsekit_formats::messages::{MessageTables, NamedRule, RuleStart};

use crate::grammar::rust::Origin;
use crate::grammar::{Grammar, RuleId, TerminalId};
use crate::sets::Sets;
use crate::sorting::SharedSort;
use crate::{ll, lr};

pub(super) fn add_lr(table: &lr::Table, tables: &mut MessageTables) {
    let (grammar, written) = (table.grammar(), table.grammar().as_written());
    let named = add_rules(&written, tables);
    if named.is_empty() {
        return;
    }
    // An inlined rule has no GOTO entry. It starts wherever a dot stands before a copy of it.
    let mut copies = vec![Vec::new(); grammar.data().productions.len()];
    let has_inlined = named.iter().any(|&rule| written.rule(rule).inline);
    for id in grammar.productions().filter(|_| has_inlined) {
        find_copies(&written, &grammar.origin(id), &mut 0, &mut copies[id.index()]);
    }
    for state in table.states() {
        let mut rules: Vec<_> = table.gotos(state).map(|(rule, _)| rule).collect();
        for item in if has_inlined { table.automaton().items(state) } else { Vec::new() } {
            for &(position, rule) in &copies[item.production().index()] {
                if position == item.dot() {
                    rules.push(rule);
                }
            }
        }
        for (index, rule) in named.iter().enumerate() {
            if rules.contains(rule) {
                add_start(tables, state.index(), index);
            }
        }
    }
}

pub(super) fn add_ll(table: &ll::Table, tables: &mut MessageTables) {
    let (grammar, written) = (table.grammar(), table.written().as_written());
    let named = add_rules(&written, tables);
    for row in grammar.rules() {
        if let Some(index) = named.iter().position(|&it| written.name(it) == grammar.name(row)) {
            add_start(tables, row.index(), index);
        }
    }
}

fn add_start(tables: &mut MessageTables, place: usize, rule: usize) {
    tables.starts.to_mut().push(RuleStart { place: place as u32, rule: rule as u32 });
}

/// Adds the rules that have a display name, the outermost first, and returns them in that order.
fn add_rules(written: &Grammar, tables: &mut MessageTables) -> Vec<RuleId> {
    let mut named: Vec<_> =
        written.rules().filter(|&rule| written.rule(rule).display_name.is_some()).collect();
    if named.is_empty() {
        return named;
    }
    let (sets, error) = (Sets::of_usable(written), written.error_terminal());
    let mut others = vec![0; written.rules().len()];
    for &rule in &named {
        others[rule.index()] = written.rules().len() - count_left_corners(&sets, rule);
    }
    named.shared_sort_by_key(|rule| others[rule.index()]);
    for &rule in &named {
        let text = tables.add_text(written.rule(rule).display_name.as_deref().unwrap_or_default());
        let (first_start, firsts) = (tables.firsts.len() as u32, tables.firsts.to_mut());
        for terminal in sets.first(rule).iter() {
            if Some(terminal) != error && terminal != TerminalId::END {
                firsts.push(terminal.index() as u32);
            }
        }
        let first_end = firsts.len() as u32;
        tables.rules.to_mut().push(NamedRule { text, first_start, first_end });
    }
    named
}

/// How many rules a rule can start with, itself included. An outer rule has more than an inner one.
fn count_left_corners(sets: &Sets, rule: RuleId) -> usize {
    let grammar = sets.grammar();
    let (mut pending, mut is_seen, mut count) = (vec![rule], vec![false; grammar.rules().len()], 0);
    while let Some(rule) = pending.pop() {
        if std::mem::replace(&mut is_seen[rule.index()], true) {
            continue;
        }
        count += 1;
        for &id in grammar.rule(rule).productions() {
            for symbol in grammar.production(id).symbols() {
                pending.extend(symbol.rule());
                if !symbol.rule().is_some_and(|corner| sets.is_nullable(corner)) {
                    break;
                }
            }
        }
    }
    count
}

/// Lists each inlined rule that has symbols in a production, after the position of its first.
fn find_copies(
    written: &Grammar,
    origin: &Origin,
    position: &mut usize,
    copies: &mut Vec<(usize, RuleId)>,
) {
    for part in &origin.inlined {
        let start = *position;
        let Some(inner) = part else {
            *position += 1;
            continue;
        };
        find_copies(written, inner, position, copies);
        if *position > start {
            copies.push((start, written.production(inner.production).rule()));
        }
    }
}
