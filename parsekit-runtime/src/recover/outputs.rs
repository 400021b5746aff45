//! What a recovering parse builds: a tree, typed values, or both.

use core::convert::Infallible;

use crate::drive::{Failure, Semantics, Spans};
use crate::error::ParseError;
use crate::language::Language;
use crate::lex::Lexeme;
use crate::tree::TreeSemantics;

/// Typed values, whatever their types. The methods are those of [`Catch`](super::typed::Catch).
pub(super) trait Actions {
    /// The token with this index is read next.
    fn load(&mut self, index: usize);
    fn shift(&mut self, lexeme: Lexeme);
    /// Returns whether the action succeeded.
    fn reduce(&mut self, production: u32, next_start: usize) -> bool;
    fn classify(&mut self, base: Lexeme) -> Option<u32>;
    fn hold(&mut self);
    fn release(&mut self);
    fn can_make_up(&self, terminal: u32) -> bool;
    fn drop_symbol(&mut self, state: u32);
    fn push_error(&mut self, error: ParseError);
}

pub struct Outputs<'a, 't> {
    language: &'a Language<'a>,
    pub(super) tree: Option<&'a mut TreeSemantics<'t>>,
    pub(super) actions: Option<&'a mut dyn Actions>,
    /// Only kept if there are actions.
    spans: Spans,
    /// The start of the token whose `%when` condition was asked last, and the answer.
    answer: Option<(usize, u32)>,
    /// Whether recovery has changed anything so far.
    pub(super) has_edits: bool,
    /// Set once no more actions can run: whether `has_edits` was set by then.
    pub(super) failure: Option<bool>,
}

impl<'a, 't> Outputs<'a, 't> {
    pub(super) fn new(
        language: &'a Language<'a>,
        tree: Option<&'a mut TreeSemantics<'t>>,
        actions: Option<&'a mut dyn Actions>,
    ) -> Self {
        Self {
            language,
            tree,
            actions,
            spans: Spans::default(),
            answer: None,
            has_edits: false,
            failure: None,
        }
    }

    fn running_actions(&mut self) -> Option<&mut (dyn Actions + 'a)> {
        self.actions.as_deref_mut().filter(|_| self.failure.is_none())
    }

    /// The number of symbols on the stack.
    pub(super) fn depth(&self) -> usize {
        self.tree.as_ref().map_or(self.spans.starts.len(), |tree| tree.marks.len())
    }

    pub(super) fn load(&mut self, index: usize) {
        if let Some(actions) = self.running_actions() {
            actions.load(index);
        }
    }

    /// Gives up the symbols of the top `states`, and the `tokens` after them. With an `error`, it
    /// shifts `$error` in their place.
    pub(super) fn discard(&mut self, states: &[u32], tokens: &[Lexeme], error: Option<Caught>) {
        self.has_edits = true;
        if let Some(tree) = &mut self.tree {
            tree.give_up(states.len(), tokens, error.is_some());
        }
        let Some(actions) = self.actions.as_deref_mut().filter(|_| self.failure.is_none()) else {
            return;
        };
        states.iter().rev().for_each(|&state| actions.drop_symbol(state));
        let start = self.spans.starts.drain(self.spans.starts.len() - states.len()..).next();
        let (Some(Some(error)), Some(terminal)) = (error, self.language.error_terminal) else {
            return;
        };
        let start = start.unwrap_or(tokens.first().map_or(error.span().start, |first| first.start));
        let lexeme =
            Lexeme::new(terminal, start, tokens.last().map_or(self.spans.end, |last| last.end));
        actions.push_error(error);
        actions.shift(lexeme);
        self.spans.shift(lexeme);
    }

    /// Gives up everything. `tokens` are the rest of the input.
    pub(super) fn abandon(&mut self, tokens: &[Lexeme]) {
        self.failure.get_or_insert(true);
        if let Some(tree) = &mut self.tree {
            tree.give_up(tree.marks.len(), tokens, false);
        }
    }
}

/// The value of `$error`. It is only made if there are actions.
pub(super) type Caught = Option<ParseError>;

impl Semantics for Outputs<'_, '_> {
    type Error = Infallible;

    #[inline]
    fn shift(&mut self, lexeme: Lexeme) {
        match &mut self.tree {
            Some(tree) if lexeme.is_inserted => tree.shift_missing(lexeme.terminal, lexeme.start),
            Some(tree) => tree.shift(lexeme),
            None => {}
        }
        if let Some(actions) = self.running_actions() {
            actions.shift(lexeme);
            self.spans.shift(lexeme);
        }
    }

    #[inline]
    fn reduce(&mut self, production: u32, next_start: usize) -> Result<(), Failure<Infallible>> {
        if let Some(actions) = self.running_actions() {
            if !actions.reduce(production, next_start) {
                self.failure = Some(self.has_edits);
            }
            self.spans.reduce(self.language.shapes[production as usize].length, next_start);
        }
        self.tree.as_mut().map_or(Ok(()), |tree| tree.reduce(production, next_start))
    }

    /// Each token is asked about once, though a repair may make the parser come to it again.
    fn classify(&mut self, base: Lexeme) -> Option<u32> {
        if self.answer.is_none_or(|(start, _)| start != base.start) {
            self.answer = Some((base.start, self.actions.as_mut()?.classify(base)?));
        }
        self.answer.map(|(_, terminal)| terminal)
    }

    fn hold(&mut self) {
        self.actions.iter_mut().for_each(|actions| actions.hold());
    }

    fn release(&mut self) {
        self.actions.iter_mut().for_each(|actions| actions.release());
    }
}
