//! Writes out `{Name}` in patterns: the regular definitions of the textbooks.

use super::Lowering;
use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::notation::ast::Name;
use crate::suggest::nearest;

/// Definitions that each use the one before twice would double without end.
const LONGEST_PATTERN: usize = 100_000;

/// The named patterns so far; `None` for one that had an error.
pub(super) type Definitions<'a> = Vec<(&'a Name, Option<String>)>;

impl<'a> Lowering<'a> {
    /// A definition sees only those before it, so none is recursive.
    pub(super) fn lower_patterns(&mut self) -> Definitions<'a> {
        let mut definitions: Definitions<'a> = Vec::new();
        for (name, pattern) in &self.ast.patterns {
            // A file that is imported under two names gives each of its patterns twice.
            if let Some((first, _)) = own_definition(&name.text, name, &definitions)
                && first.span != name.span
            {
                let message = format!("the pattern `{}` is defined twice", name.text);
                self.redefined(name.span, first.span, message);
            }
            let checked = self.expand(pattern, &definitions).filter(|text| {
                let result = crate::lexer::read_pattern(text, self.ast.bytes, pattern.span);
                result.map_err(|error| self.report(error)).is_ok()
            });
            definitions.push((name, checked));
        }
        definitions
    }

    /// The pattern with each `{Name}` written out; `None` after an error.
    pub(super) fn expand(
        &mut self,
        pattern: &Name,
        definitions: &Definitions<'a>,
    ) -> Option<String> {
        let mut expanded = String::new();
        let (mut rest, mut context) = (pattern.text.as_str(), Context::default());
        while !rest.is_empty() {
            let length = if context.is_verbose && rest.starts_with('#') {
                // Left in, a last comment would swallow the `)` that closes a named pattern.
                rest.find('\n').unwrap_or(rest.len())
            } else if let Some(name) = reference(rest).filter(|_| context.classes == 0) {
                // The named pattern was not written for this one's `(?x)`.
                let flags = if context.is_verbose { "-x" } else { "" };
                expanded += &format!("(?{flags}:{})", self.definition(name, pattern, definitions)?);
                name.len() + 2
            } else {
                let length = context.advance(rest);
                expanded += &rest[..length];
                length
            };
            rest = &rest[length..];
            if expanded.len() > LONGEST_PATTERN {
                let message = format!(
                    "written out, this pattern passes the limit of {LONGEST_PATTERN} bytes"
                );
                self.report(Diagnostic::error(DiagnosticKind::Limit, pattern.span, message));
                return None;
            }
        }
        Some(expanded)
    }

    fn definition(
        &mut self,
        name: &str,
        pattern: &Name,
        definitions: &Definitions<'a>,
    ) -> Option<String> {
        let of_any_file = || definitions.iter().rfind(|(defined, _)| defined.text == name);
        if let Some((_, text)) = own_definition(name, pattern, definitions).or_else(of_any_file) {
            return text.clone();
        }
        let help = match nearest(name, definitions.iter().map(|(name, _)| &*name.text)) {
            Some(near) => format!("did you mean `{{{near}}}`?"),
            None => format!(
                "define `%pattern {name} = r\"...\";` before any pattern that uses it; a plain brace is `\\{{`"
            ),
        };
        let message = format!("there is no pattern named `{name}`");
        self.report_with_help(DiagnosticKind::UndefinedName, pattern.span, &message, &help);
        None
    }
}

/// The definition of `name` in the file that holds `user`. It hides those of other files.
fn own_definition<'d, 'a>(
    name: &str,
    user: &Name,
    definitions: &'d Definitions<'a>,
) -> Option<&'d (&'a Name, Option<String>)> {
    definitions.iter().find(|(it, _)| it.text == name && it.span.file() == user.span.file())
}

/// The name in a leading `{Name}`.
fn reference(text: &str) -> Option<&str> {
    let inside = text.strip_prefix('{')?;
    let (name, after) = inside.split_at(inside.find(|c: char| !c.is_alphanumeric() && c != '_')?);
    (after.starts_with('}') && name.starts_with(|c: char| !c.is_ascii_digit())).then_some(name)
}

/// What decides the meaning of `{` and `#` at a place in a pattern.
#[derive(Default)]
struct Context {
    /// How many character classes are open.
    classes: usize,
    /// Whether `(?x)` is on, which ignores white space and makes `#` start a comment.
    is_verbose: bool,
    /// For each open group, `is_verbose` outside it.
    groups: Vec<bool>,
}

impl Context {
    /// Passes the character, escape or opening bracket that `text` starts with; returns its length.
    fn advance(&mut self, text: &str) -> usize {
        let mut chars = text.chars();
        let (first, after) = (chars.next(), chars.as_str());
        let rest = match first {
            Some('\\') => self.after_escape(after),
            Some('[') => {
                self.classes += 1;
                // A `]` that comes first in a class is an ordinary character.
                let members = self.after_prefix(after, '^').unwrap_or(after);
                self.after_prefix(members, ']').unwrap_or(members)
            }
            Some(']') => {
                self.classes = self.classes.saturating_sub(1);
                after
            }
            Some('(') if self.classes == 0 => self.open_group(after),
            Some(')') if self.classes == 0 => {
                self.is_verbose = self.groups.pop().unwrap_or(self.is_verbose);
                after
            }
            _ => after,
        };
        text.len() - rest.len()
    }

    fn after_prefix<'t>(&self, text: &'t str, prefix: char) -> Option<&'t str> {
        if self.is_verbose { text.trim_start() } else { text }.strip_prefix(prefix)
    }

    /// Braces belong to the escape in `\p{L}` and `\x{7f}`.
    fn after_escape<'t>(&self, text: &'t str) -> &'t str {
        let mut chars = text.chars();
        let takes_braces = chars.next().is_some_and(|letter| "pPxuU".contains(letter));
        let inside = self.after_prefix(chars.as_str(), '{').filter(|_| takes_braces);
        inside.and_then(|inside| inside.split_once('}')).map_or(chars.as_str(), |halves| halves.1)
    }

    /// `(?x:` sets a flag for its group, and `(?x)` for the rest of the group round it.
    fn open_group<'t>(&mut self, text: &'t str) -> &'t str {
        self.groups.push(self.is_verbose);
        let Some(text) = self.after_prefix(text, '?') else { return text };
        let rest = text.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '-');
        let flags = &text[..text.len() - rest.len()];
        if let Some(at) = flags.find('x') {
            self.is_verbose = !flags[..at].contains('-');
        }
        let Some(rest) = rest.strip_prefix(')') else { return rest };
        self.groups.pop();
        rest
    }
}
