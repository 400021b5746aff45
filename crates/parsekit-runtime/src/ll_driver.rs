//! The predictive driver over flat tables.
//!
//! Predicted bodies hold markers for the written productions, so it reports the shifts and
//! reductions of a bottom-up parser, in the same order.

use crate::drive::{Method, Semantics, Stop};
use crate::language::Language;
use crate::lex::{END, Lexeme, Lexemes};
use crate::stack::{Buffer, Stack};

/// The LL(1) table of a grammar with no left recursion.
#[derive(Clone, Copy, Debug)]
pub struct LlTables<'t> {
    /// The cells of a row: one for each terminal, and one for a lexical error.
    pub width: usize,
    /// `(body + 1) << 2`, or 0 to fail. Bit 0 is set if the textbook's table has this prediction,
    /// which is otherwise only the row's default; bit 1 is set in a synch cell.
    pub cells: &'t [u32],
    /// Where each body starts and ends in `steps`.
    pub bodies: &'t [[u32; 2]],
    /// The bodies, each from its last step to its first. A step is `payload << 3 | tag`.
    pub steps: &'t [u32],
    /// The start rules.
    pub starts: &'t [u32],
}

/// An entry of the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Reads this terminal and reports it.
    Match(u32),
    /// Predicts an alternative of this rule.
    Expand(u32),
    /// Reports that this written production is complete.
    Reduce(u32),
    /// Reads this separator, but keeps it until the next token shows whether it trails its list.
    Hold(u32),
    /// Reports the separator that was held.
    Release,
}

impl Step {
    #[inline(always)]
    pub(crate) fn decode(code: u32) -> Self {
        match code & 7 {
            0 => Self::Match(code >> 3),
            1 => Self::Expand(code >> 3),
            2 => Self::Reduce(code >> 3),
            3 => Self::Hold(code >> 3),
            _ => Self::Release,
        }
    }
}

/// A parser's configuration between two tokens.
pub struct LlStack<'b> {
    /// Encoded [`Step`]s. The end of input is at the bottom, and stays there.
    pub(crate) steps: Stack<'b, u32>,
    /// The symbols that a bottom-up parser would have on its stack, which `%limit nesting` bounds.
    pub(crate) depth: usize,
    pub(crate) held: Lexeme,
}

impl<'b> LlStack<'b> {
    #[inline(always)]
    fn new(mut steps: Stack<'b, u32>, rule: u32) -> Self {
        steps.push(END << 3);
        steps.push(rule << 3 | 1);
        Self { steps, depth: 0, held: Lexeme::new(END, 0, 0) }
    }

    #[inline(always)]
    pub(crate) fn top_down(&self) -> impl Iterator<Item = u32> + '_ {
        self.steps.as_slice().iter().rev().copied()
    }

    /// Replaces `count` reported symbols by one.
    #[inline(always)]
    fn replace<E>(
        &mut self,
        language: &Language<'_>,
        count: impl FnOnce() -> u32,
    ) -> Result<(), Stop<E>> {
        if language.nesting != usize::MAX {
            self.depth = self.depth.saturating_sub(count() as usize) + 1;
            if self.depth > language.nesting {
                return Err(Stop::TooDeep);
            }
        }
        Ok(())
    }
}

impl Clone for LlStack<'static> {
    fn clone(&self) -> Self {
        let mut steps = Stack::default();
        self.steps.as_slice().iter().for_each(|&step| steps.push(step));
        Self { steps, ..*self }
    }
}

impl<'t> LlTables<'t> {
    #[inline(always)]
    fn cell(&self, rule: u32, terminal: u32) -> u32 {
        self.cells[rule as usize * self.width + terminal as usize]
    }

