//! Changes to a grammar that remove conflicts.

pub(super) mod algorithm;
pub(super) mod fork;
pub(super) mod inline;
pub(super) mod operators;
pub(super) mod precedence;
pub(super) mod prefer;

use std::fmt;

use crate::diagnostic::Span;
use crate::grammar::Grammar;
use crate::sorting::SharedSort;
use crate::source::{FileId, Format};

/// A change to a grammar. It displays as advice, and then its [`text`](Self::text).
///
/// ```
/// use parsekit::explain::{Budget, explain};
///
/// let grammar = parsekit::Grammar::parse("E -> E + E | n;")?;
/// let table = parsekit::lr::Table::new(&grammar, parsekit::Algorithm::Lalr)?;
/// let found = explain(&table, Budget::default());
/// let fix = found.causes()[0].fix().unwrap();
/// assert_eq!(fix.edits()[0].replacement(), "%left +;\n");
/// assert_eq!(fix.apply(grammar.text().unwrap()).unwrap(), "%left +;\nE -> E + E | n;");
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    advice: String,
    text: String,
    edits: Vec<Edit>,
}

impl Fix {
    fn new(grammar: &Grammar, advice: String, lines: &[String], mut edits: Vec<Edit>) -> Self {
        // Under `as`, each file spells a name in its own way.
        let is_misread = |edit: &Edit| {
            grammar.data().has_qualified_names && edit.replacement.contains(char::is_uppercase)
        };
        if grammar.text().is_none() || is_bison(grammar) || edits.iter().any(is_misread) {
            edits.clear();
        }
        edits.shared_sort_by_key(|edit| edit.span);
        edits.dedup();
        Self { advice, text: lines.join("\n"), edits }
    }

    /// The lines to paste, or the alternatives and rules as they should read.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The change to [`Grammar::text`], in order and without overlaps. There are none unless that
    /// text is in parsekit's notation and holds what must change. With imports, an edit may be to
    /// another file, which [`Grammar::source_of`] names.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }

    /// The grammar's text after the [`edits`](Self::edits); `None` if there are none, or they do
    /// not fit this text, or one is to an imported file.
    pub fn apply(&self, source: &str) -> Option<String> {
        let (mut changed, mut copied) = (String::new(), 0);
        for edit in &self.edits {
            if edit.span.file() != FileId::MAIN {
                return None;
            }
            changed += source.get(copied..edit.span.start())?;
            changed += &edit.replacement;
            copied = edit.span.end();
        }
        (!self.edits.is_empty()).then_some(changed + source.get(copied..)?)
    }
}

impl fmt::Display for Fix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:\n  {}", self.advice, self.text.replace('\n', "\n  "))
    }
}

/// Text to put in the place of a span, which is empty for an insertion.
///
/// The example of [`Fix`] shows one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    span: Span,
    replacement: String,
}

impl Edit {
    /// Puts `text` before what stands at `span`.
    fn before(span: Span, text: impl Into<String>) -> Self {
        let span = Span::in_file(span.file(), span.start()..span.start());
        Self { span, replacement: text.into() }
    }

    /// Puts `text` after what stands at `span`.
    fn after(span: Span, text: impl Into<String>) -> Self {
        Self::before(Span::in_file(span.file(), span.end()..span.end()), text)
    }

    fn replace(span: Span, new: &str) -> Self {
        Self { span, replacement: new.to_owned() }
    }

    /// The bytes to remove.
    pub fn span(&self) -> Span {
        self.span
    }

    /// What takes their place.
    pub fn replacement(&self) -> &str {
        &self.replacement
    }
}

impl fmt::Display for Edit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {:?}", self.span, self.replacement)
    }
}

fn is_bison(grammar: &Grammar) -> bool {
    grammar.data().format == Some(Format::Bison)
}

/// What to add to advice that a Bison file cannot follow.
fn after_import(grammar: &Grammar) -> &'static str {
    if is_bison(grammar) { " (after `parsekit import`)" } else { "" }
}

/// Whether an edit at one changes the other: the instances of a rule with parameters share spans.
fn same_place(a: Span, b: Span) -> bool {
    a == b && !a.range().is_empty()
}
