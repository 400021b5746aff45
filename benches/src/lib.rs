//! The harness: [`jobs`] lists who is measured, and [`inputs`] on what.
//!
//! `cargo bench` runs them under Criterion. The binary `ratios` compares their speed in one
//! process, and `memory` their use of the heap.

mod contender;
mod input;
mod jobs;
mod ours;
pub mod report;
mod selection;

pub use contender::{Contender, Job, Outcome};
pub use input::{Input, Language, inputs};
pub use jobs::jobs;
pub use selection::{Selection, arguments, exit_code};
