//! What callers of a generated parser rely on. It is known even when the grammar is wrong, so the
//! macro can emit stubs and one mistake gives one error.
#![allow(missing_docs)]

use super::ast::{Ast, Term};
use crate::grammar::rust::{Code, GrammarCode};
use crate::grammar::{Grammar, Rule, RuleKind};
use crate::sorting::sorted_set;

#[derive(Clone, Debug)]
pub struct Start {
    pub name: String,
    pub docs: Vec<String>,
    pub value_type: Option<Code>,
}

#[derive(Clone, Debug)]
pub struct Outline {
    pub code: GrammarCode,
    pub bytes: bool,
    /// If no rule has a type, `parse` gives a tree.
    pub has_types: bool,
    pub has_actions: bool,
    pub has_error_symbol: bool,
    /// Whether a token has `%when`, so that even a tree needs the actions to run.
    pub has_conditions: bool,
    /// Never empty.
    pub starts: Vec<Start>,
    pub rules: Vec<String>,
    pub terminals: Vec<String>,
}

impl Outline {
    /// Whether `parse` has more to do than to build a tree.
    pub fn has_values(&self) -> bool {
        self.has_types || self.has_actions
    }

    pub fn of_grammar(grammar: &Grammar) -> Self {
        let written = grammar.as_written();
        let start = |&id| {
            let Rule { name, code, .. } = grammar.rule(id);
            Start { name: name.clone(), docs: code.docs.clone(), value_type: code.value_type }
        };
        let rules = written.rules().map(|id| written.rule(id));
        let named = rules.clone().filter(|rule| rule.kind == RuleKind::Named);
        let productions = &written.data().productions;
        Self {
            code: grammar.code().clone(),
            bytes: grammar.lexicon().bytes,
            has_types: rules.clone().any(|rule| rule.code.value_type.is_some()),
            has_actions: productions.iter().any(|production| production.semantics.action.is_some()),
            has_error_symbol: grammar.error_terminal().is_some(),
            has_conditions: grammar.terminals().any(|id| grammar.terminal(id).base.is_some()),
            starts: grammar.starts().iter().map(start).collect(),
            rules: named.map(|rule| rule.base_name().to_owned()).collect(),
            terminals: grammar.terminals().skip(1).map(|id| grammar.name(id).to_owned()).collect(),
        }
    }

    /// The outline of a grammar of which nothing could be read.
    pub(crate) fn empty() -> Self {
        Self::of_ast(&Ast::default())
    }

    pub(super) fn of_ast(ast: &Ast) -> Self {
        let start = |name: &str| {
            let mut heads = ast.rules.iter().filter(|rule| rule.name.text == name);
            let value_type = heads.find_map(|rule| rule.value_type);
            Start { name: name.to_owned(), docs: Vec::new(), value_type }
        };
        let mut starts: Vec<_> = ast.start_names().map(|name| start(&name.text)).collect();
        if starts.is_empty() {
            starts.push(start(""));
        }
        let alternatives = ast.rules.iter().flat_map(|rule| &rule.alternatives);
        let terms =
            alternatives.clone().flat_map(|alternative| &alternative.terms).map(|(_, term)| term);
        let used = terms.clone().filter_map(|term| match term {
            Term::Atom(atom) => Some(&*atom.name.text),
            _ => None,
        });
        let owned = |names: Vec<&str>| sorted_set(names).into_iter().map(str::to_owned).collect();
        Self {
            code: ast.code.clone(),
            bytes: ast.bytes,
            has_types: ast.rules.iter().any(|rule| rule.value_type.is_some()),
            has_actions: alternatives.clone().any(|alternative| alternative.action.is_some()),
            has_error_symbol: terms.clone().any(|term| matches!(term, Term::Error(_))),
            has_conditions: ast.tokens.iter().any(|token| token.condition.is_some()),
            starts,
            rules: owned(ast.rule_names().collect()),
            terminals: owned(ast.token_names().chain(used).collect()),
        }
    }
}
