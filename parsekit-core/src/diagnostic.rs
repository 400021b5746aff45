//! What is wrong with a grammar, and where.

use std::fmt;

use crate::sorting::SharedSort;
pub use crate::source::Span;
use crate::source::{Position, SourceMap};

/// A reader stops after this many errors, since more would only bury the first.
pub(crate) const MOST_ERRORS: usize = 50;

/// The kind of mistake that a [`Diagnostic`] reports.
///
/// ```
/// use parsekit::grammar::{DiagnosticKind, Grammar};
///
/// let error = Grammar::parse("List -> Item*;").unwrap_err();
/// assert_eq!(error.diagnostics()[0].kind(), DiagnosticKind::ForeignSyntax);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DiagnosticKind {
    /// The text is not in the notation.
    Syntax,
    /// Another tool's spelling, such as `Item*`.
    ForeignSyntax,
    /// A name that nothing defines.
    UndefinedName,
    /// Something declared twice, or declarations that contradict each other.
    Redefinition,
    /// A pattern that is malformed or matches the empty string.
    BadPattern,
    /// A token whose every text goes to another token.
    ShadowedToken,
    /// A token that no rule uses.
    UnusedToken,
    /// A precedence declaration that settles nothing.
    UnusedPrecedence,
    /// A rule that no start rule leads to.
    UnreachableRule,
    /// A rule that derives no sentence.
    UnproductiveRule,
    /// A rule that derives itself.
    CyclicRule,
    /// The same alternative twice in one rule.
    DuplicateAlternative,
    /// The parser could not choose its next step, or `%expect` has the wrong number.
    Conflict,
    /// Types, bindings and actions do not fit together.
    Value,
    /// The chosen method does not apply to this grammar.
    Unsupported,
    /// A [`Limit`](crate::limits::Limit) was passed.
    Limit,
    /// A file that cannot be found or read, or imports that form a cycle.
    Import,
    /// The example of a `%message` is not wrong at its last symbol.
    Example,
}

/// A secondary place that a [`Diagnostic`] points at.
///
/// ```
/// let text = "%algorithm lalr; %algorithm slr; S -> a;";
/// let error = parsekit::Grammar::parse(text).unwrap_err();
/// let label = &error.diagnostics()[0].labels()[0];
/// assert_eq!(label.message(), "the first is here");
/// assert_eq!(label.span().start(), text.find("%algorithm").unwrap());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    span: Span,
    message: String,
}

impl Label {
    /// The place.
    pub fn span(&self) -> Span {
        self.span
    }

    /// What the place has to do with the mistake.
    pub fn message(&self) -> &str {
        &self.message
    }
}

/// One error or warning about a grammar.
///
/// ```
/// let text = "S -> a; Lost -> b;";
/// let diagnostics = parsekit::Grammar::parse(text)?.diagnostics();
/// assert!(!diagnostics[0].is_error());
/// assert_eq!(&text[diagnostics[0].span().range()], "Lost");
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    kind: DiagnosticKind,
    is_error: bool,
    span: Span,
    /// A `Box<str>` keeps a `Result` with a diagnostic small.
    message: Box<str>,
    labels: Vec<Label>,
    notes: Vec<String>,
    help: Option<String>,
}

#[doc(hidden)]
impl Diagnostic {
    pub fn error(kind: DiagnosticKind, span: Span, message: impl Into<String>) -> Self {
        let (message, labels, notes) = (message.into().into(), Vec::new(), Vec::new());
        Self { kind, is_error: true, span, message, labels, notes, help: None }
    }

    pub fn warning(kind: DiagnosticKind, span: Span, message: impl Into<String>) -> Self {
        Self { is_error: false, ..Self::error(kind, span, message) }
    }

    /// An error, or else a warning.
    pub(crate) fn new(is_error: bool, kind: DiagnosticKind, span: Span, message: String) -> Self {
        Self { is_error, ..Self::error(kind, span, message) }
    }

