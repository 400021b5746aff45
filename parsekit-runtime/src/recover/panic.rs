//! The two ways to go on that give up states and tokens: panic mode, and Yacc's error symbol.

use parsekit_formats::lr::Action;

use super::search::SHIFTS;
use super::shared_stacks::{ReadResult, SharedStacks, Top};
use super::tokens::Tokens;
use crate::lex::END;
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
        match stacks.read(top, token.terminal) {
            ReadResult::Shifted(shifted) => (top, place) = (shifted, next),
            ReadResult::Accepted => break,
            ReadResult::Refused | ReadResult::TooDeep => {
                return shifts > 0 && tokens.is_error_in_itself(token);
            }
        }
    }
    true
}

/// The fewest states to pop so that the input may end here. It is `None` if no number is enough.
pub(super) fn pops_to_accept(stacks: &mut SharedStacks<'_>, mut top: Top) -> Option<usize> {
    stacks.keep();
    let depth = stacks.depth(top);
    while stacks.read_exactly(top, END) != ReadResult::Accepted {
        top = stacks.below(top)?;
    }
    Some(depth - stacks.depth(top))
}

/// As Yacc does: makes the reductions that the table has for the bad token, pops to a state
/// that shifts `$error`, shifts it, and discards tokens until one can follow or the input ends.
pub(super) fn shift_error(
    stacks: &mut SharedStacks<'_>,
    tokens: &mut Tokens<'_>,
    top: Top,
    mut at: usize,
) -> Option<Resumption> {
    let error = stacks.language.error_terminal?;
    let found = stacks.language.as_name(tokens.all[at].terminal);
    let reduced = stacks.reduced(top, found);
    let mut exposed = reduced;
    while !matches!(stacks.tables.action(stacks.state(exposed), error), Action::Shift(_)) {
        stacks.steps += 1;
        exposed = stacks.below(exposed)?;
    }
    let ReadResult::Shifted(top) = stacks.read_exactly(exposed, error) else { return None };
    stacks.keep();
    loop {
        let terminal = stacks.advance_to(top, tokens, at).terminal;
        if terminal == END || stacks.read(top, terminal) != ReadResult::Refused {
            break;
        }
        at += 1;
    }
    Some(Resumption { top, popped: stacks.depth(reduced) - stacks.depth(exposed), at })
}
