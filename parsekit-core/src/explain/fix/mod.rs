//! Changes to a grammar that remove conflicts.

pub(super) mod algorithm;
pub(super) mod inline;
pub(super) mod operators;
pub(super) mod precedence;
pub(super) mod prefer;

use std::fmt;

use crate::diagnostic::Span;
use crate::grammar::Grammar;
use crate::sorting::SharedSort;
use crate::source::Format;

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
        if grammar.text().is_none() || is_bison(grammar) {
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
    /// text is in parsekit's notation and holds what must change.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }

    /// The grammar's text after the [`edits`](Self::edits); `None` if there are none, or they do
    /// not fit this text.
    pub fn apply(&self, source: &str) -> Option<String> {
        let (mut changed, mut copied) = (String::new(), 0);
        for edit in &self.edits {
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
    fn insert(at: usize, text: impl Into<String>) -> Self {
        Self { span: Span::new(at, at), replacement: text.into() }
    }

    fn replace(at: usize, old: &str, new: &str) -> Self {
        Self { span: Span::new(at, at + old.len()), replacement: new.to_owned() }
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
