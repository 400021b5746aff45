//! Turns matches into tokens.

use core::marker::PhantomData;

use parsekit_formats::lexer::Effect;
use parsekit_formats::lines::{first_character_length, splits_character};

use super::choose::Chooser;
use super::layout::Layout;
use super::modes::Modes;
use super::unterminated::Unterminated;
use super::{END, Fault, LexTables, Lexeme, Lexemes, LongestMatch, Scanners};
use crate::source::Input;

/// A quicker way to find most matches: the DFA as generated code.
pub trait Scan {
    /// Whether the grammar is known to have no modes and no layout.
    const PLAIN: bool = false;
    /// Whether the DFA may read any distance past the end of a match, and then have to back up.
    const BACKS_UP_FAR: bool = true;
    /// Whether the grammar may have [`ChoiceTables`](super::ChoiceTables).
    const MAY_CHOOSE: bool = true;
    /// The outcomes from 1 to this are terminals, and nothing more need be done for them.
    const LAST_TERMINAL: u32 = 0;

    /// Passes over skipped text at `at` in the main mode. It may stop early, and always stops before
    /// a skip that has an effect.
    #[inline(always)]
    fn skip(_bytes: &[u8], at: usize) -> usize {
        at
    }

    /// The outcome and the end of the longest match at `at`; outcome 0 leaves it to the tables.
    #[inline(always)]
    fn longest(_bytes: &[u8], _mode: usize, at: usize) -> (u32, usize) {
        (0, at)
    }
}

/// No generated code: the tables find every match.
#[derive(Clone, Copy, Debug)]
pub struct TableScan;

impl Scan for TableScan {}

/// As [`TableScan`], for the grammar of `S`. A program then has no code for the features that its
/// grammar lacks, and no second copy of the generated code.
pub(crate) struct TableScanOf<S>(PhantomData<S>);

impl<S: Scan> Scan for TableScanOf<S> {
    const PLAIN: bool = S::PLAIN;
    const MAY_CHOOSE: bool = S::MAY_CHOOSE;
}

/// The lexer for one input. `S` is the generated code that finds most matches.
pub struct Lexer<'a, S = TableScan> {
    pub(crate) tables: &'a LexTables<'a>,
    pub(crate) input: Input<'a>,
    pub(crate) at: usize,
    /// The end of the token that [`key_at`](Self::key_at) last found. It is not returned, since only
    /// two results fit in registers.
    pub token_end: usize,
    pub(super) longest: LongestMatch,
    pub(super) chooser: Chooser,
    pub(super) modes: Modes,
    pub(super) layout: Layout,
    scan: PhantomData<fn() -> S>,
}

impl<'a, S: Scan> Lexer<'a, S> {
    #[inline(always)]
    pub fn new(tables: &'a LexTables<'a>, input: Input<'a>) -> Self {
        let (longest, layout) = (LongestMatch::default(), Layout::default());
        Self {
            tables,
            input,
            at: tables.text_start(input.bytes),
            token_end: 0,
            longest,
            chooser: Chooser::default(),
            modes: Modes::default(),
            layout,
            scan: PhantomData,
        }
    }

    /// The first comment or string so far that the input ends inside, and whose start was read as a
    /// shorter token.
    pub fn unterminated(&self) -> Option<Unterminated> {
        self.longest.unterminated
    }

    /// This lexer, but with the [`unterminated`](Self::unterminated) text at `start` as one lexical
    /// error.
    pub fn with_error_at(mut self, start: Option<usize>) -> Self {
        self.longest.error_start = start;
        self
    }

    /// As [`key_at`](Self::key_at), for a token that the generated code alone cannot find.
    #[inline(never)]
    fn slow_key_at(&mut self, at: usize) -> (usize, u32) {
        self.at = at;
        self.next_key()
    }

    /// The next token from `at`, if the generated code alone finds it.
    #[inline(always)]
    pub(super) fn quick_lexeme(&self, bytes: &[u8], at: usize) -> Option<Lexeme> {
        if (S::BACKS_UP_FAR && self.longest.has_failed_runs())
            || (S::MAY_CHOOSE && self.chooser.has_read_past(at))
        {
            return None;
        }
        let (outcome, end) = S::longest(bytes, 0, at);
        (outcome.wrapping_sub(1) < S::LAST_TERMINAL).then(|| Lexeme::new(outcome, at, end))
    }

