//! The terminals of unused rules. The lexer still matches them, which takes text from other tokens.

use super::enumerate;
use crate::grammar::lexicon::{LexRule, Matcher};
use crate::grammar::{Grammar, RuleId, Symbol, TerminalId};
use crate::sets::TerminalSet;

pub(super) struct Reserved<'a> {
    grammar: &'a Grammar,
    /// By rule: whether it is in use, or a note has covered it.
    is_covered: Vec<bool>,
    /// The terminals of those rules.
    covered_terminals: TerminalSet,
    /// How the terminals in use are matched.
    in_use: Vec<&'a Matcher>,
}

impl<'a> Reserved<'a> {
    pub fn new(grammar: &'a Grammar, reachable: &[bool]) -> Self {
        let mut used = TerminalSet::new();
        for production in grammar.data().productions.iter().filter(|p| reachable[p.rule.index()]) {
            for &symbol in &production.symbols {
                if let Symbol::Terminal(terminal) = symbol {
                    used.insert(terminal);
                }
            }
        }
        let is_used = |rule: &&LexRule| rule.terminal.is_some_and(|id| used.contains(id));
        let in_use = grammar.lexicon().rules.iter().filter(is_used).map(|r| &r.matcher).collect();
        Self { grammar, is_covered: reachable.to_vec(), covered_terminals: used, in_use }
    }

    /// What to say of the terminals that only this unused rule leads to.
    pub fn note(&mut self, unused: RuleId) -> Option<String> {
        let grammar = self.grammar;
        let (mut pending, mut names) = (vec![Symbol::Rule(unused)], Vec::new());
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Rule(rule) => {
                    if !std::mem::replace(&mut self.is_covered[rule.index()], true) {
                        let bodies = grammar.rule(rule).productions.iter();
                        pending
                            .extend(bodies.flat_map(|&id| &grammar.production(id).symbols).rev());
                    }
                }
                Symbol::Terminal(id) => {
                    if self.covered_terminals.insert(id) && self.may_take_text(id) {
                        names.push(format!("`{}`", grammar.name(id).escape_debug()));
                    }
                }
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
