//! Prints each token with its comments. The views decide what stands between the tokens.

use std::collections::HashMap;

use parsekit::{Node, Tree, View};

use super::grammar::{kinds::Token, syntax};

/// What separates two pieces of the output.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    #[default]
    Nothing,
    Space,
    Line,
    BlankLine,
}

/// Formats a lossless tree that has no errors.
pub fn format(tree: &Tree<'_>) -> String {
    let mut printer = Printer { input: tree.source(), ..Printer::default() };
    syntax::visit(tree.root(), &mut printer);
    if printer.output.is_empty() {
        // A file of comments has no token that they could belong to.
        tree.root().leading_comments().for_each(|comment| printer.comment(comment, Gap::Line));
    }
    if !printer.output.is_empty() {
        printer.output.push('\n');
    }
    printer.output
}

#[derive(Default)]
struct Printer<'t> {
    input: &'t str,
    output: String,
    /// Where the last token or comment ends in the input.
    end: usize,
    depth: usize,
    /// The gap that the layout wants before the next token.
    wanted: Gap,
    /// The least gap that must follow the last comment.
    needed: Gap,
    /// The gaps that views have chosen for tokens that are still to come.
    before: HashMap<View<'t>, Gap>,
    after: HashMap<View<'t>, Gap>,
}

impl Printer<'_> {
    fn write(&mut self, gap: Gap, node: Node<'_, '_>) {
        let gap = gap.max(std::mem::take(&mut self.needed));
        if !self.output.is_empty() {
            self.output += ["", " ", "\n", "\n\n"][gap as usize];
        }
        if gap >= Gap::Line {
            self.output += &"    ".repeat(self.depth);
        }
        self.output += node.text();
        self.end = node.span().end;
    }

    /// A comment that starts a line in the input does so in the output.
    fn comment(&mut self, comment: Node<'_, '_>, gap: Gap) {
        let starts_line = self.input[self.end..comment.span().start].contains(['\n', '\r']);
        self.write(if starts_line { gap.max(Gap::Line) } else { gap }, comment);
        let ends_line = gap >= Gap::Line || comment.text().starts_with("//");
        self.needed = if ends_line { Gap::Line } else { Gap::Space };
    }
}

impl<'t> syntax::Visitor<'t> for Printer<'t> {
    fn token(&mut self, token: View<'t>) {
        let kind = token.kind().expect("a tree without errors has only the grammar's tokens");
        let mut gap = match kind {
            Token::Comma | Token::Semi | Token::RParen => Gap::Nothing,
            _ => self.before.remove(&token).unwrap_or(self.wanted),
        };
        for comment in token.leading_comments() {
            self.comment(comment, std::mem::take(&mut gap).max(Gap::Line));
        }
        self.depth -= usize::from(kind == Token::RBrace);
        self.write(gap, token.node());
        self.depth += usize::from(kind == Token::LBrace);
        token.trailing_comments().for_each(|comment| self.comment(comment, Gap::Space));
        let usual = if kind == Token::LParen { Gap::Nothing } else { Gap::Space };
        self.wanted = self.after.remove(&token).unwrap_or(usual);
    }

    fn enter(&mut self, node: Node<'t, 't>) -> bool {
        if syntax::Statement::cast(node).is_some() {
            self.wanted = Gap::Line;
        }
        true
    }

    fn enter_function(&mut self, function: syntax::Function<'t>) {
        self.wanted = Gap::BlankLine;
        self.after.insert(function.name(), Gap::Nothing);
    }

    fn enter_block(&mut self, block: syntax::Block<'t>) {
        let gap = if block.statements().is_empty() { Gap::Nothing } else { Gap::Line };
        self.before.insert(block.close(), gap);
    }

    fn enter_negation(&mut self, negation: syntax::Negation<'t>) {
        self.after.insert(negation.sign(), Gap::Nothing);
    }

    fn enter_call(&mut self, call: syntax::Call<'t>) {
        self.before.insert(call.open(), Gap::Nothing);
    }
}
