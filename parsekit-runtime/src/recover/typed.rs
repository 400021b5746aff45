//! Recovery by `$error` with typed actions, each of which runs once.
#![allow(missing_docs)]

use alloc::vec::{self, Vec};

use super::log::ErrorLog;
use super::plan::Planner;
use super::replay::{Repairable, Replay};
use super::shared_stacks::SharedStacks;
use super::tokens::Tokens;
use super::{MAX_ERRORS, Recovered};
use crate::drive::{Failure, Method, Semantics, Spans, Stop, explain, find_error};
use crate::error::ParseError;
use crate::language::Language;
use crate::lex::{Lexeme, Lexer, Scan, TableScan};
use crate::lr::LrTables;
use crate::source::Input;

/// Typed stacks that recovery can unwind.
pub trait Catch: Semantics {
    /// Drops what the top symbol carries. `state` is the one that the symbol led to.
    fn drop_symbol(&mut self, state: u32);

    /// Pushes the value of `$error`, which is shifted next.
    fn push_error(&mut self, error: ParseError);
}

/// `take` gives the start rule's value.
#[inline]
pub fn recover_values<C: Scan, S: Catch, T>(
    language: &Language<'_>,
    tables: &LrTables<'_>,
    start: usize,
    input: Input<'_>,
    mut values: S,
    take: impl FnOnce(&mut S) -> T,
) -> Recovered<Option<T>, S::Error> {
    let lexer = || Lexer::<C>::new(&language.lexer, input);
    // Recovery may put the first error before the place where the fast driver would stop, as after
    // a bracket that is never closed. Actions cannot be undone, so such a grammar first reads the
    // input without them.
    let is_known_wrong = Tokens::may_differ_early::<C>(language)
        && tables.run(language, start, &mut lexer(), &mut ()).is_err();
    if !is_known_wrong {
        match tables.run(language, start, &mut lexer(), &mut values) {
            Ok(()) => return Recovered::correct(Some(take(&mut values))),
            Err(Stop::Syntax) => {}
            Err(stop) => {
                return first_error_only(Err(explain::<C, _, _>(
                    language, tables, start, input, stop,
                )));
            }
        }
    }
    let Recovered { value, errors, error_count } =
        recover_and_replay(language, tables, start, input, &mut values, is_known_wrong);
    Recovered { value: value.then(|| take(&mut values)), errors, error_count }
}

/// For a method that has no `$error`.
pub fn first_error_only<T, E>(result: Result<T, ParseError<E>>) -> Recovered<Option<T>, E> {
    match result {
        Ok(value) => Recovered::correct(Some(value)),
        Err(error) => Recovered { value: None, errors: alloc::vec![error], error_count: 1 },
    }
}

/// Parses a wrong input, and tells whether it was accepted. With `are_fresh`, no action has run yet.
/// Otherwise the fast driver has already given `values` the moves up to the first error.
#[cold]
fn recover_and_replay<E>(
    language: &Language<'_>,
    tables: &LrTables<'_>,
    start: usize,
    input: Input<'_>,
    values: &mut dyn Catch<Error = E>,
    are_fresh: bool,
) -> Recovered<bool, E> {
    let first_error = find_error::<TableScan, _>(language, tables, start, input);
    let mut tokens = Tokens::new(language, input, &first_error);
    let (mut log, mut caught) = (ErrorLog::new(language, input), Vec::new());
    let stacks = SharedStacks::new(language, tables, start);
    let plan = Planner::new(stacks, &mut tokens, &mut log, Some(&mut caught)).plan();
    let (catches, caught) = (caught.len(), caught.into_iter());
    let mut unseen =
        UnseenMoves { language, values, caught, has_caught_up: are_fresh, spans: Spans::default() };
    let outcome = Replay::new(language, tables, start, &mut unseen).run(&tokens, &plan);

    let Recovered { errors, mut error_count, .. } = log.finish((), first_error);
    let mut errors: Vec<_> = errors.into_iter().map(ParseError::widen).collect();
    let value = outcome.unwrap_or_else(|stop| {
        let Stop::Action(failure) = stop else { return false };
        // An action that fails before the first error stops the parse, as in the fast driver.
        if are_fresh && unseen.caught.len() == catches {
            (errors, error_count) = (Vec::new(), 0);
        }
        errors.truncate(MAX_ERRORS - 1);
        let place = errors.partition_point(|error| error.span().start < failure.end);
        errors.insert(place, ParseError::from_failure(failure, Some(input)));
        error_count += 1;
        false
    });
    Recovered { value, errors, error_count }
}

/// Passes the moves of the replay on to `values`, except those that the fast driver has already made.
struct UnseenMoves<'a, E> {
    language: &'a Language<'a>,
    values: &'a mut dyn Catch<Error = E>,
    caught: vec::IntoIter<ParseError>,
    has_caught_up: bool,
    /// For the span of `$error`.
    spans: Spans,
}

impl<E> Semantics for UnseenMoves<'_, E> {
    type Error = E;

    fn shift(&mut self, lexeme: Lexeme) {
        self.spans.shift(lexeme);
        if self.has_caught_up {
            self.values.shift(lexeme);
        }
    }

    fn reduce(&mut self, production: u32, next_start: usize) -> Result<(), Failure<E>> {
        self.spans.reduce(self.language.shapes[production as usize].length, next_start);
        if self.has_caught_up { self.values.reduce(production, next_start) } else { Ok(()) }
    }
}

impl<E> Repairable for UnseenMoves<'_, E> {
    fn insert(&mut self, _: u32, _: usize) {
        unreachable!("a plan for typed actions inserts nothing");
    }

    fn discard(&mut self, states: &[u32], tokens: &[Lexeme], is_caught: bool) {
        // If no `$error` is shifted, the parse ends, and the values are dropped with their stacks.
        let (true, Some(error), Some(terminal)) =
            (is_caught, self.caught.next(), self.language.error_terminal)
        else {
            return;
        };
        self.has_caught_up = true;
        states.iter().rev().for_each(|&state| self.values.drop_symbol(state));
        let start = self.spans.starts.drain(self.spans.starts.len() - states.len()..).next();
        let start = start.unwrap_or(tokens.first().map_or(error.span().start, |first| first.start));
        self.values.push_error(error);
        self.shift(Lexeme::new(
            terminal,
            start,
            tokens.last().map_or(self.spans.end, |last| last.end),
        ));
    }
}
