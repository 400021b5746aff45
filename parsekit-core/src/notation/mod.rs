//! The grammar notation: text or macro tokens → [`token`]s → a syntax tree → a [`Grammar`].
//!
//! The macro and the text reader each only tokenise; everything after that is shared.

mod ast;
mod builder;
#[doc(hidden)]
pub mod guess;
mod lower;
#[doc(hidden)]
pub mod outline;
mod parse;
mod quoted;
pub(crate) mod suggest;
#[doc(hidden)]
pub mod token;
mod tokenize;

use std::str::FromStr;

pub use builder::GrammarBuilder;
pub(crate) use parse::{is_epsilon, is_operator_with_bar};
#[doc(hidden)]
pub use quoted::unquote;
pub(crate) use tokenize::is_word_char;
#[doc(hidden)]
pub use tokenize::{rust_group_length, rust_token_length};

use crate::diagnostic::{Diagnostic, DiagnosticKind, GrammarError};
use crate::grammar::{Algorithm, Draft, Grammar};
use crate::limits::Limits;
use outline::{Include, Outline};
use parse::Medium;

impl Grammar {
    /// Reads a grammar from text in the notation of `.pk` files.
    pub fn parse(text: &str) -> Result<Self, GrammarError> {
        Self::parse_with_limits(text, Limits::default())
    }

    /// As [`parse`](Self::parse), with other limits. A `%limit` in the text overrides them.
    pub fn parse_with_limits(text: &str, limits: Limits) -> Result<Self, GrammarError> {
        read_text(text, limits).grammar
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
    pub outline: Outline,
    pub grammar: Result<Grammar, GrammarError>,
    /// If the grammar is in a file, that file, and the settings given beside it.
    pub include: Option<(Include, Limits, Option<Algorithm>)>,
}

#[doc(hidden)]
pub fn read_text(text: &str, limits: Limits) -> Reading {
    read(&tokenize::tokenize(text), Medium::File, Draft::new(limits, Some(text.into())))
}

#[doc(hidden)]
pub fn read_macro(tokens: &[token::Token]) -> Reading {
    read(tokens, Medium::Macro, Draft::new(Limits::default(), None))
}

fn read(tokens: &[token::Token], medium: Medium, mut draft: Draft) -> Reading {
    let (mut ast, mut errors) = parse::parse(tokens, medium);
    draft.warnings.append(&mut ast.warnings);
    let mut include = None;
    if let Some(path) = ast.include.as_ref().filter(|_| errors.is_empty()) {
        let has_content = !ast.rules.is_empty()
            || !ast.tokens.is_empty()
            || !ast.precedence.is_empty()
            || !ast.starts.is_empty()
            || ast.expect.is_some()
            || ast.code.error_type.is_some()
            || ast.code.context.is_some();
        let message = match medium {
            Medium::Macro => {
                "beside `%include` stand only `mod`, `%visibility`, `%algorithm`, `%backend` and `%limit`"
            }
            Medium::File => "only the macro reads `%include`; give the included file itself",
        };
        errors.push(Diagnostic::error(DiagnosticKind::Syntax, path.span, message));
        let limits = ast
            .limits
            .iter()
            .fold(draft.limits.clone(), |limits, &(limit, value)| limits.with(limit, value));
        include = (!has_content)
            .then(|| (Include { path: path.text.clone(), span: path.span }, limits, ast.algorithm));
    }
    let grammar =
        if errors.is_empty() { lower::lower(&ast, draft) } else { Err(draft.error(errors)) };
    let outline = grammar.as_ref().map_or_else(|_| Outline::of_ast(&ast), Outline::of_grammar);
    Reading { outline, grammar, include }
}
