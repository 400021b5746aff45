//! Breadth-first search among leftmost derivations (Sudkamp, "Languages and Machines").
//!
//! A form is dropped if its terminals differ from the input, if it needs more tokens than are
//! left, or if it was seen before. That ends left recursion, unless it adds only what can be empty.

use std::collections::{HashMap, HashSet};

use parsekit_core::ll::Rewritten;

use super::forms::{Stacks, replay};
use super::run::{Event, Halt, Meter, Sentence};
use super::trace::Action;
use crate::grammar::{ProductionId, RuleId, Sets, Symbol};

#[derive(Clone, Copy)]
struct Form {
    stack: usize,
    position: usize,
    /// The form that it was made from, and how.
    from: Option<(usize, ProductionId)>,
}

/// Stacks of which equal ones have the same index.
struct Shared<'a> {
    stacks: Stacks,
    known: HashMap<(usize, Symbol), usize>,
    /// By stack, how many of its symbols cannot be empty.
    least_tokens: Vec<usize>,
    sets: &'a Sets,
}

impl Shared<'_> {
    fn push(&mut self, below: usize, symbol: Symbol) -> usize {
        *self.known.entry((below, symbol)).or_insert_with(|| {
            self.least_tokens
                .push(self.least_tokens[below] + usize::from(!self.sets.all_nullable(&[symbol])));
            self.stacks.push(below, symbol)
        })
    }
}

/// `None` if the input is wrong; the forms dropped for their length hide where.
pub(super) fn search(
    rewritten: &Rewritten,
    sets: &Sets,
    start: RuleId,
    sentence: &Sentence<'_, '_>,
    meter: &mut Meter,
) -> Result<Option<Vec<Event>>, Halt> {
    let grammar = rewritten.grammar();
    let mut shared =
        Shared { stacks: Stacks::new(), known: HashMap::new(), least_tokens: vec![0], sets };
    let mut queue = vec![Form { stack: shared.push(0, start.into()), position: 0, from: None }];
    let (mut seen, mut next) = (HashSet::new(), 0);
    while let Some(&Form { mut stack, mut position, .. }) = queue.get(next) {
        while position < sentence.end()
            && shared.stacks.cells[stack].symbol == sentence.terminal(position).into()
        {
            let action = Action::Match(sentence.terminal(position));
            shared.stacks.record(meter, (stack, position), action)?;
            (stack, position) = (shared.stacks.cells[stack].below, position + 1);
        }
        let (top, here) = (shared.stacks.cells[stack], (stack, position));
        match top.symbol {
            Symbol::Terminal(_) if stack == 0 && sentence.is_at_end(position) => {
                shared.stacks.record(meter, here, Action::Accept)?;
                let links = std::iter::successors(queue[next].from, |link| queue[link.0].from);
                let derivation: Vec<_> = links.map(|link| link.1).collect();
                return Ok(Some(replay(rewritten, start, derivation.into_iter().rev())));
            }
            Symbol::Rule(rule)
                if shared.least_tokens[stack] <= sentence.end() - position && seen.insert(here) =>
            {
                for &id in grammar.rule(rule).productions() {
                    if rewritten.is_usable(id) {
                        shared.stacks.record(meter, here, Action::Expand(id))?;
                        let body = grammar.production(id).symbols();
                        meter.spend(body.len())?;
                        let stack = body.iter().rfold(top.below, |below, &s| shared.push(below, s));
                        queue.push(Form { stack, position, from: Some((next, id)) });
                    }
                }
            }
            _ => shared.stacks.record(meter, here, Action::DeadEnd)?,
        }
        next += 1;
    }
    shared.stacks.record(meter, (queue[0].stack, 0), Action::Error)?;
    Ok(None)
}
