//! The classic parsers beside LR and LL(1), and ways to watch any parser work.
//!
//! - [`Parser`] runs a grammar by backtracking, breadth-first search, operator precedence or
//!   Earley's algorithm, and gives the [`Tree`](crate::Tree) that an LR parser would.
//! - A [`Forest`] counts and lists all the trees of a sentence; [`Parser::shortest_ambiguity`]
//!   looks for a sentence that has several.
//! - A [`Derivation`] has the sentential forms and the handles of a tree.
//! - A [`Trace`] is the stack, input and action table of a run; a [`Stepper`] makes the moves of
//!   an LR or LL(1) parser one at a time.
//!
//! ```
//! use parsekit::classic::{Count, Method, Parser};
//!
//! let grammar = parsekit::Grammar::parse("E -> E + E | id")?;
//! let parser = Parser::new(&grammar, Method::Earley)?;
//! assert_eq!(parser.forest("id + id + id + id")?.count(), Count::Exactly(5));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod ambiguity;
mod backtrack;
mod breadth_first;
mod derivation;
mod earley;
mod exact;
mod forms;
mod moves;
mod operator;
mod parser;
mod run;
mod stepper;
mod trace;

pub use ambiguity::{Ambiguity, AmbiguousSentence};
pub use derivation::{Derivation, Form};
pub use earley::{Count, Forest};
#[doc(hidden)]
pub use exact::stacks_after;
pub use operator::{OperatorTable, PrecedenceFunctions, Relation};
pub use parser::{Method, Parser};
pub use run::Error;
pub use stepper::Stepper;
pub use trace::{Action, Entry, Step, Trace};
