//! Replays a trace to build its tree, and notes the step at which each node appears.

use parsekit::classic::{Action, Step, Trace};
use parsekit::grammar::{Symbol, TerminalId};
use parsekit::{Grammar, Token};
use parsekit_core::pipeline::ParseTable;

use crate::draw::tree::{NodeKind, TreeDrawing, token_label};

/// The tree as far as `steps`, the first steps of the trace, have built it.
pub fn tree(trace: &Trace, steps: &[Step], text: &[u8], table: &ParseTable) -> TreeDrawing {
    let is_top_down = matches!(table, ParseTable::Ll(_));
    let (grammar, mut replay) = (trace.grammar(), Replay::default());
    if is_top_down {
        replay.push(grammar.start().into(), None);
    }
    for (number, step) in steps.iter().enumerate() {
        replay.apply(grammar, number, step.action(), trace.tokens().get(step.position()));
    }
    replay.drawing(table.grammar(), if is_top_down { &[0] } else { &replay.stack }, text)
}

struct PartialNode {
    symbol: Symbol,
    token: Option<Token>,
    /// `None` for a terminal, and for a rule that is not expanded yet.
    children: Option<Vec<usize>>,
    /// The step that makes the node. The root of a top-down parse is there from the start.
    made_at: Option<usize>,
    /// The step that gives the node its children.
    expanded_at: usize,
}

/// The parser's stack, with a node in place of each symbol.
#[derive(Default)]
struct Replay {
    nodes: Vec<PartialNode>,
    stack: Vec<usize>,
}

impl Replay {
    fn push(&mut self, symbol: Symbol, made_at: Option<usize>) -> &mut PartialNode {
        let (index, expanded_at) = (self.nodes.len(), made_at.unwrap_or(0));
        self.stack.push(index);
        self.nodes.push(PartialNode { symbol, token: None, children: None, made_at, expanded_at });
        &mut self.nodes[index]
    }

    fn apply(&mut self, grammar: &Grammar, number: usize, action: Action, next: Option<&Token>) {
        match action {
            Action::Shift(_) => {
                let terminal = next.map_or(TerminalId::END, Token::terminal);
                self.push(terminal.into(), Some(number)).token = next.cloned();
            }
            Action::Reduce(id) => {
                let production = grammar.production(id);
                let children = self.stack.split_off(self.stack.len() - production.symbols().len());
                self.push(production.rule().into(), Some(number)).children = Some(children);
            }
            Action::Expand(id) => {
                let Some(parent) = self.stack.pop() else { return };
                let base = self.stack.len();
                for &symbol in grammar.production(id).symbols() {
                    self.push(symbol, Some(number));
                }
                self.nodes[parent].children = Some(self.stack[base..].to_vec());
                self.nodes[parent].expanded_at = number;
                self.stack[base..].reverse();
            }
            Action::Match(_) => {
                if let Some(leaf) = self.stack.pop() {
                    self.nodes[leaf].token = next.cloned();
                }
            }
            _ => {}
        }
    }

    /// A helper rule, or a rule that only the LL(1) table has, is not drawn: its children take its
    /// place.
    fn drawing(&self, grammar: &Grammar, roots: &[usize], text: &[u8]) -> TreeDrawing {
        let mut drawing = TreeDrawing::default();
        let mut pending: Vec<_> = roots.iter().rev().map(|&root| (root, None)).collect();
        while let Some((index, mut parent)) = pending.pop() {
            let PartialNode { symbol, token, children, made_at, expanded_at } = &self.nodes[index];
            let mut add = |label: &str, kind, parent, step| {
                let node = drawing.add(label, kind, parent);
                drawing.nodes[node].step = step;
                Some(node)
            };
            match *symbol {
                Symbol::Terminal(terminal) => {
                    let name = grammar.name(terminal);
                    let text = token.as_ref().map_or(name.as_bytes(), |token| &text[token.span()]);
                    add(&token_label(name, text), NodeKind::Token, parent, *made_at);
                }
                Symbol::Rule(rule)
                    if rule.index() < grammar.rules().len() && grammar.rule(rule).has_node() =>
                {
                    parent = add(grammar.name(rule), NodeKind::Rule, parent, *made_at);
                    if children.as_ref().is_some_and(Vec::is_empty) {
                        add("ε", NodeKind::Empty, parent, Some(*expanded_at));
                    }
                }
                Symbol::Rule(_) => {}
            }
            pending.extend(children.iter().flatten().rev().map(|&child| (child, parent)));
        }
        drawing
    }
}
