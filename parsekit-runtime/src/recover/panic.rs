//! The two ways to go on that give up states and tokens: panic mode, and Yacc's error symbol.

use parsekit_formats::lr::Action;

use super::search::SHIFTS;
use super::stacks::{Reading, Stacks, Top};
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
    stacks: &mut Stacks<'_>,
    tokens: &Tokens<'_>,
    top: Top,
    error: usize,
    last_step: u64,
) -> Resumption {
    let mark = stacks.keep();
    for at in error..tokens.end() {
        if stacks.steps > last_step {
            break;
        }
        let mut exposed = Some(top);
        for popped in 0..=MOST_POPS {
            let Some(top) = exposed else { break };
            let goes_on = goes_on(stacks, tokens, top, at);
            stacks.forget(mark);
            if goes_on {
                return Resumption { top, popped, at };
            }
            exposed = stacks.below(top);
        }
    }
    Resumption { top, popped: 0, at: tokens.end() }
}

fn goes_on(stacks: &mut Stacks<'_>, tokens: &Tokens<'_>, mut top: Top, from: usize) -> bool {
    for at in from..from + SHIFTS {
        match stacks.read(top, tokens.all[at].terminal) {
            Reading::Shifted(shifted) => top = shifted,
            Reading::Accepted => break,
            Reading::Refused | Reading::TooDeep => return at > from && tokens.is_fault(at),
        }
    }
    true
}

/// How many states to pop so that the input may end, if any number will do.
pub(super) fn unwind(stacks: &mut Stacks<'_>, mut top: Top) -> Option<usize> {
    stacks.keep();
    let depth = stacks.depth(top);
    while stacks.read_exactly(top, END) != Reading::Accepted {
        top = stacks.below(top)?;
    }
    Some(depth - stacks.depth(top))
}

/// As Yacc does: makes the reductions that the table has for the bad token, pops to a state
/// that shifts `$error`, shifts it, and discards tokens until one can follow or the input ends.
pub(super) fn catch(
    stacks: &mut Stacks<'_>,
    tokens: &Tokens<'_>,
    top: Top,
    mut at: usize,
) -> Option<Resumption> {
    let error = stacks.language.error_terminal?;
    let found = stacks.language.soften(tokens.all[at].terminal, |_| false);
    let reduced = stacks.reduced(top, found);
    let mut exposed = reduced;
    while !matches!(stacks.tables.action(stacks.state(exposed), error), Action::Shift(_)) {
        stacks.steps += 1;
        exposed = stacks.below(exposed)?;
    }
    let Reading::Shifted(top) = stacks.read_exactly(exposed, error) else { return None };
    stacks.keep();
    while at < tokens.end() && stacks.read(top, tokens.all[at].terminal) == Reading::Refused {
        at += 1;
    }
    Some(Resumption { top, popped: stacks.depth(reduced) - stacks.depth(exposed), at })
}
