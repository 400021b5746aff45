//! Symbols, productions and sentences as JSON, and ways to put objects together.

use std::borrow::Borrow;
use std::fmt::{self, Write};

use parsekit::Grammar;
use parsekit::generate::Sentence;
use parsekit::grammar::{ProductionId, Symbol};
use serde_json::{Value, json};

use crate::escape::json_text;

/// A list of symbols by their plain names, without the quotes that a grammar may need.
pub fn names(grammar: &Grammar, symbols: impl IntoIterator<Item = impl Into<Symbol>>) -> Value {
    symbols.into_iter().map(|symbol| grammar.name(symbol)).collect()
}

/// A list of productions, each as text such as `E -> E + T`.
pub fn productions(grammar: &Grammar, ids: impl IntoIterator<Item: Borrow<ProductionId>>) -> Value {
    ids.into_iter().map(|id| grammar.show(*id.borrow())).collect()
}

/// An object with generated sentences, and the productions that a covering set leaves `unused`.
pub fn sentences(grammar: &Grammar, all: &[Sentence], unused: &[ProductionId]) -> Value {
    let entries = all.iter().map(|sentence| {
        json!({
            "text": sentence.text().ok(),
            "terminals": names(grammar, sentence.terminals().iter().copied()),
            "start": grammar.name(sentence.start()),
        })
    });
    json!({ "sentences": entries.collect::<Value>(), "unused": productions(grammar, unused) })
}

/// An object with the keys of both objects. Where both have a key, the second one's value wins.
pub fn merge(mut first: Value, second: Value) -> Value {
    if let (Value::Object(first), Value::Object(second)) = (&mut first, second) {
        first.extend(second);
    }
    first
}

/// Writes `object`, which must not be empty, with one more key. The value of that key is `list`,
/// which is never held in memory whole.
pub(crate) fn write_with_list(
    out: &mut dyn Write,
    object: Value,
    key: &str,
    list: impl Iterator<Item = Value>,
) -> fmt::Result {
    let closed = json_text(&object);
    write!(out, "{},\"{key}\":[", &closed[..closed.len() - 1])?;
    for (index, entry) in list.enumerate() {
        write!(out, "{}{}", if index == 0 { "" } else { "," }, json_text(&entry))?;
    }
    writeln!(out, "]}}")
}
