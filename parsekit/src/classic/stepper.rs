//! The LR and LL(1) drivers one move at a time, on the exact tables: no defaults, no packing.

use std::fmt;

use parsekit_core::pipeline::ParseTable;
use parsekit_runtime::lr::{LrStack, LrTable};

use super::exact::ExactTable;
use super::moves::Moves;
use super::run::Sentence;
use super::trace::{Action, Entry, Step, Trace};
use crate::formats::lr::Action as LrAction;
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::lr::{self, StateId};
use crate::{ParseError, Parser, Token, Tree, ll};

/// A run of an LR or LL(1) [`Parser`]. Each call of `next` makes one move; the last accepts, or
/// finds the error. At a fork it makes the move of the reading that wins.
///
/// ```
/// use parsekit::classic::Action;
///
/// let parser: parsekit::Parser = "S -> a S b | %empty".parse()?;
/// let mut stepper = parser.stepper("a b");
/// assert!(matches!(stepper.next().unwrap().action(), Action::Shift(_)));
/// assert_eq!(stepper.grammar().name(stepper.stack()[1].symbol()), "a");
/// assert_eq!(stepper.last().unwrap().action(), Action::Accept);
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Stepper<'parser, 'input> {
    table: &'parser ParseTable,
    sentence: Sentence<'parser, 'input>,
    /// The token that the parser refuses, be it only for the nesting limit.
    refused: Option<usize>,
    /// The moves that an LR parser has yet to make: a production, or `None` for a shift.
    reductions: std::vec::IntoIter<Option<u32>>,
    stack: Vec<Entry>,
    position: usize,
    is_done: bool,
}

impl Parser {
    /// A run on this text that has made no move yet.
    pub fn stepper<'input>(&self, text: &'input str) -> Stepper<'_, 'input> {
        let Moves { lexemes, refused, reductions, .. } = Moves::of(self, text);
        let sentence = Sentence { tokenizer: &self.tokenizer, text, lexemes, unterminated: None };
        let mut stack = vec![Entry::of(TerminalId::END)];
        match &self.table {
            ParseTable::Lr(_) => stack[0].state = Some(StateId::new(self.start)),
            ParseTable::Ll(table) => stack.push(Entry::of(table.grammar().starts()[self.start])),
        }
        let reductions = reductions.into_iter();
        Stepper {
            table: &self.table,
            sentence,
            refused,
            reductions,
            stack,
            position: 0,
            is_done: false,
        }
    }

    /// Parses a text, and records the moves.
    ///
    /// ```
    /// let parser: parsekit::Parser = "S -> a b;".parse()?;
    /// let (trace, tree) = parser.trace("a b");
    /// assert!(tree.is_ok());
    /// // Two shifts, a reduction, and accepting.
    /// assert_eq!(trace.steps().len(), 4);
    /// # Ok::<(), parsekit::GrammarError>(())
    /// ```
    pub fn trace<'input>(&self, text: &'input str) -> (Trace, Result<Tree<'input>, ParseError>) {
        let stepper = self.stepper(text);
        let mut trace = stepper.sentence.empty_trace(stepper.grammar(), self.ll_table().is_some());
        stepper.for_each(|step| trace.push(step));
        (trace, self.parse(text))
    }
}

