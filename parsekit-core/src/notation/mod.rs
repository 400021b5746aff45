//! The grammar notation: text or macro tokens → [`token`]s → a syntax tree → a [`Grammar`].
//!
//! The macro and the text reader each only tokenise; everything after that is shared.

mod ast;
mod builder;
#[doc(hidden)]
pub mod guess;
mod import;
mod lower;
#[doc(hidden)]
pub mod outline;
mod parse;
mod quoted;
#[doc(hidden)]
pub mod token;
mod tokenize;
mod visit;

use std::str::FromStr;
use std::sync::Arc;

pub use builder::GrammarBuilder;
#[doc(hidden)]
pub use import::Lookup;
#[doc(hidden)]
pub use quoted::unquote;
#[doc(hidden)]
pub use tokenize::{rust_group_length, rust_token_length};

use crate::diagnostic::{Diagnostic, DiagnosticKind, GrammarError};
use crate::grammar::{Algorithm, Draft, Grammar};
use crate::limits::Limits;
use crate::source::{FileId, Format, SourceFile, SourceMap, Span};
use outline::Outline;
use parse::Surroundings;

impl Grammar {
    /// Reads a grammar from text in the notation of `.pk` files. The text may import built-in
    /// tokens; for a grammar that imports files, use `parsekit::grammar::Files`.
    ///
    /// ```
    /// let grammar = parsekit::Grammar::parse(
    ///     r#"%token Num = "[0-9]+";
    ///        Sum -> Sum + Num | Num;"#,
    /// )?;
    /// assert!(parsekit::Parser::new(&grammar)?.parse("1 + 20").is_ok());
    /// # Ok::<(), parsekit::GrammarError>(())
    /// ```
    pub fn parse(text: &str) -> Result<Self, GrammarError> {
        Self::parse_with_limits(text, Limits::default())
    }

    /// As [`parse`](Self::parse), with other limits. A `%limit` in the text overrides them.
    ///
    /// ```
    /// use parsekit::grammar::{DiagnosticKind, Grammar, Limit, Limits};
    ///
    /// let limits = Limits::default().with(Limit::Productions, 2);
    /// let error = Grammar::parse_with_limits("S -> a | b | c;", limits).unwrap_err();
    /// assert_eq!(error.diagnostics()[0].kind(), DiagnosticKind::Limit);
    /// ```
    pub fn parse_with_limits(text: &str, limits: Limits) -> Result<Self, GrammarError> {
        read_file(&SourceFile::new("", text), limits, Lookup::Nowhere).grammar
    }
}

impl FromStr for Grammar {
    type Err = GrammarError;

    fn from_str(text: &str) -> Result<Self, GrammarError> {
        Self::parse(text)
    }
}

/// A grammar or its errors, and what the code generator needs either way.
#[doc(hidden)]
pub struct Reading {
    pub sources: SourceMap,
    pub outline: Outline,
    pub grammar: Result<Grammar, GrammarError>,
    /// If there is one, `grammar` is an error, and the caller reads the included file instead.
    pub include: Option<Include>,
}

/// `%include "path";` in a call that otherwise has only settings, and those settings.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Include {
    pub path: String,
    pub span: Span,
    pub limits: Limits,
    pub algorithm: Option<Algorithm>,
}

pub(crate) fn read_file(file: &Arc<SourceFile>, limits: Limits, lookup: Lookup<'_>) -> Reading {
    let tokens = tokenize::tokenize(file.text(), FileId::MAIN);
    read(&tokens, Draft::of_file(file, Format::Notation, limits), lookup)
}

/// Reads the tokens of a macro call. Their spans point into `file`.
#[doc(hidden)]
pub fn read_macro(file: &Arc<SourceFile>, tokens: &[token::Token], lookup: Lookup<'_>) -> Reading {
    read(tokens, Draft::of_file(file, Format::MacroCall, Limits::default()), lookup)
}

fn read(tokens: &[token::Token], mut draft: Draft, lookup: Lookup<'_>) -> Reading {
    let in_macro = draft.format == Some(Format::MacroCall);
    let (mut ast, mut errors) = parse::parse(tokens, in_macro, &Surroundings::default());
    let other_files = parse::find_imports(tokens, in_macro).len();
    let mut include = None;
    if let (Some(path), 1, Lookup::FromCall(..)) = (&ast.include, other_files, lookup)
        && ast.has_only_settings()
    {
        // The included file is then the whole grammar, and so may also be a Bison file.
        if errors.is_empty() {
            let (limits, algorithm) = (ast.limits_over(&draft.limits), ast.algorithm);
            include = Some(Include { path: path.text.clone(), span: path.span, limits, algorithm });
            let message = "the grammar is in the included file";
            errors.push(Diagnostic::error(DiagnosticKind::Syntax, path.span, message));
        }
    } else if other_files > 0 || !ast.replacements.is_empty() {
        (ast, errors) = import::link(tokens, in_macro, lookup, &mut draft.sources);
    }
    draft.warnings.append(&mut ast.warnings);
    let sources = draft.sources.clone();
    let grammar =
        if errors.is_empty() { lower::lower(&ast, draft) } else { Err(draft.error(errors)) };
    let outline = grammar.as_ref().map_or_else(|_| Outline::of_ast(&ast), Outline::of_grammar);
    Reading { sources, outline, grammar, include }
}
