//! Recovery for LL(1): panic mode with FOLLOW sets to synchronise on, and the user's routines.
//!
//! See Aho, Lam, Sethi and Ullman, "Compilers: Principles, Techniques, and Tools", section 4.4.5.

use alloc::vec::Vec;
use core::ops::Range;

use parsekit_formats::ll::Goal;

use super::MAX_ERRORS;
use super::entry::Recover;
use super::ll_stack::PredictiveStack;
use super::log::ErrorLog;
use super::outputs::Outputs;
use super::search::Change;
use super::tokens::Tokens;
use super::unclosed;
use crate::drive::Semantics;
use crate::error::Recovery;
use crate::language::Language;
use crate::lex::{END, Fault, Lexeme};
use crate::ll::LlTables;
use crate::messages::{Expected, Stacks, StacksKind};

/// How often a routine is asked at one token. Panic mode then takes over, so none can loop.
const MOST_CALLS: usize = 16;

/// A move at an error. The library's `Remedy` is its public form.
#[derive(Clone, Copy)]
pub enum ErrorMove {
    Skip,
    Pop,
    Insert(u32),
    Replace(u32),
}

/// From the entry that refuses a token, and the token, to what should be done.
pub(super) type Routine<'r> = &'r dyn Fn(Goal, Lexeme) -> Option<ErrorMove>;

pub struct WithRoutine<'r>(pub &'r LlTables<'r>, pub Routine<'r>);

impl Recover for LlTables<'_> {
    fn build<'t>(
        &self,
        language: &'t Language<'t>,
        start: usize,
        tokens: &mut Tokens<'t>,
        log: &mut ErrorLog<'t>,
        outputs: &mut Outputs<'_, '_>,
    ) {
        WithRoutine(self, &|_, _| None).build(language, start, tokens, log, outputs);
    }

    /// A token that an LL(1) parser skips is deleted.
    fn keeps_switches(&self) -> bool {
        false
    }
}

impl Recover for WithRoutine<'_> {
    fn build<'t>(
        &self,
        language: &'t Language<'t>,
        start: usize,
        tokens: &mut Tokens<'t>,
        log: &mut ErrorLog<'t>,
        outputs: &mut Outputs<'_, '_>,
    ) {
        let &Self(tables, routine) = self;
        let driver = RecoveringDriver {
            language,
            tables,
            tokens,
            outputs,
            stack: PredictiveStack::new(tables, start),
            at: 0,
            skipped: 0..0,
            held: Lexeme::inserted(END, 0),
            changes: Vec::new(),
            is_no_help: false,
            is_too_deep: false,
        };
        driver.run(routine, log);
    }
}

struct RecoveringDriver<'d, 'a, 's, 'input> {
    language: &'d Language<'d>,
    tables: &'d LlTables<'d>,
    tokens: &'d mut Tokens<'input>,
    outputs: &'d mut Outputs<'a, 's>,
    stack: PredictiveStack<'d>,
    /// The index of the next token.
    at: usize,
    /// Tokens that enter the tree before the next leaf, so that finished rules do not take them in.
    skipped: Range<usize>,
    held: Lexeme,
    /// What has been done about the present error.
    changes: Vec<Change>,
    /// Whether the changes would not make the input right: a rule was given up, or the lexer's mode
    /// lacks a missing token.
    is_no_help: bool,
    is_too_deep: bool,
}

impl RecoveringDriver<'_, '_, '_, '_> {
    fn run(mut self, routine: Routine<'_>, log: &mut ErrorLog<'_>) {
        loop {
            let Some(token) = self.acceptable() else {
                self.recover(routine, log);
                continue;
            };
            self.outputs.load(self.at);
            self.take(token);
            if self.is_too_deep {
                log.too_deep(self.tokens.found(self.at));
                let rest = self.at + usize::from(token.terminal != END);
                if token.terminal != END {
                    self.tokens.advance_to_end(rest);
                }
                return self.outputs.abandon(&self.tokens.all[rest..]);
            }
            if token.terminal == END {
                return self.add_error_node(false);
            }
            self.at += 1;
        }
    }

    /// The next token, if it can come.
    fn acceptable(&mut self) -> Option<Lexeme> {
        let token = self.tokens.advance_to(self.at, |terminal| self.stack.can_take(terminal));
        if self.tokens.may_be_unclosed(token) {
            self.check_bracket();
            return self.acceptable();
        }
        let terminal = self.language.soften(token.terminal, |keyword| self.stack.can_take(keyword));
        self.stack.can_take(terminal).then_some(Lexeme { terminal, ..token })
    }

