//! What a Bison file says, before it is checked.

use std::collections::HashMap;

use crate::diagnostic::{Diagnostic, DiagnosticKind, MOST_ERRORS, Span};
use crate::grammar::expect::Expected;
use crate::grammar::{Algorithm, Precedence};

/// The symbols that every file has.
pub(super) const END: usize = 0;
pub(super) const ERROR: usize = 1;

/// What makes two mentions the same symbol.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Key<'a> {
    Name(&'a str),
    Character(char),
    /// As spelt, without the quotes: Bison tells `"A"` from `"\x41"`.
    String(&'a str),
    /// The rule of the mid-rule action with this number, from one.
    Action(usize),
}

pub(super) struct Entry<'a> {
    pub key: Key<'a>,
    /// Its declaration or first head, or else its first mention.
    pub span: Span,
    /// Where it was first said to be a token, and first to be a rule.
    pub as_token: Option<Span>,
    pub as_rule: Option<Span>,
    /// Whether `%token` names it.
    pub is_declared: bool,
    pub alias: Option<String>,
    /// The symbol that it is another name for, or else itself.
    pub stands_for: usize,
}

/// A symbol, and where it is mentioned.
pub(super) type Mention = (usize, Span);

pub(super) struct Alternative {
    pub head: usize,
    pub body: Vec<Mention>,
    pub prec: Option<Mention>,
    /// The number after `%dprec`.
    pub rank: Option<u16>,
    pub expected: Expected,
    pub span: Span,
}

impl Alternative {
    pub fn empty(head: usize, span: Span) -> Self {
        Self { head, body: Vec::new(), prec: None, rank: None, expected: Expected::default(), span }
    }
}

#[derive(Default)]
pub(super) struct File<'a> {
    pub text: &'a str,
    pub symbols: Vec<Entry<'a>>,
    numbers: HashMap<Key<'a>, usize>,
    /// In Bison's order: the rule of a mid-rule action comes before its alternative.
    pub alternatives: Vec<Alternative>,
    pub starts: Vec<Mention>,
    pub precedences: Vec<(Mention, Precedence)>,
    pub no_default_prec: bool,
    pub algorithm: Option<Algorithm>,
    pub expected: Expected,
    pub is_glr: bool,
    pub keeps_unreachable_states: bool,
    /// What has no counterpart here, and how often it occurs.
    pub left_behind: Vec<(String, usize)>,
    pub errors: Vec<Diagnostic>,
}

impl<'a> File<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut file = Self { text, ..Self::default() };
        for name in ["YYEOF", "error", "YYUNDEF"] {
            let symbol = file.symbol(Key::Name(name), Span::default());
            file.symbols[symbol].as_token = Some(Span::default());
        }
        file.numbers.insert(Key::Name("YYerror"), ERROR);
        file
    }

    pub fn symbol(&mut self, key: Key<'a>, span: Span) -> usize {
        let symbol = *self.numbers.entry(key).or_insert(self.symbols.len());
        if symbol == self.symbols.len() {
            self.symbols.push(Entry {
                key,
                span,
                as_token: matches!(key, Key::Character(_) | Key::String(_)).then_some(span),
                as_rule: None,
                is_declared: false,
                alias: None,
                stands_for: symbol,
            });
        } else if self.symbols[symbol].span == Span::default() {
            self.symbols[symbol].span = span;
        }
        symbol
    }

    /// The symbol behind any aliases: a string may name a token that names the end of input.
    pub fn resolve(&self, symbol: usize) -> usize {
        self.symbols[self.symbols[symbol].stands_for].stands_for
    }

    /// A symbol as the file spells it.
    pub fn spelling(&self, symbol: usize) -> String {
        match self.symbols[symbol].key {
            Key::Name(name) => name.to_owned(),
            Key::Character(character) => format!("{character:?}"),
            Key::String(text) => format!("\"{}\"", text.replace(char::is_control, " ")),
            Key::Action(number) => format!("$@{number}"),
        }
    }

    /// Counts one more occurrence of something that the grammar will lack.
    pub fn leave_behind(&mut self, what: &str) {
        match self.left_behind.iter_mut().find(|(known, _)| known == what) {
            Some((_, count)) => *count += 1,
            None => self.left_behind.push((what.to_owned(), 1)),
        }
    }

    pub fn has_too_many_errors(&self) -> bool {
        self.errors.len() >= MOST_ERRORS
    }

    pub fn report(&mut self, error: Diagnostic) {
        if !self.has_too_many_errors() {
            self.errors.push(error);
        }
    }

    pub fn syntax_error(&mut self, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::error(DiagnosticKind::Syntax, span, message));
    }
}
