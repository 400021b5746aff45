//! What callers of a generated parser rely on. It is known even when the grammar is wrong, so the
//! macro can emit stubs and one mistake gives one error.
#![allow(missing_docs)]

use super::ast::{Ast, Term};
use crate::grammar::rust::{Code, GrammarCode};
use crate::grammar::{Grammar, RuleKind, TerminalKind};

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
    /// Never empty.
    pub starts: Vec<Start>,
    pub rules: Vec<String>,
    pub terminals: Vec<String>,
}

impl Outline {
    pub fn of_grammar(grammar: &Grammar) -> Self {
        let written = grammar.as_written();
        let start = |&id| {
            let rule = grammar.rule(id);
            Start {
                name: rule.name.clone(),
                docs: rule.code.docs.clone(),
                value_type: rule.code.value_type,
            }
        };
        let rules = written.rules().map(|id| written.rule(id));
        let terminals = grammar.terminals().skip(1).map(|id| grammar.terminal(id));
        Self {
            code: grammar.code().clone(),
            bytes: grammar.lexicon().bytes,
            has_types: rules.clone().any(|rule| rule.code.value_type.is_some()),
            has_actions: written
                .productions()
                .any(|id| written.production(id).semantics.action.is_some()),
            has_error_symbol: terminals
                .clone()
                .any(|terminal| terminal.kind == TerminalKind::Error),
            starts: grammar.starts().iter().map(start).collect(),
            rules: rules
                .filter(|rule| rule.kind == RuleKind::Named)
                .map(|rule| rule.name.clone())
                .collect(),
            terminals: terminals.map(|terminal| terminal.name.clone()).collect(),
        }
    }

    /// The outline of a grammar of which nothing could be read.
    pub(crate) fn empty() -> Self {
        Self::of_ast(&Ast::default())
    }

    pub(super) fn of_ast(ast: &Ast) -> Self {
        let first = ast.rules.iter().find(|rule| rule.parameters.is_empty() && !rule.inline);
        let names =
            ast.starts.iter().chain(first.map(|rule| &rule.name).filter(|_| ast.starts.is_empty()));
        let start = |name: &str| Start {
            name: name.to_owned(),
            docs: Vec::new(),
            value_type: ast
                .rules
                .iter()
                .filter(|rule| rule.name.text == name)
                .find_map(|rule| rule.value_type),
        };
        let mut starts: Vec<_> = names.map(|name| start(&name.text)).collect();
        if starts.is_empty() {
            starts.push(start(""));
        }
        let alternatives = ast.rules.iter().flat_map(|rule| &rule.alternatives);
        let terms =
            alternatives.clone().flat_map(|alternative| &alternative.terms).map(|(_, term)| term);
        let used = terms
            .clone()
            .filter_map(|term| if let Term::Atom(atom) = term { Some(atom) } else { None });
        let declared = ast.tokens.iter().filter_map(|token| token.atom.as_ref());
        let distinct = |names: &mut dyn Iterator<Item = &String>| {
            names.cloned().collect::<std::collections::BTreeSet<_>>().into_iter().collect()
        };
        Self {
            code: ast.code.clone(),
            bytes: ast.bytes,
            has_types: ast.rules.iter().any(|rule| rule.value_type.is_some()),
            has_actions: alternatives.clone().any(|alternative| alternative.action.is_some()),
            has_error_symbol: terms.clone().any(|term| matches!(term, Term::Error(_))),
            starts,
            rules: distinct(&mut ast.rules.iter().map(|rule| &rule.name.text)),
            terminals: distinct(&mut declared.chain(used).map(|atom| &atom.name.text)),
        }
    }
}
