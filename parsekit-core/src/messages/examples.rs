//! `%message`: finds the state and the token at which each example fails (Jeffery, "Generating LR
//! Syntax Error Messages from Examples", 2003).

use parsekit_formats::messages::{ANY_TERMINAL, MessageTables, Mistake};

use super::stacks::{Stacks, Top};
use crate::diagnostic::{Diagnostic, DiagnosticKind, Span};
use crate::grammar::{Example, Grammar, Symbol, TerminalId};
use crate::lr::{StateId, Table};
use crate::sets::Sets;

/// Inlining has not checked a rule that only examples use, so such a rule may use itself.
const MOST_NESTED: usize = 64;
const STEPS_PER_ALTERNATIVE: usize = 100;

/// A state, and the terminal that is wrong in it; `None` for any.
type Key = (StateId, Option<TerminalId>);

/// Each key, with the index of its example.
type Keys = Vec<(Key, usize)>;

/// The errors in a grammar's examples.
pub(crate) fn check_examples(table: &Table) -> Vec<Diagnostic> {
    find_keys(table).1
}

/// The error for an LL(1) grammar that has examples.
pub(crate) fn refuse_examples(grammar: &Grammar) -> Option<Diagnostic> {
    let span = grammar.data().examples.first()?.span;
    Some(Diagnostic::error(DiagnosticKind::Unsupported, span, "`%message` needs an LR parser"))
}

/// Adds the examples that have no error.
pub(super) fn add(table: &Table, tables: &mut MessageTables) {
    let mut texts = Vec::new();
    for example in &table.grammar().data().examples {
        texts.push(tables.add_text(&example.message));
    }
    for ((state, terminal), example) in find_keys(table).0 {
        let terminal = terminal.map_or(ANY_TERMINAL, |terminal| terminal.index() as u32);
        let (state, text) = (state.index() as u32, texts[example]);
        tables.mistakes.to_mut().push(Mistake { state, terminal, text });
    }
}

fn find_keys(table: &Table) -> (Keys, Vec<Diagnostic>) {
    let (mut keys, mut errors) = (Keys::new(), Vec::new());
    let examples = &table.grammar().data().examples;
    if examples.is_empty() {
        return (keys, errors);
    }
    let sets = Sets::new(&table.grammar().as_written());
    for (index, example) in examples.iter().enumerate() {
        let (stacks, starts) = Stacks::new(table, &sets);
        let mut reader = Reader { stacks, table, sets: &sets, depth: 0 };
        let mut found = reader.keys(example, starts);
        if reader.stacks.is_out_of_steps() {
            let message = "this example is too long, or has too many readings";
            found = Err(Diagnostic::error(DiagnosticKind::Limit, example.span, message));
        }
        for key in found.map_err(|error| errors.push(error)).unwrap_or_default() {
            let Some(&(_, first)) = keys.iter().find(|(known, _)| *known == key) else {
                keys.push((key, index));
                continue;
            };
            if examples[first].message != example.message {
                let message = "two examples show the same mistake, but have different messages";
                let error =
                    Diagnostic::redefinition(example.span, examples[first].span, message.into());
                errors.push(error.with_note("the parser refuses the same token in the same state"));
                break;
            }
        }
    }
    (keys, errors)
}

struct Reader<'a> {
    stacks: Stacks<'a>,
    table: &'a Table,
    /// Of the grammar as written.
    sets: &'a Sets,
    /// How many inlined rules are being read.
    depth: usize,
}

impl Reader<'_> {
    fn keys(&mut self, example: &Example, mut tops: Vec<Top>) -> Result<Vec<Key>, Diagnostic> {
        let (right, last) =
            example.symbols.split_at(example.symbols.len() - usize::from(!example.ends_with_any));
        for &(symbol, span) in right {
            tops = self.read(&tops, symbol);
            if tops.is_empty() || symbol == TerminalId::END.into() {
                let help =
                    "an example begins where the input does, and only its last symbol is wrong";
                return Err(refusal(span, "this example fails before its last symbol", help));
            }
        }
        if let Some(&(Symbol::Terminal(terminal), span)) = last.first()
            && self.is_soft(terminal)
        {
            let help =
                "where it cannot come, it is read as a name; end the example with that token";
            return Err(refusal(span, "an example cannot end with a soft keyword", help));
        }
        let wrong = match last.first() {
            Some(&(symbol, _)) => self.wrong_terminals(&tops, symbol),
            None => vec![None],
        };
        if wrong.is_empty() {
            let help = "end it with a token that cannot come there, `$end` for the end of input, \
                        or `$error` for any wrong token";
            return Err(refusal(example.span, "this example has no mistake", help));
        }
        let mut keys = Vec::new();
        for top in tops {
            for state in self.stacks.settled_states(top) {
                keys.extend(wrong.iter().map(|&terminal| (state, terminal)));
            }
        }
        Ok(keys)
    }

    /// An error never finds a soft keyword, but its name.
    fn is_soft(&self, terminal: TerminalId) -> bool {
        self.table.grammar().terminal(terminal).soft_name().is_some()
    }

    /// If a symbol cannot come, the terminals that it starts with and that cannot come either.
    fn wrong_terminals(&mut self, tops: &[Top], symbol: Symbol) -> Vec<Option<TerminalId>> {
        let mut wrong = Vec::new();
        if self.read(tops, symbol).is_empty() {
            for terminal in self.sets.first_of(&[symbol]).iter() {
                if !self.is_soft(terminal) && self.stacks.read_terminal(tops, terminal).is_empty() {
                    wrong.push(Some(terminal));
                }
            }
        }
        wrong
    }

    /// The stacks after a symbol. An inlined rule is read as each of its alternatives.
    fn read(&mut self, tops: &[Top], symbol: Symbol) -> Vec<Top> {
        let rule = match symbol {
            _ if tops.is_empty() || self.stacks.is_out_of_steps() => return Vec::new(),
            Symbol::Terminal(terminal) => return self.stacks.read_terminal(tops, terminal),
            Symbol::Rule(rule) => rule,
        };
        let (written, mut after) = (self.sets.grammar(), Vec::new());
        // A helper may be inlined in some places, and a rule in others.
        if rule.index() < self.table.grammar().rules().len() {
            after = self.stacks.read_rule(tops, rule);
        }
        if after.is_empty() && written.rule(rule).inline && self.depth < MOST_NESTED {
            self.depth += 1;
            for &id in written.rule(rule).productions() {
                let mut tops = tops.to_vec();
                for &symbol in written.production(id).symbols() {
                    tops = self.read(&tops, symbol);
                }
                after.extend(tops);
                self.stacks.steps += STEPS_PER_ALTERNATIVE;
            }
            self.depth -= 1;
        }
        after
    }
}

fn refusal(span: Span, message: &str, help: &str) -> Diagnostic {
    Diagnostic::error(DiagnosticKind::Example, span, message).with_help(help)
}
