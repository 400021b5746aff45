//! Finds texts that could be read as different tokens, each at a place where that matters.
//!
//! The search runs the parser on short inputs, so every example is real. It is bounded, and may
//! miss an overlap that lies deep in a large grammar.

mod places;
mod rivals;

use std::collections::HashSet;
use std::fmt::{self, Write};

use parsekit::grammar::TerminalId;
use parsekit::{Algorithm, Grammar, lr};
use parsekit_core::grammar::lexicon::ModeSwitch;
use parsekit_core::lexer::{DEAD, Lexer};
use parsekit_core::pipeline::ParseTable;
use serde_json::{Value, json};

use crate::json::names;
use places::{Place, Places};
use rivals::{Rivals, match_of};

/// The search stops after it has tried this many terminals.
const MOST_STEPS: usize = 200_000;
/// The most tokens that are joined to see whether they read as another: three for `/a/`.
const MOST_JOINED: usize = 3;
/// The text shows this many overlaps, each with this many tokens of the input before it.
const MOST_SHOWN: usize = 10;
const TOKENS_SHOWN: usize = 8;

/// A text that the lexer reads as `winner`, though it could start with `loser`.
pub struct Overlap {
    /// The tokens before the text.
    prefix: Vec<TerminalId>,
    text: String,
    winner: TerminalId,
    loser: TerminalId,
    /// Whether the loser matches the whole text, and not only its start.
    is_tie: bool,
    /// If the winner cannot come, the input is refused, and `%lexer contextual` would mend that.
    can_winner_come: bool,
}

/// One overlap for each pair of tokens and each outcome, with those that refuse input first.
pub fn find(grammar: &Grammar, table: &ParseTable) -> Vec<Overlap> {
    match table {
        ParseTable::Lr(table) => find_with(table),
        ParseTable::Ll(_) => {
            lr::Table::new(grammar, Algorithm::Ielr).map_or(Vec::new(), |table| find_with(&table))
        }
    }
}

fn find_with(table: &lr::Table) -> Vec<Overlap> {
    let grammar = table.grammar();
    let has_lexer = grammar.code().extern_token.is_none();
    let Some(lexer) = has_lexer.then(|| Lexer::with_choices(grammar).ok()).flatten() else {
        return Vec::new();
    };
    let Some(choices) = lexer.choices() else { return Vec::new() };
    let modes = 0..grammar.lexicon().modes.len();
    let rivals: Vec<_> = modes.map(|mode| Rivals::new(grammar, &lexer, choices, mode)).collect();
    let mut search = Search { table, lexer: &lexer, rivals: &rivals, steps: 0, found: Vec::new() };
    let mut places = Places::at_starts(table);
    while let Some(place) = places.take_nearest().filter(|_| search.steps < MOST_STEPS) {
        search.look_at(&place, &mut places);
    }
    search.found.sort_by_key(|overlap| overlap.can_winner_come);
    search.found
}

struct Search<'a> {
    table: &'a lr::Table,
    lexer: &'a Lexer,
    /// By mode.
    rivals: &'a [Rivals],
    steps: usize,
    found: Vec<Overlap>,
}

