//! Gives every symbol a name that the notation can spell and no other symbol has.

use std::collections::{HashMap, HashSet};

use super::file::{END, ERROR, File, Key};
use super::scan::unescape;

#[derive(Clone)]
pub(super) enum Name {
    /// The text of a literal terminal.
    Literal(String),
    Word(String),
}

impl Name {
    pub fn as_str(&self) -> &str {
        let (Self::Literal(name) | Self::Word(name)) = self;
        name
    }
}

/// A name for each symbol that is `needed`. A literal stays one if it is `in_body`, and no other
/// has its text: Bison tells `'+'` from `"+"`.
pub(super) fn choose(file: &File<'_>, needed: &[bool], in_body: &[bool]) -> Vec<Option<Name>> {
    let mut names = vec![None; file.symbols.len()];
    names[END] = Some(Name::Word("$".to_owned()));
    names[ERROR] = in_body[ERROR].then(|| Name::Word("$error".to_owned()));
    let first = ERROR + usize::from(in_body[ERROR]);
    let symbols = || (first..file.symbols.len()).filter(|&symbol| needed[symbol]);
    let mut texts = HashSet::new();
    for symbol in symbols().filter(|&symbol| in_body[symbol]) {
        let text = literal_text(file.symbols[symbol].key);
        names[symbol] =
            text.filter(|t| !t.is_empty() && texts.insert(t.clone())).map(Name::Literal);
    }
    // A token matches its own name, so it cannot share one with a literal. A rule can.
    let mut words = HashSet::from(["_".to_owned()]);
    for symbol in symbols() {
        let entry = &file.symbols[symbol];
        if let Key::Name(name) = entry.key
            && !name.contains(['.', '-'])
            && (entry.as_rule.is_some() || !texts.contains(name))
            && words.insert(name.to_owned())
        {
            names[symbol] = Some(Name::Word(name.to_owned()));
        }
    }
    let mut suffixes = HashMap::new();
    for symbol in symbols() {
        names[symbol].get_or_insert_with(|| {
            let stem = stem(file.symbols[symbol].key);
            let suffix = suffixes.entry(stem.clone()).or_insert(1);
            let mut word = stem.clone();
            while texts.contains(&word) || !words.insert(word.clone()) {
                *suffix += 1;
                word = format!("{stem}_{suffix}");
            }
            Name::Word(word)
        });
    }
    names
}

fn literal_text(key: Key<'_>) -> Option<String> {
    match key {
        Key::Character(character) => Some(character.to_string()),
        Key::String(text) => unescape(text),
        Key::Name(_) | Key::Action(_) => None,
    }
}

/// A word that recalls the symbol.
fn stem(key: Key<'_>) -> String {
    match key {
        Key::Name(name) => name.replace(['.', '-'], "_"),
        Key::Action(number) => format!("action_{number}"),
        Key::Character(_) | Key::String(_) => {
            let text = literal_text(key).unwrap_or_default();
            let spelt = text.chars().map(|character| match character.is_ascii_alphanumeric() {
                true => character.to_string(),
                false => format!("x{:02X}", u32::from(character)),
            });
            format!("Literal_{}", spelt.collect::<String>())
        }
    }
}
