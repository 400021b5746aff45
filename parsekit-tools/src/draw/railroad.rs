//! A rule as a railroad diagram, with repetitions drawn as loops in place of their helper rules.

use parsekit::Grammar;
use parsekit::grammar::{RuleId, RuleKind, Symbol};
use parsekit_core::grammar::rust::Shape;
use railroad::{
    Choice, Comment, Diagram, Empty, Link, MultiChoice, Node, NonTerminal, Optional, Repeat,
    Sequence, SimpleEnd, SimpleStart, Stack, Terminal,
};

use crate::escape::shortened;

/// The most symbols in a diagram. A comment in the diagram says what is left out.
const MOST_SYMBOLS: usize = 1500;
/// A helper nested deeper is drawn as a box with its name, which bounds the recursion.
const DEEPEST: usize = 12;
/// The width of a row in characters. A longer alternative goes on in another row.
const ROW_WIDTH: usize = 90;

type Part = Box<dyn Node>;

/// The SVG of a rule of a grammar as written. A rule's box links to `#rule-ID`.
pub fn diagram(grammar: &Grammar, rule: RuleId) -> String {
    let body = DiagramBuilder { grammar, symbols_left: MOST_SYMBOLS }.alternatives(rule, 0);
    let parts: Vec<Part> = vec![Box::new(SimpleStart), body, Box::new(SimpleEnd)];
    let mut diagram = Diagram::new(Sequence::new(parts));
    let (width, height) = (diagram.width(), diagram.height());
    diagram.attr("width".to_owned()).or_insert(width.to_string());
    diagram.attr("height".to_owned()).or_insert(height.to_string());
    diagram.to_string()
}

struct DiagramBuilder<'a> {
    grammar: &'a Grammar,
    symbols_left: usize,
}

impl DiagramBuilder<'_> {
    fn alternatives(&mut self, rule: RuleId, depth: usize) -> Part {
        let grammar = self.grammar;
        let productions = grammar.rule(rule).productions();
        let mut parts = Vec::new();
        for &production in productions {
            if self.symbols_left == 0 {
                let rest = format!("{} more alternatives", productions.len() - parts.len());
                parts.push(Box::new(Comment::new(rest)) as Part);
                break;
            }
            parts.push(self.sequence(grammar.production(production).symbols(), depth));
        }
        // A long list of keywords reads better in columns.
        let widest = parts.iter().map(|part| part.width()).max().unwrap_or(0);
        let columns = (parts.len() / 8).min((1000 / (widest + 60)) as usize);
        if columns < 2 {
            return if parts.len() == 1 { parts.remove(0) } else { Box::new(Choice::new(parts)) };
        }
        let (height, mut parts) = (parts.len().div_ceil(columns), parts.into_iter());
        Box::new(MultiChoice::new(
            (0..columns).map(|_| parts.by_ref().take(height).collect()).collect(),
        ))
    }

    fn sequence(&mut self, symbols: &[Symbol], depth: usize) -> Part {
        let (mut rows, mut row, mut width) = (Vec::new(), Vec::new(), 0);
        for &symbol in symbols {
            if self.symbols_left == 0 {
                row.push(Box::new(Comment::new("…".to_owned())) as Part);
                break;
            }
            let own = self.grammar.name(symbol).len() + 4;
            if width + own > ROW_WIDTH && !row.is_empty() {
                rows.push(Sequence::new(std::mem::take(&mut row)));
                width = 0;
            }
            width += own;
            row.push(self.symbol(symbol, depth));
        }
        if rows.is_empty() {
            return if row.is_empty() { Box::new(Empty) } else { Box::new(Sequence::new(row)) };
        }
        rows.push(Sequence::new(row));
        Box::new(Stack::new(rows))
    }

    fn symbol(&mut self, symbol: Symbol, depth: usize) -> Part {
        self.symbols_left = self.symbols_left.saturating_sub(1);
        let grammar = self.grammar;
        let label = shortened(grammar.name(symbol), 50);
        let Symbol::Rule(id) = symbol else { return Box::new(Terminal::new(label)) };
        let rule = grammar.rule(id);
        if rule.kind() != RuleKind::Helper {
            return Box::new(Link::new(NonTerminal::new(label), format!("#rule-{}", id.index())));
        }
        let body = |index: usize| grammar.production(rule.productions()[index]).symbols();
        match rule.code().shape {
            _ if depth == DEEPEST => Box::new(NonTerminal::new(label)),
            Shape::Optional(_) | Shape::ZeroOrMore(_) => {
                Box::new(Optional::new(self.sequence(body(0), depth + 1)))
            }
            Shape::OneOrMore(element) => {
                let separator = &body(1)[1..body(1).len() - 1];
                let element = self.symbol(element, depth + 1);
                Box::new(Repeat::new(element, self.sequence(separator, depth + 1)))
            }
            Shape::Named | Shape::Group => self.alternatives(id, depth + 1),
        }
    }
}
