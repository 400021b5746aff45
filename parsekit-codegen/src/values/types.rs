//! The type of each symbol's value, in the grammar as written.

use std::collections::HashMap;

use parsekit_core::grammar::rust::Shape;
use parsekit_core::grammar::{Grammar, RuleId, Symbol, TerminalId, TerminalKind};
use parsekit_core::syntax::is_significant;
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::Signature;
use super::lifetimes::borrowing_input;
use super::rewrite::rewrite;
use crate::source::Source;
use crate::source::trees::{is_punct, spelling};

/// The most bytes in the type of a rule with its arguments filled in. With `Pair<X>: (X, X)`, each
/// `Pair` around another doubles the type.
const LONGEST_INSTANCE_TYPE: usize = 20_000;

#[derive(Clone)]
pub(super) struct ValueType {
    pub tokens: TokenStream,
    /// The tokens as text. Types that are spelt differently count as different.
    pub key: String,
    /// Whether an alternative with no action and no binding may pass this value on. The text of a
    /// literal is not significant, so `( E )` has just one such value.
    pub is_significant: bool,
    /// The group that leaves this value without a type, because its alternatives' types differ.
    pub mixed_group: Option<RuleId>,
}

impl ValueType {
    fn new(tokens: TokenStream, is_significant: bool) -> Self {
        let key = spelling(&tokens);
        Self { is_significant: is_significant && key != "()", tokens, key, mixed_group: None }
    }

    fn unit() -> Self {
        Self::new(quote!(()), false)
    }

    pub fn is_unit(&self) -> bool {
        self.key == "()"
    }
}

pub(super) struct Types {
    of_symbol: HashMap<Symbol, ValueType>,
    /// The first rule whose type passes [`LONGEST_INSTANCE_TYPE`]. Such a rule is given `()`.
    pub too_long: Option<RuleId>,
}

impl Types {
    pub fn new(written: &Grammar, source: &Source, signature: &Signature) -> Self {
        let terminal = |id: TerminalId| (id.into(), of_terminal(written, id, source, signature));
        let mut types =
            Self { of_symbol: written.terminals().map(terminal).collect(), too_long: None };
        written.rules().for_each(|rule| types.resolve(written, source, rule.into()));
        types
    }

    pub fn of(&self, symbol: impl Into<Symbol>) -> &ValueType {
        &self.of_symbol[&symbol.into()]
    }

    /// The positions whose values a body gives: the significant ones, or else its only symbol.
    pub fn valued_positions(&self, symbols: &[Symbol]) -> Vec<usize> {
        (0..symbols.len())
            .filter(|&position| symbols.len() == 1 || self.of(symbols[position]).is_significant)
            .collect()
    }

    /// Finds the type of a symbol. It recurses only into arguments and the insides of helpers,
    /// whose nesting is bounded.
    fn resolve(&mut self, written: &Grammar, source: &Source, symbol: Symbol) {
        let Symbol::Rule(id) = symbol else { return };
        if self.of_symbol.contains_key(&symbol) {
            return;
        }
        let (rule, code) = (written.rule(id), written.rule(id).code());
        let bodies =
            rule.productions().iter().map(|&production| written.production(production).symbols());
        let parts: Vec<Symbol> = match code.shape {
            Shape::Named => code.arguments.iter().map(|&(_, argument)| argument).collect(),
            Shape::Group => bodies.clone().flatten().copied().collect(),
            Shape::Optional(element) | Shape::OneOrMore(element) | Shape::ZeroOrMore(element) => {
                vec![element]
            }
        };
        parts.iter().for_each(|&part| self.resolve(written, source, part));
        let mut value_type = match code.shape {
            Shape::Named => code.value_type.map_or_else(ValueType::unit, |value_type| {
                let argument = |name: &str| {
                    let (_, symbol) =
                        code.arguments.iter().find(|(parameter, _)| parameter == name)?;
                    Some(self.of(*symbol).tokens.clone())
                };
                let value_type = borrowing_input(source.rust_type(value_type));
                ValueType::new(substitute(value_type, argument), true)
            }),
            Shape::Group => self.of_group(id, bodies),
            Shape::Optional(element) => self.wrapped(quote!(__rt::Option), element),
            Shape::OneOrMore(element) | Shape::ZeroOrMore(element) => {
                self.wrapped(quote!(__rt::Vec), element)
            }
        };
        if !code.arguments.is_empty() && value_type.key.len() > LONGEST_INSTANCE_TYPE {
            (value_type, self.too_long) = (ValueType::unit(), self.too_long.or(Some(id)));
        }
        self.of_symbol.insert(symbol, value_type);
    }

    fn wrapped(&self, wrapper: TokenStream, element: Symbol) -> ValueType {
        let ValueType { tokens, is_significant, mixed_group, .. } = self.of(element);
        ValueType {
            mixed_group: *mixed_group,
            ..ValueType::new(quote!(#wrapper<#tokens>), *is_significant)
        }
    }

    fn of_group<'g>(&self, id: RuleId, bodies: impl Iterator<Item = &'g [Symbol]>) -> ValueType {
        let of_body = |body: &[Symbol]| {
            let positions = self.valued_positions(body);
            let parts: Vec<_> = positions.into_iter().map(|at| self.of(body[at])).collect();
            let (tokens, mixed_group) = (
                parts.iter().map(|part| &part.tokens),
                parts.iter().find_map(|part| part.mixed_group),
            );
            match parts[..] {
                [only] => only.clone(),
                _ => ValueType { mixed_group, ..ValueType::new(quote!((#(#tokens),*)), true) },
            }
        };
        let types: Vec<_> = bodies.map(of_body).collect();
        let is_significant = types.iter().any(|value_type| value_type.is_significant);
        match types.iter().all(|value_type| value_type.key == types[0].key) {
            true => ValueType { is_significant, ..types[0].clone() },
            false if is_significant => {
                ValueType { is_significant, mixed_group: Some(id), ..ValueType::unit() }
            }
            false => ValueType::unit(),
        }
    }
}

fn of_terminal(
    written: &Grammar,
    id: TerminalId,
    source: &Source,
    signature: &Signature,
) -> ValueType {
    let (terminal, source_type) = (written.terminal(id), &signature.source_type);
    if terminal.kind() == TerminalKind::Error {
        return ValueType::new(quote!(__rt::ParseError), false);
    }
    if signature.extern_token.is_some() {
        return terminal.code().payload.map_or_else(ValueType::unit, |code| {
            ValueType::new(borrowing_input(source.rust_type(code)), true)
        });
    }
    ValueType::new(quote!(&'input #source_type), is_significant(written, id))
}

/// A type with the names of a rule's parameters replaced.
fn substitute(
    value_type: TokenStream,
    mut lookup: impl FnMut(&str) -> Option<TokenStream>,
) -> TokenStream {
    rewrite(value_type, &mut |before, rest| match &rest[0] {
        TokenTree::Ident(ident)
            if !is_punct(before.last(), ':') && !is_punct(before.last(), '\'') =>
        {
            Some((lookup(&ident.to_string())?, 1))
        }
        _ => None,
    })
}
