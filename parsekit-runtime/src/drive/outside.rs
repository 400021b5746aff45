//! Parsing the tokens of an outside lexer.

use alloc::format;
use core::ops::Range;

use super::{Failure, Method, Semantics, Session};
use crate::error::{ErrorKind, ParseError};
use crate::language::Language;
use crate::lex::Lexeme;
use crate::source::Source;
use crate::tree::{Tree, TreeBuilder, TreeSemantics};

/// What an outside lexer yields: `(T, Range<usize>)`, or `(Result<T, F>, Range<usize>)` as logos
/// does, where `F` converts into the grammar's `%error` type `E`.
///
/// ```
/// struct Bang;
/// parsekit::grammar! {
///     %extern Bang;
///     %error String;
///     %token "!" %match { Bang };
///     Count: usize -> $rest:Count ! => { rest + 1 } | => { 0 };
/// }
/// # fn main() {
/// assert_eq!(parse([(Bang, 0..1), (Bang, 1..2)]), Ok(2));
/// let error = parse([(Ok(Bang), 0..1), (Err("no bang"), 1..2)]).unwrap_err();
/// assert_eq!(error.to_string(), "at offset 1: no bang");
/// # }
/// ```
pub trait SpannedToken<T, E> {
    /// The token or the lexer's error, and its place in the input.
    fn into_parts(self) -> (Result<T, E>, Range<usize>);
}

impl<T, E> SpannedToken<T, E> for (T, Range<usize>) {
    fn into_parts(self) -> (Result<T, E>, Range<usize>) {
        (Ok(self.0), self.1)
    }
}

impl<T, E, F: Into<E>> SpannedToken<T, E> for (Result<T, F>, Range<usize>) {
    fn into_parts(self) -> (Result<T, E>, Range<usize>) {
        (self.0.map_err(Into::into), self.1)
    }
}

fn unpack<T, E>(item: impl SpannedToken<T, E>) -> Result<(T, Range<usize>), ParseError<E>> {
    match item.into_parts() {
        (Ok(token), span) => Ok((token, span)),
        (Err(error), Range { start, end }) => {
            Err(ParseError::from_failure(Failure { error, start, end }, None))
        }
    }
}

impl<M: Method, S: Semantics> Session<'_, M, S> {
    /// Pushes every token and the end of input. `classify` gives a token's terminal, and `hold`
    /// hands the token to the semantics, which keeps it until it is shifted.
    pub fn push_all<T>(
        mut self,
        tokens: impl IntoIterator<Item = impl SpannedToken<T, S::Error>>,
        classify: impl Fn(&T) -> u32,
        hold: impl Fn(&mut S, T),
    ) -> Result<S, ParseError<S::Error>> {
        for item in tokens {
            let (token, span) = unpack(item)?;
            let lexeme = Lexeme::new(classify(&token), span.start, span.end);
            hold(&mut self.semantics, token);
            self.push(lexeme, None)?;
        }
        self.finish(None)
    }
}

/// Fails unless a token lies in `source`, after the offset `end`.
pub(crate) fn check_span<S: Source + ?Sized, E>(
    source: &S,
    end: usize,
    span: &Range<usize>,
) -> Result<(), ParseError<E>> {
    if span.start >= end && source.slice(span.clone()).is_some() {
        return Ok(());
    }
    let message = format!("the token at {span:?} is out of order, or is not a part of the input");
    Err(ParseError::new(ErrorKind::InvalidToken, Some(source.input()), end..end, message))
}

/// The tokens must lie in `source`, in order. `classify` gives a token's terminal.
pub fn parse_tree_of_tokens<'input, S: Source + ?Sized, T, E>(
    language: &Language<'_>,
    method: &impl Method,
    start: usize,
    source: &'input S,
    tokens: impl IntoIterator<Item = impl SpannedToken<T, E>>,
    classify: impl Fn(&T) -> u32,
) -> Result<Tree<'input, S>, ParseError<E>> {
    let builder = TreeBuilder::new(source.input()).map_err(ParseError::widen)?;
    let mut session = Session::new(language, method, start, TreeSemantics::new(language, builder));
    let (input, mut end) = (Some(source.input()), 0);
    for item in tokens {
        let (token, span) = unpack(item).map_err(|error| error.located(source))?;
        check_span(source, end, &span)?;
        end = span.end;
        let lexeme = Lexeme::new(classify(&token), span.start, span.end);
        session.push(lexeme, input).map_err(ParseError::widen)?;
    }
    let semantics = session.finish(input).map_err(ParseError::widen)?;
    semantics.into_builder().finish(language, source).map_err(ParseError::widen)
}
