//! The words for a token or a text that cannot come where it stands.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use parsekit_formats::lines::{Position, first_character_length};

use super::escape::quote;
use super::{ErrorKind, ParseError, TerminalIds};
use crate::language::Language;
use crate::lex::{END, Fault, LexTables, Lexeme};
use crate::messages::Expected;
use crate::source::Input;

/// The expected terminals that a message lists.
const LONGEST_LIST: usize = 16;

impl<E> ParseError<E> {
    /// The error of finding `lexeme` where only the `expected` terminals can come.
    #[doc(hidden)]
    pub fn unexpected(
        language: &Language<'_>,
        input: Option<Input<'_>>,
        lexeme: Lexeme,
        expected: &[u32],
    ) -> Self {
        Self::refused(language, input, lexeme, &expected.to_vec().into())
    }

    /// As `unexpected`, with the grammar's own words.
    pub(crate) fn refused(
        language: &Language<'_>,
        input: Option<Input<'_>>,
        lexeme: Lexeme,
        expected: &Expected,
    ) -> Self {
        let mut error = Self::without_position(language, input, lexeme, expected);
        error.details.position = input.map(|input| Position::of(input.bytes, lexeme.start));
        error
    }

    /// As `refused`, but without line and column, which take time in proportion to the input.
    pub(crate) fn without_position(
        language: &Language<'_>,
        input: Option<Input<'_>>,
        lexeme: Lexeme,
        expected: &Expected,
    ) -> Self {
        let terminals = language.lexer.lexable(lexeme, &expected.terminals);
        let (names, own_message) =
            (expected_names(language, expected, &terminals), &expected.message);
        let (kind, mut message) = kind_and_message(language, input, lexeme, &terminals, &names);
        if lexeme.fault == Fault::None && !own_message.is_empty() {
            message = own_message.clone();
        }
        let mut error = Self::new(kind, None, lexeme.start..lexeme.end, message);
        let details = &mut error.details;
        details.extras.expected_names = names;
        let found = Some(lexeme.terminal).filter(|&terminal| terminal < language.lexer.invalid());
        details.found = found.map(|terminal| language.symbols.terminal_name(terminal).into());
        for &terminal in &terminals {
            push_name(&mut details.expected, language.symbols.terminal_name(terminal));
        }
        let fingerprint = language.symbols.fingerprint;
        details.ids = TerminalIds { found, expected: terminals, fingerprint };
        let is_at_end = input.is_some_and(|input| lexeme.start == input.bytes.len());
        details.is_incomplete = matches!(kind, ErrorKind::UnexpectedEnd | ErrorKind::Unterminated)
            || lexeme.stands_for_end
            || (found.is_some() && is_at_end);
        error
    }
}

fn kind_and_message(
    language: &Language<'_>,
    input: Option<Input<'_>>,
    lexeme: Lexeme,
    expected: &[u32],
    names: &[String],
) -> (ErrorKind, String) {
    let bytes = input.map_or(&[][..], |input| input.bytes);
    let text = bytes.get(lexeme.start..lexeme.end).unwrap_or_default();
    let (wanted, quote) = (list_expected(names), quote(text));
    match lexeme.fault {
        Fault::None if lexeme.terminal == END => {
            (ErrorKind::UnexpectedEnd, format!("found end of input{wanted}"))
        }
        Fault::None | Fault::Foreign if lexeme.terminal >= language.lexer.invalid() => (
            ErrorKind::UnexpectedToken,
            format!("found a token that the grammar does not have{wanted}"),
        ),
        Fault::None | Fault::Foreign => {
            let description = language.symbols.describe(lexeme.terminal);
            let needs_no_quote = text.is_empty()
                || description.starts_with('`')
                || language.lexer.layout.is_some_and(|layout| layout.newline == lexeme.terminal);
            let found =
                if needs_no_quote { description.into() } else { format!("{description} {quote}") };
            (ErrorKind::UnexpectedToken, format!("found {found}{wanted}"))
        }
        Fault::NoMatch | Fault::Unterminated => {
            let cut_off = cut_off_terminal(language, bytes, lexeme, expected);
            if cut_off.is_none() && lexeme.fault == Fault::NoMatch {
                let reason = why_invalid(&language.lexer, bytes, lexeme);
                return (ErrorKind::InvalidToken, format!("found {quote}{reason}{wanted}"));
            }
            let cut_off = cut_off.filter(|&terminal| terminal != language.lexer.skip());
            let name = cut_off.map_or("it", |terminal| language.symbols.describe(terminal));
            let message = match name.starts_with('`') {
                true => format!("found {quote} and then the end of input{wanted}"),
                false => format!("{quote} is unterminated: the input ends inside {name}"),
            };
            (ErrorKind::Unterminated, message)
        }
        Fault::OpenMode => {
            (ErrorKind::Unterminated, format!("the input ends before this {quote} is closed"))
        }
        Fault::BadLength => {
            let rule =
                "a token has at least one byte, and ends inside the input on a character boundary";
            let message = format!("the scan function for {quote} returned a bad length: {rule}");
            (ErrorKind::ScanFunction, message)
        }
        Fault::NoScanner => (
            ErrorKind::ScanFunction,
            format!("{quote} needs a `%scan` function, which only generated parsers can call"),
        ),
        Fault::Indentation => {
            (ErrorKind::Indentation, "this indentation matches no enclosing block".into())
        }
    }
}

