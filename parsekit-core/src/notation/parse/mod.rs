//! Turns tokens into an [`Ast`]. After a mistake it goes on at the next rule or directive.

mod alternative;
mod attribute;
mod comments;
mod cursor;
mod directive;
mod foreign;
mod import;
mod rule;
mod token_directive;

pub(super) use import::{Surroundings, find_imports};

use super::ast::Ast;
use super::token::{Token, TokenKind};
use crate::diagnostic::{Diagnostic, DiagnosticKind, MOST_ERRORS, Span};

type Parsed<T> = Result<T, Diagnostic>;

#[derive(Default)]
struct Parser<'a> {
    tokens: &'a [Token],
    /// The index of the next token.
    at: usize,
    /// In a file, the end of a line may end a rule; in a macro call, only `;` does.
    in_macro: bool,
    /// Whether the grammar has `%syntax`, or the file is imported. Otherwise `%as` is two terminals.
    has_labels: bool,
    /// The rules with parameters: only after their names does `<` open a list of arguments.
    parameterised: Vec<&'a str>,
    endings: rule::Endings,
    /// Doc comments that stand before a `|`, and so are on the alternative after it.
    docs_before_bar: Vec<String>,
    /// The lines that a grammar may have only once, and where each was.
    directives_seen: Vec<(&'a str, Span)>,
    ast: Ast,
    errors: Vec<Diagnostic>,
}

/// The names of the rules with parameters that these tokens define.
pub(super) fn find_parameterised(tokens: &[Token], in_macro: bool) -> Vec<String> {
    let parser = Parser { tokens, in_macro, ..Parser::default() };
    parser.parameterised_heads().into_iter().map(str::to_owned).collect()
}

pub(super) fn has_syntax(tokens: &[Token], in_macro: bool) -> bool {
    let parser = Parser { tokens, in_macro, ..Parser::default() };
    (0..tokens.len()).any(|at| parser.word(at + 1) == Some("syntax") && parser.is_directive(at))
}

pub(super) fn parse(
    tokens: &[Token],
    in_macro: bool,
    around: &Surroundings<'_>,
) -> (Ast, Vec<Diagnostic>) {
    let tokens = &*import::join_qualified(tokens, &around.aliases);
    let has_labels = around.has_labels || has_syntax(tokens, in_macro);
    let mut parser = Parser { tokens, in_macro, has_labels, ..Parser::default() };
    parser.parameterised = parser.parameterised_heads();
    parser.parameterised.extend(around.parameterised.iter().map(String::as_str));
    while parser.at < tokens.len() && parser.errors.len() < MOST_ERRORS {
        let start = parser.at;
        if let Err(error) = parser.item() {
            parser.errors.push(parser.label_semicolon(start, error));
            parser.at = parser.at.max(start + 1);
            parser.skip_to_next_item();
        }
    }
    if parser.errors.is_empty() {
        parser.check_endings();
    }
    parser.check_comments();
    (parser.ast, parser.errors)
}

fn syntax_error(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(DiagnosticKind::Syntax, span, message)
}

impl Parser<'_> {
    fn item(&mut self) -> Parsed<()> {
        let attributes = self.attributes()?;
        if self.at_module() {
            return self.module(attributes);
        }
        let docs = self.docs(attributes);
        let start = self.span();
        if self.kind(0).is_none() || self.eat_punct(';') {
            Ok(())
        } else if self.eat_directive("import") {
            self.import()?;
            self.end_directive()
        } else if self.eat_directive("replace") {
            self.replacement(start.to(self.previous_span()), docs)
        } else {
            self.definition(docs)
        }
    }

    /// A rule or a directive.
    fn definition(&mut self, docs: Vec<String>) -> Parsed<()> {
        if self.eat_directive("inline") {
            self.rule(docs, true)
        } else if self.is_punct(0, '%') {
            self.directive(docs)
        } else {
            self.rule(docs, false)
        }
    }

    fn warn(&mut self, kind: DiagnosticKind, span: Span, message: &str, help: &str) {
        self.ast.warnings.push(Diagnostic::warning(kind, span, message).with_help(help));
    }

    fn skip_to_next_item(&mut self) {
        let mut depth = 0_usize;
        while let Some(kind) = self.kind(0) {
            if self.starts_line() && self.at_next_item() {
                return;
            }
            self.at += 1;
            match kind {
                TokenKind::Open(_) => depth += 1,
                TokenKind::Close(_) => depth = depth.saturating_sub(1),
                TokenKind::Punct(';') if depth == 0 && !self.is_punct(0, '|') => return,
                _ => {}
            }
        }
    }
}
