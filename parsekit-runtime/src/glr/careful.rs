//! The careful driver's side of a fork: it holds tokens back until one reading is left.

use alloc::vec;
use alloc::vec::Vec;

use parsekit_formats::lr::Action;

use super::GlrTables;
use super::graph::{Graph, NodeId, Outcome, Token, UNLIMITED};
use super::winner::Choices;
use crate::drive::{Failure, Method, Refusal, Semantics, Stop};
use crate::language::Language;
use crate::lex::{END, Lexeme};
use crate::lr::{LrTable, ReportingStack};
use crate::stack::{Stack, broken_tables};

/// A token that the graph has read, and the plain stack has not.
#[derive(Clone, Copy)]
pub(super) struct Held {
    pub lexeme: Lexeme,
    /// Whether it can be several terminals.
    has_choice: bool,
    /// The index of the first node that reading it made.
    pub first_node: usize,
}

/// A parser's configuration between two tokens.
pub struct GlrStack {
    pub(crate) states: Stack<'static, u32>,
    /// Where the symbol of each state starts and ends. An ambiguous text may start before its fork.
    pub(super) spans: Vec<(usize, usize)>,
    pub(super) graph: Graph,
    /// Empty outside forks.
    pub(super) held: Vec<Held>,
    /// The terminals that the token in hand may be.
    pub(super) terminals: Vec<u32>,
    /// The smallest text with two readings of each fork so far.
    pub(super) ambiguities: Vec<super::ambiguity::Ambiguity>,
    /// Whether the parser goes on with one reading of an ambiguous text. Otherwise it tells the
    /// semantics nothing more, and only looks for a syntax error, which is the better message.
    takes_any_reading: bool,
    /// Whether the semantics has run a condition. Its later answers need the actions to go on.
    pub(super) has_asked: bool,
    /// Whether the budget is used up. If only soft keywords did that, each now stays a keyword.
    pub(super) is_out_of_steps: bool,
}

pub(super) type Fed<S> = Result<(), Refusal<<S as Semantics>::Error>>;

impl GlrStack {
    pub(super) fn new(tables: &GlrTables<'_>, start: usize) -> Self {
        Self {
            states: tables.lr.begin(start),
            spans: vec![(0, 0)],
            graph: Graph::new(tables.budget.into()),
            held: Vec::new(),
            terminals: Vec::new(),
            ambiguities: Vec::new(),
            takes_any_reading: false,
            has_asked: false,
            is_out_of_steps: false,
        }
    }

    /// Lets the parser go on with one of the readings of an ambiguous text.
    pub fn take_any_reading(&mut self) {
        self.takes_any_reading = true;
    }

    pub fn is_ambiguous(&self) -> bool {
        !self.ambiguities.is_empty()
    }

    /// For tokens that are known to parse within the budget.
    pub(crate) fn lift_budget(&mut self) {
        self.graph.steps_left = UNLIMITED;
    }

    pub(super) fn can_take(&self, tables: &GlrTables<'_>, terminal: u32) -> bool {
        match self.held.is_empty() {
            true => tables.is_viable(terminal, self.states.top_down()),
            false => self.graph.can_read(tables, &mut self.states.as_slice(), terminal),
        }
    }

    pub(super) fn feed<S: Semantics>(
        &mut self,
        tables: &GlrTables<'_>,
        language: &Language<'_>,
        lexeme: Lexeme,
        semantics: &mut S,
    ) -> Fed<S> {
        let refuse = |stop| Refusal {
            lexeme: Lexeme { terminal: language.as_name(lexeme.terminal), ..lexeme },
            stop,
        };
        self.list_terminals(tables, language, lexeme);
        if !lexeme.is_inserted
            && language.is_conditional(lexeme.terminal)
            && !self.terminals.is_empty()
        {
            self.ask(tables, language, lexeme, semantics)?;
        }
        let Some(&terminal) = self.terminals.first() else {
            return Err(refuse(if self.is_out_of_steps { Stop::Fork } else { Stop::Syntax }));
        };
        let token = Lexeme { terminal, ..lexeme };
        if self.held.is_empty() {
            if self.terminals.len() > 1 {
                self.reduce_in_common(tables, language, token, semantics, &mut |_, _| {})?;
            } else if !matches!(
                self.read(tables, language, token, semantics, &mut Vec::new())?,
                Action::Fork(_)
            ) {
                return self.check_readings(token);
            }
            self.fit_spans(lexeme);
            self.graph.start_at(NodeId::in_base(self.states.as_slice().len() as u32 - 1));
        }
        let (first_node, has_choice) = (self.graph.nodes.len(), self.terminals.len() > 1);
        let readings = Token { terminals: &self.terminals, is_keyword: language.is_soft(terminal) };
        let outcome = self.graph.read_and_rank(tables, &mut self.states.as_slice(), readings);
        if outcome == Outcome::Refused {
            return Err(refuse(Stop::Syntax));
        }
        semantics.hold();
        self.held.push(Held { lexeme: token, has_choice, first_node });
        if outcome == Outcome::OutOfSteps {
            return self.fall_back_on_keywords(tables, language, semantics).and_then(|goes_on| {
                match goes_on {
                    true => Ok(()),
                    false => Err(refuse(Stop::Fork)),
                }
            });
        }
        if self.graph.is_settled() {
            self.settle(tables, language, semantics)?;
        }
        self.check_readings(token)
    }

    /// Sets `terminals`. Outside a fork they are only those that can come.
    pub(super) fn list_terminals(
        &mut self,
        tables: &GlrTables<'_>,
        language: &Language<'_>,
        lexeme: Lexeme,
    ) {
        let (states, is_forked) = (&self.states, !self.held.is_empty());
        let readings = language.readings(lexeme.terminal).take(if lexeme.is_inserted {
            1
        } else {
            usize::MAX
        });
        let viable = readings.filter(|&it| is_forked || tables.is_viable(it, states.top_down()));
        self.terminals.clear();
        self.terminals.extend(viable.take(if self.is_out_of_steps { 1 } else { usize::MAX }));
    }

