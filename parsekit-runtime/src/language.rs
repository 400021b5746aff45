//! What every driver knows of a grammar, whichever way it parses.

use alloc::vec::Vec;
use core::ops::Deref;

use parsekit_formats::symbols::{Shape, Symbols};

use crate::lex::{END, LexTables};

/// A grammar's [`Symbols`], in a form that a tree can keep.
#[derive(Clone, Debug)]
pub enum SharedSymbols {
    /// Of a generated parser.
    Static(&'static Symbols),
    /// Of a parser that was built at run time.
    #[cfg(target_has_atomic = "ptr")]
    Counted(alloc::sync::Arc<Symbols>),
}

impl Deref for SharedSymbols {
    type Target = Symbols;

    #[inline]
    fn deref(&self) -> &Symbols {
        match self {
            Self::Static(symbols) => symbols,
            #[cfg(target_has_atomic = "ptr")]
            Self::Counted(symbols) => symbols,
        }
    }
}

/// Borrowed tables, so that one driver serves static arrays and those built at run time.
#[derive(Clone, Copy, Debug)]
pub struct Language<'t> {
    pub lexer: LexTables<'t>,
    pub symbols: &'t SharedSymbols,
    /// The same as `symbols.shapes`. Drivers read them here, which saves a load at each reduction.
    pub shapes: &'t [Shape],
    /// For each soft keyword, the token that it may stand for; 0 for other terminals. It is empty
    /// if the grammar has no soft keywords.
    pub soft: &'t [u16],
    /// For each terminal, what recovery pays to insert or delete it.
    pub costs: &'t [u8],
    pub error_terminal: Option<u32>,
    /// The most symbols that the stack may hold.
    pub nesting: usize,
}

impl Language<'_> {
    /// The terminal that the parser should read. A soft keyword that cannot come here becomes the
    /// token that it stands for, such as `Name`. Any other terminal stays as it is.
    #[inline]
    pub fn soften(&self, terminal: u32, can_come: impl FnOnce(u32) -> bool) -> u32 {
        match self.soft.get(terminal as usize) {
            Some(&name) if name != 0 && !can_come(terminal) => u32::from(name),
            _ => terminal,
        }
    }

    /// The token that a soft keyword stands for. Any other terminal stays as it is.
    pub(crate) fn as_name(&self, terminal: u32) -> u32 {
        self.soften(terminal, |_| false)
    }

    /// The terminals that an input can have: all but the end of input and `$error`.
    pub(crate) fn input_terminals(&self) -> impl Iterator<Item = u32> + use<> {
        let error = self.error_terminal;
        (1..self.lexer.outcomes.terminal_count).filter(move |&terminal| Some(terminal) != error)
    }

    /// The terminals that can come next, in the order in which errors list them.
    pub fn expected(&self, mut can_come: impl FnMut(u32) -> bool) -> Vec<u32> {
        self.input_terminals().chain([END]).filter(|&terminal| can_come(terminal)).collect()
    }
}
