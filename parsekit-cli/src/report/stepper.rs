//! The steps of a parse, and the tree that grows with them.

use parsekit::classic::{Action, Entry, Step, Trace};
use parsekit::grammar::{Symbol, TerminalId};
use parsekit::{Grammar, Parser, Token};
use parsekit_core::pipeline::ParseTable;
use serde_json::{Value, json};

use crate::problem::Problem;
use crate::read::{GrammarFile, Input};
use crate::show::escape::shortened;
use crate::show::tree::{Forest, NodeKind, token_label};

const MOST_STEPS: usize = 2000;

pub struct Stepper {
    pub problems: Vec<Problem>,
    pub data: Value,
}

impl Stepper {
    /// LR conflicts do not stop it: watching one being settled is a way to understand it.
    pub fn new(file: &GrammarFile, table: &ParseTable, input: &Input) -> Self {
        let (parser, has_conflicts) = match table {
            ParseTable::Lr(table) => {
                (Parser::from_table(table.clone()), !table.conflicts().is_empty())
            }
            ParseTable::Ll(_) => (Parser::new(&file.grammar), false),
        };
        let (parser, text) = match (parser, input.text()) {
            (Ok(parser), Ok(text)) => (parser, text),
            (Err(_), _) => return Self::refused("The grammar's errors leave no parser to run."),
            (_, Err(_)) => return Self::refused("Only an input in UTF-8 can be stepped through."),
        };
        let (trace, result) = parser.trace(text);
        let steps = &trace.steps()[..trace.steps().len().min(MOST_STEPS)];
        let notes = [
            (has_conflicts, "A conflict goes to its first action in the table.".to_owned()),
            (
                steps.len() < trace.steps().len(),
                format!("Only the first {MOST_STEPS} steps are here."),
            ),
        ];
        let mut tokens: Vec<_> = trace
            .tokens()
            .iter()
            .take(MOST_STEPS)
            .map(|it| shortened(&text[it.span()], 24))
            .collect();
        let is_whole =
            trace.tokens().len() <= MOST_STEPS && input.tokenize(parser.tokenizer()).1.is_empty();
        tokens.push(if is_whole { "$" } else { "…" }.to_owned());
        let forest = Growth::of(&trace, steps, text, table);
        let data = json!({
            "note": notes.into_iter().filter(|it| it.0).map(|it| it.1).collect::<Vec<_>>().join(" "),
            "tokens": tokens,
            "steps": steps.iter().map(|step| step_json(trace.grammar(), step)).collect::<Value>(),
            "tree": forest.picture().map(|picture| picture.inline()).unwrap_or_default(),
        });
        Self { problems: result.err().iter().map(|error| input.problem(error)).collect(), data }
    }

    fn refused(note: &str) -> Self {
        Self { problems: Vec::new(), data: json!({ "note": note, "steps": [] }) }
    }
}

fn step_json(grammar: &Grammar, step: &Step) -> Value {
    let entry = |entry: &Entry| {
        let (symbol, state) = (entry.symbol(), entry.state().map(|state| state.index()));
        let is_bottom_state = symbol == TerminalId::END.into() && state.is_some();
        let name =
            if is_bottom_state { String::new() } else { shortened(&grammar.spell(symbol), 40) };
        json!([name, if matches!(symbol, Symbol::Rule(_)) { "rule" } else { "" }, state])
    };
    let hidden = (step.depth() > step.stack().len()).then(|| json!(["…", "past", null]));
    json!({
        "stack": hidden.into_iter().chain(step.stack().iter().map(entry)).collect::<Value>(),
        "position": step.position(),
        "action": step.action().show(grammar),
    })
}

struct Sprout {
    symbol: Symbol,
    token: Option<Token>,
    /// `None` until it is expanded, and for a terminal.
    children: Option<Vec<usize>>,
    /// The step that makes it, and that which gives it children.
    born: Option<usize>,
    grown: usize,
}

/// Replays the moves on a stack of nodes.
#[derive(Default)]
struct Growth {
    sprouts: Vec<Sprout>,
    stack: Vec<usize>,
}

impl Growth {
    fn of(trace: &Trace, steps: &[Step], text: &str, table: &ParseTable) -> Forest {
        let is_top_down = matches!(table, ParseTable::Ll(_));
        let (grammar, mut growth) = (trace.grammar(), Self::default());
        if is_top_down {
            growth.push(grammar.start().into(), None);
        }
        for (number, step) in steps.iter().enumerate() {
            growth.replay(grammar, number, step.action(), trace.tokens().get(step.position()));
        }
        let roots = if is_top_down { vec![0] } else { growth.stack.clone() };
        growth.forest(table.grammar(), &roots, text)
    }

    fn push(&mut self, symbol: Symbol, born: Option<usize>) -> &mut Sprout {
        let (index, grown) = (self.sprouts.len(), born.unwrap_or(0));
        self.stack.push(index);
        self.sprouts.push(Sprout { symbol, token: None, children: None, born, grown });
        &mut self.sprouts[index]
    }

    fn replay(&mut self, grammar: &Grammar, number: usize, action: Action, next: Option<&Token>) {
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
                self.sprouts[parent].children = Some(self.stack[base..].to_vec());
                self.sprouts[parent].grown = number;
                self.stack[base..].reverse();
            }
            Action::Match(_) => {
                if let Some(leaf) = self.stack.pop() {
                    self.sprouts[leaf].token = next.cloned();
                }
            }
            _ => {}
        }
    }

    /// The children of a helper rule, or of one that only the LL(1) table has, stand in its place.
    fn forest(&self, grammar: &Grammar, roots: &[usize], text: &str) -> Forest {
        let mut forest = Forest::default();
        let mut pending: Vec<_> = roots.iter().rev().map(|&root| (root, None)).collect();
        while let Some((index, mut parent)) = pending.pop() {
            let Sprout { symbol, token, children, born, grown } = &self.sprouts[index];
            let mut add = |label: &str, kind, parent, step| {
                let node = forest.add(label, kind, parent);
                forest.nodes[node].step = step;
                Some(node)
            };
            match *symbol {
                Symbol::Terminal(terminal) => {
                    let name = grammar.name(terminal);
                    let text = token.as_ref().map_or(name, |token| &text[token.span()]);
                    add(&token_label(name, text.as_bytes()), NodeKind::Token, parent, *born);
                }
                Symbol::Rule(rule)
                    if rule.index() < grammar.rules().len() && grammar.rule(rule).has_node() =>
                {
                    parent = add(grammar.name(rule), NodeKind::Rule, parent, *born);
                    if children.as_ref().is_some_and(Vec::is_empty) {
                        add("ε", NodeKind::Empty, parent, Some(*grown));
                    }
                }
                Symbol::Rule(_) => {}
            }
            pending.extend(children.iter().flatten().rev().map(|&child| (child, parent)));
        }
        forest
    }
}
