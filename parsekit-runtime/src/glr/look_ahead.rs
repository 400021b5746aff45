//! Settles the forks of a fast driver: lexes on until one reading is left, and then comes back.

use alloc::boxed::Box;
use alloc::vec::Vec;

use parsekit_formats::lr::Action;

use super::GlrTables;
use super::apart::SingleStack;
use super::base::ListedStates;
use super::cache::MoveCache;
use super::graph::{Graph, NodeId, Outcome, Token};
use super::winner::Choices;
use crate::language::Language;
use crate::lex::{Lexeme, Lexer, NextToken, Scan};
use crate::lr::{Forks, LrStack, LrTable, states_of_frames};

/// In an input of fewer bytes, too few moves recur to pay for a cache.
const SHORTEST_CACHED_INPUT: usize = 1024;

/// What a fast driver asks at each choice. `None` means that the input is wrong, or ambiguous.
pub struct LookAhead<'t> {
    language: &'t Language<'t>,
    tables: &'t GlrTables<'t>,
    graph: Graph,
    cache: Option<Box<MoveCache<'t>>>,
    choices: Choices,
    /// For each of the `choices.terminals`, where its token starts, and what the lexer called it.
    starts: Vec<(usize, u32)>,
    /// The terminals that the token in hand may be.
    terminals: Vec<u32>,
    known_states: Vec<u32>,
    /// Set once soft keywords alone have used up the budget.
    keywords_win: bool,
}

impl<'t> LookAhead<'t> {
    #[inline]
    pub fn new(language: &'t Language<'t>, tables: &'t GlrTables<'t>) -> Self {
        let (graph, choices) = (Graph::new(tables.budget.into()), Choices::default());
        let (starts, terminals, known_states) = Default::default();
        Self {
            language,
            tables,
            graph,
            cache: None,
            choices,
            starts,
            terminals,
            known_states,
            keywords_win: false,
        }
    }

    /// `Forks::terminal` for direct code; see [`LrTables::can_come`](crate::lr::LrTables::can_come).
    #[inline(never)]
    pub fn terminal_in_frames<C: Scan, F: Copy + Into<u32>>(
        &mut self,
        lexer: &mut Lexer<'_, C>,
        lexeme: Lexeme,
        (windows, frames, top): (&[&[u32]], &[F], u32),
    ) -> Option<u32> {
        self.choose_terminal(lexer, lexeme, &mut states_of_frames(windows, frames, top))
    }

    /// `Forks::choice` for direct code.
    #[inline(always)]
    pub fn choice_in_frames<C: Scan, F: Copy + Into<u32>>(
        &mut self,
        lexer: &mut Lexer<'_, C>,
        lexeme: Lexeme,
        (windows, frames, top): (&[&[u32]], &[F], u32),
    ) -> Option<u32> {
        self.choice(lexer, lexeme, states_of_frames(windows, frames, top))
    }

    /// It is cold so that the driver keeps its registers for the input that does not fork.
    #[cold]
    #[inline(never)]
    fn start_fork<C: Scan>(
        &mut self,
        lexer: &mut Lexer<'_, C>,
        lexeme: Lexeme,
        mut states: impl Iterator<Item = u32>,
    ) -> Option<u32> {
        self.choose_action(lexer, lexeme, &mut states)
    }

    #[inline(never)]
    fn choose_terminal<C: Scan>(
        &mut self,
        lexer: &mut Lexer<'_, C>,
        lexeme: Lexeme,
        states: &mut dyn Iterator<Item = u32>,
    ) -> Option<u32> {
        if let Some(terminal) = self.known_terminal(lexeme.start) {
            return Some(terminal);
        }
        let (tables, mut known) = (self.tables, core::mem::take(&mut self.known_states));
        known.clear();
        let base = &mut ListedStates { known: &mut known, rest: states };
        let viable = self
            .language
            .readings(lexeme.terminal)
            .filter(|&it| tables.is_viable(it, base.top_down()));
        self.terminals.clear();
        self.terminals.extend(viable.take(if self.keywords_win { 1 } else { usize::MAX }));
        let mut terminal = self.terminals.first().copied();
        if self.terminals.len() > 1 {
            match self.settle_ahead(lexer, lexeme, base) {
                Outcome::Read => terminal = self.known_terminal(lexeme.start),
                Outcome::OutOfSteps if tables.has_only_keywords(self.language) => {
                    self.starts.clear();
                    self.keywords_win = true;
                }
                _ => return None,
            }
        }
        self.known_states = known;
        // The driver makes the same reductions before a wrong token as it would with no forks.
        Some(terminal.unwrap_or(self.language.as_name(lexeme.terminal)))
    }

    /// The terminal of the token at `start`, if an earlier look ahead has passed it.
    fn known_terminal(&mut self, start: usize) -> Option<u32> {
        loop {
            let (known, _) = self.starts.pop_if(|known| known.0 <= start)?;
            let terminal = self.choices.terminals.pop();
            if known == start {
                return terminal;
            }
        }
    }

