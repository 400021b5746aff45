//! The words for a token or a text that cannot come where it stands.

use alloc::boxed::Box;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{Details, ErrorKind, ParseError, TerminalIds};
use crate::language::Language;
use crate::lex::{END, Fault, Lexeme};
use crate::source::Input;
use parsekit_formats::lines::Position;

/// The characters of a token that a message quotes.
const LONGEST_QUOTE: usize = 40;
/// The expected terminals that a message lists.
const LONGEST_LIST: usize = 16;

impl<E> ParseError<E> {
    #[doc(hidden)]
    pub fn unexpected(
        language: &Language<'_>,
        input: Option<Input<'_>>,
        lexeme: Lexeme,
        expected: &[u32],
    ) -> Self {
        let mut error = Self::unplaced(language, input, lexeme, expected);
        error.details.position = input.map(|input| Position::of(input.bytes, lexeme.start));
        error
    }

    /// Without line and column, which take time in proportion to the input.
    pub(crate) fn unplaced(
        language: &Language<'_>,
        input: Option<Input<'_>>,
        lexeme: Lexeme,
        expected: &[u32],
    ) -> Self {
        Self { details: details(language, input, lexeme, expected), user: None }
    }
}

fn details(
    language: &Language<'_>,
    input: Option<Input<'_>>,
    lexeme: Lexeme,
    expected: &[u32],
) -> Box<Details> {
    let text =
        input.and_then(|input| input.bytes.get(lexeme.start..lexeme.end)).unwrap_or_default();
    let reaches_end = input.is_some_and(|input| lexeme.end == input.bytes.len());
    let (wanted, quote) = (list(language, expected), quote(text));
    let is_token = lexeme.terminal < language.lexer.invalid();
    let could_come = |terminal: &u32| {
        *terminal == language.lexer.skip()
            || expected.contains(terminal)
            || is_soft_for(language, *terminal, expected)
    };
    let begun = match lexeme.fault {
        Fault::NoMatch | Fault::Unterminated if reaches_end => {
            language.lexer.begun_by(text, lexeme.fault)
        }
        _ => Vec::new(),
    };
    let (kind, message) = match lexeme.fault {
        Fault::None if lexeme.terminal == END => {
            (ErrorKind::UnexpectedEnd, format!("found end of input{wanted}"))
        }
        Fault::None if !is_token => (
            ErrorKind::UnexpectedToken,
            format!("found a token that the grammar does not have{wanted}"),
        ),
        Fault::None => {
            let description = language.symbols.describe(lexeme.terminal);
            let shows_text = text.is_empty()
                || description.starts_with('`')
                || language.lexer.layout.is_some_and(|layout| layout.newline == lexeme.terminal);
            let found =
                if shows_text { description.into() } else { format!("{description} {quote}") };
            (ErrorKind::UnexpectedToken, format!("found {found}{wanted}"))
        }
        Fault::NoMatch if !begun.iter().any(could_come) => (
            ErrorKind::InvalidToken,
            format!("found {quote}{}{wanted}", why_invalid(language, input, lexeme)),
        ),
        Fault::NoMatch | Fault::Unterminated => {
            let name = begun
                .iter()
                .find(|terminal| could_come(terminal))
                .filter(|&&terminal| terminal != language.lexer.skip());
            let name = name.map_or("it", |&terminal| language.symbols.describe(terminal));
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
            (
                ErrorKind::ScanFunction,
                format!("the scan function for {quote} returned a bad length: {rule}"),
            )
        }
        Fault::NoScanner => (
            ErrorKind::ScanFunction,
            format!("{quote} needs a `%scan` function, which only generated parsers can call"),
        ),
        Fault::Indentation => {
            (ErrorKind::Indentation, "this indentation matches no enclosing block".into())
        }
    };
    let mut details = Details::new(kind, None, lexeme.start..lexeme.end, message);
    details.found = is_token.then(|| language.symbols.terminal_name(lexeme.terminal).into());
    details.expected =
        expected.iter().map(|&terminal| language.symbols.terminal_name(terminal).into()).collect();
    details.ids = TerminalIds {
        found: is_token.then_some(lexeme.terminal),
        expected: expected.to_vec(),
        fingerprint: language.symbols.fingerprint,
    };
    details.is_incomplete = matches!(kind, ErrorKind::UnexpectedEnd | ErrorKind::Unterminated)
        || lexeme.stands_for_end
        || (is_token && reaches_end && text.is_empty());
    details
}

pub(crate) fn too_deep_message(language: &Language<'_>) -> String {
    let limit = language.nesting;
    format!("the input is nested too deeply: the limit is {limit} symbols on the stack")
}

fn is_soft_for(language: &Language<'_>, keyword: u32, expected: &[u32]) -> bool {
    language
        .soft
        .get(keyword as usize)
        .is_some_and(|&name| name != 0 && expected.contains(&u32::from(name)))
}

/// Names the character that stopped a token which had begun well.
fn why_invalid(language: &Language<'_>, input: Option<Input<'_>>, lexeme: Lexeme) -> String {
    let bytes = input.map_or(&[][..], |input| input.bytes);
    let tables = &language.lexer;
    let after = |&start: &u16| tables.run(start, &bytes[lexeme.start..lexeme.end]);
    if tables.starts.iter().any(|start| tables.accepts[usize::from(after(start))] != 0) {
        return ", which is no token in this mode".into();
    }
    let had_begun = tables.starts.iter().any(|start| after(start) != 0);
    let next = &bytes[lexeme.end..bytes.len().min(lexeme.end + 4)];
    match next.utf8_chunks().next().filter(|_| had_begun) {
        Some(chunk) => {
            let length = chunk.valid().chars().next().map_or(1, char::len_utf8);
            format!(", which cannot go on with {}", quote(&next[..length]))
        }
        None => ", which is no token".into(),
    }
}

/// `, expected a, b or c`
fn list(language: &Language<'_>, expected: &[u32]) -> String {
    let shown = if expected.len() > LONGEST_LIST { LONGEST_LIST - 1 } else { expected.len() };
    let mut text = String::new();
    for (index, &terminal) in expected[..shown].iter().enumerate() {
        text += match index {
            0 => ", expected ",
            _ if index + 1 == expected.len() => " or ",
            _ => ", ",
        };
        text += language.symbols.describe(terminal);
    }
    if shown < expected.len() {
        text += &format!(" or one of {} more", expected.len() - shown);
    }
    text
}

/// The start of a text in backquotes, with nothing in it that a terminal would hide or act on.
pub(crate) fn quote(text: &[u8]) -> String {
    let mut quoted = String::from("`");
    let mut count = 0;
    for chunk in text[..text.len().min(4 * LONGEST_QUOTE + 4)].utf8_chunks() {
        let units = chunk.valid().chars().map(Ok).chain(chunk.invalid().iter().map(Err));
        for unit in units {
            count += 1;
            match unit {
                _ if count > LONGEST_QUOTE => return quoted + "...`",
                Ok('\n') => quoted += "\\n",
                Ok('\r') => quoted += "\\r",
                Ok('\t') => quoted += "\\t",
                Ok(c) if is_hidden(c) => quoted.extend(c.escape_unicode()),
                Ok(c) => quoted.push(c),
                Err(byte) => quoted += &format!("\\x{byte:02x}"),
            }
        }
    }
    quoted + "`"
}

/// Whether a terminal would hide the character or act on it.
pub(super) fn is_hidden(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{a0}' | '\u{feff}' | '\u{200b}'..='\u{200f}')
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
}
