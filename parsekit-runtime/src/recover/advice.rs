//! A repair as data and in words.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use parsekit_formats::lines::count_line_ends;

use super::search::Change;
use super::tokens::{Found, Tokens};
use crate::error::{Edit, quote};
use crate::language::Language;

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
            (Some(new), Some(old)) => format!("replace {which}{old}{place} with {new}"),
        })
    };
    let phrases: Vec<_> = changes.chunk_by(is_adjacent).filter_map(phrase).collect();
    (!phrases.is_empty()).then(|| phrases.join(", and "))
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
    let (start, error) = (tokens.all[at].start, found.placed.start);
    match count_line_ends(tokens.input.bytes, start.min(error)..start.max(error)) {
        0 => String::new(),
        lines if start < error => format!(" on line {}", line.saturating_sub(lines)),
        lines => format!(" on line {}", line + lines),
    }
}