    /// Finds out whether the bracket that the next token opens is closed.
    fn check_bracket(&mut self) {
        let (language, opener) = (self.language, self.tokens.all[self.at].terminal);
        let mut stack = self.stack.part_for(opener);
        unclosed::check(self.tokens, self.at, &mut |tokens, place| {
            let (token, next) = tokens.read(place, |terminal| stack.can_take(terminal));
            let terminal = language.soften(token.terminal, |keyword| stack.can_take(keyword));
            if terminal == END || !stack.can_take(terminal) {
                return None;
            }
            stack.pass(terminal);
            Some((token, next))
        });
    }

    fn can_insert(&mut self, terminal: u32) -> bool {
        (1..self.language.lexer.outcomes.terminal_count).contains(&terminal)
            && Some(terminal) != self.language.error_terminal
            && self.can_make_up(terminal)
            && self.stack.can_take(terminal)
    }

    fn can_make_up(&self, terminal: u32) -> bool {
        self.outputs.actions.as_ref().is_none_or(|actions| actions.can_make_up(terminal))
    }

    fn expected(&mut self, found: Lexeme) -> Expected {
        let mut expected = self.language.expected(|terminal| self.stack.can_take(terminal)).into();
        if let Some(messages) = self.language.messages {
            let stack = StacksKind::Ll(self.tables, &|distance| self.stack.goal_at(distance));
            messages.word(Stacks(stack), found.terminal, &mut expected);
        }
        expected
    }

    /// All the moves up to the next token that is matched make one error.
    fn recover(&mut self, routine: Routine<'_>, log: &mut ErrorLog<'_>) {
        let (found, mut recovery) = (self.tokens.found(self.at), Recovery::Routine);
        self.outputs.has_edits = true;
        log.reach(self.tokens, self.at);
        let expected =
            if log.count() < MAX_ERRORS { self.expected(found.lexed) } else { Expected::default() };
        let (mut calls, mut called_at) = (0, found.index);
        while self.acceptable().is_none() {
            let token = self.tokens.all[self.at];
            let terminal = self.language.as_name(token.terminal);
            let index = self.stack.deciding_entry(terminal);
            calls =
                if core::mem::replace(&mut called_at, self.at) == self.at { calls + 1 } else { 1 };
            let answer = (calls <= MOST_CALLS).then(|| routine(self.stack.get(index), token));
            if !answer.flatten().is_some_and(|answer| self.try_move(answer, index)) {
                recovery = Recovery::Panic;
                let mode_switch = (calls == 1).then(|| self.missing_mode_switch(token)).flatten();
                let next_move =
                    mode_switch.map_or(self.panic(index, token.terminal), ErrorMove::Insert);
                self.try_move(next_move, index);
            }
        }
        log.repaired((self.tokens, found), recovery, &self.changes, !self.is_no_help, || expected);
        (self.changes, self.is_no_help) = (Vec::new(), false);
    }

    /// For text that is no token in this mode, a terminal to insert after which the text is one.
    fn missing_mode_switch(&mut self, token: Lexeme) -> Option<u32> {
        if token.fault != Fault::NoMatch || self.tokens.is_error_in_itself(token) {
            return None;
        }
        let (place, mark) = (self.tokens.place(self.at), self.tokens.mark());
        let found =
            self.language.lexer.inserted_switches.iter().map(|it| it.terminal).find(|&terminal| {
                self.can_insert(terminal) && self.tokens.can_insert(place, terminal) && {
                    let after = self.tokens.after_insertion(place, terminal);
                    self.tokens.read(after, |_| true).0.fault == Fault::None
                }
            });
        self.tokens.forget(mark);
        found
    }

    fn panic(&self, index: usize, terminal: u32) -> ErrorMove {
        let is_synch = |rule| {
            self.tables.is_synch(rule, terminal)
                || self.tables.is_synch(rule, self.language.as_name(terminal))
        };
        match self.stack.get(index) {
            _ if terminal == END => ErrorMove::Pop,
            _ if index == 0 || self.tokens.is_fault(self.at) => ErrorMove::Skip,
            // To pop the start rule would give up the whole input.
            Goal::Expand(rule) if !is_synch(rule) || self.stack.is_last(index) => ErrorMove::Skip,
            goal if self.can_make_up_goal(goal) => ErrorMove::Pop,
            _ => ErrorMove::Skip,
        }
    }