    /// Outside a fork, makes the reductions on which all `terminals` agree. `before_each` is given
    /// the stack, and how many states are about to be popped.
    pub(super) fn reduce_in_common<S: Semantics>(
        &mut self,
        tables: &GlrTables<'_>,
        language: &Language<'_>,
        lexeme: Lexeme,
        semantics: &mut S,
        before_each: &mut dyn FnMut(&[u32], usize),
    ) -> Fed<S> {
        while self.held.is_empty()
            && let Some(action @ Action::Reduce(production)) =
                tables.common_reduction(self.states.top(), &self.terminals)
        {
            before_each(self.states.as_slice(), tables.lr.length(production));
            self.with_stack(language, lexeme, semantics, |stack| tables.lr.step(stack, action))?;
        }
        Ok(())
    }

    /// Makes the plain stack's moves for a token. It stops at a fork for which there is no choice.
    fn read<S: Semantics>(
        &mut self,
        tables: &GlrTables<'_>,
        language: &Language<'_>,
        lexeme: Lexeme,
        semantics: &mut S,
        choices: &mut Vec<u32>,
    ) -> Result<Action, Refusal<S::Error>> {
        self.with_stack(language, lexeme, semantics, |stack| {
            tables.lr.read_with(stack, lexeme.terminal, |_, fork| {
                Ok(choices
                    .pop()
                    .map_or(Action::Fork(fork), |choice| tables.chosen_action(fork, choice)))
            })
        })
    }

    /// Recovery pops and pushes states by itself, before the token `next`.
    fn fit_spans(&mut self, next: Lexeme) {
        self.spans.resize(self.states.as_slice().len(), (next.start, next.start));
    }

    fn with_stack<S: Semantics, T>(
        &mut self,
        language: &Language<'_>,
        lexeme: Lexeme,
        semantics: &mut S,
        moves: impl FnOnce(
            &mut ReportingStack<'_, 'static, Spanned<'_, S>>,
        ) -> Result<T, Stop<S::Error>>,
    ) -> Result<T, Refusal<S::Error>> {
        self.fit_spans(lexeme);
        let is_heard = self.takes_any_reading || self.ambiguities.is_empty();
        let semantics = &mut Spanned {
            language,
            spans: &mut self.spans,
            semantics: is_heard.then_some(semantics),
        };
        let (top, states, nesting) = (self.states.top(), &mut self.states, language.nesting);
        moves(&mut ReportingStack { states, top, nesting, lexeme, semantics })
            .map_err(|stop| Refusal { lexeme, stop })
    }

    /// Ends a fork: the plain stack reads the held tokens as the graph's first stack did.
    pub fn settle<S: Semantics>(
        &mut self,
        tables: &GlrTables<'_>,
        language: &Language<'_>,
        semantics: &mut S,
    ) -> Fed<S> {
        let mut choices = Choices::default();
        if !self.held.is_empty() && !self.graph.list_choices(&mut choices) {
            self.ambiguities.extend(self.smallest_ambiguity(tables, language));
        }
        for Held { mut lexeme, has_choice, .. } in core::mem::take(&mut self.held) {
            if has_choice {
                lexeme.terminal = choices.terminals.pop().unwrap_or_else(|| broken_tables());
            }
            semantics.release();
            self.read(tables, language, lexeme, semantics, &mut choices.actions)?;
        }
        Ok(())
    }

    /// Reads the held tokens without forking, if soft keywords are all that fork.
    fn fall_back_on_keywords<S: Semantics>(
        &mut self,
        tables: &GlrTables<'_>,
        language: &Language<'_>,
        semantics: &mut S,
    ) -> Result<bool, Refusal<S::Error>> {
        self.is_out_of_steps = true;
        let held = core::mem::take(&mut self.held);
        if !tables.has_only_keywords(language) {
            return Ok(false);
        }
        for Held { lexeme, .. } in held {
            semantics.release();
            self.feed(tables, language, lexeme, semantics)?;
        }
        Ok(true)
    }

    /// Fails if the time has come to report an ambiguity.
    fn check_readings<E>(&self, lexeme: Lexeme) -> Result<(), Refusal<E>> {
        let is_due = !self.takes_any_reading && (lexeme.terminal == END || self.has_asked);
        if is_due && !self.ambiguities.is_empty() {
            Err(Refusal { lexeme, stop: Stop::Fork })
        } else {
            Ok(())
        }
    }
}

/// Keeps the spans of the plain stack, and passes its moves on.
struct Spanned<'a, S> {
    language: &'a Language<'a>,
    spans: &'a mut Vec<(usize, usize)>,
    semantics: Option<&'a mut S>,
}

impl<S: Semantics> Semantics for Spanned<'_, S> {
    type Error = S::Error;

    fn shift(&mut self, lexeme: Lexeme) {
        self.spans.push((lexeme.start, lexeme.end));
        if let Some(semantics) = &mut self.semantics {
            semantics.shift(lexeme);
        }
    }

    fn reduce(&mut self, production: u32, next_start: usize) -> Result<(), Failure<S::Error>> {
        let first = self.spans.len() - self.language.shapes[production as usize].length as usize;
        let start = self.spans.get(first).map_or(next_start, |span| span.0);
        let end = self.spans[self.spans.len() - 1].1;
        self.spans.truncate(first);
        self.spans.push((start, end));
        self.semantics.as_mut().map_or(Ok(()), |semantics| semantics.reduce(production, next_start))
    }
}