impl Search<'_> {
    fn can_come(&mut self, place: &Place, terminal: TerminalId) -> bool {
        self.steps += 1;
        place.after(self.table, terminal, ModeSwitch::Stay).is_some()
    }

    fn look_at(&mut self, place: &Place, places: &mut Places) {
        let Rivals { samples, ties } = &self.rivals[place.mode()];
        for tie in ties {
            if self.can_come(place, tie.loser) {
                self.note(place, &tie.text, (tie.winner, tie.loser), true);
            }
        }
        for (&terminal, (first, text)) in samples {
            self.steps += 1;
            let Some(next) = place.after(self.table, terminal, first.switch) else { continue };
            if !first.is_conditional {
                self.join(place, terminal, (next.clone(), text.clone()));
            }
            places.add(next);
        }
        let layout = self.table.grammar().lexicon().layout.iter();
        let layout = layout
            .flat_map(|it| [Some(it.newline), it.blocks.map(|b| b.0), it.blocks.map(|b| b.1)]);
        for terminal in layout.flatten() {
            if let Some(next) = place.after(self.table, terminal, ModeSwitch::Stay) {
                places.add(next);
            }
        }
    }

    /// Writes the tokens that can follow `first` right behind it, and looks for a longer match.
    fn join(&mut self, start: &Place, first: TerminalId, after_first: (Place, String)) {
        let (dfa, grammar) = (self.lexer.dfa(), self.table.grammar());
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        let step = |state, byte| dfa.step(state, byte);
        let state = after_first.1.bytes().fold(dfa.starts[start.mode()].into(), step);
        let (mut pending, mut seen) = (vec![(after_first, state)], HashSet::new());
        while let Some(((place, text), state)) = pending.pop() {
            let is_last = dfa.row(state).iter().all(|&next| usize::from(next) == DEAD);
            if is_last || place.tokens.len() - start.tokens.len() == MOST_JOINED {
                continue;
            }
            for (&terminal, (next, more)) in &self.rivals[place.mode()].samples {
                // In any language, two words need a space between them.
                if text.ends_with(is_word) && more.starts_with(is_word) {
                    continue;
                }
                let states = more.bytes().scan(state, |state, byte| {
                    *state = step(*state, byte);
                    Some(*state).filter(|&state| state != DEAD)
                });
                let states: Vec<_> = states.collect();
                let Some(&last) = states.last() else { continue };
                self.steps += 1;
                let Some(after) = place.after(self.table, terminal, next.switch) else { continue };
                let joined = text.clone() + more;
                match states.iter().rev().find(|&&state| dfa.accepts[state] != 0) {
                    Some(&end) => {
                        let winner = match_of(grammar, self.lexer, dfa.accepts[end]);
                        if let Some(winner) = winner.filter(|it| !it.is_conditional) {
                            self.note(start, &joined, (winner.terminal, first), false);
                        }
                    }
                    None if states.len() == more.len() && seen.insert(last) => {
                        pending.push(((after, joined), last));
                    }
                    None => {}
                }
            }
        }
    }

    fn note(&mut self, place: &Place, text: &str, pair: (TerminalId, TerminalId), is_tie: bool) {
        let ((winner, loser), grammar) = (pair, self.table.grammar());
        let as_name = grammar.terminal(winner).soft_name();
        let can_winner_come =
            [Some(winner), as_name].into_iter().flatten().any(|it| self.can_come(place, it));
        let is_same = |it: &Overlap| {
            (it.winner, it.loser, it.can_winner_come) == (winner, loser, can_winner_come)
        };
        let is_settled = !can_winner_come && grammar.lexicon().is_contextual;
        let is_new = winner != loser && !is_settled && !self.found.iter().any(is_same);
        if is_new && (can_winner_come || !is_trap(grammar, winner)) {
            let (prefix, text) = (place.tokens.clone(), text.to_owned());
            self.found.push(Overlap { prefix, text, winner, loser, is_tie, can_winner_come });
        }
    }
}

/// Whether a token is there only to have its texts refused. Its name then starts with `_`, which
/// says that no rule is meant to use it.
fn is_trap(grammar: &Grammar, terminal: TerminalId) -> bool {
    let name = grammar.name(terminal);
    name.len() > 1 && name.starts_with('_') && !is_used(grammar, terminal)
}

fn is_used(grammar: &Grammar, terminal: TerminalId) -> bool {
    grammar.productions().any(|id| grammar.production(id).symbols().contains(&terminal.into()))
}

/// One line for each overlap, and then what helps.
pub(crate) fn write(out: &mut dyn Write, grammar: &Grammar, all: &[Overlap]) -> fmt::Result {
    let name = |terminal| grammar.name(terminal).escape_debug().to_string();
    let shown = &all[..all.len().min(MOST_SHOWN)];
    for Overlap { prefix, text, winner, loser, is_tie, can_winner_come } in shown {
        let cut = prefix.len().saturating_sub(TOKENS_SHOWN);
        let before = prefix[cut..].iter().map(|&it| name(it)).collect::<Vec<_>>().join(" ");
        let place = match (prefix.is_empty(), cut) {
            (true, _) => "at the start".to_owned(),
            (false, 0) => format!("after `{before}`"),
            (false, _) => format!("after `... {before}`"),
        };
        let (winner, loser) = (name(*winner), name(*loser));
        let verb = if *is_tie { "is read as" } else { "starts with" };
        let refused = if *can_winner_come { "" } else { ", which cannot come there," };
        writeln!(out, "overlap: {place}, {text:?} {verb} `{winner}`{refused} and not `{loser}`")?;
    }
    if all.len() > shown.len() {
        writeln!(out, "overlap: {} more, which `--json` lists", all.len() - shown.len())?;
    }
    if all.iter().any(|overlap| !overlap.can_winner_come) {
        writeln!(out, "help: with `%lexer contextual;`, only the tokens that can come compete")?;
    }
    Ok(())
}

pub(crate) fn json(grammar: &Grammar, all: &[Overlap]) -> Value {
    let one = |overlap: &Overlap| {
        json!({
            "prefix": names(grammar, overlap.prefix.iter().copied()),
            "text": overlap.text,
            "winner": grammar.name(overlap.winner),
            "loser": grammar.name(overlap.loser),
            "winner_can_come": overlap.can_winner_come,
        })
    };
    all.iter().map(one).collect()
}