    /// Whether actions could be given a shortest phrase for the goal.
    fn can_make_up_goal(&self, goal: Goal) -> bool {
        if self.outputs.actions.is_none() || self.outputs.failure.is_some() {
            return true;
        }
        let mut goals = Vec::from([goal]);
        while let Some(goal) = goals.pop() {
            match goal {
                Goal::Match(terminal) | Goal::Hold(terminal) if !self.can_make_up(terminal) => {
                    return false;
                }
                Goal::Expand(rule) => {
                    let body = self.tables.substitute(rule, true).unwrap_or(&[]);
                    goals.extend(body.iter().map(|&goal| Goal::decode(goal)));
                }
                _ => {}
            }
        }
        true
    }

    /// Returns whether that could be done. `index` is the entry that refuses the token.
    fn try_move(&mut self, answer: ErrorMove, index: usize) -> bool {
        let is_end = self.tokens.is_end(self.at);
        match answer {
            ErrorMove::Skip | ErrorMove::Replace(_) if is_end => return false,
            ErrorMove::Pop if index == 0 => return false,
            ErrorMove::Insert(new) | ErrorMove::Replace(new) if !self.can_insert(new) => {
                return false;
            }
            ErrorMove::Pop => self.give_up_from(index),
            ErrorMove::Insert(new) | ErrorMove::Replace(new) => {
                let token = self.missing(new);
                self.take(token);
            }
            ErrorMove::Skip => {}
        }
        if let ErrorMove::Skip | ErrorMove::Replace(_) = answer {
            self.changes.push(Change { at: self.at, insert: None });
            self.tokens.delete(self.at);
            let first = if self.skipped.is_empty() { self.at } else { self.skipped.start };
            self.at += 1;
            self.skipped = first..self.at;
        }
        true
    }

    fn missing(&mut self, terminal: u32) -> Lexeme {
        self.changes.push(Change { at: self.at, insert: Some(terminal) });
        self.is_no_help |= !self.tokens.can_insert(self.tokens.place(self.at), terminal);
        self.tokens.insert(self.at, terminal);
        if !self.can_make_up(terminal) {
            self.outputs.failure.get_or_insert(true);
        }
        Lexeme::inserted(terminal, self.tokens.gap(self.at))
    }

    /// Makes the moves up to the match of a token that can come.
    fn take(&mut self, token: Lexeme) {
        loop {
            match self.stack.pop() {
                Goal::Expand(rule) => {
                    self.stack.push(self.tables.predict(rule, token.terminal).unwrap_or(&[]))
                }
                Goal::Match(END) => return,
                goal @ (Goal::Match(_) | Goal::Hold(_)) => return self.reach_goal(goal, token),
                goal => self.reach_goal(goal, token),
            }
        }
    }

    /// Empties the stack down to `index`. A terminal becomes a missing token, and a rule an error
    /// node. A rule that may be empty, or that has no node, is replaced by its shortest body; for
    /// actions, which need a value, every rule is.
    fn give_up_from(&mut self, index: usize) {
        while self.stack.len() > index {
            match self.stack.pop() {
                Goal::Expand(rule) => match self
                    .tables
                    .substitute(rule, self.outputs.tree.is_none() && self.outputs.failure.is_none())
                {
                    Some(body) => self.stack.push(body),
                    None => self.add_error_node(true),
                },
                Goal::Match(terminal) if Some(terminal) == self.language.error_terminal => {
                    self.add_error_node(true)
                }
                goal @ (Goal::Match(terminal) | Goal::Hold(terminal)) => {
                    let token = self.missing(terminal);
                    self.reach_goal(goal, token);
                }
                goal => self.reach_goal(goal, self.held),
            }
        }
    }

    fn reach_goal(&mut self, goal: Goal, token: Lexeme) {
        match goal {
            Goal::Match(_) => {
                self.add_error_node(false);
                self.outputs.shift(token);
            }
            Goal::Hold(_) => {
                self.add_error_node(false);
                self.held = token;
                self.is_too_deep |= self.outputs.depth() >= self.language.nesting;
            }
            Goal::Release => self.outputs.shift(self.held),
            Goal::Reduce(production) => {
                let Ok(()) = self.outputs.reduce(production, self.tokens.all[self.at].start);
            }
            Goal::Expand(_) => {}
        }
        self.is_too_deep |= self.outputs.depth() > self.language.nesting;
    }

    /// Puts the skipped tokens in an error node, which may stand for a symbol. Such a symbol has no
    /// value.
    fn add_error_node(&mut self, is_symbol: bool) {
        let skipped = &self.tokens.all[core::mem::take(&mut self.skipped)];
        if let Some(tree) = &mut self.outputs.tree {
            tree.give_up(0, skipped, is_symbol);
        }
        if is_symbol {
            self.is_no_help = true;
            self.outputs.failure.get_or_insert(true);
        }
    }
}
