//! Errors and warnings with their place in a file, drawn as snippets or given as JSON.

use std::ops::Range;
use std::rc::Rc;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use serde_json::{Value, json};

use crate::read::SourceFile;
use crate::show::escape::printable;

/// An error or a warning about a grammar or an input.
pub struct Problem {
    pub file: Rc<SourceFile>,
    pub is_error: bool,
    pub kind: String,
    pub message: String,
    pub span: Option<Range<usize>>,
    pub labels: Vec<(Range<usize>, String)>,
    pub notes: Vec<String>,
    pub help: Option<String>,
    /// For a syntax error in an input, the terminals that could have come.
    pub expected: Vec<String>,
}

impl Problem {
    pub fn error(file: &Rc<SourceFile>, kind: &str, message: impl Into<String>) -> Self {
        Self {
            file: Rc::clone(file),
            is_error: true,
            kind: kind.to_owned(),
            message: message.into(),
            span: None,
            labels: Vec::new(),
            notes: Vec::new(),
            help: None,
            expected: Vec::new(),
        }
    }

    pub fn at(self, span: Range<usize>) -> Self {
        Self { span: Some(span), ..self }
    }

    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub fn render(&self, colour: bool) -> String {
        let level = if self.is_error { Level::ERROR } else { Level::WARNING };
        let title = level.primary_title(printable(&self.message));
        let excerpt = self.span.as_ref().map(|span| (span, self.excerpt(span)));
        let mut group = Group::with_title(title);
        if let Some((span, (start, text))) = &excerpt {
            let within = |span| {
                let span = self.shown(span);
                span.start - start..span.end - start
            };
            let labels = self.labels.iter().map(|(span, message)| {
                AnnotationKind::Context.span(within(span)).label(printable(message))
            });
            group = group.element(
                Snippet::source(text)
                    .path(printable(&self.file.name))
                    .line_start(self.file.position(*start).0)
                    .annotation(AnnotationKind::Primary.span(within(span)))
                    .annotations(labels),
            );
        }
        let notes = self.notes.iter().map(|note| Level::NOTE.message(printable(note)));
        let help = self.help.iter().map(|help| Level::HELP.message(printable(help)));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group.elements(notes.chain(help))])
    }

    /// A span without the line ends at its end, which would underline the next line too.
    fn shown(&self, span: &Range<usize>) -> Range<usize> {
        let span = self.file.clamp(span);
        let end = self.file.text[..span.end].trim_end_matches(['\r', '\n']).len();
        let is_in_crlf = self.file.text[..span.start].ends_with('\r')
            && self.file.text[span.start..].starts_with('\n');
        let start = span.start - usize::from(is_in_crlf);
        start..end.max(start)
    }

    /// The whole lines that the spans touch, and the offset of the first.
    fn excerpt(&self, span: &Range<usize>) -> (usize, String) {
        let spans = self.labels.iter().map(|(span, _)| self.shown(span));
        let all = spans
            .fold(self.shown(span), |all, span| all.start.min(span.start)..all.end.max(span.end));
        let lines = self.file.lines_around(&all);
        // The renderer knows no lone CR. It draws the C0 controls as pictures, but passes C1 on.
        // Each replacement is as long in bytes.
        let replace = |(at, c): (usize, char)| match c {
            '\u{80}'..='\u{9f}' => '¿',
            '\r' if self.file.ends_line(lines.start + at) => '\n',
            _ => c,
        };
        (lines.start, self.file.text[lines.clone()].char_indices().map(replace).collect())
    }

    /// As an entry of `diagnostics`.
    pub fn diagnostic_json(&self) -> Value {
        let labels = self.labels.iter().map(|(span, message)| {
            merge(self.place_json(Some(span)), json!({ "message": message }))
        });
        let head = json!({
            "severity": if self.is_error { "error" } else { "warning" },
            "kind": self.kind,
            "message": self.message,
            "file": self.file.name,
        });
        let tail =
            json!({ "labels": labels.collect::<Value>(), "notes": self.notes, "help": self.help });
        merge(merge(head, self.place_json(self.span.as_ref())), tail)
    }

    /// As an entry of `errors`.
    pub fn error_json(&self) -> Value {
        let details = json!({
            "expected": self.expected,
            "kind": self.kind,
            "message": self.message,
            "help": self.help,
        });
        merge(self.place_json(Some(self.span.as_ref().unwrap_or(&(0..0)))), details)
    }

    fn place_json(&self, span: Option<&Range<usize>>) -> Value {
        let (line, column) = span.map(|span| self.file.position(span.start)).unzip();
        let (start, end) = span.map(|span| (span.start, span.end)).unzip();
        json!({ "start": start, "end": end, "line": line, "column": column })
    }
}

/// The keys of two objects; the second's win.
pub fn merge(mut first: Value, second: Value) -> Value {
    if let (Value::Object(first), Value::Object(second)) = (&mut first, second) {
        first.extend(second);
    }
    first
}

pub fn diagnostics_json(problems: &[Problem]) -> Value {
    problems.iter().map(Problem::diagnostic_json).collect()
}

pub fn errors_json(problems: &[Problem]) -> Value {
    problems.iter().map(Problem::error_json).collect()
}

/// A variant's name, such as `UnusedToken`, as `unused-token`.
pub fn kind_name(kind: impl std::fmt::Debug) -> String {
    let mut name = String::new();
    for c in format!("{kind:?}").chars() {
        name.extend((c.is_uppercase() && !name.is_empty()).then_some('-'));
        name.push(c.to_ascii_lowercase());
    }
    name
}