impl<'parser> Stepper<'parser, '_> {
    /// The grammar whose ids the steps use; for LL(1), [that of the table](ll::Table::grammar).
    pub fn grammar(&self) -> &'parser Grammar {
        match self.table {
            ParseTable::Lr(table) => table.grammar(),
            ParseTable::Ll(table) => table.grammar(),
        }
    }

    /// The whole stack, the top last.
    pub fn stack(&self) -> &[Entry] {
        &self.stack
    }

    /// The number of tokens read.
    pub fn position(&self) -> usize {
        self.position
    }

    /// The next token, or the end of input; `None` at text that is no token.
    pub fn lookahead(&self) -> Option<Token> {
        let token = Token::of(self.sentence.lexemes[self.position]);
        (token.terminal().index() < self.grammar().terminals().len()).then_some(token)
    }

    fn read(&mut self) -> Option<()> {
        if self.refused == Some(self.position) {
            return None;
        }
        self.position = self.sentence.end().min(self.position + 1);
        Some(())
    }

    /// At a fork, it adds the actions that lose to `rejected`.
    fn move_bottom_up(
        &mut self,
        table: &lr::Table,
        next: TerminalId,
        rejected: &mut Vec<Action>,
    ) -> Option<Action> {
        let (table, top, next) = (ExactTable(table), self.top(), next.index() as u32);
        let (mut action, winner) = (table.action(top, next), self.reductions.next());
        let shown = |action| match action {
            LrAction::Shift(state) => Action::Shift(Some(StateId::new(state as usize))),
            LrAction::Reduce(id) => Action::Reduce(ProductionId::new(id as usize)),
            LrAction::Accept => Action::Accept,
            LrAction::Error | LrAction::Fork(_) => Action::Error,
        };
        if let Some(tried) = table.fork_at(top, next) {
            let first = Some(tried[0]).filter(|first| !matches!(first, LrAction::Reduce(_)));
            action = winner.flatten().map(LrAction::Reduce).or(first).unwrap_or(LrAction::Error);
            rejected.extend(tried.into_iter().filter(|&other| other != action).map(shown));
        }
        table.step(self, action).ok()?;
        match action {
            LrAction::Accept => self.read().map(|()| Action::Accept),
            _ => Some(shown(action)),
        }
    }

    fn move_top_down(&mut self, table: &ll::Table, next: TerminalId) -> Option<Action> {
        Some(match self.stack.last()?.symbol {
            Symbol::Rule(rule) => {
                let id = table.cell(rule, next)?;
                let body = table.grammar().production(id).symbols();
                self.stack.pop();
                self.stack.extend(body.iter().rev().copied().map(Entry::of));
                Action::Expand(id)
            }
            Symbol::Terminal(wanted) if wanted != next => return None,
            Symbol::Terminal(TerminalId::END) => self.read().map(|()| Action::Accept)?,
            Symbol::Terminal(_) => {
                self.read()?;
                self.stack.pop();
                Action::Match(next)
            }
        })
    }
}

#[doc(hidden)]
impl LrStack for Stepper<'_, '_> {
    /// The parser refuses the token.
    type Stop = ();

    fn top(&self) -> u32 {
        self.stack.last().and_then(|entry| entry.state).map_or(0, StateId::index) as u32
    }

    fn pop(&mut self, count: usize) -> Result<u32, ()> {
        self.stack.truncate(self.stack.len() - count);
        Ok(self.top())
    }

    fn push_rule(&mut self, state: u32, production: u32) -> Result<(), ()> {
        let rule = self.grammar().production(ProductionId::new(production as usize)).rule();
        self.stack.push(Entry::in_state(rule, state));
        Ok(())
    }

    fn push_terminal(&mut self, state: u32) -> Result<(), ()> {
        let terminal = self.sentence.terminal(self.position);
        self.read().ok_or(())?;
        self.stack.push(Entry::in_state(terminal, state));
        Ok(())
    }
}

impl Iterator for Stepper<'_, '_> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        if self.is_done {
            return None;
        }
        let top_down = self.stack.iter().rev().copied();
        let mut step = Step::new(self.stack.len(), top_down, self.position, Action::Error);
        let action = self.lookahead().and_then(|token| match self.table {
            ParseTable::Lr(table) => {
                self.move_bottom_up(table, token.terminal(), &mut step.rejected)
            }
            ParseTable::Ll(table) => self.move_top_down(table, token.terminal()),
        });
        step.action = action.unwrap_or(Action::Error);
        if step.action == Action::Error {
            step.rejected.clear();
        }
        self.is_done = matches!(step.action, Action::Accept | Action::Error);
        Some(step)
    }
}

impl fmt::Display for Stepper<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.stack.iter().map(|e| self.grammar().spell(e.symbol)).collect();
        write!(f, "{} after {} tokens", names.join(" "), self.position)
    }
}
