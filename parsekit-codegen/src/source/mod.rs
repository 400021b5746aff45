//! The macro call and the files that a grammar came from.
//!
//! Core knows nothing of Rust's tokens. It reads its own *neutral* tokens, and keeps a type or an
//! action only as a span. [`Source`] turns such a span back into Rust.

mod flatten;
pub(crate) mod fragment;
mod place;
pub(crate) mod trees;

use std::cell::RefCell;
use std::ops::Range;
use std::sync::Arc;

use parsekit_core::diagnostic::{Diagnostic, DiagnosticKind, GrammarError, Span};
use parsekit_core::grammar::Grammar;
use parsekit_core::grammar::rust::Code;
use parsekit_core::notation::guess::{Doubt, guess_spacing};
use parsekit_core::notation::token::Token;
use parsekit_core::sorting::SharedSort;
use parsekit_core::source::{FileId, Position, SourceFile, SourceMap};
use proc_macro2::{Group, TokenStream, TokenTree};

use flatten::{Flattener, RustToken};

/// The most brackets inside each other in the Rust of a file. All that reads token trees recurses.
const DEEPEST_BRACKETS: usize = 256;

/// The macro call and the files that a grammar was read from.
pub(crate) struct Source {
    /// If there is a call, it is the main file of `sources`.
    call: Option<Call>,
    sources: SourceMap,
    /// If the main file is included, the `%include` line: the compiler shows all errors there.
    include: Option<proc_macro2::Span>,
    /// How much of the grammar rests on guessed spacing.
    pub doubt: Doubt,
    errors: RefCell<Vec<Diagnostic>>,
}

struct Call {
    /// One for each neutral token.
    rust_tokens: Vec<RustToken>,
    has_lines: bool,
}

impl Source {
    /// Also gives what core reads: the macro call as a file, and the tokens in that file.
    pub fn of_tokens(stream: TokenStream) -> (Self, Arc<SourceFile>, Vec<Token>) {
        let Flattener { mut tokens, text, rust_tokens, has_places, has_lines, .. } =
            Flattener::of(stream);
        let doubt = if has_places { Doubt::None } else { guess_spacing(&mut tokens) };
        let call = Some(Call { rust_tokens, has_lines });
        let source = Self { call, doubt, ..Self::of_files(SourceMap::default(), None) };
        (source, SourceFile::new("", text), tokens)
    }

    pub fn of_files(sources: SourceMap, include: Option<proc_macro2::Span>) -> Self {
        Self { call: None, sources, include, doubt: Doubt::None, errors: RefCell::default() }
    }

    /// The call, with the files that reading it has led to.
    pub fn with_files(self, sources: SourceMap) -> Self {
        Self { sources, ..self }
    }

    /// The Rust in a span. Text that is not Rust gives no tokens,
    /// and an error for [`check_rust`](Self::check_rust).
    pub fn code(&self, code: Code) -> TokenStream {
        if let Some(Call { rust_tokens, .. }) =
            self.call.as_ref().filter(|_| !self.is_in_file(code))
        {
            let (mut trees, Range { start: mut at, end }) =
                (Vec::new(), covered(rust_tokens, code));
            while at < end {
                let largest = rust_tokens[at].trees.iter().rfind(|(_, next)| *next <= end);
                trees.extend(largest.map(|(tree, _)| tree.clone()));
                at = largest.map_or(at + 1, |(_, next)| *next);
            }
            return trees.into_iter().collect();
        }
        let tokens = parse_rust(self.sources.text(code).unwrap_or_default());
        let tokens = tokens.unwrap_or_else(|message| {
            let error = Diagnostic::error(DiagnosticKind::Syntax, code, message);
            self.errors.borrow_mut().push(error);
            TokenStream::new()
        });
        // As parsed, the tokens have this crate's edition and not the user's.
        let is_in_macro = self.call.is_some() || self.include.is_some();
        if is_in_macro { respan(tokens, self.ends(code)[0]) } else { tokens }
    }

    /// The Rust between the braces of a block.
    pub fn inside_block(&self, block: Code) -> TokenStream {
        match self.code(block).into_iter().next() {
            Some(TokenTree::Group(group)) => group.stream(),
            _ => TokenStream::new(),
        }
    }

    /// As [`code`](Self::code), for a type or a list of generics.
    pub fn rust_type(&self, code: Code) -> TokenStream {
        fragment::write_out_type(self.code(code))
    }

    /// Fails if any text that [`code`](Self::code) was asked for so far is not Rust.
    pub fn check_rust(&self, grammar: &Grammar) -> Result<(), GrammarError> {
        let mut errors = self.errors.take();
        errors.shared_sort_by_key(Diagnostic::span);
        errors.dedup();
        if errors.is_empty() { Ok(()) } else { Err(grammar.error(errors)) }
    }

    /// The spans of the first and the last token, for the compiler to underline. A place in a file
    /// has those of the line in the call that leads to the file.
    pub fn ends(&self, span: Span) -> [proc_macro2::Span; 2] {
        let fallback = self.include.unwrap_or_else(proc_macro2::Span::call_site);
        let Some(Call { rust_tokens, .. }) = &self.call else { return [fallback; 2] };
        let rust_tokens = &rust_tokens[covered(rust_tokens, self.sources.in_main_file(span))];
        [rust_tokens.first(), rust_tokens.last()]
            .map(|end| end.map_or(fallback, |token| token.span))
    }

    /// The file, line and column of a span.
    pub fn place(&self, span: Span) -> (String, usize, usize) {
        if self.is_in_file(span)
            && let Some((file, Position { line, column })) = self.sources.locate(span)
        {
            return (file.name().to_owned(), line, column);
        }
        let [first, _] = self.ends(span);
        (first.file(), first.start().line, first.start().column + 1)
    }

    /// Whether an editor expands the macro. The compiler always tells the lines of tokens.
    pub fn is_in_editor(&self) -> bool {
        self.call.as_ref().is_some_and(|call| !call.has_lines)
    }

    /// Whether the whole grammar is in a file that a macro call includes.
    pub fn is_included(&self) -> bool {
        self.include.is_some()
    }

    /// Whether the span is in a file, so that the compiler cannot show it.
    pub fn is_in_file(&self, span: Span) -> bool {
        self.call.is_none() || span.file() != FileId::MAIN
    }
}

fn parse_rust(text: &str) -> Result<TokenStream, String> {
    let tokens: TokenStream = text.replace("\r\n", "\n").parse().or(Err("this is not Rust"))?;
    if trees::is_deeper_than(tokens.clone(), DEEPEST_BRACKETS) {
        return Err(format!("this Rust has brackets more than {DEEPEST_BRACKETS} deep"));
    }
    Ok(tokens)
}

/// The indices of the tokens that a span covers.
fn covered(rust_tokens: &[RustToken], span: Span) -> Range<usize> {
    let index = |offset| rust_tokens.partition_point(|token| token.offset < offset);
    index(span.start())..index(span.end())
}

/// Gives every token the edition and the place of `span`.
fn respan(tokens: TokenStream, span: proc_macro2::Span) -> TokenStream {
    let respan_tree = |mut tree: TokenTree| {
        if let TokenTree::Group(group) = &tree {
            tree = Group::new(group.delimiter(), respan(group.stream(), span)).into();
        }
        tree.set_span(span);
        tree
    };
    tokens.into_iter().map(respan_tree).collect()
}
