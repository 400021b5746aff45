//! What every driver knows of a grammar, whichever way it parses.

use crate::lex::LexTables;

/// Each terminal's name, then each terminal's description for messages, then each rule's name.
#[derive(Clone, Debug)]
pub enum Names {
    Static(&'static [&'static str]),
    #[cfg(feature = "std")]
    Shared(alloc::sync::Arc<[alloc::string::String]>),
}

impl Names {
    pub(crate) fn get(&self, index: usize) -> &str {
        match self {
            Self::Static(names) => names[index],
            #[cfg(feature = "std")]
            Self::Shared(names) => &names[index],
        }
    }
}

/// Borrowed tables, so that one driver serves static arrays and those built at run time.
#[derive(Clone, Copy, Debug)]
pub struct Language<'t> {
    pub lexer: LexTables<'t>,
    pub names: &'t Names,
    /// For each production, its length, and the rule of its node or `u32::MAX` if it has none.
    pub shapes: &'t [[u32; 2]],
    /// For each terminal, the token that it may stand for, or 0. Empty with no soft keywords.
    pub soft: &'t [u16],
    /// For each terminal, what recovery pays to insert or delete it.
    pub costs: &'t [u8],
    pub error_terminal: Option<u32>,
    /// The most symbols that the stack may hold.
    pub nesting: usize,
}

impl<'t> Language<'t> {
    pub(crate) fn terminal_name(&self, terminal: u32) -> &'t str {
        self.names.get(terminal as usize)
    }

    /// The terminal as messages mention it.
    pub(crate) fn describe(&self, terminal: u32) -> &'t str {
        self.names.get((self.lexer.terminal_count + terminal) as usize)
    }

    /// A soft keyword where it cannot come is the token that it stands for.
    #[inline]
    pub fn soften(&self, terminal: u32, can_come: impl FnOnce(u32) -> bool) -> u32 {
        match self.soft.get(terminal as usize) {
            Some(&name) if name != 0 && !can_come(terminal) => u32::from(name),
            _ => terminal,
        }
    }
}
