//! Qualified names: `Expr` in a file that is imported as `sql` is `sql::Expr`, and in the finished
//! grammar `sql_Expr`.

use std::collections::{HashMap, HashSet};

use super::Part;
use crate::grammar::lexicon::MAIN_MODE;
use crate::notation::ast::{Ast, Name, TokenDefinition, must_be_defined};
use crate::suggest::near_miss;

/// Gives every name its part's prefix. A word that its own part takes for a literal stays one,
/// whatever rules the other parts have.
pub(super) fn qualify(parts: &mut [Part]) {
    let (mut defined, mut keywords) = (HashSet::new(), HashSet::new());
    for Part { prefix, ast, .. } in parts.iter() {
        defined.extend(named_symbols(ast).map(|name| format!("{prefix}{name}")));
        let atoms = ast.tokens.iter().filter_map(|token| token.atom.as_ref());
        let words = atoms.filter(|atom| atom.is_word);
        keywords.extend(words.map(|atom| format!("{prefix}{}", atom.name.text)));
    }
    keywords.retain(|name| !defined.contains(name));
    for Part { prefix, ast, is_imported, .. } in parts {
        let rules: Vec<_> = ast.rule_names().map(str::to_owned).collect();
        for token in &mut ast.tokens {
            keep_matched_text(token, prefix, &defined);
        }
        ast.visit_symbols(&mut |name, is_word| {
            if !*is_word || name.text.starts_with('$') {
                return;
            }
            let full = format!("{prefix}{}", name.text);
            if keywords.contains(&full) {
                // A token that matches its own name is the same under every prefix.
                *is_word = !full.contains("::");
                name.text = unqualified(&full).to_owned();
            } else if defined.contains(&full) || must_be_defined(&name.text) {
                name.text = full;
            } else if *is_imported {
                let rules = rules.iter().map(String::as_str);
                *is_word = prefix.is_empty() && near_miss(&name.text, rules).is_some();
            }
        });
        ast.visit_modes(&mut |mode| {
            let is_main = unqualified(&mode.text) == MAIN_MODE;
            mode.text =
                if is_main { MAIN_MODE.to_owned() } else { format!("{prefix}{}", mode.text) };
        });
    }
}

/// The rules, and the tokens that are more than a literal with a declaration.
pub(super) fn named_symbols(ast: &Ast) -> impl Iterator<Item = &str> {
    let tokens = ast.tokens.iter().filter(|token| !token.matches_own_name());
    let words = tokens.filter_map(|token| token.atom.as_ref().filter(|atom| atom.is_word));
    let names = words.map(|atom| &atom.name).chain(&ast.layout);
    ast.rule_names().chain(names.map(|name| &*name.text))
}

/// A token that is declared both with a pattern and without must not match its prefix.
fn keep_matched_text(token: &mut TokenDefinition, prefix: &str, defined: &HashSet<String>) {
    let Some(atom) = token.atom.as_ref().filter(|atom| atom.is_word) else { return };
    let full = format!("{prefix}{}", atom.name.text);
    let has_modes = !token.modes.is_empty() || token.pop || token.entered_mode().is_some();
    if token.matches_own_name() && has_modes && full.contains("::") && defined.contains(&full) {
        let text = regex_syntax::escape(unqualified(&full));
        token.pattern = Some(Name { text, span: atom.name.span });
    }
}

pub(super) fn unqualified(name: &str) -> &str {
    name.rsplit("::").next().unwrap_or(name)
}

/// Changes each name that is a key of `new_names`.
pub(super) fn rename(ast: &mut Ast, new_names: &HashMap<String, String>) {
    ast.visit_symbols(&mut |name, is_word| {
        if let Some(new) = new_names.get(&name.text).filter(|_| *is_word) {
            name.text.clone_from(new);
        }
    });
}

/// Makes every qualified name one word, which is what Rust, trees and the notation itself can
/// spell. An undefined name stays as it was written, for its error.
pub(super) fn flatten(ast: &mut Ast) {
    let mut taken = HashSet::new();
    ast.visit_symbols(&mut |name, _| _ = taken.insert(name.text.clone()));
    let ranked = ast.precedence.iter().flat_map(|(_, atoms)| atoms).map(|atom| &*atom.name.text);
    let symbols = words_for(named_symbols(ast).chain(ranked).collect(), taken);
    rename(ast, &symbols);
    let modes: Vec<_> = ast.tokens.iter().flat_map(|it| &it.modes).map(|it| &*it.text).collect();
    let taken = modes.iter().map(|&mode| mode.to_owned()).collect();
    let modes = words_for(modes, taken);
    ast.visit_modes(&mut |mode| {
        if let Some(word) = modes.get(&mode.text) {
            mode.text.clone_from(word);
        }
    });
}

/// A word that is not `taken` for each of the `names` that is qualified.
fn words_for(names: Vec<&str>, mut taken: HashSet<String>) -> HashMap<String, String> {
    let mut words = HashMap::new();
    for name in names {
        if name.contains("::") && !words.contains_key(name) {
            let mut word = name.replace("::", "_");
            while !taken.insert(word.clone()) {
                word.insert(word.trim_end_matches('\'').len(), '_');
            }
            words.insert(name.to_owned(), word);
        }
    }
    words
}
