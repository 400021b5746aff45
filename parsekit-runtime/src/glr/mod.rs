//! Generalised LR: the drivers for a table with forks, soft keywords or `%when` tokens.
//!
//! The parser is plain LR until it has a choice. It then follows every reading with states alone, on
//! a graph of stacks, and notes the choices that each reading makes. Once one reading is left, the
//! plain parser goes on from the fork and makes those choices. So actions run for the winner only,
//! as in Bison, and the plain parser is the same fast code as ever, as in Elkhound (McPeak and
//! Necula, "Elkhound: A Fast, Practical GLR Parser Generator", 2004).
//!
//! | file | job |
//! |---|---|
//! | `graph.rs`, `base.rs` | the graph, and the plain stack under it |
//! | `apart.rs`, `merged.rs` | reading a token: quickly with a few separate stacks, or in general |
//! | `rank.rs`, `winner.rs` | choosing among the readings of one text; the winner's choices |
//! | `look_ahead.rs`, `cache.rs` | for fast drivers: lexes ahead, and comes back; remembers moves that recur |
//! | `careful.rs`, `ambiguity.rs` | for the careful driver: holds tokens back, and words the errors |
//! | `conditions.rs` | for the careful driver: asks `%when` |
//! | `forest.rs` | every reading of a whole input |

mod ambiguity;
mod apart;
mod base;
mod cache;
mod careful;
mod conditions;
mod forest;
mod graph;
mod look_ahead;
mod merged;
mod rank;
mod winner;

use alloc::vec::Vec;

pub(crate) use ambiguity::too_many_steps_message;
pub(crate) use base::Base;
use base::ListedStates;
pub use careful::GlrStack;
pub use forest::{ForestPart, ForestReading, all_readings};
pub(crate) use graph::{
    Graph, GraphMark, Node, NodeId, Outcome, STEPS_PER_TOKEN, Token, UNLIMITED,
};
pub use look_ahead::LookAhead;
use parsekit_formats::lr::Action;

use crate::drive::{Method, Refusal, Semantics, Stop};
use crate::error::ParseError;
use crate::language::Language;
use crate::lex::{Lexeme, Lexer, Scan};
use crate::lr::{LrTable, LrTables, states_of_frames};
use crate::messages::{LrStacks, Stacks, StacksKind};
use crate::source::Input;

/// Keeps expected sets exact under a small `%limit fork_steps`.
const SMALLEST_TRIAL_BUDGET: i64 = 1_000_000;

/// An LR table whose parser may have several readings.
#[derive(Clone, Copy, Debug)]
pub struct GlrTables<'t> {
    pub lr: LrTables<'t>,
    /// The encoded actions of each fork, and after them an error.
    pub fork_actions: &'t [u32],
    /// By production: its rank, 0 for none, or [`RANK_OF_CHILD`](parsekit_formats::lr::RANK_OF_CHILD).
    /// It is empty if the grammar has no ranks.
    pub ranks: &'t [u32],
    /// The symbol that leads to each state: a terminal, or a rule plus the number of terminals.
    pub state_symbols: &'t [u32],
    /// `%limit fork_steps`
    pub budget: u32,
}

impl GlrTables<'_> {
    /// The actions of the fork that an [`Action::Fork`] names.
    #[inline]
    fn actions_of(&self, fork: u32) -> impl Iterator<Item = Action> {
        let actions = self.fork_actions[fork as usize..].iter().map(|&code| Action::decode(code));
        actions.take_while(|&action| action != Action::Error)
    }

    /// One of the actions of a fork, by its position among them.
    #[inline]
    fn chosen_action(&self, fork: u32, choice: u32) -> Action {
        Action::decode(self.fork_actions[(fork + choice) as usize])
    }

    /// The reduction that a state makes on each of these terminals, if they agree on one.
    pub(crate) fn common_reduction(&self, state: u32, terminals: &[u32]) -> Option<Action> {
        let mut actions = terminals.iter().map(|&terminal| self.lr.action(state, terminal));
        let first = actions.next().filter(|first| matches!(first, Action::Reduce(_)))?;
        actions.all(|action| action == first).then_some(first)
    }

    /// Whether only soft keywords give the parser a choice. To take the keyword each time then
    /// finds the winning reading or none, and needs no budget.
    fn has_only_keywords(&self, language: &Language<'_>) -> bool {
        self.fork_actions.is_empty() && language.conditions.is_empty()
    }

    /// The steps for finding out whether one terminal can come. Past them, it counts as one that can.
    pub(crate) fn trial_budget(&self) -> i64 {
        i64::from(self.budget).max(SMALLEST_TRIAL_BUDGET)
    }

    /// Whether any reading shifts or accepts the terminal. `states` is the stack from its top down.
    pub fn is_viable(&self, terminal: u32, states: impl Iterator<Item = u32>) -> bool {
        self.lr.is_viable_with(terminal, states, |states| self.is_viable_at_fork(terminal, states))
    }

    #[inline(never)]
    fn is_viable_at_fork(&self, terminal: u32, states: &mut dyn Iterator<Item = u32>) -> bool {
        let mut graph = Graph::new(self.trial_budget());
        graph.start_at(NodeId::in_base(0));
        let base = &mut ListedStates { known: &mut Vec::new(), rest: states };
        graph.read(self, base, Token::exact(&terminal)) != Outcome::Refused
    }

    /// As [`LrTables::can_come`].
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
}

impl Method for GlrTables<'_> {
    type Stack = GlrStack;

    fn begin(&self, start: usize) -> GlrStack {
        GlrStack::new(self, start)
    }

    fn can_take(&self, stack: &GlrStack, terminal: u32) -> bool {
        stack.can_take(self, terminal)
    }

    fn show_stack(&self, stack: &GlrStack, look: &mut dyn FnMut(Stacks<'_>)) {
        let states = stack.states.as_slice();
        let top = [NodeId::in_base(states.len() as u32 - 1)];
        look(Stacks(StacksKind::Lr(LrStacks {
            tables: &self.lr,
            fork_actions: self.fork_actions,
            heads: if stack.held.is_empty() { &top } else { &stack.graph.heads },
            nodes: &stack.graph.nodes,
            base: &|handle| { states }.node(handle),
        })));
    }

    fn take<S: Semantics>(
        &self,
        language: &Language<'_>,
        stack: &mut GlrStack,
        lexeme: Lexeme,
        semantics: &mut S,
    ) -> Result<(), Stop<S::Error>> {
        self.feed(language, stack, lexeme, semantics).map_err(|refusal| refusal.stop)
    }

    fn feed<S: Semantics>(
        &self,
        language: &Language<'_>,
        stack: &mut GlrStack,
        lexeme: Lexeme,
        semantics: &mut S,
    ) -> Result<(), Refusal<S::Error>> {
        stack.feed(self, language, lexeme, semantics)
    }

    fn fork_error(
        &self,
        language: &Language<'_>,
        stack: &GlrStack,
        lexeme: Lexeme,
        input: Option<Input<'_>>,
    ) -> ParseError {
        stack.fork_error(self, language, lexeme, input)
    }

    #[inline(always)]
    fn run<C: Scan, S: Semantics>(
        &self,
        language: &Language<'_>,
        start: usize,
        lexer: &mut Lexer<'_, C>,
        semantics: &mut S,
    ) -> Result<(), Stop<S::Error>> {
        self.lr.run_with(language, start, lexer, semantics, &mut LookAhead::new(language, self))
    }
}
