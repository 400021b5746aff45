//! Drops the imported rules and tokens that the grammar does not use. They then cost nothing, and
//! take no text from other tokens.

use std::collections::{HashMap, HashSet};

use super::Part;
use super::names::{named_symbols, unqualified};
use crate::grammar::lexicon::MAIN_MODE;
use crate::notation::ast::{Atom, Name, TokenDefinition};

/// The symbols that the importing grammar leads to.
#[derive(Default)]
pub(super) struct Used {
    /// The words that are not literals.
    defined: HashSet<String>,
    names: HashSet<String>,
    literals: HashSet<String>,
    /// The names whose rules are still to be looked at.
    pending: Vec<String>,
    /// The modes that a token in use enters.
    modes: HashSet<String>,
}

pub(super) fn remove(parts: &mut [Part], starts: &[Name]) -> Used {
    let defined = parts.iter().flat_map(|part| named_symbols(&part.ast)).map(str::to_owned);
    let mut used = Used { defined: defined.collect(), ..Used::default() };
    starts.iter().for_each(|start| used.add(start, true));
    for part in parts.iter_mut().filter(|part| !part.is_imported) {
        part.ast.visit_symbols(&mut |name, is_word| used.add(name, *is_word));
    }
    used.follow_rules(parts);
    used.follow_modes(parts);
    for Part { ast, .. } in parts.iter_mut().filter(|part| part.is_imported) {
        ast.rules.retain(|rule| used.names.contains(&rule.name.text));
        let mut atoms = ast.tokens.iter().filter_map(|token| token.atom.as_ref());
        let is_in_use = !ast.rules.is_empty() || atoms.any(|atom| used.contains(atom));
        ast.tokens.retain(|token| used.needs(token) || (is_in_use && is_for_refusing(token)));
        ast.ending_modes.retain(|mode| used.modes.contains(&mode.text));
        if !ast.layout.iter().any(|name| used.names.contains(&name.text)) {
            (ast.layout, ast.brackets) = (Vec::new(), Vec::new());
        }
    }
    used
}

/// A token such as `_Bad`, which no rule is meant to use.
fn is_for_refusing(token: &TokenDefinition) -> bool {
    let is_marked = |atom: &Atom| atom.is_word && unqualified(&atom.name.text).starts_with('_');
    token.atom.as_ref().is_some_and(is_marked) && token.is_in_main_mode()
}

impl Used {
    pub fn contains(&self, Atom { name, is_word }: &Atom) -> bool {
        let is_named = *is_word && self.defined.contains(&name.text);
        if is_named { &self.names } else { &self.literals }.contains(&name.text)
    }

    fn add(&mut self, name: &Name, is_word: bool) {
        if !is_word || !self.defined.contains(&name.text) {
            self.literals.insert(name.text.clone());
        } else if self.names.insert(name.text.clone()) {
            self.pending.push(name.text.clone());
        }
    }

    fn follow_rules(&mut self, parts: &mut [Part]) {
        let mut uses: HashMap<String, Vec<(Name, bool)>> = HashMap::new();
        for Part { ast, .. } in parts {
            for rule in &mut ast.rules {
                let symbols = uses.entry(rule.name.text.clone()).or_default();
                rule.visit_symbols(&mut |name, is_word| symbols.push((name.clone(), *is_word)));
            }
            for token in &ast.tokens {
                if let (Some(atom), Some(condition)) = (&token.atom, &token.condition) {
                    let symbols = uses.entry(atom.name.text.clone()).or_default();
                    symbols.push((condition.base.clone(), true));
                }
            }
        }
        while let Some(user) = self.pending.pop() {
            for (name, is_word) in uses.remove(&user).unwrap_or_default() {
                self.add(&name, is_word);
            }
        }
    }

    fn follow_modes(&mut self, parts: &[Part]) {
        loop {
            let known = self.modes.len();
            for part in parts {
                for token in &part.ast.tokens {
                    if let Some(mode) = token.entered_mode()
                        && (!part.is_imported || self.needs(token))
                    {
                        self.modes.insert(mode.text.clone());
                    }
                }
            }
            if self.modes.len() == known {
                return;
            }
        }
    }

    /// Whether the lexer needs this imported `%token` or `%skip`.
    fn needs(&self, token: &TokenDefinition) -> bool {
        let is_entered = |mode: &Name| mode.text != MAIN_MODE && self.modes.contains(&mode.text);
        let is_in_entered_mode = token.modes.iter().any(is_entered);
        match &token.atom {
            Some(atom) if atom.is_word && self.names.contains(&atom.name.text) => true,
            _ if !token.is_in_main_mode() => is_in_entered_mode,
            None => true,
            // With no mode to leave, the importer means the plain literal.
            Some(atom) => self.contains(atom) && !(token.pop && self.modes.is_empty()),
        }
    }
}
