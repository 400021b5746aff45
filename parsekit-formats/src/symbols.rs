//! What trees and errors know of their grammar.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use crate::syntax::SyntaxTables;
use crate::words::words_struct;

words_struct! {
    /// What a tree needs of a production.
    Shape {
        pub length: u32,
        /// `NO_NODE` or `IDLE` for a production that makes no node.
        node_rule: u32,
    }
}

const NO_NODE: u32 = u32::MAX;
const IDLE: u32 = u32::MAX - 1;

impl Shape {
    /// With `%syntax`, a production of one symbol that makes no node and keeps that symbol's value.
    pub const IDLE: Self = Self { length: 1, node_rule: IDLE };

    pub fn new(length: usize, node_rule: Option<usize>) -> Self {
        Self { length: length as u32, node_rule: node_rule.map_or(NO_NODE, |rule| rule as u32) }
    }

    /// The production's rule. It is `None` if the production makes no node.
    #[inline(always)]
    pub fn node_rule(self) -> Option<u32> {
        if self.node_rule >= IDLE { None } else { Some(self.node_rule) }
    }

    #[inline(always)]
    pub fn is_idle(self) -> bool {
        self.node_rule == IDLE
    }
}

/// The names of a grammar's symbols, and the shapes of its productions.
#[derive(Clone, Debug)]
pub struct Symbols {
    /// Each terminal's name, then each terminal's description, then each rule's name.
    pub names: Cow<'static, str>,
    /// Where each name starts, and then where the last ends.
    pub bounds: Cow<'static, [u32]>,
    pub terminal_count: u32,
    pub shapes: Cow<'static, [Shape]>,
    /// A hash that tells this grammar from others. It does not depend on the algorithm.
    pub fingerprint: u64,
    pub syntax: Option<Cow<'static, SyntaxTables>>,
}

impl Symbols {
    /// Each of the `terminals` is a name and a description, which is what messages call it.
    pub fn new(
        terminals: &[(&str, String)],
        rules: &[&str],
        shapes: Vec<Shape>,
        fingerprint: u64,
        syntax: Option<SyntaxTables>,
    ) -> Self {
        let (mut names, mut bounds) = (String::new(), alloc::vec![0]);
        let mut add = |name: &str| {
            names += name;
            bounds.push(names.len() as u32);
        };
        terminals.iter().for_each(|(name, _)| add(name));
        terminals.iter().for_each(|(_, description)| add(description));
        rules.iter().for_each(|name| add(name));
        let (terminal_count, shapes) = (terminals.len() as u32, shapes.into());
        let (names, bounds, syntax) = (names.into(), bounds.into(), syntax.map(Cow::Owned));
        Self { names, bounds, terminal_count, shapes, fingerprint, syntax }
    }

    fn name(&self, index: u32) -> &str {
        &self.names[self.bounds[index as usize] as usize..self.bounds[index as usize + 1] as usize]
    }

    pub fn terminal_name(&self, terminal: u32) -> &str {
        self.name(terminal)
    }

    pub fn describe(&self, terminal: u32) -> &str {
        self.name(self.terminal_count + terminal)
    }

    pub fn rule_name(&self, rule: u32) -> &str {
        self.name(2 * self.terminal_count + rule)
    }
}
