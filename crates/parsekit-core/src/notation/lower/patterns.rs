//! Writes out `{Name}` in patterns: the regular definitions of the textbooks.

use super::Lowering;
use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::notation::ast::Name;
use crate::notation::suggest::nearest;

/// Definitions that each use the one before twice would double without end.
const LONGEST_PATTERN: usize = 100_000;

/// The named patterns so far; `None` for one that had an error.
pub(super) type Definitions<'a> = Vec<(&'a Name, Option<String>)>;

impl<'a> Lowering<'a> {
    /// A definition sees only those before it, so none is recursive.
    pub(super) fn lower_patterns(&mut self) -> Definitions<'a> {
        let mut definitions: Definitions<'a> = Vec::new();
        for (name, pattern) in &self.ast.patterns {
            if let Some((first, _)) = definitions.iter().find(|(first, _)| first.text == name.text)
            {
                self.redefined(
                    name.span,
                    first.span,
                    format!("the pattern `{}` is defined twice", name.text),
                );
            }
            let checked = self.expand(pattern, &definitions).filter(|text| {
                let result = crate::lexer::read_pattern(text, self.ast.bytes, pattern.span);
                result.map_err(|error| self.report(*error)).is_ok()
            });
            definitions.push((name, checked));
        }
        definitions
    }

    pub(super) fn expand(
        &mut self,
        pattern: &Name,
        definitions: &Definitions<'a>,
    ) -> Option<String> {
        let mut expanded = String::new();
        let (mut rest, mut classes) = (pattern.text.as_str(), 0_usize);
        while let Some(c) = rest.chars().next() {
            let mut length = c.len_utf8();
            match c {
                '\\' => length = escape_length(rest),
                // A `]` that comes first in a class is an ordinary character.
                '[' => {
                    classes += 1;
                    length = ["[^]", "[]"]
                        .iter()
                        .find(|open| rest.starts_with(**open))
                        .map_or(1, |open| open.len());
                }
                ']' => classes = classes.saturating_sub(1),
                '{' if classes == 0 => {
                    if let Some(name) = reference(rest) {
                        expanded +=
                            &format!("(?:{})", self.definition(name, pattern, definitions)?);
                        rest = &rest[name.len() + 2..];
                        length = 0;
                    }
                }
                _ => {}
            }
            expanded += &rest[..length];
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
        if let Some((_, text)) = definitions.iter().find(|(defined, _)| defined.text == name) {
            return text.clone();
        }
        let help = match nearest(name, definitions.iter().map(|(name, _)| &*name.text)) {
            Some(near) => format!("did you mean `{{{near}}}`?"),
            None => format!(
                "define `%pattern {name} = r\"...\";` before any pattern that uses it; a plain brace is `\\{{`"
            ),
        };
        let message = format!("there is no pattern named `{name}`");
        self.report(
            Diagnostic::error(DiagnosticKind::UndefinedName, pattern.span, message).with_help(help),
        );
        None
    }
}

/// The name in a leading `{Name}`.
fn reference(text: &str) -> Option<&str> {
    let length = text[1..].find(|c: char| !c.is_alphanumeric() && c != '_')?;
    let name = &text[1..=length];
    (text[1 + length..].starts_with('}') && name.starts_with(|c: char| !c.is_ascii_digit()))
        .then_some(name)
}

/// Braces belong to the escape in `\p{L}` and `\x{7f}`.
fn escape_length(text: &str) -> usize {
    let Some(letter) = text[1..].chars().next() else { return 1 };
    let has_braces = "pPxuU".contains(letter) && text[2..].starts_with('{');
    text.find('}').filter(|_| has_braces).map_or(1 + letter.len_utf8(), |close| close + 1)
}
