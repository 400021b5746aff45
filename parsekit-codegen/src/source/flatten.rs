//! Turns the macro's token trees into core's neutral tokens.

use parsekit_core::diagnostic::Span;
use parsekit_core::notation::token::{Comment, Token, TokenKind, opens_block};
use parsekit_core::notation::unquote;
use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};

use super::place::{Point, SourceLines, extent};

/// The Rust behind one neutral token.
pub(super) struct RustToken {
    pub span: proc_macro2::Span,
    /// Where the token starts in [`Flattener::text`].
    pub offset: usize,
    /// The token trees that start at this token, the innermost first. Each has the index of the
    /// neutral token that follows the tree.
    pub trees: Vec<(TokenTree, usize)>,
}

/// Brackets are terminals, so groups are taken apart; only blocks of Rust stay whole.
#[derive(Default)]
pub(super) struct Flattener {
    pub tokens: Vec<Token>,
    /// The tokens written out, for their spans to index. A block of Rust is shortened to `{}`.
    pub text: String,
    pub rust_tokens: Vec<RustToken>,
    /// Whether any token has a known place.
    pub has_places: bool,
    /// Whether any token has a known line.
    pub has_lines: bool,
    /// Where the last token ended, if that is known.
    end: Option<Point>,
    is_joint: bool,
}

impl Flattener {
    pub fn of(stream: TokenStream) -> Self {
        let mut flattener = Self::default();
        flattener.stream(stream);
        flattener.find_comments();
        flattener
    }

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
            Delimiter::None => return self.fragment(group),
            Delimiter::Brace if opens_block(&self.tokens) => {
                return self.push(TokenKind::Block, group.span(), Some(group.clone().into()));
            }
            Delimiter::Brace => ('{', '}'),
            Delimiter::Bracket => ('[', ']'),
            Delimiter::Parenthesis => ('(', ')'),
        };
        let first = self.rust_tokens.len();
        self.push(TokenKind::Open(open), group.span_open(), None);
        self.stream(group.stream());
        self.push(TokenKind::Close(close), group.span_close(), None);
        self.record(first, group);
    }

    /// What a `macro_rules!` passed in as one `$type`, `$expr` or the like.
    fn fragment(&mut self, group: &Group) {
        let first = self.rust_tokens.len();
        self.stream(group.stream());
        // Its lines are those of the other macro's call.
        self.tokens[first..].iter_mut().for_each(|token| token.starts_line = false);
        if self.rust_tokens.len() > first + 1 {
            self.record(first, group);
        }
    }

    /// Notes that the tokens from `first` on are one group.
    fn record(&mut self, first: usize, group: &Group) {
        let next = self.rust_tokens.len();
        self.rust_tokens[first].trees.push((group.clone().into(), next));
    }

    fn push(&mut self, kind: TokenKind, span: proc_macro2::Span, tree: Option<TokenTree>) {
        let (start, end) = extent(span).map(|[start, end]| (start, end)).unzip();
        let (last, index) = (self.end.take(), self.tokens.len());
        let are_known = last.is_some() && start.is_some();
        // Punctuation that another macro passed in is joint with what followed it there. Tokens that a
        // macro made up all have one place.
        let is_apart = are_known && last != start && last != end;
        let touches = (are_known && last == start) || (self.is_joint && !is_apart);
        let [last_line, line] = [&last, &start].map(|point| point.as_ref()?.line);
        let offset = self.text.len();
        match &kind {
            TokenKind::Word(text) | TokenKind::Number(text) => self.text += text,
            TokenKind::Punct(c) | TokenKind::Open(c) | TokenKind::Close(c) => self.text.push(*c),
            TokenKind::Block => self.text += "{}",
            _ => self.text += &tree.as_ref().map_or(String::new(), TokenTree::to_string),
        }
        self.tokens.push(Token {
            kind,
            span: Span::new(offset, self.text.len()),
            touches,
            is_apart,
            starts_line: last_line.is_some() && last_line < line,
            comment_after: None,
        });
        self.text.push(' ');
        self.has_places |= start.is_some();
        self.has_lines |= line.is_some();
        self.end = end;
        self.is_joint =
            matches!(&tree, Some(TokenTree::Punct(punct)) if punct.spacing() == Spacing::Joint);
        let trees = tree.map(|tree| (tree, index + 1)).into_iter().collect();
        self.rust_tokens.push(RustToken { span, offset, trees });
    }

    fn find_comments(&mut self) {
        let mut lines = SourceLines::default();
        for at in 0..self.tokens.len() {
            if self.tokens.get(at + 1).is_none_or(|next| next.starts_line) {
                let (token, text) =
                    (&mut self.tokens[at], lines.comment_after(self.rust_tokens[at].span));
                token.comment_after = text.map(|text| Comment { text, span: token.span });
            }
        }
    }
}

/// The text of the `[doc = "..."]` that a doc comment becomes.
fn doc_comment(tree: &TokenTree) -> Option<String> {
    let TokenTree::Group(group) = tree else { return None };
    match super::fragment::unwrap_fragments(group.stream()).as_slice() {
        [TokenTree::Ident(name), TokenTree::Punct(_), TokenTree::Literal(text)]
            if name == "doc" =>
        {
            unquote(&text.to_string()).ok()
        }
        _ => None,
    }
}