    #[inline(never)]
    fn choose_action<C: Scan>(
        &mut self,
        lexer: &mut Lexer<'_, C>,
        lexeme: Lexeme,
        states: &mut dyn Iterator<Item = u32>,
    ) -> Option<u32> {
        let mut known = core::mem::take(&mut self.known_states);
        known.clear();
        let base = &mut ListedStates { known: &mut known, rest: states };
        let is_settled = self.settle_by_cache(lexer, lexeme, base) || {
            self.terminals.clear();
            self.terminals.push(lexeme.terminal);
            self.settle_ahead(lexer, lexeme, base) == Outcome::Read
        };
        self.known_states = known;
        self.choices.actions.pop().filter(|_| is_settled)
    }

    /// Returns whether the cache could settle the fork.
    #[inline(always)]
    fn settle_by_cache<C: Scan>(
        &mut self,
        lexer: &mut Lexer<'_, C>,
        lexeme: Lexeme,
        base: &mut ListedStates<'_>,
    ) -> bool {
        if lexer.input.bytes.len() < SHORTEST_CACHED_INPUT {
            return false;
        }
        let Self { language, tables, graph, cache, choices, .. } = self;
        let cache = cache.get_or_insert_with(|| Box::new(MoveCache::new(language, tables)));
        let steps_left = lexer.look_ahead(lexeme.end, |next| {
            cache.settle((lexeme.terminal, next), base, graph.steps_left, &mut choices.actions)
        });
        graph.steps_left = steps_left.unwrap_or(graph.steps_left);
        steps_left.is_some()
    }

    #[inline(always)]
    fn settle_ahead<C: Scan>(
        &mut self,
        lexer: &mut Lexer<'_, C>,
        lexeme: Lexeme,
        base: &mut ListedStates<'_>,
    ) -> Outcome {
        let outcome = lexer.look_ahead(lexeme.end, |next| self.settle(lexeme.start, base, next));
        lexer.keep_tokens(&self.starts);
        outcome
    }

    /// Reads the token of `terminals`, which is at `start`, and those after it until one reading is
    /// left. An ambiguous input counts as refused.
    fn settle(
        &mut self,
        mut start: usize,
        base: &mut ListedStates<'_>,
        next: NextToken<'_>,
    ) -> Outcome {
        let Self { language, tables, graph, terminals, starts, .. } = self;
        graph.start_at(NodeId::in_base(0));
        starts.clear();
        if terminals.len() > 1 {
            // The careful driver makes these reductions before it forks, and so takes no steps.
            let steps_left = graph.steps_left;
            let mut stack = SingleStack::new(graph, base, NodeId::in_base(0));
            while let Some(reduction) = tables.common_reduction(stack.top(), terminals) {
                _ = tables.lr.step(&mut stack, reduction);
            }
            (graph.heads[0], graph.steps_left) = (stack.id, steps_left);
        }
        let mut terminal = terminals[0];
        loop {
            let mut token = Token::exact(&terminal);
            if terminals.len() > 1 {
                token = Token { terminals, is_keyword: language.is_soft(terminals[0]) };
                starts.push((start, terminals[0]));
            }
            match graph.read_and_rank(tables, base, token) {
                Outcome::Read if graph.is_settled() => break,
                Outcome::Read => {}
                outcome => return outcome,
            }
            (start, terminal) =
                next(&mut |lexed| language.kinds(lexed).any(|it| graph.can_read(tables, base, it)));
            terminals.clear();
            if language.has_readings(terminal) {
                terminals.extend(language.readings(terminal));
            }
        }
        starts.reverse();
        if graph.list_choices(&mut self.choices) { Outcome::Read } else { Outcome::Refused }
    }
}

impl Forks for LookAhead<'_> {
    const MAY_FORK: bool = true;

    #[inline(always)]
    fn can_come(&self, terminal: u32, states: &[u32]) -> bool {
        self.language
            .kinds(terminal)
            .any(|it| self.tables.is_viable(it, states.iter().rev().copied()))
    }

    #[inline(always)]
    fn terminal<C: Scan>(
        &mut self,
        language: &Language<'_>,
        lexer: &mut Lexer<'_, C>,
        lexeme: Lexeme,
        mut states: impl Iterator<Item = u32>,
    ) -> Option<u32> {
        match language.has_readings(lexeme.terminal) {
            true => self.choose_terminal(lexer, lexeme, &mut states),
            false => Some(lexeme.terminal),
        }
    }

    #[inline(always)]
    fn choice<C: Scan>(
        &mut self,
        lexer: &mut Lexer<'_, C>,
        lexeme: Lexeme,
        states: impl Iterator<Item = u32>,
    ) -> Option<u32> {
        self.choices.actions.pop().or_else(|| self.start_fork(lexer, lexeme, states))
    }

    #[inline(always)]
    fn action(&self, fork: u32, choice: u32) -> Action {
        self.tables.chosen_action(fork, choice)
    }
}
