//! The tokens that `%import name;` brings with no file on disk.

use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::notation::ast::Name;

const SETS: &[(&str, &str)] = &[
    ("common", "%import numbers; %import strings; %import names;"),
    ("numbers", include_str!("numbers.pk")),
    ("strings", include_str!("strings.pk")),
    ("names", include_str!("names.pk")),
    ("c_comments", r#"%skip r"//[^\r\n]*"; %skip r"/\*([^*]|\*+[^*/])*\*+/";"#),
    ("hash_comments", r##"%skip r"#[^\r\n]*";"##),
    ("dash_comments", r#"%skip r"--[^\r\n]*";"#),
];

/// The grammar text of the set with this name.
pub(super) fn text(name: &Name) -> Result<&'static str, Diagnostic> {
    if let Some((_, text)) = SETS.iter().find(|(known, _)| *known == name.text) {
        return Ok(text);
    }
    let known: Vec<_> = SETS.iter().map(|(known, _)| format!("`{known}`")).collect();
    let message = format!("there is no built-in set of tokens `{}`", name.text);
    Err(Diagnostic::error(DiagnosticKind::Import, name.span, message)
        .with_note(format!("the sets are {}", crate::wording::enumerate(&known, "and")))
        .with_help(format!("a file's path goes in quotes: `%import \"{}.pk\";`", name.text)))
}
