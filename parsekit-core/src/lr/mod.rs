//! Bottom-up parse tables: items, automata, and ACTION and GOTO.
//!
//! Every construction starts from the LR(0) automaton and yields the same [`Automaton`] type.
//! SLR(1) and LALR(1) only add lookaheads; IELR(1) and canonical LR(1) first split states.
//! A [`Table`] then settles conflicts, the same way for all of them.

mod automaton;
mod budget;
mod canonical;
mod conditions;
mod conflict;
mod endless;
mod forks;
mod grid;
mod ielr;
mod inadequacy;
pub(crate) mod inlining;
mod item;
mod lalr;
mod lr0;
mod resolve;
mod row;
mod split;
mod state;
mod table;

pub use automaton::Automaton;
pub use conflict::Conflict;
pub(crate) use conflict::ConflictCounts;
pub use item::{Item, closure, goto};
pub use state::{Reduction, State, StateId};
pub use table::{Action, Table};
