//! Errors and warnings with their place in a file, drawn as snippets or given as JSON.

use std::ops::Range;
use std::sync::Arc;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use parsekit_core::source::{Position, SourceFile};
use parsekit_formats::lines::{BYTE_ORDER_MARK, ends_line};
use serde_json::{Value, json};

use crate::escape::printable;
use crate::json::merge;

/// An error or a warning about a grammar or an input.
pub struct Problem {
    pub(crate) file: Arc<SourceFile>,
    pub(crate) is_error: bool,
    pub(crate) kind: String,
    pub(crate) message: String,
    /// The place in the file, if there is one.
    pub span: Option<Range<usize>>,
    pub(crate) labels: Vec<Label>,
    pub(crate) notes: Vec<String>,
    pub(crate) help: Option<String>,
    /// For a syntax error in an input, the names of the terminals that could have come.
    pub(crate) expected: Vec<String>,
    /// Whether the end of input could have come. In `expected` it looks like a literal `$`.
    pub(crate) expects_end: bool,
    /// What the message calls those terminals, if any has a display name.
    pub(crate) expected_names: Vec<String>,
    /// The bracket that may not be closed.
    pub(crate) opener: Option<Range<usize>>,
    /// For an ambiguous input, two of its readings.
    pub(crate) readings: Vec<String>,
}

/// Another place that a problem involves, perhaps in another file.
pub(crate) struct Label {
    pub file: Arc<SourceFile>,
    pub span: Range<usize>,
    pub message: String,
}

impl Problem {
    /// An error that has no place yet. `kind` names it in JSON.
    pub fn error(file: &Arc<SourceFile>, kind: &str, message: impl Into<String>) -> Self {
        Self {
            file: Arc::clone(file),
            is_error: true,
            kind: kind.to_owned(),
            message: message.into(),
            span: None,
            labels: Vec::new(),
            notes: Vec::new(),
            help: None,
            expected: Vec::new(),
            expects_end: false,
            expected_names: Vec::new(),
            opener: None,
            readings: Vec::new(),
        }
    }

    /// Places the problem at this span of its file.
    pub fn at(self, span: Range<usize>) -> Self {
        Self { span: Some(span), ..self }
    }

    /// Adds advice on how to mend the problem.
    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// The message with the lines that it points at, as a terminal shows it.
    pub fn render(&self, colour: bool) -> String {
        let level = if self.is_error { Level::ERROR } else { Level::WARNING };
        let title = level.primary_title(printable(&self.message));
        let mut group = Group::with_title(title);
        let mut files = Vec::from_iter(self.span.as_ref().map(|_| &self.file));
        for Label { file, .. } in &self.labels {
            if !files.iter().any(|known| Arc::ptr_eq(known, file)) {
                files.push(file);
            }
        }
        for file in files {
            group = group.element(self.snippet(file));
        }
        let notes = self.notes.iter().map(|note| Level::NOTE.message(printable(note)));
        let help = self.help.iter().map(|help| Level::HELP.message(printable(help)));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group.elements(notes.chain(help))])
    }

    /// The lines of one file that the problem and its labels point at.
    fn snippet<'a>(&'a self, file: &'a Arc<SourceFile>) -> Snippet<'a, Annotation<'a>> {
        let own = self.span.iter().filter(|_| Arc::ptr_eq(file, &self.file));
        let labels = self.labels.iter().filter(|label| Arc::ptr_eq(file, &label.file));
        let marks: Vec<_> = (own.map(|span| (underlined(file, span), None)))
            .chain(labels.map(|label| (underlined(file, &label.span), Some(&label.message))))
            .collect();
        let spans = marks.iter().map(|(span, _)| span.clone());
        let all = spans.reduce(|all, span| all.start.min(span.start)..all.end.max(span.end));
        let (start, text) = excerpt(file, &all.unwrap_or_default());
        let annotations = marks.into_iter().map(|(span, message)| {
            let within = span.start.saturating_sub(start)..span.end.saturating_sub(start);
            match message {
                Some(message) => AnnotationKind::Context.span(within).label(printable(message)),
                None => AnnotationKind::Primary.span(within),
            }
        });
        Snippet::source(text)
            .path(printable(file.name()))
            .line_start(file.position(start).line)
            .annotations(annotations)
    }
}