    /// The error at `span` for something that was first given at `first`.
    pub fn redefinition(span: Span, first: Span, message: String) -> Self {
        Self::error(DiagnosticKind::Redefinition, span, message)
            .with_label(first, "the first is here")
    }

    /// Adds the help, if there is any.
    pub(crate) fn with_any_help(self, help: Option<String>) -> Self {
        Self { help: help.or(self.help), ..self }
    }

    pub fn with_label(mut self, span: Span, message: impl Into<String>) -> Self {
        self.labels.push(Label { span, message: message.into() });
        self
    }

    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }
}

impl Diagnostic {
    /// The kind of mistake.
    pub fn kind(&self) -> DiagnosticKind {
        self.kind
    }

    /// Whether it stops the build; if not, it is a warning.
    pub fn is_error(&self) -> bool {
        self.is_error
    }

    /// The place of the mistake.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The mistake, in one line.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// Other places involved.
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }

    /// Explanations; each may have several lines.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// How to fix it.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        for note in &self.notes {
            write!(f, "\nnote: {}", note.replace('\n', "\n      "))?;
        }
        match &self.help {
            Some(help) => write!(f, "\nhelp: {}", help.replace('\n', "\n      ")),
            None => Ok(()),
        }
    }
}

/// Why a grammar was refused: one [`Diagnostic`] or several.
///
/// ```
/// let error = parsekit::Grammar::parse("S -> a;\nT -> Missing;").unwrap_err();
/// assert_eq!(error.diagnostics().len(), 1);
/// let shown = error.to_string();
/// assert!(shown.starts_with("line 2, column 6: `Missing` is neither a rule nor a token"));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct GrammarError {
    diagnostics: Vec<Diagnostic>,
    sources: SourceMap,
}

impl GrammarError {
    /// The error displays the lines and columns of the spans that lie in `sources`.
    #[doc(hidden)]
    pub fn new(mut diagnostics: Vec<Diagnostic>, sources: SourceMap) -> Self {
        diagnostics
            .shared_sort_by_key(|diagnostic| (diagnostic.span.file(), diagnostic.span.start()));
        Self { diagnostics, sources }
    }

    /// The mistakes, in the order of the source.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The name and the text of the file that a span of the diagnostics lies in. The name of a
    /// bare text is empty.
    ///
    /// ```
    /// let files = parsekit::grammar::Files::in_memory()
    ///     .with_file("main.pk", r#"%import "item.pk"; List -> $(Item)*;"#)
    ///     .with_file("item.pk", "Item -> Missing;");
    /// let error = files.read("main.pk").unwrap_err();
    /// let span = error.diagnostics()[0].span();
    /// let (name, text) = error.source_of(span).unwrap();
    /// assert_eq!((name, &text[span.range()]), ("item.pk", "Missing"));
    /// ```
    pub fn source_of(&self, span: Span) -> Option<(&str, &str)> {
        self.sources.name_and_text(span)
    }

    /// `line 3, column 7: `, if the span lies in a file, after the file's name if it has one.
    fn place(&self, span: Span) -> Option<String> {
        let (file, Position { line, column }) = self.sources.locate(span)?;
        let comma = if file.name().is_empty() { "" } else { ", " };
        Some(format!("{}{comma}line {line}, column {column}: ", file.name()))
    }
}

impl fmt::Display for GrammarError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, diagnostic) in self.diagnostics.iter().enumerate() {
            f.write_str(if index == 0 { "" } else { "\n" })?;
            write!(f, "{}{diagnostic}", self.place(diagnostic.span).unwrap_or_default())?;
            for label in &diagnostic.labels {
                if let Some(place) = self.place(label.span) {
                    write!(f, "\n  {place}{label}")?;
                }
            }
        }
        Ok(())
    }
}

/// The same as `Display`, so that `unwrap` and `?` in `main` show something readable.
impl fmt::Debug for GrammarError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for GrammarError {}

/// Displays its name in Rust.
impl fmt::Display for DiagnosticKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}
