//! The two ways to go on that give up states and tokens: panic mode, and Yacc's error symbol.

use parsekit_formats::lr::Action;

use super::search::SHIFTS;
use super::shared_stacks::{ReadResult, SharedStacks, Top};
use super::tokens::Tokens;
use crate::lex::{END, Lexeme};
use crate::lr::LrTable;

/// How many states panic mode may pop for a token. It tries each number for each token.
const MOST_POPS: usize = 32;

/// Where the parser goes on.
#[derive(Clone, Copy)]
pub(super) struct Resumption {
    pub top: Top,
    pub popped: usize,
    /// The index of the next token.
    pub at: usize,
}

/// The first token from `error` that, with the two after it, can come in a state near the top.
/// If there is none, or the count of steps passes `last_step`, it is the end of input.
pub(super) fn synchronise(
    stacks: &mut SharedStacks<'_>,
    tokens: &mut Tokens<'_>,
    top: Top,
    error: usize,
    last_step: u64,
) -> Resumption {
    let top = stacks.first_stack(top);
    let mark = stacks.keep();
    let mut at = error;
    while stacks.steps <= last_step && stacks.advance_to(top, tokens, at).terminal != END {
        let (mut exposed, tokens_mark) = (Some(top), tokens.mark());
        for popped in 0..=MOST_POPS {
            let Some(top) = exposed else { break };
            let can_resume = parses_from(stacks, tokens, top, at);
            stacks.forget(mark);
            tokens.forget(tokens_mark);
            if can_resume {
                return Resumption { top, popped, at };
            }
            exposed = stacks.below(top);
        }
        at += 1;
    }
    Resumption { top, popped: 0, at: tokens.advance_to_end(at) }
}

/// Whether [`SHIFTS`] tokens parse, or all up to the end of input or a later lexical error.
fn parses_from(
    stacks: &mut SharedStacks<'_>,
    tokens: &mut Tokens<'_>,
    mut top: Top,
    from: usize,
) -> bool {
    let mut place = tokens.place(from);
    for shifts in 0..SHIFTS {
        let (token, next) = stacks.token_at(top, tokens, place);
        match stacks.read(top, token) {
            ReadResult::Shifted(shifted) => (top, place) = (shifted, next),
            ReadResult::Accepted => break,
            _ => {
                return shifts > 0 && tokens.is_error_in_itself(token);
            }
        }
    }
    true
}

/// The fewest states to pop so that the input may end here. It is `None` if no number is enough.
pub(super) fn pops_to_accept(stacks: &mut SharedStacks<'_>, top: Top) -> Option<usize> {
    let mut top = stacks.first_stack(top);
    stacks.keep();
    let depth = stacks.depth(top);
    while stacks.read_exactly(top, END) != ReadResult::Accepted {
        top = stacks.below(top)?;
    }
    Some(depth - stacks.depth(top))
}

/// As Yacc does: makes the reductions that the table has for the bad token, pops to a state that
/// shifts `$error`, and shifts it. Returns that stack, and how many states were popped.
fn catch(stacks: &mut SharedStacks<'_>, top: Top, token: Lexeme) -> Option<(Top, usize)> {
    let error = stacks.language.error_terminal?;
    let reduced = stacks.reduced(top, stacks.language.as_name(token.terminal));
    let mut exposed = reduced;
    let target = loop {
        if let Action::Shift(target) = stacks.tables.action(stacks.state(exposed), error) {
            break target;
        }
        stacks.steps += 1;
        exposed = stacks.below(exposed)?;
    };
    let popped = stacks.depth(reduced) - stacks.depth(exposed);
    (stacks.depth(exposed) <= stacks.language.nesting)
        .then(|| (stacks.push(exposed, target), popped))
}

/// Whether `$error` can be shifted so that the bad token itself follows it.
pub(super) fn can_catch_in_place(stacks: &mut SharedStacks<'_>, top: Top, token: Lexeme) -> bool {
    catch(stacks, top, token).is_some_and(|(top, _)| stacks.read(top, token) != ReadResult::Refused)
}

/// Shifts `$error`, and discards tokens until one can follow or the input ends.
pub(super) fn shift_error(
    stacks: &mut SharedStacks<'_>,
    tokens: &mut Tokens<'_>,
    top: Top,
    mut at: usize,
) -> Option<Resumption> {
    let (top, popped) = catch(stacks, top, tokens.all[at])?;
    stacks.keep();
    loop {
        let token = stacks.advance_to(top, tokens, at);
        if token.terminal == END || stacks.read(top, token) != ReadResult::Refused {
            break;
        }
        at += 1;
    }
    Some(Resumption { top, popped, at })
}
