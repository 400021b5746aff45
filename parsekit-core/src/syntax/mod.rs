//! The views that `%syntax` gives a grammar: its structs, their fields, and its enums.
//!
//! A node of a tree has the view of a *struct*. A rule whose nodes can be of several structs has an
//! *enum*. An alternative that *passes* is a single rule, and makes no node. All ids here are those
//! of [`Grammar::as_written`], so nothing depends on the algorithm.
#![allow(missing_docs)]

mod defaults;
mod fields;
mod types;
mod views;

pub use types::{Type, is_significant};

use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, ProductionId, RuleId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ViewId {
    Struct(usize),
    Enum(usize),
}

#[derive(Clone, Debug)]
pub struct Struct {
    /// The name after `%as`, or else the name of its rule.
    pub label: String,
    /// The enum whose rules have its alternatives; `None` if it is a whole rule.
    pub owner: Option<usize>,
    pub productions: Vec<ProductionId>,
    pub fields: Vec<Field>,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: String,
    pub value_type: Type,
}

#[derive(Clone, Debug)]
pub struct Enum {
    /// The rules that share it. It is named after the first.
    pub rules: Vec<RuleId>,
    /// Its structs.
    pub variants: Vec<usize>,
    /// The struct that stands for it where the input lacks it.
    pub missing: usize,
}

#[derive(Clone, Debug)]
pub struct Syntax {
    pub written: Grammar,
    pub structs: Vec<Struct>,
    pub enums: Vec<Enum>,
    /// By rule; `None` for helper and inlined rules.
    pub views: Vec<Option<ViewId>>,
    /// By production, the struct of its node.
    pub nodes: Vec<Option<usize>>,
    /// By production of a helper or inlined rule, the positions that make up its value. It is `None`
    /// if no field holds that value.
    pub parts: Vec<Option<Vec<usize>>>,
}

impl Syntax {
    /// `None` for a grammar without `%syntax`.
    pub fn new(grammar: &Grammar) -> Result<Option<Self>, Vec<Diagnostic>> {
        if grammar.code().syntax.is_none() {
            return Ok(None);
        }
        let (written, mut errors) = (grammar.as_written(), Vec::new());
        let mut syntax = Self {
            structs: Vec::new(),
            enums: Vec::new(),
            views: vec![None; written.rules().len()],
            nodes: vec![None; written.productions().len()],
            parts: vec![None; written.productions().len()],
            written,
        };
        views::find(&mut syntax, &mut errors);
        // A wrong label would make fields seem to clash.
        if errors.is_empty() {
            fields::find(&mut syntax, &mut errors);
        }
        if !errors.is_empty() {
            return Err(errors);
        }
        defaults::choose(&mut syntax);
        Ok(Some(syntax))
    }
}