    #[inline(always)]
    fn body(&self, cell: u32) -> Option<&'t [u32]> {
        let &[start, end] = self.bodies.get(((cell >> 2) as usize).wrapping_sub(1))?;
        Some(&self.steps[start as usize..end as usize])
    }

    /// The body in `M[rule, terminal]`, in the order in which it is pushed.
    pub fn predict(&self, rule: u32, terminal: u32) -> Option<&'t [u32]> {
        let cell = self.cell(rule, terminal);
        self.body(cell).filter(|_| cell & 1 != 0)
    }

    /// Whether the cell is empty and the terminal can follow the rule.
    pub fn is_synch(&self, rule: u32, terminal: u32) -> bool {
        self.cell(rule, terminal) & 2 != 0
    }

    /// Whether the terminal is matched after the predictions that it causes. FOLLOW sets let a rule
    /// vanish before a terminal that cannot come in this place.
    ///
    /// `steps` is the stack from its top down; it is read only as far as needed.
    pub fn is_viable(&self, terminal: u32, mut steps: impl Iterator<Item = u32>) -> bool {
        let mut buffer = Buffer::new();
        let mut top = Stack::new(&mut buffer);
        loop {
            let next = if top.as_slice().is_empty() { steps.next() } else { Some(top.pop()) };
            match next.map(Step::decode) {
                None => return false,
                Some(Step::Match(wanted) | Step::Hold(wanted)) => return wanted == terminal,
                Some(Step::Expand(rule)) => match self.predict(rule, terminal) {
                    Some(body) => body.iter().for_each(|&step| top.push(step)),
                    None => return false,
                },
                Some(Step::Reduce(_) | Step::Release) => {}
            }
        }
    }

    /// [`Language::soften`] for direct code, whose stack is a list of numbered `rests` of bodies.
    #[inline(never)]
    pub fn soften(
        &self,
        language: &Language<'_>,
        keyword: u32,
        rests: &[&[u32]],
        frames: &[u32],
        top: u32,
    ) -> u32 {
        let numbers = [&top].into_iter().chain(frames.iter().rev());
        let steps = numbers.flat_map(|&rest| rests[rest as usize].iter().rev().copied());
        language.soften(keyword, |terminal| self.is_viable(terminal, steps))
    }

    /// Makes the moves up to the match of one token, and returns whether it was the end of input.
    #[inline(always)]
    fn advance<S: Semantics>(
        &self,
        language: &Language<'_>,
        stack: &mut LlStack<'_>,
        lexeme: Lexeme,
        semantics: &mut S,
    ) -> Result<bool, Stop<S::Error>> {
        let mut code = stack.steps.pop();
        loop {
            match Step::decode(code) {
                Step::Expand(rule) => {
                    let body = self.body(self.cell(rule, lexeme.terminal)).ok_or(Stop::Syntax)?;
                    if let Some((&first, rest)) = body.split_last() {
                        rest.iter().for_each(|&step| stack.steps.push(step));
                        code = first;
                        continue;
                    }
                }
                Step::Reduce(production) => {
                    stack.replace(language, || language.shapes[production as usize][0])?;
                    semantics.reduce(production, lexeme.start)?;
                }
                Step::Match(wanted) | Step::Hold(wanted) if wanted != lexeme.terminal => {
                    return Err(Stop::Syntax);
                }
                Step::Match(END) => {
                    stack.steps.push(code);
                    return Ok(true);
                }
                Step::Match(_) => {
                    stack.replace(language, || 0)?;
                    semantics.shift(lexeme);
                    return Ok(false);
                }
                Step::Hold(_) => {
                    stack.replace(language, || 0)?;
                    (stack.held, stack.depth) = (lexeme, stack.depth.saturating_sub(1));
                    return Ok(false);
                }
                Step::Release => {
                    stack.replace(language, || 0)?;
                    semantics.shift(stack.held);
                }
            }
            code = stack.steps.pop();
        }
    }
}

impl Method for LlTables<'_> {
    type Stack = LlStack<'static>;

    fn begin(&self, start: usize) -> Self::Stack {
        LlStack::new(Stack::default(), self.starts[start])
    }

    fn can_take(&self, stack: &Self::Stack, terminal: u32) -> bool {
        self.is_viable(terminal, stack.top_down())
    }

    fn take<S: Semantics>(
        &self,
        language: &Language<'_>,
        stack: &mut Self::Stack,
        lexeme: Lexeme,
        semantics: &mut S,
    ) -> Result<(), Stop<S::Error>> {
        self.advance(language, stack, lexeme, semantics).map(drop)
    }

    #[inline(always)]
    fn run<S: Semantics>(
        &self,
        language: &Language<'_>,
        start: usize,
        lexemes: &mut impl Lexemes,
        semantics: &mut S,
    ) -> Result<(), Stop<S::Error>> {
        let mut buffer = Buffer::new();
        let mut stack = LlStack::new(Stack::new(&mut buffer), self.starts[start]);
        loop {
            let mut lexeme = lexemes.next_lexeme();
            lexeme.terminal = language
                .soften(lexeme.terminal, |terminal| self.is_viable(terminal, stack.top_down()));
            if self.advance(language, &mut stack, lexeme, semantics)? {
                return Ok(());
            }
        }
    }
}
