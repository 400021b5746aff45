//! Where a grammar came from: it gives back the Rust that core only knows by its place.

use std::cell::RefCell;

use parsekit_core::diagnostic::{Diagnostic, DiagnosticKind, Span};
use parsekit_core::grammar::rust::Code;
use parsekit_core::notation::token::{Token, TokenKind, opens_block};
use parsekit_core::notation::unquote;
use proc_macro2::{Delimiter, Group, LineColumn, Spacing, TokenStream, TokenTree};

pub(crate) struct Source {
    origin: Origin,
    errors: RefCell<Vec<Diagnostic>>,
}

enum Origin {
    /// One piece for each neutral token.
    Tokens(Vec<Piece>),
    Text {
        text: String,
        file: Option<IncludedFile>,
    },
}

pub(crate) struct IncludedFile {
    pub name: String,
    /// The `%include` line, where its errors are reported.
    pub span: proc_macro2::Span,
}

struct Piece {
    span: proc_macro2::Span,
    /// The tree that starts here, and the index of the piece after it.
    tree: Option<(TokenTree, usize)>,
}

impl Source {
    pub fn of_tokens(stream: TokenStream) -> (Self, Vec<Token>) {
        let mut flattener = Flattener::default();
        flattener.stream(stream);
        (
            Self { origin: Origin::Tokens(flattener.pieces), errors: RefCell::default() },
            flattener.tokens,
        )
    }

    pub fn of_text(text: &str, file: Option<IncludedFile>) -> Self {
        Self { origin: Origin::Text { text: text.to_owned(), file }, errors: RefCell::default() }
    }

    /// Text that is not Rust gives no tokens, and an error for [`take_errors`](Self::take_errors).
    pub fn code(&self, code: Code) -> TokenStream {
        match &self.origin {
            Origin::Tokens(pieces) => {
                let (mut trees, mut at) = (Vec::new(), code.start());
                while at < code.end() {
                    let (tree, next) = pieces[at]
                        .tree
                        .as_ref()
                        .map_or((None, at + 1), |(tree, next)| (Some(tree), *next));
                    trees.extend(tree.cloned());
                    at = next;
                }
                trees.into_iter().collect()
            }
            Origin::Text { text, .. } => {
                text[code.range()].replace("\r\n", "\n").parse().unwrap_or_else(|_| {
                    self.errors.borrow_mut().push(Diagnostic::error(
                        DiagnosticKind::Syntax,
                        code,
                        "this is not Rust",
                    ));
                    TokenStream::new()
                })
            }
        }
    }

    pub fn take_errors(&self) -> Vec<Diagnostic> {
        let mut errors = self.errors.take();
        errors.sort_by_key(Diagnostic::span);
        errors.dedup();
        errors
    }

    /// The spans of the first and the last token, for the compiler to underline.
    pub fn ends(&self, span: Span) -> [proc_macro2::Span; 2] {
        let fallback = proc_macro2::Span::call_site();
        match &self.origin {
            Origin::Tokens(_) if span.range().is_empty() => [fallback; 2],
            Origin::Tokens(pieces) => [span.start(), span.end() - 1]
                .map(|at| pieces.get(at).map_or(fallback, |piece| piece.span)),
            Origin::Text { file, .. } => [file.as_ref().map_or(fallback, |file| file.span); 2],
        }
    }

    /// The file, line and column of a span.
    pub fn place(&self, span: Span) -> (String, usize, usize) {
        let Origin::Text { text, file } = &self.origin else {
            let [first, _] = self.ends(span);
            return (first.file(), first.start().line, first.start().column + 1);
        };
        let before = text.get(..span.start()).unwrap_or_default();
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        (
            file.as_ref().map_or_else(String::new, |file| file.name.clone()),
            before.matches('\n').count() + 1,
            column,
        )
    }

    /// Whether the compiler cannot show the place itself.
    pub fn is_text(&self) -> bool {
        matches!(self.origin, Origin::Text { .. })
    }
}

/// Brackets are terminals, so groups are taken apart; only blocks of Rust stay whole.
#[derive(Default)]
struct Flattener {
    tokens: Vec<Token>,
    pieces: Vec<Piece>,
    /// Where the last token ended, if that is known.
    end: Option<LineColumn>,
    is_joint: bool,
}

impl Flattener {
    fn stream(&mut self, stream: TokenStream) {
        let mut trees = stream.into_iter().peekable();
        while let Some(tree) = trees.next() {
            let kind = match &tree {
                TokenTree::Group(group) => {
                    self.group(group);
                    continue;
                }
                TokenTree::Punct(punct) if punct.as_char() == '\'' => TokenKind::Lifetime,
                TokenTree::Punct(punct) => {
                    match trees.peek().filter(|_| punct.as_char() == '#').and_then(doc_comment) {
                        Some(doc) => {
                            trees.next();
                            TokenKind::Doc(doc)
                        }
                        None => TokenKind::Punct(punct.as_char()),
                    }
                }
                TokenTree::Ident(ident) => {
                    TokenKind::Word(ident.to_string().trim_start_matches("r#").to_owned())
                }
                TokenTree::Literal(literal) => match literal.to_string() {
                    text if text.starts_with(|c: char| c.is_ascii_digit() || c == '-') => {
                        TokenKind::Number(text)
                    }
                    text => unquote(&text).map_or_else(TokenKind::Invalid, TokenKind::Quoted),
                },
            };
            self.push(kind, tree.span(), Some(tree));
        }
    }

    fn group(&mut self, group: &Group) {
        let (open, close) = match group.delimiter() {
            Delimiter::None => return self.stream(group.stream()),
            Delimiter::Brace if opens_block(&self.tokens) => {
                return self.push(TokenKind::Block, group.span(), Some(group.clone().into()));
            }
            Delimiter::Brace => ('{', '}'),
            Delimiter::Bracket => ('[', ']'),
            Delimiter::Parenthesis => ('(', ')'),
        };
        let first = self.pieces.len();
        self.push(TokenKind::Open(open), group.span_open(), None);
        self.stream(group.stream());
        self.push(TokenKind::Close(close), group.span_close(), None);
        self.pieces[first].tree = Some((group.clone().into(), self.pieces.len()));
    }

    fn push(&mut self, kind: TokenKind, span: proc_macro2::Span, tree: Option<TokenTree>) {
        let (start, end, index) = (span.start(), span.end(), self.tokens.len());
        // Punctuation that another macro passed in is joint with what followed it there. Tokens that a
        // macro made up all have one place.
        let is_apart = self.end.is_some_and(|last| start != end && last != start && last != end);
        let touches = self.end == Some(start) || (self.is_joint && !is_apart);
        let starts_line = self.end.is_some_and(|end| end.line < start.line);
        self.tokens.push(Token {
            kind,
            span: Span::new(index, index + 1),
            touches,
            is_apart,
            starts_line,
        });
        // An editor may give every token the same place.
        self.end = (start != end).then_some(end);
        self.is_joint =
            matches!(&tree, Some(TokenTree::Punct(punct)) if punct.spacing() == Spacing::Joint);
        self.pieces.push(Piece { span, tree: tree.map(|tree| (tree, index + 1)) });
    }
}

/// The text of the `[doc = "..."]` that a doc comment becomes.
fn doc_comment(tree: &TokenTree) -> Option<String> {
    let TokenTree::Group(group) = tree else { return None };
    match group.stream().into_iter().collect::<Vec<_>>().as_slice() {
        [TokenTree::Ident(name), TokenTree::Punct(_), TokenTree::Literal(text)]
            if name == "doc" =>
        {
            unquote(&text.to_string()).ok()
        }
        _ => None,
    }
}
