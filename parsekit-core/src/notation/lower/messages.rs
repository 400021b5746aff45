//! `%rule` and `%message`. They only name symbols, and add none to the grammar.

use super::Lowering;
use crate::grammar::{Example, RuleKind, Symbol};
use crate::notation::ast::{Atom, Name};
use crate::suggest::did_you_mean;

impl<'a> Lowering<'a> {
    pub(super) fn lower_display_names(&mut self) {
        let lines = &self.ast.display_names;
        for (index, (name, display_name)) in lines.iter().enumerate() {
            let text = &*name.text;
            let is_own = |name: &Name| !self.draft.sources.is_imported(name.span);
            let first = lines[..index].iter().find(|(it, _)| it.text == text && is_own(it));
            if let Some((first, _)) = first.filter(|_| is_own(name)) {
                let message = format!("`{text}` has a display name already");
                self.redefined(name.span, first.span, message);
            } else if is_own(name) && !self.definitions.contains_key(text) {
                let help = match self.tokens.contains_key(text) {
                    true => Some(format!("for a token, write `%token {text} as \"...\"`")),
                    false => did_you_mean(text, self.ast.rule_names()),
                };
                self.undefined(name, format!("there is no rule `{text}` to name"), help);
            }
            for rule in &mut self.draft.rules {
                if rule.kind == RuleKind::Named && rule.base_name() == text {
                    rule.display_name = Some(display_name.clone());
                }
            }
        }
    }

    pub(super) fn lower_examples(&mut self) {
        for (message, atoms) in &self.ast.messages {
            let span = atoms[0].name.span.to(atoms[atoms.len() - 1].name.span);
            let ends_with_any = atoms.last().is_some_and(is_error_symbol);
            let mut symbols = Vec::new();
            for atom in &atoms[..atoms.len() - usize::from(ends_with_any)] {
                symbols.extend(self.example_symbol(atom).map(|symbol| (symbol, atom.name.span)));
            }
            let message = message.clone();
            self.draft.examples.push(Example { message, symbols, ends_with_any, span });
        }
    }

    /// `None` after an error.
    fn example_symbol(&mut self, atom: &'a Atom) -> Option<Symbol> {
        let text = &*atom.name.text;
        let (message, help) = if is_error_symbol(atom) {
            ("`$error` can only end an example".to_owned(), None)
        } else if atom.is_word && self.definitions.contains_key(text) {
            if let Some(&rule) = self.rules.get(text) {
                return Some(rule.into());
            }
            let help = "write the symbols of one of its alternatives".to_owned();
            (format!("`{text}` has parameters, so it cannot stand in an example"), Some(help))
        } else if let Some(terminal) = self.find_terminal(atom) {
            return Some(terminal.into());
        } else {
            let terminals = self.draft.terminals.iter().map(|terminal| terminal.name());
            let near = did_you_mean(text, terminals.chain(self.ast.rule_names()));
            let help = format!("if only mistakes have it, declare it: `%token {text:?};`");
            let help = near.filter(|_| atom.is_word).unwrap_or(help);
            (format!("`{text}` is not a symbol of this grammar"), Some(help))
        };
        self.undefined(&atom.name, message, help);
        None
    }
}

fn is_error_symbol(atom: &Atom) -> bool {
    atom.is_word && atom.name.text == "$error"
}
