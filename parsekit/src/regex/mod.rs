//! From a regular expression to its minimal DFA, with every step kept for a reader.
//!
//! These automata read characters, and are numbered as in Aho, Lam, Sethi and Ullman,
//! *Compilers*, sections 3.7 and 3.9. A grammar's lexer has its own, which read bytes.
//!
//! ```
//! use parsekit::regex::{Minimization, Nfa, Subsets};
//!
//! let nfa = Nfa::new("(a|b)*abb")?;
//! let subsets = Subsets::new(&nfa)?;
//! let minimization = Minimization::new(subsets.dfa());
//! assert_eq!(nfa.state_count(), 11);
//! assert_eq!(subsets.dfa().state_count(), 5);
//! assert_eq!(minimization.dfa().state_count(), 4);
//! assert!(minimization.dfa().run("aabb").accepts());
//! # Ok::<(), parsekit::regex::Error>(())
//! ```

mod alphabet;
mod dfa;
mod error;
mod grid;
mod minimize;
mod nfa;
mod run;
mod subset;
mod thompson;

pub use alphabet::{CharSet, Edge};
pub use dfa::Dfa;
pub use error::Error;
pub use minimize::Minimization;
pub use nfa::Nfa;
pub use run::{Run, Step};
pub use subset::Subsets;

/// The most states that an NFA or a DFA may have.
const MAX_STATES: usize = 2000;
/// The most columns that a transition table may have.
const MAX_SYMBOLS: usize = 128;
