//! A grammar as it was written, before any name is resolved.

use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::lexicon::MAIN_MODE;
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

/// Whether a bare word is an error, and not a literal, if nothing defines it.
pub(crate) fn must_be_defined(word: &str) -> bool {
    word.contains(char::is_uppercase) || word.ends_with('\'') || word.contains("::")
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

impl TokenDefinition {
    /// The token's name, or the skip's pattern.
    pub fn span(&self) -> Span {
        let name = self.atom.as_ref().map(|atom| &atom.name).or(self.pattern.as_ref());
        name.map_or_else(Span::default, |name| name.span)
    }

    pub fn matches_own_name(&self) -> bool {
        self.pattern.is_none() && self.extern_pattern.is_none() && self.condition.is_none()
    }

    pub fn is_in_main_mode(&self) -> bool {
        self.modes.is_empty() || self.modes.iter().any(|mode| mode.text == MAIN_MODE)
    }

    /// The mode after its `%push` or `%switch`.
    pub fn entered_mode(&self) -> Option<&Name> {
        self.push.as_ref().or(self.switch.as_ref())
    }
}

/// `$binding:Base %when { code }`
#[derive(Clone, Debug)]
pub(crate) struct TokenCondition {
    pub binding: Span,
    pub base: Name,
    pub code: Code,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ImportKind {
    /// `%import "path";`
    File,
    /// `%import name;`
    Builtin,
    /// `%include "path";`
    Include,
}

/// A line that brings in another file.
#[derive(Clone, Debug)]
pub(crate) struct Import {
    pub kind: ImportKind,
    pub target: Name,
    /// The name after `as`.
    pub alias: Option<String>,
}

/// What a `%replace` takes away from the imported files.
#[derive(Clone, Debug)]
pub(crate) enum Replacement {
    /// The rule or token with this name.
    Symbol(Atom),
    /// The precedence of this name.
    Precedence(Atom),
    /// The skips of the main mode. The span is that of `%replace`.
    Skips(Span),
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
    /// Each `%rule`: the rule, and its display name.
    pub display_names: Vec<(Name, String)>,
    /// Each `%message`: the text, and its example, which is not empty.
    pub messages: Vec<(String, Vec<Atom>)>,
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
    pub replacements: Vec<Replacement>,
    /// The rules and tokens of imported files, used or not, as the main file names them.
    pub imported_names: Vec<String>,
    pub code: GrammarCode,
    pub warnings: Vec<Diagnostic>,
}

impl Ast {
    /// Whether it only says how to build a parser, and adds nothing to a grammar.
    pub fn has_only_settings(&self) -> bool {
        self.rules.is_empty()
            && self.tokens.is_empty()
            && self.precedence.is_empty()
            && self.starts.is_empty()
            && self.patterns.is_empty()
            && self.costs.is_empty()
            && self.display_names.is_empty()
            && self.messages.is_empty()
            && self.ignore_case.is_empty()
            && self.soft.is_empty()
            && self.layout.is_empty()
            && self.brackets.is_empty()
            && !self.bytes
            && self.code.extern_token.is_none()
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
