//! Recovery with typed actions, each of which runs once, over the repaired input.
#![allow(missing_docs)]

use super::Recovered;
use super::entry::{Recover, Start, build_tree};
use super::log::ErrorLog;
use super::outputs::{Actions, Outputs};
use super::tokens::Tokens;
use crate::drive::{Failure, Method, Semantics, first_error};
use crate::error::{ErrorKind, ParseError};
use crate::language::Language;
use crate::lex::{Lexeme, Lexer, Scan, TableScan};
use crate::source::{Input, Source};
use crate::tree::Tree;

/// Typed stacks that recovery can add to and unwind.
pub trait Catch: Semantics {
    /// Shifts a token that the input lacks, with a made-up text.
    fn shift_missing(&mut self, terminal: u32, offset: usize);

    /// False for a token whose value an action takes, if that is a payload, or a text that a `%scan`
    /// function or a `%when` condition has a say in.
    fn can_make_up(&self, terminal: u32) -> bool;

    /// Drops what the top symbol carries. `state` is the one that the symbol led to.
    fn drop_symbol(&mut self, state: u32);

    /// Pushes the value of `$error`, which is shifted next.
    fn push_error(&mut self, error: ParseError);
}

/// Values, and the error of the action that failed. `load` hands them a token of an outside lexer.
pub(super) struct Guarded<'a, S: Catch, L> {
    pub values: &'a mut S,
    pub load: L,
    pub failure: Option<Failure<S::Error>>,
}

impl<S: Catch, L: FnMut(&mut S, usize)> Actions for Guarded<'_, S, L> {
    fn load(&mut self, index: usize) {
        (self.load)(self.values, index);
    }

    fn shift(&mut self, lexeme: Lexeme) {
        match lexeme.is_inserted {
            true => self.values.shift_missing(lexeme.terminal, lexeme.start),
            false => self.values.shift(lexeme),
        }
    }

    fn reduce(&mut self, production: u32, next_start: usize) -> bool {
        self.failure = self.values.reduce(production, next_start).err();
        self.failure.is_none()
    }

    fn classify(&mut self, base: Lexeme) -> Option<u32> {
        self.values.classify(base)
    }

    fn hold(&mut self) {
        self.values.hold();
    }

    fn release(&mut self) {
        self.values.release();
    }

    fn can_make_up(&self, terminal: u32) -> bool {
        self.values.can_make_up(terminal)
    }

    fn drop_symbol(&mut self, state: u32) {
        self.values.drop_symbol(state);
    }

    fn push_error(&mut self, error: ParseError) {
        self.values.push_error(error);
    }
}

/// Whether the input is correct. A repair may begin before the error, and actions cannot be undone,
/// so this is found out before any action runs.
#[inline]
pub fn is_correct<C: Scan, M: Method>(
    language: &Language<'_>,
    method: &M,
    start: usize,
    input: Input<'_>,
) -> bool {
    method.run(language, start, &mut Lexer::<C>::new(&language.lexer, input), &mut ()).is_ok()
}

/// The result of a plain parse, as that of a recovering one.
pub fn first_error_only<T, E>(result: Result<T, ParseError<E>>) -> Recovered<Option<T>, E> {
    match result {
        Ok(value) => Recovered::correct(Some(value)),
        Err(error) => Recovered { value: None, errors: alloc::vec![error], error_count: 1 },
    }
}

/// The plain parser's error. Without their conditions, the kinds of a token may seem ambiguous.
fn plain_error<M: Method>(
    language: &Language<'_>,
    method: &M,
    start: usize,
    input: Input<'_>,
) -> Option<ParseError> {
    let is_of_forks =
        |error: &ParseError| matches!(error.kind(), ErrorKind::Ambiguous | ErrorKind::TooManySteps);
    first_error::<TableScan, _>(language, method, start, input)
        .filter(|error| language.conditions.is_empty() || !is_of_forks(error))
}

/// Parses an input that is not [correct](is_correct), or any input of a grammar with `%when`. `take`
/// gives the start rule's value.
#[cold]
pub fn recover_values<M: Method + Recover, S: Catch, T>(
    language: &Language<'_>,
    method: &M,
    start: usize,
    input: Input<'_>,
    mut values: S,
    take: impl FnOnce(&mut S) -> T,
) -> Recovered<Option<T>, S::Error> {
    let known = language
        .conditions
        .is_empty()
        .then(|| plain_error(language, method, start, input))
        .flatten();
    let first_error = || known.clone().or_else(|| plain_error(language, method, start, input));
    let tokens = Tokens::new(language, input, &first_error);
    let recovered = run_actions(
        language,
        method,
        start,
        tokens,
        Guarded { values: &mut values, load: |_: &mut S, _| {}, failure: None },
    );
    let recovered = recovered.map(|has_value| has_value.then(|| take(&mut values)));
    match known {
        Some(error) => recovered.or_error(error.widen()),
        None => recovered,
    }
}

/// The value tells whether the start rule has one.
pub(super) fn run_actions<'t, S: Catch>(
    language: &'t Language<'t>,
    method: &dyn Recover,
    start: usize,
    mut tokens: Tokens<'t>,
    mut actions: Guarded<'_, S, impl FnMut(&mut S, usize)>,
) -> Recovered<bool, S::Error> {
    let (mut log, mut outputs) =
        (ErrorLog::new(language, tokens.input), Outputs::new(language, None, Some(&mut actions)));
    method.build(language, start, &mut tokens, &mut log, &mut outputs);
    // An action that fails before the first repair stops the parse, as it stops the plain one.
    let recovered = match outputs.failure {
        Some(false) => Recovered::correct(false),
        failure => log.finish(failure.is_none()),
    };
    recovered.with_failures(actions.failure, tokens.input)
}

/// The tree of a grammar with `%when`, whose actions must run beside it.
pub fn recover_tree_with_actions<'input, M: Method + Recover, S: Catch, T: Source + ?Sized>(
    language: &Language<'_>,
    method: &M,
    start: Start,
    source: &'input T,
    mut values: S,
) -> Recovered<Tree<'input, T>, S::Error> {
    let input = source.input();
    let tokens =
        || Tokens::new(language, input, &|| plain_error(language, method, start.index, input));
    let mut actions = Guarded { values: &mut values, load: |_: &mut S, _| {}, failure: None };
    build_tree(language, method, start, source, tokens, Some(&mut actions))
        .with_failures(actions.failure, input)
}
