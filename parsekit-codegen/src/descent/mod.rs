//! The direct LL(1) back end: recursive descent, with its activation records on the heap.
//!
//! A production is a procedure whose values are local variables. Most are written out where they
//! are used, so a repetition, which comes back to the place where it began, is a plain loop. The
//! others are *called*: the caller puts its number on the stack of *frames* and its values on the
//! stacks of their lanes, and jumps. Every recursion has a call, so depth never touches the call
//! stack, and tail recursion is one loop that reads and one that reduces.

mod calls;
mod emit;
mod machine;

pub(crate) use emit::function;
pub(crate) use machine::LlMachine;
