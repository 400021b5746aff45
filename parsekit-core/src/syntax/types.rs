//! The type of a bound symbol. Options, lists and groups nest as they do for actions.

use super::{Syntax, ViewId};
use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::grammar::rust::Shape;
use crate::grammar::{Grammar, Production, RuleId, Symbol, TerminalId, TerminalKind};

/// The most parts of a tuple; Rust's standard traits end there too.
const LONGEST_TUPLE: usize = 12;
/// The most types that one type is made of, and how deep the rules behind it may nest. Inlined rules
/// that use each other through lists could make a type grow for ever.
const LARGEST_TYPE: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    /// A token, or a node that can be of several views.
    Untyped,
    View(ViewId),
    /// Never of another option.
    Option(Box<Type>),
    List(Box<Type>),
    Tuple(Vec<Type>),
}

impl Type {
    pub(super) fn optional(self) -> Self {
        if let Self::Option(_) = self { self } else { Self::Option(Box::new(self)) }
    }

    /// The type that holds the values of both. With `mixes`, different nodes are `Untyped`.
    pub(super) fn unify(&self, other: &Self, mixes: bool) -> Option<Self> {
        Some(match (self, other) {
            (Self::Option(inner), other) | (other, Self::Option(inner)) => {
                inner.unify(other, mixes)?.optional()
            }
            (Self::List(a), Self::List(b)) => Self::List(Box::new(a.unify(b, mixes)?)),
            (Self::Tuple(a), Self::Tuple(b)) if a.len() == b.len() => {
                let mut parts = Vec::new();
                for index in 0..a.len() {
                    parts.push(a[index].unify(&b[index], mixes)?);
                }
                Self::Tuple(parts)
            }
            _ if self == other => self.clone(),
            (Self::Untyped | Self::View(_), Self::Untyped | Self::View(_)) if mixes => {
                Self::Untyped
            }
            _ => return None,
        })
    }

    fn size(&self) -> usize {
        match self {
            Self::Untyped | Self::View(_) => 1,
            Self::Option(inner) | Self::List(inner) => 1 + inner.size(),
            Self::Tuple(parts) if parts.len() > LONGEST_TUPLE => LARGEST_TYPE + 1,
            Self::Tuple(parts) => parts.iter().fold(1, |sum, part| sum + part.size()),
        }
    }
}

/// Whether a terminal tells more than that it is there. A group's value leaves the others out.
pub fn is_significant(grammar: &Grammar, id: TerminalId) -> bool {
    if grammar.code().extern_token.is_some() {
        return grammar.terminal(id).code.payload.is_some();
    }
    let id = grammar.terminal(id).base.unwrap_or(id);
    grammar.terminal(id).kind == TerminalKind::Token
        && grammar
            .lexicon()
            .rules
            .iter()
            .any(|rule| rule.terminal == Some(id) && rule.has_free_text())
}

/// A symbol's type, and whether the value of a group keeps the symbol.
#[derive(Clone)]
pub(super) struct Typed {
    pub value_type: Type,
    is_significant: bool,
}

/// Finds types on demand, and notes the [`parts`](Syntax::parts) of the rules that it meets.
pub(super) struct Types {
    grammar: Grammar,
    /// By rule.
    known: Vec<Option<Typed>>,
}

impl Types {
    pub fn new(grammar: &Grammar) -> Self {
        Self { grammar: grammar.clone(), known: vec![None; grammar.rules().len()] }
    }

    pub fn of(
        &mut self,
        syntax: &mut Syntax,
        symbol: Symbol,
        depth: usize,
    ) -> Result<Typed, Diagnostic> {
        let id = match symbol {
            Symbol::Rule(id) => id,
            Symbol::Terminal(id) => {
                let is_significant = is_significant(&self.grammar, id);
                return Ok(Typed { value_type: Type::Untyped, is_significant });
            }
        };
        if let Some(view) = syntax.views[id.index()] {
            return Ok(Typed { value_type: Type::View(view), is_significant: true });
        }
        if let Some(known) = &self.known[id.index()] {
            return Ok(known.clone());
        }
        if depth < LARGEST_TYPE {
            let typed = self.of_nodeless_rule(syntax, id, depth + 1)?;
            if typed.value_type.size() <= LARGEST_TYPE {
                return Ok(self.known[id.index()].insert(typed).clone());
            }
        }
        let message = format!(
            "this is too large for a field: a tuple has at most {LONGEST_TUPLE} parts, and a type {LARGEST_TYPE} in all"
        );
        Err(self.error(DiagnosticKind::Limit, id, message))
    }

    fn of_nodeless_rule(
        &mut self,
        syntax: &mut Syntax,
        id: RuleId,
        depth: usize,
    ) -> Result<Typed, Diagnostic> {
        let grammar = self.grammar.clone();
        let (rule, mut may_be_absent, mut is_significant) = (grammar.rule(id), false, false);
        let mut unified: Option<Type> = None;
        for &production in rule.productions() {
            let body = grammar.production(production);
            let positions = match rule.code.shape {
                Shape::OneOrMore(_) => Vec::from_iter(body.symbols.len().checked_sub(1)),
                _ => self.valued_positions(syntax, body, depth)?,
            };
            let mut parts = Vec::new();
            for &position in &positions {
                let part = self.of(syntax, body.symbols[position], depth)?;
                is_significant |= part.is_significant || !body.semantics.bindings.is_empty();
                parts.push(part.value_type);
            }
            syntax.parts[production.index()] = Some(positions);
            may_be_absent |= parts.is_empty();
            let own = if parts.len() > 1 { Some(Type::Tuple(parts)) } else { parts.pop() };
            unified = match (unified, own) {
                (Some(earlier), Some(own)) => Some(earlier.unify(&own, true).ok_or_else(|| {
                    let message = "these alternatives have values of different shapes".to_owned();
                    self.error(DiagnosticKind::Value, id, message)
                })?),
                (earlier, own) => earlier.or(own),
            };
        }
        let inner = unified.unwrap_or(Type::Untyped);
        let value_type = match rule.code.shape {
            Shape::OneOrMore(_) => Type::List(Box::new(inner)),
            Shape::ZeroOrMore(_) => inner,
            _ if may_be_absent => inner.optional(),
            _ => inner,
        };
        Ok(Typed { value_type, is_significant })
    }

    /// The bound symbols; or else the significant ones; or else the first.
    fn valued_positions(
        &mut self,
        syntax: &mut Syntax,
        body: &Production,
        depth: usize,
    ) -> Result<Vec<usize>, Diagnostic> {
        let mut positions = Vec::new();
        for position in 0..body.symbols.len() {
            let is_valued = match &body.semantics.bindings[..] {
                [] => self.of(syntax, body.symbols[position], depth)?.is_significant,
                bindings => bindings.iter().any(|binding| binding.position == position),
            };
            if is_valued {
                positions.push(position);
            }
        }
        if positions.is_empty() && !body.symbols.is_empty() {
            positions.push(0);
        }
        Ok(positions)
    }

    fn error(&self, kind: DiagnosticKind, rule: RuleId, message: String) -> Diagnostic {
        Diagnostic::error(kind, self.grammar.rule(rule).span(), message)
            .with_help("make it a rule of its own, without `%inline`, and bind its parts there")
    }
}
