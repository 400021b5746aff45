//! Whole parses of a text: the fast driver first, the careful one only to explain a failure.

use super::pair::Pair;
use super::{CarefulDriver, Method, Semantics, Session, Stop};
use crate::error::{ErrorKind, ParseError};
use crate::language::Language;
use crate::lex::{END, Lexemes, Lexer, Scan, TableScanOf};
use crate::source::{Input, Source};
use crate::tree::{FastSemantics, Tree, TreeBuilder, TreeSemantics};

#[inline(always)]
pub fn parse_text<C: Scan, M: Method, S: Semantics>(
    language: &Language<'_>,
    method: &M,
    start: usize,
    input: Input<'_>,
    semantics: &mut S,
) -> Result<(), ParseError<S::Error>> {
    let mut lexer = Lexer::<C>::new(&language.lexer, input);
    let result = method.run(language, start, &mut lexer, semantics);
    result.map_err(|stop| explain::<C, _, _>(language, method, start, input, stop))
}

/// `HAS_SYNTAX` must tell whether the grammar has `%syntax`.
#[inline(always)]
pub fn parse_tree<'input, C: Scan, M: Method, S: Source + ?Sized, const HAS_SYNTAX: bool>(
    language: &Language<'_>,
    method: &M,
    start: usize,
    source: &'input S,
) -> Result<Tree<'input, S>, ParseError> {
    let builder = TreeBuilder::new(source.input())?;
    let mut semantics = FastSemantics::<HAS_SYNTAX>(TreeSemantics::new(language, builder));
    parse_text::<C, M, _>(language, method, start, source.input(), &mut semantics)?;
    semantics.0.into_builder().finish(language, source)
}

/// As [`parse_text`], for a grammar with `%when`. Only the actions can tell what its tokens are, so
/// the careful driver reads the input, once.
pub fn parse_text_once<C: Scan, M: Method, S: Semantics>(
    language: &Language<'_>,
    method: &M,
    start: usize,
    input: Input<'_>,
    semantics: S,
) -> Result<S, ParseError<S::Error>> {
    let mut session = Session::new(language, method, start, semantics);
    session.read_text::<C>(input, true)?;
    Ok(session.semantics)
}

/// As [`parse_tree`], for a grammar with `%when`.
pub fn parse_tree_with_actions<'input, C: Scan, M: Method, V: Semantics, S: Source + ?Sized>(
    language: &Language<'_>,
    method: &M,
    start: usize,
    source: &'input S,
    values: &mut V,
) -> Result<Tree<'input, S>, ParseError<V::Error>> {
    let builder = TreeBuilder::new(source.input()).map_err(ParseError::widen)?;
    let mut tree = TreeSemantics::new(language, builder);
    parse_text_once::<C, M, _>(
        language,
        method,
        start,
        source.input(),
        Pair { values, tree: &mut tree },
    )?;
    tree.into_builder().finish(language, source).map_err(ParseError::widen)
}

/// The error that made a fast driver stop.
#[cold]
pub fn explain<C: Scan, M: Method, E>(
    language: &Language<'_>,
    method: &M,
    start: usize,
    input: Input<'_>,
    stop: Stop<E>,
) -> ParseError<E> {
    match stop {
        Stop::Action(failure) => ParseError::from_failure(failure, Some(input)),
        _ => first_error::<C, _>(language, method, start, input)
            .map(ParseError::widen)
            .unwrap_or_else(|| {
                let message = "a scan function gave two different answers for the same text".into();
                ParseError::new(ErrorKind::ScanFunction, Some(input), 0..0, message)
            }),
    }
}

/// Reads an input with the careful driver, and without actions.
pub(crate) fn first_error<C: Scan, M: Method>(
    language: &Language<'_>,
    method: &M,
    start: usize,
    input: Input<'_>,
) -> Option<ParseError> {
    let mut lexer = Lexer::<TableScanOf<C>>::new(&language.lexer, input);
    let error = first_refusal(language, method, start, &mut lexer)?;
    // An unterminated comment or string whose start was read as other tokens is the likely cause.
    let cause = lexer.unterminated().and_then(|open| {
        let mut lexer =
            Lexer::<TableScanOf<C>>::new(&language.lexer, input).with_error_at(Some(open.start));
        first_refusal(language, method, start, &mut lexer)
    });
    Some(cause.filter(|cause| cause.kind() == ErrorKind::Unterminated).unwrap_or(error))
}

fn first_refusal<M: Method>(
    language: &Language<'_>,
    method: &M,
    start: usize,
    lexer: &mut Lexer<'_, impl Scan>,
) -> Option<ParseError> {
    let mut driver = CarefulDriver::new(language, method, start);
    loop {
        let lexeme = lexer.next_lexeme(|terminal| driver.can_come(terminal));
        if let Err(refusal) = driver.feed(lexeme, &mut ()) {
            return Some(driver.error(refusal, Some(lexer.input)));
        }
        if lexeme.terminal == END {
            return None;
        }
    }
}
