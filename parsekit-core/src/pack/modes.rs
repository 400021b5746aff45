//! Which terminals the lexer can give in each mode.

use parsekit_formats::lexer::ModeSwitch;

use crate::grammar::Grammar;
use crate::grammar::lexicon::LexRule;

/// The bits of the runtime's `ModeTerminals`. There are none for a lexer with one mode, or with more
/// than a token can record.
pub(super) fn mode_terminals(grammar: &Grammar, mode_count: usize) -> Vec<u8> {
    if !(2..=usize::from(u8::MAX)).contains(&mode_count) {
        return Vec::new();
    }
    let lexicon = grammar.lexicon();
    let groups = groups(&lexicon.rules, mode_count);
    let mut rules_of = vec![Vec::new(); grammar.terminals().len()];
    for rule in &lexicon.rules {
        if let Some(terminal) = rule.terminal {
            rules_of[terminal.index()].push(rule);
        }
    }
    let mut bits = vec![0; (rules_of.len() * mode_count).div_ceil(8)];
    for id in grammar.terminals() {
        let rules = &rules_of[grammar.terminal(id).base().unwrap_or(id).index()];
        // Layout tokens and the end of input need no pattern, and so belong to no mode.
        let is_free =
            rules.is_empty() || lexicon.layout.as_ref().is_some_and(|it| it.newline == id);
        for mode in 0..mode_count {
            let mut own_modes = rules.iter().flat_map(|rule| &rule.modes);
            if is_free || own_modes.any(|&own| groups[own] == groups[mode]) {
                let bit = id.index() * mode_count + mode;
                bits[bit / 8] |= 1 << (bit % 8);
            }
        }
    }
    bits
}

/// A number for each mode. Modes share one if a skip leads from one to the other, since a token of
/// either can then stand between the same two tokens.
fn groups(rules: &[LexRule], mode_count: usize) -> Vec<usize> {
    let is_comment: Vec<_> = (0..mode_count).map(|mode| is_comment(rules, mode)).collect();
    let mut groups: Vec<_> = (0..mode_count).collect();
    for skip in rules.iter().filter(|rule| rule.terminal.is_none()) {
        for &from in skip.modes.iter().filter(|&&mode| !is_comment[mode]) {
            let targets = match skip.switch {
                ModeSwitch::Stay => continue,
                ModeSwitch::Push(to) if is_comment[to] => continue,
                ModeSwitch::Push(to) => vec![to],
                ModeSwitch::Replace(to) => [vec![to], modes_below(rules, to)].concat(),
                ModeSwitch::Pop => modes_below(rules, from),
            };
            for to in targets {
                let (old, new) = (groups[to], groups[from]);
                groups.iter_mut().filter(|group| **group == old).for_each(|group| *group = new);
            }
        }
    }
    groups
}

/// Whether a mode has no tokens, is entered by none, and only ever leads back to the mode that pushed it.
fn is_comment(rules: &[LexRule], mode: usize) -> bool {
    let switches = [ModeSwitch::Stay, ModeSwitch::Pop, ModeSwitch::Push(mode)];
    let mut own = rules.iter().filter(|rule| rule.modes.contains(&mode));
    let enters = |rule: &LexRule| {
        rule.terminal.is_some()
            && [ModeSwitch::Push(mode), ModeSwitch::Replace(mode)].contains(&rule.switch)
    };
    own.all(|rule| rule.terminal.is_none() && switches.contains(&rule.switch))
        && !rules.iter().any(enters)
}

/// The modes that `%pop` may go back to.
fn modes_below(rules: &[LexRule], mode: usize) -> Vec<usize> {
    let replaces_another = rules.iter().any(|rule| rule.switch == ModeSwitch::Replace(mode));
    let leads_here = |rule: &&LexRule| match rule.switch {
        ModeSwitch::Push(pushed) => pushed == mode || replaces_another,
        _ => false,
    };
    rules.iter().filter(leads_here).flat_map(|rule| &rule.modes).copied().collect()
}
