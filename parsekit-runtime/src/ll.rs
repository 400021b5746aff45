//! The predictive driver over flat tables.
//!
//! Predicted bodies hold markers for the written productions, so it reports the shifts and
//! reductions of a bottom-up parser, in the same order.

use parsekit_formats::ll::{Body, Goal, LlCell};

use crate::drive::{Method, Semantics, Stop};
use crate::language::Language;
use crate::lex::{END, Lexeme, Lexemes, Lexer, QuickLexer, Scan};
use crate::messages::{Stacks, StacksKind};
use crate::stack::{Buffer, Stack};

/// The LL(1) table of a grammar with no left recursion.
#[derive(Clone, Copy, Debug)]
pub struct LlTables<'t> {
    /// The cells of a row: one for each terminal, and one for a lexical error.
    pub width: usize,
    pub cells: &'t [LlCell],
    /// By production.
    pub bodies: &'t [Body],
    /// The encoded [`Goal`]s of all bodies.
    pub goals: &'t [u32],
    /// The start rules.
    pub starts: &'t [u32],
    /// By rule: see [`substitute`](Self::substitute).
    pub substitutes: &'t [LlCell],
}

/// A parser's configuration between two tokens.
pub struct LlStack<'b> {
    /// Encoded [`Goal`]s. The end of input is at the bottom, and stays there.
    goals: Stack<'b, u32>,
    /// The symbols that a bottom-up parser would have on its stack, which `%limit nesting` bounds.
    depth: usize,
    /// The separator of the last [`Goal::Hold`].
    held: Lexeme,
}

impl<'b> LlStack<'b> {
    #[inline(always)]
    fn new(mut goals: Stack<'b, u32>, rule: u32) -> Self {
        goals.push(Goal::Match(END).encode());
        goals.push(Goal::Expand(rule).encode());
        Self { goals, depth: 0, held: Lexeme::new(END, 0, 0) }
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

impl<'t> LlTables<'t> {
    #[inline(always)]
    fn cell(&self, rule: u32, terminal: u32) -> LlCell {
        self.cells[rule as usize * self.width + terminal as usize]
    }

    #[inline(always)]
    fn body(&self, cell: LlCell) -> Option<&'t [u32]> {
        let &Body { start, end } = self.bodies.get(cell.production())?;
        Some(&self.goals[start as usize..end as usize])
    }

    /// The body in `M[rule, terminal]`, in the order in which it is pushed.
    pub fn predict(&self, rule: u32, terminal: u32) -> Option<&'t [u32]> {
        let cell = self.cell(rule, terminal);
        self.body(cell).filter(|_| cell.is_exact())
    }

    /// The shortest body of a rule that may be empty, or that has no node in trees; with
    /// `needs_value`, of any rule whose shortest text is not too long. Recovery puts it in the place
    /// of the rule.
    pub fn substitute(&self, rule: u32, needs_value: bool) -> Option<&'t [u32]> {
        let cell = self.substitutes[rule as usize];
        self.body(cell).filter(|_| needs_value || cell.is_exact())
    }

    /// Whether the cell is empty and the terminal can follow the rule.
    pub fn is_synch(&self, rule: u32, terminal: u32) -> bool {
        self.cell(rule, terminal).is_synch()
    }

    /// Whether the terminal is matched after the predictions that it causes. FOLLOW sets let a rule
    /// vanish before a terminal that cannot come in this place.
    ///
    /// `goals` is the stack from its top down; it is read only as far as needed.
    pub fn is_viable(&self, terminal: u32, mut goals: impl Iterator<Item = u32>) -> bool {
        let mut buffer = Buffer::new();
        let mut top = Stack::new(&mut buffer);
        loop {
            let next = if top.as_slice().is_empty() { goals.next() } else { Some(top.pop()) };
            match next.map(Goal::decode) {
                None => return false,
                Some(Goal::Match(wanted) | Goal::Hold(wanted)) => return wanted == terminal,
                Some(Goal::Expand(rule)) => match self.predict(rule, terminal) {
                    Some(body) => body.iter().for_each(|&goal| top.push(goal)),
                    None => return false,
                },
                Some(Goal::Reduce(_) | Goal::Release) => {}
            }
        }
    }

    /// [`is_viable`](Self::is_viable) for direct code, whose stack is a list of numbered `rests` of
    /// bodies.
    #[inline(never)]
    pub fn can_come(&self, terminal: u32, rests: &[&[u32]], frames: &[u32], top: u32) -> bool {
        let numbers = [&top].into_iter().chain(frames.iter().rev());
        let goals = numbers.flat_map(|&rest| rests[rest as usize].iter().rev().copied());
        self.is_viable(terminal, goals)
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
        let mut code = stack.goals.pop();
        loop {
            match Goal::decode(code) {
                Goal::Expand(rule) => {
                    let body = self.body(self.cell(rule, lexeme.terminal)).ok_or(Stop::Syntax)?;
                    if let Some((&first, rest)) = body.split_last() {
                        rest.iter().for_each(|&goal| stack.goals.push(goal));
                        code = first;
                        continue;
                    }
                }
                Goal::Reduce(production) => {
                    stack.replace(language, || language.shapes[production as usize].length)?;
                    semantics.reduce(production, lexeme.start)?;
                }
                Goal::Match(wanted) | Goal::Hold(wanted) if wanted != lexeme.terminal => {
                    return Err(Stop::Syntax);
                }
                Goal::Match(END) => {
                    stack.goals.push(code);
                    return Ok(true);
                }
                Goal::Match(_) => {
                    stack.replace(language, || 0)?;
                    semantics.shift(lexeme);
                    return Ok(false);
                }
                Goal::Hold(_) => {
                    stack.replace(language, || 0)?;
                    (stack.held, stack.depth) = (lexeme, stack.depth.saturating_sub(1));
                    return Ok(false);
                }
                Goal::Release => {
                    stack.replace(language, || 0)?;
                    semantics.shift(stack.held);
                }
            }
            code = stack.goals.pop();
        }
    }
}

impl Method for LlTables<'_> {
    type Stack = LlStack<'static>;

    fn begin(&self, start: usize) -> Self::Stack {
        LlStack::new(Stack::default(), self.starts[start])
    }

    fn can_take(&self, stack: &Self::Stack, terminal: u32) -> bool {
        self.is_viable(terminal, stack.goals.top_down())
    }

    fn show_stack(&self, stack: &Self::Stack, look: &mut dyn FnMut(Stacks<'_>)) {
        let goals = stack.goals.as_slice();
        look(Stacks(StacksKind::Ll(self, &|distance| goals.iter().nth_back(distance).copied())));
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
    fn run<C: Scan, S: Semantics>(
        &self,
        language: &Language<'_>,
        start: usize,
        lexer: &mut Lexer<'_, C>,
        semantics: &mut S,
    ) -> Result<(), Stop<S::Error>> {
        let (mut lexemes, mut buffer) = (QuickLexer::new(lexer), Buffer::new());
        let mut stack = LlStack::new(Stack::new(&mut buffer), self.starts[start]);
        loop {
            let goals = stack.goals.as_slice();
            let can_come = move |terminal| self.is_viable(terminal, goals.iter().rev().copied());
            let mut lexeme = lexemes.next_lexeme(can_come);
            lexeme.terminal = language.soften(lexeme.terminal, can_come);
            if self.advance(language, &mut stack, lexeme, semantics)? {
                return Ok(());
            }
        }
    }
}
