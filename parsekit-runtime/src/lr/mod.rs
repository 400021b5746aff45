//! The shift-reduce drivers over packed tables.

mod dense;
mod forks;
mod stacks;
mod step;

pub use dense::DenseTable;
pub(crate) use forks::Forks;
use parsekit_formats::lr::{Action, Entry, Reduction, StateRow};
pub(crate) use stacks::ReportingStack;
use stacks::TrialStack;
pub use step::{LrStack, LrTable};

use crate::drive::{Method, Semantics, Stop};
use crate::glr::{Base, NodeId};
use crate::language::Language;
use crate::lex::{Lexeme, Lexemes, Lexer, QuickLexer, Scan};
use crate::messages::{LrStacks, Stacks, StacksKind};
use crate::stack::{Buffer, Stack};

/// An LR table in the [packed format](parsekit_formats::lr). The i-th start rule starts in state i.
///
/// As a [`Method`] it has no forks and no soft keywords; for those, see [`glr`](crate::glr).
#[derive(Clone, Copy, Debug)]
pub struct LrTables<'t> {
    pub states: &'t [StateRow],
    pub entries: &'t [Entry],
    /// By production.
    pub reductions: &'t [Reduction],
    pub dense: DenseTable<'t>,
}

impl LrTable for LrTables<'_> {
    #[inline(always)]
    fn action(&self, state: u32, terminal: u32) -> Action {
        self.states[state as usize].action(self.entries, terminal)
    }

    #[inline(always)]
    fn length(&self, production: u32) -> usize {
        self.reductions[production as usize].length as usize
    }

    #[inline(always)]
    fn goto(&self, exposed: u32, production: u32) -> u32 {
        self.reductions[production as usize].goto(self.entries, exposed)
    }
}

impl LrTables<'_> {
    /// Whether the terminal is shifted or accepted after the reductions that it causes.
    ///
    /// `states` is the stack from its top down; it is read only as far as needed.
    pub fn is_viable(&self, terminal: u32, states: impl Iterator<Item = u32>) -> bool {
        self.is_viable_with(terminal, states, |_| false)
    }

    /// If the reductions come to a fork, `at_fork` is given the stack there, and answers.
    #[inline]
    pub(crate) fn is_viable_with(
        &self,
        terminal: u32,
        mut states: impl Iterator<Item = u32>,
        at_fork: impl FnOnce(&mut dyn Iterator<Item = u32>) -> bool,
    ) -> bool {
        let mut buffer = Buffer::new();
        let mut upper = Stack::new(&mut buffer);
        let Some(top) = states.next() else { return false };
        upper.push(top);
        let mut trial = TrialStack { upper, lower: states };
        match self.read(&mut trial, terminal) {
            Ok(Action::Fork(_)) => at_fork(&mut trial.upper.top_down().chain(trial.lower)),
            last => last.is_ok_and(|action| action != Action::Error),
        }
    }

    /// [`is_viable`](Self::is_viable) for direct code. One entry of its stack stands for several LR
    /// states, a *window*. The `frames`, and `top` above them, are indices into `windows`.
    #[inline(never)]
    pub fn can_come<F: Copy + Into<u32>>(
        &self,
        terminal: u32,
        windows: &[&[u32]],
        frames: &[F],
        top: u32,
    ) -> bool {
        self.is_viable(terminal, states_of_frames(windows, frames, top))
    }

    /// The fast driver.
    #[inline(always)]
    pub(crate) fn run_with<C: Scan, S: Semantics, F: Forks>(
        &self,
        language: &Language<'_>,
        start: usize,
        lexer: &mut Lexer<'_, C>,
        semantics: &mut S,
        forks: &mut F,
    ) -> Result<(), Stop<S::Error>> {
        let lexemes = &mut QuickLexer::new(lexer);
        if !self.dense.cells.is_empty() {
            return self.run_dense(language, start, lexemes, semantics, forks);
        }
        let mut buffer = Buffer::new();
        let mut states = Stack::new(&mut buffer);
        let (mut top, nesting) = (start as u32, language.nesting);
        states.push(top);
        loop {
            let below = states.as_slice();
            let mut lexeme = lexemes.next_lexeme(|terminal| forks.can_come(terminal, below));
            let terminal = forks.terminal(language, lexemes.lexer(), lexeme, states.top_down());
            lexeme.terminal = terminal.ok_or(Stop::Syntax)?;
            let mut stack = ReportingStack { states: &mut states, top, nesting, lexeme, semantics };
            let last = self.read_with(&mut stack, lexeme.terminal, |stack, fork| {
                let choice = forks.choice(lexemes.lexer(), lexeme, stack.states.top_down());
                Ok(forks.action(fork, choice.ok_or(Stop::Syntax)?))
            });
            match last? {
                Action::Shift(target) => top = target,
                Action::Accept => return Ok(()),
                _ => return Err(Stop::Syntax),
            }
        }
    }
}

/// The stack of direct code from its top down; see [`LrTables::can_come`].
#[inline]
pub(crate) fn states_of_frames<F: Copy + Into<u32>>(
    windows: &[&[u32]],
    frames: &[F],
    top: u32,
) -> impl Iterator<Item = u32> {
    let numbers = core::iter::once(top).chain(frames.iter().rev().map(|&frame| frame.into()));
    numbers.flat_map(|number| windows[number as usize].iter().rev().copied())
}

impl Method for LrTables<'_> {
    type Stack = Stack<'static, u32>;

    fn begin(&self, start: usize) -> Self::Stack {
        let mut stack = Stack::default();
        stack.push(start as u32);
        stack
    }

    fn can_take(&self, stack: &Self::Stack, terminal: u32) -> bool {
        self.is_viable(terminal, stack.top_down())
    }

    fn show_stack(&self, stack: &Self::Stack, look: &mut dyn FnMut(Stacks<'_>)) {
        let states = stack.as_slice();
        look(Stacks(StacksKind::Lr(LrStacks {
            tables: self,
            fork_actions: &[],
            heads: &[NodeId::in_base(states.len() as u32 - 1)],
            nodes: &[],
            base: &|handle| { states }.node(handle),
        })));
    }

    fn take<S: Semantics>(
        &self,
        language: &Language<'_>,
        states: &mut Self::Stack,
        lexeme: Lexeme,
        semantics: &mut S,
    ) -> Result<(), Stop<S::Error>> {
        let (top, nesting) = (states.top(), language.nesting);
        let mut stack = ReportingStack { states, top, nesting, lexeme, semantics };
        self.read(&mut stack, lexeme.terminal).map(drop)
    }

    #[inline(always)]
    fn run<C: Scan, S: Semantics>(
        &self,
        language: &Language<'_>,
        start: usize,
        lexer: &mut Lexer<'_, C>,
        semantics: &mut S,
    ) -> Result<(), Stop<S::Error>> {
        self.run_with(language, start, lexer, semantics, &mut { self })
    }
}
