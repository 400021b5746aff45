//! The lexer's tables, and questions about the states of its DFA.

use alloc::vec::Vec;

use parsekit_formats::lexer::{
    Candidate, Effect, InsertedSwitch, LayoutTerminals, ModeSwitch, OutcomeFacts, Outcomes,
};
use parsekit_formats::lines::BYTE_ORDER_MARK;

use super::{Lexeme, LongestMatch, ModeTerminals};

/// A user's function that finishes a token: from the input at the token's start, and the length
/// that the pattern matched, to the token's length.
pub type Scanner<S> = fn(&S, usize) -> Option<usize>;

#[derive(Clone, Copy, Debug)]
pub enum Scanners<'t> {
    Text(&'t [Scanner<str>]),
    Bytes(&'t [Scanner<[u8]>]),
}

/// The minimal DFA, and what its outcomes mean. State 0 is dead: nothing is accepted from there.
#[derive(Clone, Copy, Debug)]
pub struct LexTables<'t> {
    /// The class of each byte. The DFA cannot tell the bytes of one class apart.
    pub classes: &'t [u8; 256],
    pub class_count: usize,
    /// Indexed by `state * class_count + class`.
    pub next: &'t [u16],
    /// Each state's outcome.
    pub accepts: &'t [u16],
    /// Each mode's start state.
    pub starts: &'t [u16],
    pub outcomes: Outcomes,
    pub effects: &'t [Effect],
    pub scanners: Scanners<'t>,
    /// `None` if the longest match always wins.
    pub choices: Option<ChoiceTables<'t>>,
    pub inserted_switches: &'t [InsertedSwitch],
    /// The pushed modes that the input may end in.
    pub ending_modes: &'t [usize],
    /// `None` if every terminal can come in every mode.
    pub mode_terminals: Option<ModeTerminals<'t>>,
    pub layout: Option<LayoutTerminals>,
    /// The opening and the closing terminal of each pair of `%brackets`.
    pub brackets: &'t [(u32, u32)],
    /// False for a grammar with `%bytes`.
    pub is_text: bool,
}

/// What a lexer needs if it can turn a longest match down.
#[derive(Clone, Copy, Debug)]
pub struct ChoiceTables<'t> {
    /// Whether the grammar has `%lexer contextual`, and not only `%not_before`.
    pub is_contextual: bool,
    /// Where the candidates of each state start, and then where the last end.
    pub bounds: &'t [u32],
    pub candidates: &'t [Candidate],
    /// By outcome.
    pub facts: &'t [OutcomeFacts],
}

impl ChoiceTables<'_> {
    pub(super) fn candidates_of(&self, state: u16) -> &[Candidate] {
        let state = usize::from(state);
        &self.candidates[self.bounds[state] as usize..self.bounds[state + 1] as usize]
    }

    #[inline(always)]
    pub(super) fn is_doubtful(&self, outcome: u32) -> bool {
        self.facts[outcome as usize].is_doubtful != 0
    }

    /// Whether the parser lets a match with this outcome compete.
    #[inline]
    pub(super) fn wants(
        &self,
        tables: &LexTables<'_>,
        outcome: u32,
        can_come: &mut dyn FnMut(u32) -> bool,
    ) -> bool {
        let terminal = tables.terminal_of(outcome);
        !self.is_contextual || terminal == tables.skip() || can_come(terminal)
    }
}

impl LexTables<'_> {
    /// Whether a repair can change how the text after it is lexed.
    pub(crate) fn depends_on_repairs(&self) -> bool {
        self.choices.is_some_and(|choices| choices.is_contextual)
            || self
                .effects
                .iter()
                .any(|it| it.switch != ModeSwitch::Stay && it.outcome != self.skip())
    }

    /// Whether the lexer can give the terminal in a mode, or in one that skips lead to or from.
    pub(crate) fn can_lex(&self, mode: usize, terminal: u32) -> bool {
        let bit = terminal as usize * self.starts.len() + mode;
        let byte = self.mode_terminals.and_then(|it| it.bits.get(bit / 8));
        byte.is_none_or(|byte| byte >> (bit % 8) & 1 != 0)
    }

    /// Those of the `expected` terminals that the lexer could have given in the place of `found`.
    pub(crate) fn lexable(&self, found: Lexeme, expected: &[u32]) -> Vec<u32> {
        let mut terminals = expected.to_vec();
        if let (Some(modes), Some(mode)) = (self.mode_terminals, found.mode.checked_sub(1)) {
            (modes.narrow)(self, mode.into(), &mut terminals);
        }
        terminals
    }

    /// The terminal of a lexical error, for which no parser has an action.
    #[inline(always)]
    pub const fn invalid(&self) -> u32 {
        self.outcomes.invalid()
    }

    #[inline(always)]
    pub const fn skip(&self) -> u32 {
        self.outcomes.skip()
    }

    #[inline(always)]
    pub(crate) fn step(&self, state: u16, byte: u8) -> u16 {
        self.next
            [usize::from(state) * self.class_count + usize::from(self.classes[usize::from(byte)])]
    }

    /// The state that the DFA reaches from `state` by reading `text`.
    pub(crate) fn run(&self, state: u16, text: &[u8]) -> u16 {
        text.iter().fold(state, |state, &byte| self.step(state, byte))
    }

    /// Whether the state accepts a skip with no effect.
    pub(crate) fn is_skip(&self, state: u16) -> bool {
        u32::from(self.accepts[usize::from(state)]) == self.skip()
    }

    /// Whether any words may come next, as inside a comment or a string.
    pub(crate) fn takes_free_text(&self, state: u16) -> bool {
        (b'a'..=b'z').chain([b' ']).all(|byte| self.step(state, byte) != 0)
    }

    /// Whether the text so far is skipped, and leaves no comment open.
    pub(crate) fn is_between_skips(&self, state: u16) -> bool {
        self.is_skip(state) && !self.takes_free_text(state)
    }

    #[inline]
    pub(crate) fn opens_bracket(&self, terminal: u32) -> bool {
        self.brackets.iter().any(|&(open, _)| open == terminal)
    }

    #[inline]
    pub(crate) fn closes_bracket(&self, terminal: u32) -> bool {
        self.brackets.iter().any(|&(_, close)| close == terminal)
    }

    /// Where lexing starts: after any byte-order mark that the grammar does not match.
    #[inline(always)]
    pub fn text_start(&self, bytes: &[u8]) -> usize {
        if self.is_text && bytes.starts_with(BYTE_ORDER_MARK) { self.after_marks(bytes) } else { 0 }
    }

    /// Tools that add a mark do not all look for one first, so there may be several.
    #[cold]
    fn after_marks(&self, bytes: &[u8]) -> usize {
        if LongestMatch::default().find(self, bytes, 0, 0).outcome != 0 {
            return 0;
        }
        let marks = bytes.chunks(BYTE_ORDER_MARK.len()).take_while(|&next| next == BYTE_ORDER_MARK);
        marks.count() * BYTE_ORDER_MARK.len()
    }

    /// The terminal that an outcome gives, or else [`skip`](Self::skip).
    pub(crate) fn terminal_of(&self, outcome: u32) -> u32 {
        self.outcomes.effect(outcome).map_or(outcome, |index| self.effects[index].outcome)
    }
}
