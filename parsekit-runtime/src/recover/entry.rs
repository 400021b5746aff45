//! Whole recovering parses, for the library and for generated code.
#![allow(missing_docs)]

use alloc::vec;

use super::Recovered;
use super::log::ErrorLog;
use super::plan::Planner;
use super::replay::Replay;
use super::shared_stacks::SharedStacks;
use super::tokens::Tokens;
use crate::error::{ErrorKind, ParseError};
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

/// A parse table that can build a tree from any tokens.
pub trait Recover {
    /// Leaves error nodes, and among them at most one node of the start rule.
    fn build<'t>(
        &self,
        language: &'t Language<'t>,
        start: usize,
        tokens: &mut Tokens<'t>,
        log: &mut ErrorLog<'t>,
        tree: &mut TreeSemantics<'_>,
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
        tree: &mut TreeSemantics<'_>,
    ) {
        let plan = Planner::new(SharedStacks::new(language, self, start), tokens, log, None).plan();
        // Building a tree cannot fail.
        let _ = Replay::new(language, self, start, tree).run(tokens, &plan);
    }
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
    let recovered = TreeBuilder::new(source.input()).and_then(|builder| {
        let mut tokens = Tokens::new(language, source.input(), &first_error);
        let (mut log, mut tree) =
            (ErrorLog::new(language, source.input()), TreeSemantics::new(language, builder));
        tables.build(language, start.index, &mut tokens, &mut log, &mut tree);
        let mut builder = tree.into_builder();
        builder.make_root(start.rule);
        Ok(log.finish(builder.finish(language, source)?, first_error))
    });
    recovered.unwrap_or_else(|too_long| Recovered {
        value: Tree::empty(language, source, start.rule),
        errors: vec![too_long],
        error_count: 1,
    })
}

/// Adds the skipped and the deleted text to the tree.
pub fn lossless<'input, S: Source + ?Sized>(
    language: &Language<'_>,
    tables: &dyn Recover,
    mut recovered: Recovered<Tree<'input, S>>,
) -> Recovered<Tree<'input, S>> {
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
