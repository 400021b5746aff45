//! Recovery for an outside lexer. Its tokens are collected first, since recovery reads ahead.
#![allow(missing_docs)]

use alloc::vec::Vec;

use super::Recovered;
use super::entry::{Recover, Start, build_tree};
use super::tokens::Tokens;
use super::typed::{Catch, Guarded, run_actions};
use crate::drive::{Failure, SpannedToken, check_span};
use crate::error::ParseError;
use crate::language::Language;
use crate::lex::{END, Fault, Lexeme};
use crate::source::Source;
use crate::tree::Tree;

/// All that an outside lexer gave.
pub struct OutsideTokens<'input, T, E> {
    source: &'input str,
    lexemes: Vec<Lexeme>,
    /// For each lexeme that is a token.
    tokens: Vec<Option<T>>,
    failures: Vec<Failure<E>>,
    /// Set if a span is out of place. No token from there on is read.
    bad_span: Option<ParseError>,
}

impl<'input, T, E> OutsideTokens<'input, T, E> {
    /// `classify` gives a token's terminal.
    pub fn new(
        language: &Language<'_>,
        source: &'input str,
        items: impl IntoIterator<Item = impl SpannedToken<T, E>>,
        classify: impl Fn(&T) -> u32,
    ) -> Self {
        let (lexemes, tokens, failures) = Default::default();
        let mut all = Self { source, lexemes, tokens, failures, bad_span: None };
        for (token, span) in items.into_iter().map(SpannedToken::into_parts) {
            all.bad_span =
                check_span(source, all.lexemes.last().map_or(0, |it| it.end), &span).err();
            if all.bad_span.is_some() {
                break;
            }
            let (start, end, invalid) = (span.start, span.end, language.lexer.invalid());
            let token =
                token.map_err(|error| all.failures.push(Failure { error, start, end })).ok();
            let terminal = token.as_ref().map_or(invalid, &classify);
            let fault = if terminal == invalid { Fault::Foreign } else { Fault::None };
            all.lexemes.push(Lexeme { fault, ..Lexeme::new(terminal, start, end) });
            all.tokens.push(token);
        }
        all.lexemes.push(Lexeme::new(END, source.len(), source.len()));
        all
    }

    pub fn recover_tree(
        mut self,
        language: &Language<'_>,
        method: &dyn Recover,
        start: Start,
    ) -> Recovered<Tree<'input>, E> {
        let (source, input) = (self.source, self.source.input());
        let recovered = build_tree(
            language,
            method,
            start,
            source,
            || Tokens::of_lexemes(input, self.lexemes),
            None,
        );
        self.failures.retain(|failure| !recovered.is_past_kept_errors(failure.start));
        recovered
            .with_failures(self.failures, input)
            .with_error(self.bad_span.map(ParseError::widen))
    }

    /// `hold` hands a token to the values, and `take` gives the start rule's value.
    pub fn recover_values<S: Catch<Error = E>, V>(
        mut self,
        (language, method, start): (&Language<'_>, &dyn Recover, usize),
        mut values: S,
        hold: impl Fn(&mut S, Option<T>),
        take: impl FnOnce(&mut S) -> V,
    ) -> Recovered<Option<V>, E> {
        let load = |values: &mut S, index: usize| {
            hold(values, self.tokens.get_mut(index).and_then(Option::take))
        };
        let (input, actions) =
            (self.source.input(), Guarded { values: &mut values, load, failure: None });
        let mut recovered =
            run_actions(language, method, start, Tokens::of_lexemes(input, self.lexemes), actions);
        self.failures.retain(|failure| !recovered.is_past_kept_errors(failure.start));
        recovered.add_failures(self.failures, input);
        recovered
            .map(|has_value| has_value.then(|| take(&mut values)))
            .with_error(self.bad_span.map(ParseError::widen))
    }
}