    /// For direct code, the *key* of the next token from `at`: its start and its terminal.
    #[inline(always)]
    pub fn key_at(&mut self, bytes: &[u8], at: usize) -> (usize, u32) {
        let Some(lexeme) = self.quick_lexeme(bytes, at) else { return self.slow_key_at(at) };
        self.token_end = lexeme.end;
        (lexeme.start, lexeme.terminal)
    }

    /// As [`key_at`](Self::key_at), for direct code that leaves all reading to the lexer.
    #[inline(never)]
    pub fn next_key(&mut self) -> (usize, u32) {
        let lexeme = self.next_lexeme(|_| true);
        self.token_end = lexeme.end;
        (lexeme.start, lexeme.terminal)
    }

    /// The next token before layout, or with `KEEP_SKIPS` also the next skipped piece of text.
    #[inline(always)]
    pub(crate) fn next_match<const KEEP_SKIPS: bool>(
        &mut self,
        mut can_come: impl FnMut(u32) -> bool,
    ) -> Lexeme {
        if S::MAY_CHOOSE
            && let Some(choices) = &self.tables.choices
        {
            return self.next_chosen(choices, KEEP_SKIPS, &mut can_come);
        }
        let bytes = self.input.bytes;
        loop {
            let mode = if S::PLAIN { 0 } else { self.modes.current() };
            let start = if mode == 0 && !KEEP_SKIPS { S::skip(bytes, self.at) } else { self.at };
            let (mut outcome, mut end) = self.longest_by_code(mode, start);
            if outcome == 0 {
                if start >= bytes.len() {
                    return self.end_of_input();
                }
                (outcome, end) = self.longest_by_table(mode, start);
            }
            let lexeme = self.take_match(mode, outcome, start, end);
            if KEEP_SKIPS || lexeme.terminal != self.tables.skip() {
                return lexeme;
            }
        }
    }

    /// Moves past a match, and makes it a token, skipped text or a lexical error.
    #[inline(always)]
    pub(super) fn take_match(
        &mut self,
        mode: usize,
        outcome: u32,
        start: usize,
        end: usize,
    ) -> Lexeme {
        self.at = end;
        let lexeme = Lexeme::new(outcome, start, end);
        let lexeme = if outcome == 0 || outcome > self.tables.skip() {
            self.apply_effect(lexeme)
        } else {
            lexeme
        };
        if S::PLAIN { lexeme } else { Lexeme { mode: (mode + 1) as u8, ..lexeme } }
    }

    #[inline(always)]
    pub(super) fn longest_by_code(&self, mode: usize, start: usize) -> (u32, usize) {
        if self.longest.has_failed_runs() {
            (0, start)
        } else {
            S::longest(self.input.bytes, mode, start)
        }
    }

    #[inline(never)]
    pub(super) fn longest_by_table(&mut self, mode: usize, start: usize) -> (u32, usize) {
        let found = self.longest.find(self.tables, self.input.bytes, mode, start);
        (found.outcome, found.end)
    }

    /// The end of input, or first a lexical error if a mode is still open.
    pub(super) fn end_of_input(&mut self) -> Lexeme {
        self.at = self.input.bytes.len();
        match (!S::PLAIN).then(|| self.modes.close(self.tables.ending_modes)).flatten() {
            Some(open) => self.fault(Fault::OpenMode, open.start, open.end),
            None => Lexeme::new(END, self.at, self.at),
        }
    }

    pub(crate) fn fault(&self, fault: Fault, start: usize, end: usize) -> Lexeme {
        Lexeme { fault, ..Lexeme::new(self.tables.invalid(), start, end) }
    }

