//! Turns a graph of blocks into structured Rust, so that a state machine needs no state variable.
//!
//! A block with one way in is written where it is jumped to. The others follow each other in
//! topological order, each after a labelled block that jumps to it by `break`; a cycle becomes a
//! `loop`. Only a cycle with several ways in needs a `match`, on an enum that also carries the live
//! variables, since the compiler could not otherwise see that they are initialised. This is the
//! method of compilers to WebAssembly (Zakai, "Emscripten", 2011; Ramsey, "Beyond Relooper", 2022).

mod emit;
mod nesting;
mod preheaders;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::snippets::number;

/// Statements, and then a choice of where to go on.
#[derive(Clone, Default)]
pub(crate) struct Block {
    /// The variables that are initialised on entry, other than those that always are.
    pub live: Vec<Ident>,
    pub statements: TokenStream,
    /// What to `match` on. Without it there is one arm, or none if the statements diverge.
    pub subject: Option<TokenStream>,
    pub arms: Vec<Arm>,
}

#[derive(Clone, Default)]
pub(crate) struct Arm {
    pub pattern: TokenStream,
    pub statements: TokenStream,
    /// `None` if the statements diverge.
    pub target: Option<usize>,
}

impl Arm {
    /// An arm for these values of an integer.
    pub fn for_numbers(values: &[usize], statements: TokenStream, target: Option<usize>) -> Self {
        let values = values.iter().map(|&value| number(value));
        Self { pattern: quote!(#(#values)|*), statements, target }
    }
}

impl Block {
    /// Statements that diverge.
    pub fn end(statements: TokenStream) -> Self {
        Self { statements, ..Self::default() }
    }

    pub fn jump(statements: TokenStream, target: usize) -> Self {
        Self { arms: vec![Arm { target: Some(target), ..Arm::default() }], ..Self::end(statements) }
    }

    /// A `match` whose arms cover every value that the subject can have. The compiler cannot know
    /// that, so the last pattern becomes `_`.
    pub fn exhaustive(subject: TokenStream, mut arms: Vec<Arm>) -> Self {
        if let Some(last) = arms.last_mut() {
            last.pattern = quote!(_);
        }
        Self { subject: Some(subject), arms, ..Self::default() }
    }

    /// Jumps to the target whose index is the value of `subject`.
    pub fn by_index(subject: TokenStream, targets: impl Iterator<Item = usize>) -> Self {
        let arm = |(index, target)| Arm::for_numbers(&[index], TokenStream::new(), Some(target));
        Self::exhaustive(subject, targets.enumerate().map(arm).collect())
    }

    fn targets(&self) -> impl Iterator<Item = usize> + '_ {
        self.arms.iter().filter_map(|arm| arm.target)
    }
}

/// Statements that run the blocks from block 0 until one of them returns.
pub(crate) fn structure(blocks: &[Block]) -> TokenStream {
    let mut blocks = blocks.to_vec();
    preheaders::add(&mut blocks);
    emit::emit(&blocks, &nesting::Nesting::new(&blocks))
}
