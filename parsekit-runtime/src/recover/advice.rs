//! A repair as data and in words.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use parsekit_formats::lines::count_line_ends;

use super::search::Change;
use super::tokens::{Found, Tokens};
use crate::error::{Edit, quote};
use crate::language::Language;
use crate::lex::Fault;

/// The inserted tokens that a message lists at one place.
const LONGEST_LIST: usize = 8;

pub(super) fn edits(language: &Language<'_>, tokens: &Tokens<'_>, changes: &[Change]) -> Vec<Edit> {
    let edit = |&Change { at, insert }: &Change| match insert {
        Some(terminal) => {
            let terminal = language.symbols.terminal_name(terminal).into();
            Some(Edit::Insert { terminal, offset: tokens.gap(at) })
        }
        None => has_text(tokens, at)
            .then(|| Edit::Delete { span: tokens.all[at].start..tokens.all[at].end }),
    };
    changes.iter().filter_map(edit).collect()
}

/// Whether the user can delete the token. Some lexical errors, such as a mode that is left open, have
/// no text of their own.
fn has_text(tokens: &Tokens<'_>, at: usize) -> bool {
    !tokens.is_fault(at) || tokens.all[at].start < tokens.all[at].end
}

/// The repair in words, such as ``replace `?` with `+` ``.
///
/// `found` is the token that the error points at, and `line` is its line.
pub(super) fn help(
    language: &Language<'_>,
    tokens: &Tokens<'_>,
    changes: &[Change],
    found: Found,
    line: usize,
) -> Option<String> {
    let error = found.index;
    let is_adjacent = |a: &Change, b: &Change| b.at == a.at + usize::from(a.insert.is_none());
    let phrase = |changes: &[Change]| {
        let at = changes[0].at;
        let deleted = changes.iter().filter(|c| c.insert.is_none() && has_text(tokens, c.at));
        let deleted = deleted.map(|change| change.at).next_back();
        let deleted = deleted.map(|last| quote_tokens(language, tokens, at, last));
        let which = match at.cmp(&error) {
            core::cmp::Ordering::Less => "the earlier ",
            core::cmp::Ordering::Equal => "",
            core::cmp::Ordering::Greater => "the later ",
        };
        let place = other_line(tokens, at, found, line);
        Some(match (inserted(language, changes), deleted) {
            (None, None) => return None,
            (Some(new), None) if at == error => format!("insert {new}"),
            (Some(new), None) if tokens.is_end(at) => format!("insert {new} at the end"),
            (Some(new), None) => {
                format!("insert {new} before {}{place}", quote_tokens(language, tokens, at, at))
            }
            (None, Some(old)) => format!("delete {which}{old}{place}"),
            (Some(_), Some(old)) if is_replaced_by_itself(language, tokens, changes) => {
                format!("separate {which}{old}{place} from the text after it")
            }
            (Some(new), Some(old)) => format!("replace {which}{old}{place} with {new}"),
        })
    };
    let phrases: Vec<_> = changes.chunk_by(is_adjacent).filter_map(phrase).collect();
    (!phrases.is_empty()).then(|| phrases.join(", and "))
}

/// Whether the changes put a token in the place of its own text, which a `%not_before` refused.
fn is_replaced_by_itself(language: &Language<'_>, tokens: &Tokens<'_>, changes: &[Change]) -> bool {
    let (lexer, old) = (&language.lexer, tokens.all[changes[0].at]);
    let ([first, second], Some(_)) = (changes, lexer.choices) else { return false };
    let Some(new) = first.insert.xor(second.insert) else { return false };
    old.fault == Fault::NoMatch
        && lexer.starts.iter().any(|&start| {
            let state = lexer.run(start, &tokens.input.bytes[old.start..old.end]);
            let effect = lexer.outcomes.effect(lexer.accepts[usize::from(state)].into());
            let effect = effect.map(|index| lexer.effects[index]);
            effect.is_some_and(|effect| effect.outcome == new && effect.not_before.is_some())
        })
}

fn inserted(language: &Language<'_>, changes: &[Change]) -> Option<String> {
    let mut terminals = changes.iter().filter_map(|change| change.insert);
    let listed = terminals.by_ref().take(LONGEST_LIST);
    let list =
        listed.map(|terminal| language.symbols.describe(terminal)).collect::<Vec<_>>().join(" ");
    match terminals.count() {
        0 => (!list.is_empty()).then_some(list),
        more => Some(format!("{list} and {more} more")),
    }
}

fn quote_tokens(language: &Language<'_>, tokens: &Tokens<'_>, first: usize, last: usize) -> String {
    match &tokens.input.bytes[tokens.all[first].start..tokens.all[last].end] {
        [] if !tokens.is_fault(last) => language.symbols.describe(tokens.all[last].terminal).into(),
        text => quote(text),
    }
}

/// ` on line N` if the token `at` is not on the `line` of the token `found`, or else nothing.
fn other_line(tokens: &Tokens<'_>, at: usize, found: Found, line: usize) -> String {
    // The error of an open mode stands at the end of input, but points at the token that opened it.
    let shown = if found.lexed.start < found.lexed.end { found.lexed } else { found.placed };
    let (start, error) = (tokens.all[at].start, shown.start);
    match count_line_ends(tokens.input.bytes, start.min(error)..start.max(error)) {
        0 => String::new(),
        lines if start < error => format!(" on line {}", line.saturating_sub(lines)),
        lines => format!(" on line {}", line + lines),
    }
}
