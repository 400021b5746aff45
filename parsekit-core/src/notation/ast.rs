//! A grammar as it was written, before any name is resolved.

use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::rust::{Code, GrammarCode};
use crate::grammar::{Algorithm, Associativity};
use crate::limits::{Limit, Limits};

#[derive(Clone, Debug, Default)]
pub(crate) struct Name {
    pub text: String,
    pub span: Span,
}

/// A bare word, which may turn out to name something, or text that is a literal for certain.
#[derive(Clone, Debug)]
pub(crate) struct Atom {
    pub name: Name,
    pub is_word: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Repeat {
    Once,
    Optional,
    ZeroOrMore,
    OneOrMore,
}

#[derive(Clone, Debug)]
pub(crate) enum Term {
    Atom(Atom),
    /// `$error`
    Error(Span),
    /// `List<Num>`
    Apply {
        name: Name,
        arguments: Vec<Term>,
    },
    /// `$(a b | c),*`
    Group {
        alternatives: Vec<Vec<Term>>,
        separator: Option<Atom>,
        repeat: Repeat,
        span: Span,
    },
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Alternative {
    pub terms: Vec<(Option<Name>, Term)>,
    pub prec: Option<Atom>,
    pub prefer: bool,
    pub fork: bool,
    pub rank: Option<u16>,
    /// The name after `%as`.
    pub label: Option<Name>,
    pub docs: Vec<String>,
    pub action: Option<Code>,
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct RuleDefinition {
    pub docs: Vec<String>,
    pub inline: bool,
    pub name: Name,
    pub parameters: Vec<Name>,
    pub value_type: Option<Code>,
    pub alternatives: Vec<Alternative>,
}

/// A `%token` or, with no atom, a `%skip`.
#[derive(Clone, Debug, Default)]
pub(crate) struct TokenDefinition {
    pub docs: Vec<String>,
    pub atom: Option<Atom>,
    pub display_name: Option<String>,
    pub pattern: Option<Name>,
    pub modes: Vec<Name>,
    pub push: Option<Name>,
    pub pop: bool,
    pub switch: Option<Name>,
    pub not_before: Option<Name>,
    pub scan: Option<Code>,
    pub payload: Option<Code>,
    pub extern_pattern: Option<Code>,
    pub condition: Option<TokenCondition>,
}

/// `$binding:Base %when { code }`
#[derive(Clone, Debug)]
pub(crate) struct TokenCondition {
    pub binding: Span,
    pub base: Name,
    pub code: Code,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Ast {
    pub rules: Vec<RuleDefinition>,
    pub tokens: Vec<TokenDefinition>,
    /// Named sub-patterns.
    pub patterns: Vec<(Name, Name)>,
    pub precedence: Vec<(Associativity, Vec<Atom>)>,
    pub starts: Vec<Name>,
    pub algorithm: Option<Algorithm>,
    pub expect: Option<(usize, Span)>,
    pub limits: Vec<(Limit, usize)>,
    pub costs: Vec<(u8, Atom)>,
    /// An empty list means every literal.
    pub ignore_case: Vec<Vec<Atom>>,
    /// Each soft keyword with the token that it may stand for.
    pub soft: Vec<(Atom, Name)>,
    /// The newline token, and perhaps the indent and dedent tokens.
    pub layout: Vec<Name>,
    pub brackets: Vec<(Atom, Atom)>,
    pub bytes: bool,
    /// The place of `%lexer contextual`.
    pub contextual: Option<Span>,
    /// The modes that the input may end in.
    pub ending_modes: Vec<Name>,
    pub include: Option<Name>,
    pub code: GrammarCode,
    pub warnings: Vec<Diagnostic>,
}

impl Ast {
    /// Whether it has nothing that belongs in the file that an `%include` names.
    pub fn has_only_settings(&self) -> bool {
        self.rules.is_empty()
            && self.tokens.is_empty()
            && self.precedence.is_empty()
            && self.starts.is_empty()
            && self.expect.is_none()
            && self.contextual.is_none()
            && self.ending_modes.is_empty()
            && self.code.error_type.is_none()
            && self.code.context.is_none()
            && self.code.syntax.is_none()
    }

    /// The rule that is the start if no `%start` names one.
    pub fn default_start(&self) -> Option<&Name> {
        let first = self.rules.iter().find(|rule| rule.parameters.is_empty() && !rule.inline);
        first.map(|rule| &rule.name)
    }

    /// The names of the start rules.
    pub fn start_names(&self) -> impl Iterator<Item = &Name> {
        self.starts.iter().chain(self.default_start().filter(|_| self.starts.is_empty()))
    }

    /// The names of the terminals that `%token` declares.
    pub fn token_names(&self) -> impl Iterator<Item = &str> {
        self.tokens.iter().filter_map(|token| Some(&*token.atom.as_ref()?.name.text))
    }

    /// The head of each definition. A name may come more than once.
    pub fn rule_names(&self) -> impl Iterator<Item = &str> {
        self.rules.iter().map(|rule| &*rule.name.text)
    }

    /// The limits `base`, as the `%limit` lines change them.
    pub fn limits_over(&self, base: &Limits) -> Limits {
        self.limits.iter().fold(base.clone(), |limits, &(limit, value)| limits.with(limit, value))
    }
}
