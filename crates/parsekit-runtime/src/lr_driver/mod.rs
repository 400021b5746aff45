//! The shift-reduce driver over compressed tables.

mod dense;

pub use dense::DenseTable;

use crate::drive::{Method, Semantics, Stop};
use crate::language::Language;
use crate::lex::{END, Lexeme, Lexemes};
use crate::stack::{Buffer, Stack};

/// ACTION and GOTO, packed by row displacement (Tarjan and Yao, 1979). State `i` starts rule `i`.
#[derive(Clone, Copy, Debug)]
pub struct LrTables<'t> {
    /// For each state, where its row starts in `entries`, and its default action.
    pub states: &'t [[u32; 2]],
    /// A check, which is the terminal or else the state with its top bit set, and a value.
    pub entries: &'t [[u32; 2]],
    /// For each production, its length, its rule, where its gotos start, and its default goto.
    pub productions: &'t [[u32; 4]],
    pub dense: DenseTable<'t>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    Error,
    Accept,
    Shift(u32),
    Reduce(u32),
}

impl LrTables<'_> {
    #[inline(always)]
    pub(crate) fn action(&self, state: u32, terminal: u32) -> Action {
        let [base, default] = self.states[state as usize];
        let [check, value] = self.entries[base as usize + terminal as usize];
        let code = if check == terminal { value } else { default };
        if code & 2 != 0 {
            Action::Reduce(code >> 2)
        } else if code & 1 != 0 {
            Action::Shift(code >> 2)
        } else if code == 0 {
            Action::Error
        } else {
            Action::Accept
        }
    }

    #[inline(always)]
    pub(crate) fn length(&self, production: u32) -> usize {
        self.productions[production as usize][0] as usize
    }

    /// The state after `production` is reduced and `exposed` is left on top.
    #[inline(always)]
    pub(crate) fn goto(&self, exposed: u32, production: u32) -> u32 {
        let [_, _, base, default] = self.productions[production as usize];
        match self.entries.get(base as usize + exposed as usize) {
            Some(&[check, target]) if check == exposed | 1 << 31 => target,
            _ => default,
        }
    }

    /// Whether the terminal is shifted or accepted after the reductions that it causes. Tables
    /// with merged states or default reductions may reduce on a terminal that cannot come.
    ///
    /// `states` is the stack from its top down; it is read only as far as needed.
    pub fn is_viable(&self, terminal: u32, mut states: impl Iterator<Item = u32>) -> bool {
        let mut buffer = Buffer::new();
        let mut top = Stack::new(&mut buffer);
        let Some(mut state) = states.next() else { return false };
        top.push(state);
        loop {
            let production = match self.action(state, terminal) {
                Action::Reduce(production) => production,
                // A Yacc rule may name the end of input, which then comes again.
                Action::Shift(target) if terminal == END => {
                    state = target;
                    top.push(state);
                    continue;
                }
                action => return action != Action::Error,
            };
            let (length, held) = (self.length(production), top.as_slice().len());
            let exposed = if length < held {
                top.expose(length)
            } else {
                let Some(exposed) = states.nth(length - held) else { return false };
                top.expose(held - 1);
                top.pop();
                top.push(exposed);
                exposed
            };
            state = self.goto(exposed, production);
            top.push(state);
        }
    }

    /// [`Language::soften`] for direct code, whose stack is a list of numbered `windows` of states.
    #[inline(never)]
    pub fn soften<F: Copy + Into<u32>>(
        &self,
        language: &Language<'_>,
        keyword: u32,
        windows: &[&[u32]],
        frames: &[F],
        top: u32,
    ) -> u32 {
        let numbers = core::iter::once(top).chain(frames.iter().rev().map(|&frame| frame.into()));
        let states = numbers.flat_map(|number| windows[number as usize].iter().rev().copied());
        language.soften(keyword, |terminal| self.is_viable(terminal, states))
    }

    /// Makes the moves for one token, and returns the state after its shift; `None` on accepting.
    #[inline(always)]
    fn advance<S: Semantics>(
        &self,
        nesting: usize,
        stack: &mut Stack<'_, u32>,
        mut state: u32,
        lexeme: Lexeme,
        semantics: &mut S,
    ) -> Result<Option<u32>, Stop<S::Error>> {
        loop {
            match self.action(state, lexeme.terminal) {
                Action::Reduce(production) => {
                    let exposed = stack.expose(self.length(production));
                    if stack.as_slice().len() > nesting {
                        return Err(Stop::TooDeep);
                    }
                    state = self.goto(exposed, production);
                    stack.push(state);
                    semantics.reduce(production, lexeme.start)?;
                }
                Action::Shift(_) if stack.as_slice().len() > nesting => return Err(Stop::TooDeep),
                Action::Shift(target) => {
                    stack.push(target);
                    semantics.shift(lexeme);
                    return Ok(Some(target));
                }
                Action::Accept => return Ok(None),
                Action::Error => return Err(Stop::Syntax),
            }
        }
    }
}

fn from_top<'s>(stack: &'s Stack<'_, u32>) -> impl Iterator<Item = u32> + 's {
    stack.as_slice().iter().rev().copied()
}

impl Method for LrTables<'_> {
    type Stack = Stack<'static, u32>;

    fn begin(&self, start: usize) -> Self::Stack {
        let mut stack = Stack::default();
        stack.push(start as u32);
        stack
    }

    fn can_take(&self, stack: &Self::Stack, terminal: u32) -> bool {
        self.is_viable(terminal, from_top(stack))
    }

    fn take<S: Semantics>(
        &self,
        language: &Language<'_>,
        stack: &mut Self::Stack,
        lexeme: Lexeme,
        semantics: &mut S,
    ) -> Result<(), Stop<S::Error>> {
        loop {
            let state = stack.expose(0);
            if self.advance(language.nesting, stack, state, lexeme, semantics)?.is_none()
                || lexeme.terminal != END
            {
                return Ok(());
            }
        }
    }

    #[inline(always)]
    fn run<S: Semantics>(
        &self,
        language: &Language<'_>,
        start: usize,
        lexemes: &mut impl Lexemes,
        semantics: &mut S,
    ) -> Result<(), Stop<S::Error>> {
        if !self.dense.cells.is_empty() {
            return self.run_dense(language, start, lexemes, semantics);
        }
        let mut buffer = Buffer::new();
        let mut stack = Stack::new(&mut buffer);
        let mut state = start as u32;
        stack.push(state);
        loop {
            let mut lexeme = lexemes.next_lexeme();
            lexeme.terminal = language
                .soften(lexeme.terminal, |terminal| self.is_viable(terminal, from_top(&stack)));
            match self.advance(language.nesting, &mut stack, state, lexeme, semantics)? {
                Some(shifted) => state = shifted,
                None => return Ok(()),
            }
        }
    }
}
