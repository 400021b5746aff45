//! What every driver knows of a grammar, whichever way it parses.

use alloc::vec::Vec;
use core::ops::Deref;

use parsekit_formats::symbols::{Shape, Symbols};

use crate::lex::{END, LexTables};
use crate::messages::Messages;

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
    /// Each token with `%when`, after its base: the token that the lexer matches in its place.
    pub conditions: &'t [(u32, u32)],
    /// For each terminal, what recovery pays to insert or delete it.
    pub costs: &'t [u8],
    pub error_terminal: Option<u32>,
    /// For each terminal, 1 if a pattern gives its text or it has a payload. It is empty if the
    /// grammar has no `$error`.
    pub free_texts: &'t [u8],
    /// The most symbols that the stack may hold.
    pub nesting: usize,
    /// Each opener with a closer, for errors to point at.
    pub bracket_pairs: &'t [(u32, u32)],
    /// `None` without `%rule` and `%message`, so that the program has no code for them.
    pub messages: Option<&'t dyn Messages>,
}

impl Language<'_> {
    /// The terminal that a parser which cannot fork should read. A soft keyword that cannot come here becomes the
    /// token that it stands for, such as `Name`. Any other terminal stays as it is.
    #[inline]
    pub fn soften(&self, terminal: u32, can_come: impl FnOnce(u32) -> bool) -> u32 {
        match self.soft.get(terminal as usize) {
            Some(&name) if name != 0 && !can_come(terminal) => u32::from(name),
            _ => terminal,
        }
    }

    /// The token that a soft keyword stands for. Any other terminal stays as it is.
    #[inline]
    pub(crate) fn as_name(&self, terminal: u32) -> u32 {
        self.soften(terminal, |_| false)
    }

    #[inline(always)]
    pub(crate) fn is_soft(&self, terminal: u32) -> bool {
        self.soft.get(terminal as usize).is_some_and(|&name| name != 0)
    }

    /// A terminal, and the tokens with `%when` whose base it is.
    #[inline(always)]
    pub(crate) fn kinds(&self, base: u32) -> impl Iterator<Item = u32> {
        let conditions = self.conditions.iter().filter(move |condition| condition.0 == base);
        core::iter::once(base).chain(conditions.map(|condition| condition.1))
    }

    /// Whether a condition has a say in what a token of the lexer is.
    #[inline]
    pub(crate) fn is_conditional(&self, lexed: u32) -> bool {
        !self.conditions.is_empty() && self.kinds(self.as_name(lexed)).nth(1).is_some()
    }

    /// The terminals that a token of the lexer may be. A soft keyword comes first.
    #[inline]
    pub(crate) fn readings(&self, lexed: u32) -> impl Iterator<Item = u32> {
        self.is_soft(lexed).then_some(lexed).into_iter().chain(self.kinds(self.as_name(lexed)))
    }

    /// Whether there are several [`readings`](Self::readings).
    #[inline(always)]
    pub(crate) fn has_readings(&self, lexed: u32) -> bool {
        self.is_soft(lexed) || self.conditions.iter().any(|condition| condition.0 == lexed)
    }

    /// Whether the terminal's text is the user's choice, as that of a name is.
    pub(crate) fn has_free_text(&self, terminal: u32) -> bool {
        self.free_texts.get(terminal as usize).is_some_and(|&is_free| is_free != 0)
    }

    /// The terminals that an input can have: all but the end of input and `$error`.
    pub(crate) fn input_terminals(&self) -> impl Iterator<Item = u32> + use<> {
        let error = self.error_terminal;
        (1..self.lexer.outcomes.terminal_count).filter(move |&terminal| Some(terminal) != error)
    }

    /// The terminals that can come next, in the order in which errors list them.
    pub fn expected(&self, mut can_come: impl FnMut(u32) -> bool) -> Vec<u32> {
        // Every parser links this, and a plain loop is much less code than iterator adapters.
        let (count, mut expected) = (self.lexer.outcomes.terminal_count, Vec::new());
        for index in 1..count + 1 {
            let terminal = if index == count { END } else { index };
            if Some(terminal) != self.error_terminal && can_come(terminal) {
                expected.push(terminal);
            }
        }
        expected
    }
}
