//! Depth-first top-down search (Aho and Ullman, "The Theory of Parsing, Translation, and
//! Compiling", algorithm 4.1). Every choice stays open, also in a rule that has already matched.

use parsekit_core::ll::Rewritten;

use super::forms::{Stacks, replay};
use super::run::{Event, Halt, Meter, Sentence};
use super::trace::Action;
use crate::grammar::{ProductionId, RuleId, Symbol, TerminalSet};

/// An expansion, with what it takes to undo it.
struct Choice {
    stack: usize,
    position: usize,
    cells: usize,
    alternative: usize,
    production: ProductionId,
}

/// The grammar has no left recursion.
pub(super) fn search(
    rewritten: &Rewritten,
    start: RuleId,
    sentence: &Sentence<'_, '_>,
    meter: &mut Meter,
) -> Result<Vec<Event>, Halt> {
    let grammar = rewritten.grammar();
    let (mut stacks, mut choices) = (Stacks::new(), Vec::<Choice>::new());
    let (mut stack, mut position, mut untried) = (stacks.push(0, start.into()), 0, 0);
    let (mut furthest, mut expected) = (0, TerminalSet::new());
    loop {
        let (top, here) = (stacks.cells[stack], (stack, position));
        match top.symbol {
            Symbol::Rule(rule) => {
                let mut rest = grammar.rule(rule).productions().iter().enumerate().skip(untried);
                if let Some((alternative, &production)) =
                    rest.find(|other| rewritten.is_usable(*other.1))
                {
                    stacks.record(meter, here, Action::Expand(production))?;
                    let cells = stacks.cells.len();
                    choices.push(Choice { stack, position, cells, alternative, production });
                    let body = grammar.production(production).symbols();
                    meter.spend(body.len())?;
                    stack = body.iter().rfold(top.below, |below, &s| stacks.push(below, s));
                    untried = 0;
                    continue;
                }
            }
            Symbol::Terminal(_) if stack == 0 && sentence.is_at_end(position) => {
                stacks.record(meter, here, Action::Accept)?;
                return Ok(replay(rewritten, start, choices.iter().map(|c| c.production)));
            }
            Symbol::Terminal(wanted)
                if position < sentence.end() && wanted == sentence.terminal(position) =>
            {
                stacks.record(meter, here, Action::Match(wanted))?;
                (stack, position) = (top.below, position + 1);
                continue;
            }
            Symbol::Terminal(wanted) => {
                stacks.record(meter, here, Action::DeadEnd)?;
                if position > furthest {
                    (furthest, expected) = (position, TerminalSet::new());
                }
                if position == furthest {
                    expected.insert(wanted);
                }
            }
        }
        let Some(choice) = choices.pop() else {
            stacks.record(meter, here, Action::Error)?;
            return Err(Halt::Stuck(furthest, expected.iter().collect()));
        };
        stacks.cells.truncate(choice.cells);
        (stack, position, untried) = (choice.stack, choice.position, choice.alternative + 1);
    }
}