/// The part of a span to underline. A line end at its end would underline the next line too.
fn underlined(file: &SourceFile, span: &Range<usize>) -> Range<usize> {
    let (span, text) = (file.clamp(span), file.text());
    let end = text[..span.end].trim_end_matches(['\r', '\n']).len();
    let is_in_crlf = text[..span.start].ends_with('\r') && text[span.start..].starts_with('\n');
    let start = span.start - usize::from(is_in_crlf);
    start..end.max(start)
}

/// The whole lines that the span touches, and the offset of the first. A byte-order mark is left
/// out, since the renderer would count a column for it.
fn excerpt(file: &SourceFile, span: &Range<usize>) -> (usize, String) {
    let mut lines = file.lines_around(span);
    if lines.start == 0 && file.text().starts_with('\u{feff}') {
        lines.start = BYTE_ORDER_MARK.len();
    }
    // The renderer does not take a lone CR for a line end, and it would pass the controls from
    // U+0080 to U+009F on to the terminal. Each replacement has the same length in bytes.
    let replace = |(at, c): (usize, char)| match c {
        '\u{80}'..='\u{9f}' => '¿',
        '\r' if ends_line(file.text().as_bytes(), lines.start + at) => '\n',
        _ => c,
    };
    (lines.start, file.text()[lines.clone()].char_indices().map(replace).collect())
}

fn place_json(file: &SourceFile, span: Option<&Range<usize>>) -> Value {
    let position = span.map(|span| file.position(span.start));
    let (line, column) = position.map(|Position { line, column }| (line, column)).unzip();
    let (start, end) = span.map(|span| (span.start, span.end)).unzip();
    json!({ "start": start, "end": end, "line": line, "column": column })
}

/// The value of the key `diagnostics`: problems of a grammar.
pub fn diagnostics_json(problems: &[Problem]) -> Value {
    let entries = problems.iter().map(|problem| {
        let Problem { file, is_error, kind, message, span, labels, notes, help, .. } = problem;
        let severity = if *is_error { "error" } else { "warning" };
        let labels = labels.iter().map(|Label { file, span, message }| {
            merge(place_json(file, Some(span)), json!({ "message": message, "file": file.name() }))
        });
        let head =
            json!({ "severity": severity, "kind": kind, "message": message, "file": file.name() });
        let tail = json!({ "labels": labels.collect::<Value>(), "notes": notes, "help": help });
        merge(merge(head, place_json(file, span.as_ref())), tail)
    });
    entries.collect()
}

/// The value of the key `errors`: problems of an input.
pub fn errors_json(problems: &[Problem]) -> Value {
    let entries = problems.iter().map(|problem| {
        let mut details = json!({
            "expected": problem.expected,
            "expects_end": problem.expects_end,
            "kind": problem.kind,
            "message": problem.message,
            "help": problem.help,
        });
        if !problem.expected_names.is_empty() {
            details["expected_names"] = problem.expected_names.clone().into();
        }
        if problem.opener.is_some() {
            details["opener"] = place_json(&problem.file, problem.opener.as_ref());
        }
        if !problem.readings.is_empty() {
            details["readings"] = problem.readings.clone().into();
        }
        merge(place_json(&problem.file, Some(problem.span.as_ref().unwrap_or(&(0..0)))), details)
    });
    entries.collect()
}

/// A variant's name, such as `UnusedToken`, as `unused-token`.
pub(crate) fn kind_name(kind: impl std::fmt::Debug) -> String {
    let mut name = String::new();
    for c in format!("{kind:?}").chars() {
        if c.is_uppercase() && !name.is_empty() {
            name.push('-');
        }
        name.push(c.to_ascii_lowercase());
    }
    name
}
