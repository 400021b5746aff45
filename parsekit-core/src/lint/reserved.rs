//! The terminals of unused rules. The lexer still matches them, which takes text from other tokens.

use crate::grammar::lexicon::{LexRule, Matcher};
use crate::grammar::{Grammar, RuleId, TerminalId};
use crate::sets::Reached;
use crate::wording::enumerate;

pub(super) struct Reserved<'a> {
    grammar: &'a Grammar,
    /// The symbols that are in use, or that an earlier note has covered.
    covered: Reached,
    /// How the terminals in use are matched.
    in_use: Vec<&'a Matcher>,
}

impl<'a> Reserved<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let covered = Reached::new(grammar.data(), grammar.starts(), &|_| true);
        let is_used = |rule: &&LexRule| rule.terminal.is_some_and(|id| covered.contains(id));
        let in_use = grammar.lexicon().rules.iter().filter(is_used).map(|r| &r.matcher).collect();
        Self { grammar, covered, in_use }
    }

    /// What to say of the terminals that only this unused rule leads to.
    pub fn note(&mut self, unused: RuleId) -> Option<String> {
        let mut names = Vec::new();
        for symbol in self.covered.add(self.grammar.data(), &[unused], &|_| true) {
            if symbol.terminal().is_some_and(|id| self.may_take_text(id)) {
                names.push(format!("`{}`", self.grammar.name(symbol).escape_debug()));
            }
        }
        let verb = match names.len() {
            0 => return None,
            1 => "stays",
            _ => "stay",
        };
        let names = enumerate(&names, "and");
        Some(format!("{names} {verb} reserved: the lexer never reads such text as other tokens"))
    }

    /// Whether a terminal in use might match the start of this one's text. Any pattern might.
    fn may_take_text(&self, id: TerminalId) -> bool {
        let terminal = self.grammar.terminal(id);
        let competes = |matcher: &&Matcher| match matcher {
            Matcher::Literal { text, .. } => terminal.name.starts_with(text),
            Matcher::Pattern(_) => true,
        };
        let is_lexed = || self.grammar.lexicon().rules.iter().any(|rule| rule.terminal == Some(id));
        terminal.soft.is_none()
            && self.grammar.code().extern_token.is_none()
            && self.in_use.iter().any(competes)
            && is_lexed()
    }
}
