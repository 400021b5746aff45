//! One lexer serves all files, so tokens that several files declare alike become one.

use std::collections::HashMap;

use super::names::{rename, unqualified};
use super::{Part, take_in_order};
use crate::grammar::rust::Code;
use crate::notation::ast::{Name, TokenDefinition};
use crate::source::SourceMap;

/// Declarations that match alike, each with the index of its part.
type Group = Vec<(usize, TokenDefinition)>;

/// The tokens and skips of all parts. The parts then use the names that are kept.
pub(super) fn join(parts: &mut [Part], sources: &SourceMap) -> Vec<TokenDefinition> {
    let (mut tokens, mut new_names) = (Vec::new(), HashMap::new());
    for mut group in groups(parts, sources) {
        let distance = |&at: &usize| {
            let (part, token) = &group[at];
            // A word also serves those who quote it.
            let is_quoted = token.atom.as_ref().is_some_and(|atom| !atom.is_word);
            (name(token).matches("::").count(), is_quoted, parts[*part].is_imported)
        };
        let nearest = (0..group.len()).min_by_key(distance).unwrap_or(0);
        let (_, kept) = group.swap_remove(nearest);
        for (_, other) in group.iter().filter(|(_, other)| name(other) != name(&kept)) {
            new_names.insert(name(other).to_owned(), name(&kept).to_owned());
        }
        tokens.push(kept);
    }
    for condition in tokens.iter_mut().filter_map(|token| token.condition.as_mut()) {
        if let Some(new) = new_names.get(&condition.base.text) {
            condition.base.text.clone_from(new);
        }
    }
    parts.iter_mut().for_each(|part| rename(&mut part.ast, &new_names));
    tokens
}

/// Empty for a skip.
fn name(token: &TokenDefinition) -> &str {
    token.atom.as_ref().map_or("", |atom| &atom.name.text)
}

fn groups(parts: &mut [Part], sources: &SourceMap) -> Vec<Group> {
    let tokens = take_in_order(parts, |ast| &mut ast.tokens, TokenDefinition::span);
    let keys: Vec<_> = tokens.iter().map(|(at, token)| key(token, &parts[*at], sources)).collect();
    // A token that matches in several ways is not the same as another that shares one of them.
    let mut only_key: HashMap<String, Option<&str>> = HashMap::new();
    for ((_, token), key) in tokens.iter().zip(&keys) {
        let known = only_key.entry(name(token).to_owned()).or_insert(Some(key));
        *known = known.filter(|known| known == key);
    }
    let is_simple = |token: &TokenDefinition| only_key[name(token)].is_some();
    let (mut groups, mut by_key) = (Vec::<Group>::new(), HashMap::<&str, Vec<usize>>::new());
    for ((part, token), key) in tokens.into_iter().zip(&keys) {
        // Two names under one prefix are two tokens, as they are in one file.
        let fits = |(other_part, other): &(usize, TokenDefinition)| {
            let is_apart = parts[*other_part].prefix != parts[part].prefix;
            let is_same = name(other) == name(&token);
            *other_part != part && (is_same || (is_apart && is_simple(other) && is_simple(&token)))
        };
        let alike = by_key.entry(key).or_default();
        match alike.iter().find(|&&group| groups[group].iter().all(fits)) {
            Some(&group) => groups[group].push((part, token)),
            None => {
                alike.push(groups.len());
                groups.push(vec![(part, token)]);
            }
        }
    }
    groups
}

/// A text that two declarations share only if they match alike and do the same.
fn key(token: &TokenDefinition, part: &Part, sources: &SourceMap) -> String {
    let mut key = match &token.atom {
        None => "skip".to_owned(),
        Some(atom) if !atom.is_word => format!("literal {}", atom.name.text),
        Some(_) if token.pattern.is_some() => "token".to_owned(),
        Some(atom) if token.condition.is_some() => format!("when {}", atom.name.text),
        Some(atom) => format!("literal {}", unqualified(&atom.name.text)),
    };
    let TokenDefinition { pattern, not_before, push, switch, modes, pop, .. } = token;
    let names = [pattern, not_before, push, switch].map(Option::as_ref);
    for name in names.into_iter().chain(modes.iter().map(Some)) {
        key += &format!(" {:?}", name.map(|name| &name.text));
    }
    let condition = token.condition.as_ref().map(|condition| condition.code);
    for code in [token.scan, token.payload, token.extern_pattern, condition] {
        key += &format!(" {:?}", code.and_then(|code: Code| sources.text(code)));
    }
    // A pattern uses only those before it.
    for (Name { text: name, .. }, pattern) in part.ast.patterns.iter().rev() {
        if key.contains(&format!("{{{name}}}")) {
            key += &format!(" {name}={:?}", pattern.text);
        }
    }
    key + if *pop { " pop" } else { "" }
}
