//! Whole recovering parses, for the library and for generated code.
#![allow(missing_docs)]

use alloc::boxed::Box;
use alloc::vec;

use super::Recovered;
use super::forked::ForkedStacks;
use super::log::ErrorLog;
use super::outputs::{Actions, Outputs};
use super::plan::Planner;
use super::replay::{Replay, Replayable};
use super::shared_stacks::SharedStacks;
use super::tokens::Tokens;
use crate::drive::Method;
use crate::error::{ErrorKind, ParseError};
use crate::glr::GlrTables;
use crate::language::Language;
use crate::lr::LrTables;
use crate::source::Source;
use crate::tree::{Tree, TreeBuilder, TreeSemantics};

/// A start rule.
#[derive(Clone, Copy, Debug)]
pub struct Start {
    /// Its index among the start rules.
    pub index: usize,
    /// Its index among all rules.
    pub rule: u32,
}

/// A parse table that can build a tree or values from any tokens.
pub trait Recover {
    /// In a tree it leaves error nodes, and among them at most one node of the start rule.
    fn build<'t>(
        &self,
        language: &'t Language<'t>,
        start: usize,
        tokens: &mut Tokens<'t>,
        log: &mut ErrorLog<'t>,
        outputs: &mut Outputs<'_, '_>,
    );

    /// Whether the tokens in error nodes have switched the lexer's modes.
    fn keeps_switches(&self) -> bool {
        true
    }
}

impl Recover for LrTables<'_> {
    fn build<'t>(
        &self,
        language: &'t Language<'t>,
        start: usize,
        tokens: &mut Tokens<'t>,
        log: &mut ErrorLog<'t>,
        outputs: &mut Outputs<'_, '_>,
    ) {
        let stacks = SharedStacks::new(language, self, start);
        plan_and_replay(self, stacks, self.begin(start), (tokens, log), outputs);
    }
}

impl Recover for GlrTables<'_> {
    fn build<'t>(
        &self,
        language: &'t Language<'t>,
        start: usize,
        tokens: &mut Tokens<'t>,
        log: &mut ErrorLog<'t>,
        outputs: &mut Outputs<'_, '_>,
    ) {
        let (mut stacks, mut stack) =
            (SharedStacks::new(language, &self.lr, start), self.begin(start));
        stacks.forks = Some(Box::new(ForkedStacks::new(self)));
        stack.take_any_reading();
        stack.lift_budget();
        let stack = plan_and_replay(self, stacks, stack, (tokens, log), outputs);
        log.ambiguities(&mut stack.ambiguity_errors(language, tokens.input));
    }
}

/// Returns the second pass's stack.
fn plan_and_replay<'t, M: Replayable>(
    method: &M,
    mut stacks: SharedStacks<'_>,
    stack: M::Stack,
    (tokens, log): (&mut Tokens<'t>, &mut ErrorLog<'t>),
    outputs: &mut Outputs<'_, '_>,
) -> M::Stack {
    let language = stacks.language;
    if let Some(actions) = &outputs.actions {
        stacks.has_actions = true;
        stacks.insertable =
            (0..language.lexer.invalid()).map(|it| actions.can_make_up(it)).collect();
    }
    let mut replay = Replay::new(language, method, stack, outputs);
    Planner::new(stacks, tokens, log, &mut replay).run();
    replay.stack
}

/// `plain` is what the fast parser made of the source.
#[inline]
pub fn recover_tree<'input, S: Source + ?Sized>(
    language: &Language<'_>,
    tables: &dyn Recover,
    start: Start,
    source: &'input S,
    plain: Result<Tree<'input, S>, ParseError>,
) -> Recovered<Tree<'input, S>> {
    let first_error = match plain {
        Ok(tree) => return Recovered::correct(tree),
        Err(error) => error,
    };
    let tokens = || Tokens::new(language, source.input(), &|| Some(first_error.clone()));
    build_tree(language, tables, start, source, tokens, None).or_error(first_error)
}

pub(super) fn build_tree<'t, 'input: 't, S: Source + ?Sized>(
    language: &'t Language<'t>,
    tables: &dyn Recover,
    start: Start,
    source: &'input S,
    tokens: impl FnOnce() -> Tokens<'t>,
    actions: Option<&mut dyn Actions>,
) -> Recovered<Tree<'input, S>> {
    let recovered = TreeBuilder::new(source.input()).and_then(|builder| {
        let (mut log, mut tree) =
            (ErrorLog::new(language, source.input()), TreeSemantics::new(language, builder));
        let actions = actions.map(|actions| actions as &mut dyn Actions);
        tables.build(
            language,
            start.index,
            &mut tokens(),
            &mut log,
            &mut Outputs::new(language, Some(&mut tree), actions),
        );
        let mut builder = tree.into_builder();
        builder.make_root(start.rule);
        Ok(log.finish(builder.finish(language, source)?))
    });
    recovered.unwrap_or_else(|too_long| Recovered {
        value: Tree::empty(language, source, start.rule),
        errors: vec![too_long],
        error_count: 1,
    })
}

/// Adds the skipped and the deleted text to the tree.
pub fn lossless<'input, S: Source + ?Sized, E>(
    language: &Language<'_>,
    tables: &dyn Recover,
    mut recovered: Recovered<Tree<'input, S>, E>,
) -> Recovered<Tree<'input, S>, E> {
    let length = recovered.value.source().input().bytes.len();
    if u32::try_from(length).is_ok() {
        let mut errors = recovered.errors.iter();
        let unterminated = errors
            .find(|error| error.kind() == ErrorKind::Unterminated && error.span().end == length);
        let error_start = unterminated.map(|error| error.span().start);
        recovered.value.make_lossless(language, error_start, tables.keeps_switches());
    }
    recovered
}