/// For a lexical error that reaches the end of input: a terminal, or the skip, that begins with the
/// error's text and could have come there.
fn cut_off_terminal(
    language: &Language<'_>,
    bytes: &[u8],
    lexeme: Lexeme,
    expected: &[u32],
) -> Option<u32> {
    let text = bytes.get(lexeme.start..).filter(|_| lexeme.end == bytes.len())?;
    language.lexer.begun_by(text, lexeme.fault).into_iter().find(|&terminal| {
        terminal == language.lexer.skip()
            || expected.contains(&terminal)
            || expected.contains(&language.as_name(terminal))
    })
}

pub(crate) fn too_deep_message(language: &Language<'_>) -> String {
    let limit = language.nesting;
    format!("the input is nested too deeply: the limit is {limit} symbols on the stack")
}

/// Says why a text is no token. If a token had begun, it names the character that stopped it.
fn why_invalid(tables: &LexTables<'_>, bytes: &[u8], lexeme: Lexeme) -> String {
    let after = |&start: &u16| tables.run(start, &bytes[lexeme.start..lexeme.end]);
    let rest = &bytes[lexeme.end..];
    let outcomes =
        tables.starts.iter().map(|start| u32::from(tables.accepts[usize::from(after(start))]));
    if let Some(outcome) = outcomes.max().filter(|&outcome| outcome != 0) {
        let effect = tables.outcomes.effect(outcome).map(|index| tables.effects[index]);
        return match effect.and_then(|effect| effect.not_before) {
            Some(_) if !rest.is_empty() && tables.starts.len() == 1 => {
                format!(
                    ", which cannot stand before {}",
                    quote(&rest[..first_character_length(rest)])
                )
            }
            // It is a token in another mode, which means nothing to the author of the input.
            _ => String::new(),
        };
    }
    let had_begun = tables.starts.iter().any(|start| after(start) != 0);
    if !had_begun || rest.is_empty() {
        return ", which is no token".into();
    }
    format!(", which cannot go on with {}", quote(&rest[..first_character_length(rest)]))
}

/// Out of line, since every parser links this file.
#[inline(never)]
fn push_name(names: &mut Vec<String>, name: &str) {
    names.push(name.into());
}

/// The names of the `listed` terminals, which are some of the expected ones, in the same order.
fn expected_names(language: &Language<'_>, expected: &Expected, mut listed: &[u32]) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for (index, &terminal) in expected.terminals.iter().enumerate() {
        let Some(rest) = listed.strip_prefix(&[terminal]) else { continue };
        listed = rest;
        let name = match expected.rule_names.get(index) {
            Some(rule) if !rule.is_empty() => rule,
            _ => language.symbols.describe(terminal),
        };
        // No two literals are equal, and a grammar may have thousands.
        let unquoted = name.as_bytes().get(1..name.len().wrapping_sub(1));
        let is_literal = unquoted == Some(language.symbols.terminal_name(terminal).as_bytes());
        if is_literal || !names.iter().any(|known| known == name) {
            push_name(&mut names, name);
        }
    }
    names
}

/// `, expected a, b or c`
fn list_expected(expected: &[String]) -> String {
    let shown = if expected.len() > LONGEST_LIST { LONGEST_LIST - 1 } else { expected.len() };
    let mut text = String::new();
    for (index, name) in expected[..shown].iter().enumerate() {
        text += match index {
            0 => ", expected ",
            _ if index + 1 == expected.len() => " or ",
            _ => ", ",
        };
        text += name;
    }
    if shown < expected.len() {
        text += &format!(" or one of {} more", expected.len() - shown);
    }
    text
}