    /// Calls the match's scan function and switches modes. Outcome 0 becomes a lexical error.
    #[inline(never)]
    fn apply_effect(&mut self, Lexeme { terminal: outcome, start, end, .. }: Lexeme) -> Lexeme {
        let Some(effect) = self.tables.outcomes.effect(outcome) else {
            self.at = self.end_of_error(start, end);
            return self.fault(Fault::NoMatch, start, self.at);
        };
        let Effect { outcome: terminal, switch, scanner, .. } = self.tables.effects[effect];
        if let Some(scanner) = scanner {
            match self.call_scanner(scanner, start, end - start) {
                Ok(length) => self.at = start + length,
                Err(fault) => {
                    self.at =
                        if fault == Fault::Unterminated { self.input.bytes.len() } else { end };
                    return self.fault(fault, start, self.at);
                }
            }
        }
        if !S::PLAIN {
            self.modes.switch(switch, start, self.at);
        }
        Lexeme::new(terminal, start, self.at)
    }

    /// An error covers whole characters: those that the DFA read, or else the first.
    fn end_of_error(&self, start: usize, mut end: usize) -> usize {
        let bytes = self.input.bytes;
        while self.input.text.is_some() && end > start && splits_character(bytes, end) {
            end -= 1;
        }
        if end > start { end } else { start + first_character_length(&bytes[start..]) }
    }

    fn call_scanner(&self, index: usize, start: usize, matched: usize) -> Result<usize, Fault> {
        let (bytes, text) =
            (&self.input.bytes[start..], self.input.text.and_then(|text| text.get(start..)));
        let length = match (self.tables.scanners, text) {
            (Scanners::Text(scanners), Some(text)) => {
                scanners.get(index).map(|scan| scan(text, matched))
            }
            (Scanners::Bytes(scanners), _) => scanners.get(index).map(|scan| scan(bytes, matched)),
            (Scanners::Text(_), None) => None,
        };
        let length = length.ok_or(Fault::NoScanner)?.ok_or(Fault::Unterminated)?;
        let is_possible = (1..=bytes.len()).contains(&length)
            && text.is_none_or(|text| text.is_char_boundary(length));
        if is_possible { Ok(length) } else { Err(Fault::BadLength) }
    }
}

impl<S: Scan> Lexemes for Lexer<'_, S> {
    #[inline(always)]
    fn next_lexeme(&mut self, mut can_come: impl FnMut(u32) -> bool) -> Lexeme {
        match &self.tables.layout {
            Some(terminals) if !S::PLAIN && S::MAY_CHOOSE => {
                self.next_with_layout(terminals, &mut can_come)
            }
            Some(terminals) if !S::PLAIN => self.next_with_layout(terminals, &mut |_| true),
            _ => self.next_match::<false>(can_come),
        }
    }
}

/// A [`Lexer`] for a driver's hot loop. It keeps its own copy of the position, which can then stay
/// in a register, and calls the lexer only in rare cases.
pub(crate) struct QuickLexer<'l, 'a, S> {
    lexer: &'l mut Lexer<'a, S>,
    bytes: &'a [u8],
    at: usize,
}

impl<'l, 'a, S> QuickLexer<'l, 'a, S> {
    #[inline(always)]
    pub fn new(lexer: &'l mut Lexer<'a, S>) -> Self {
        Self { bytes: lexer.input.bytes, at: lexer.at, lexer }
    }

    /// The lexer itself. Its own position may lag behind.
    #[inline(always)]
    pub fn lexer(&mut self) -> &mut Lexer<'a, S> {
        self.lexer
    }
}

impl<S: Scan> Lexemes for QuickLexer<'_, '_, S> {
    #[inline(always)]
    fn next_lexeme(&mut self, can_come: impl FnMut(u32) -> bool) -> Lexeme {
        if !S::PLAIN || S::MAY_CHOOSE {
            return self.lexer.next_lexeme(can_come);
        }
        let start = S::skip(self.bytes, self.at);
        let lexeme = self.lexer.quick_lexeme(self.bytes, start).unwrap_or_else(|| {
            // A fast driver need not know what kind of fault an invalid token has.
            let (start, terminal) = self.lexer.slow_key_at(start);
            Lexeme::new(terminal, start, self.lexer.token_end)
        });
        self.at = lexeme.end;
        lexeme
    }
}
