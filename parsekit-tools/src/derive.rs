//! The trees of a sentence, with their derivations.

use std::fmt::{self, Write};

use parsekit::classic::{Ambiguity, Count, Derivation, Form};
use parsekit::{Grammar, Tree};
use serde_json::{Value, json};

use crate::json::{merge, names};

/// Larger trees get no derivations, because a derivation's size is the square of its tree's.
const MOST_NODES: usize = 1000;

/// Which derivations to show.
#[derive(Clone, Copy)]
pub struct ShownDerivations {
    /// The leftmost derivation.
    pub leftmost: bool,
    /// The rightmost derivation, with its handles.
    pub rightmost: bool,
}

/// Trees, and what is said about them as a whole.
pub struct Trees<'a> {
    /// The trees to show.
    pub trees: Vec<Tree<'a>>,
    heading: String,
    /// What the heading says, as a JSON object.
    facts: Value,
}

impl<'a> Trees<'a> {
    /// Some of the trees of a sentence that has `count` in all.
    pub fn of_sentence(trees: Vec<Tree<'a>>, count: Count) -> Self {
        let shown = trees.len();
        let (heading, number) = match count {
            Count::Exactly(1) => ("1 tree".to_owned(), json!(1)),
            Count::Exactly(all) if all == shown as u64 => (format!("{all} trees"), json!(all)),
            Count::Exactly(all) => (format!("{all} trees, {shown} shown"), json!(all)),
            _ => (format!("{count} trees, {shown} shown"), json!(count.to_string())),
        };
        Self { trees, heading, facts: json!({ "count": number, "errors": [] }) }
    }

    /// The result of a search for an ambiguous sentence.
    pub fn of_search(grammar: &Grammar, found: &'a Ambiguity) -> Self {
        let (facts, trees) = match found {
            Ambiguity::Found(sentence) => {
                let terminals = names(grammar, sentence.terminals().iter().copied());
                (json!({ "ambiguous": true, "sentence": terminals }), sentence.trees().collect())
            }
            Ambiguity::NoneShorterThan(length) => {
                (json!({ "ambiguous": null, "none_shorter_than": length }), Vec::new())
            }
            _ => (json!({ "ambiguous": false }), Vec::new()),
        };
        Self { trees, heading: found.to_string(), facts }
    }

    /// Writes the heading, and then each tree with its derivations.
    pub fn write(&self, out: &mut dyn Write, shown: ShownDerivations) -> fmt::Result {
        let indented = |derivation: String| derivation.trim_end().replace('\n', "\n  ");
        writeln!(out, "{}", self.heading)?;
        for tree in &self.trees {
            writeln!(out, "\n{tree}")?;
            if tree.nodes().len() > MOST_NODES {
                writeln!(out, "no derivations for a tree of more than {MOST_NODES} nodes")?;
                continue;
            }
            if shown.leftmost {
                writeln!(out, "leftmost:\n  {}", indented(Derivation::leftmost(tree).to_string()))?;
            }
            if shown.rightmost {
                let with_handles = format!("{:#}", Derivation::rightmost(tree));
                writeln!(out, "rightmost:\n  {}", indented(with_handles))?;
            }
        }
        Ok(())
    }

    /// An object with the facts of the heading, and the key `trees`.
    pub fn json(&self, shown: ShownDerivations) -> Value {
        let trees: Value = self.trees.iter().map(|tree| tree_json(tree, shown)).collect();
        merge(self.facts.clone(), json!({ "trees": trees }))
    }
}

fn tree_json(tree: &Tree<'_>, shown: ShownDerivations) -> Value {
    let mut value = json!({ "tree": tree.to_string() });
    let symbols = |form: Form<'_, '_>| form.symbols().iter().map(|it| it.name()).collect::<Value>();
    let is_small = tree.nodes().len() <= MOST_NODES;
    if is_small && shown.leftmost {
        value["leftmost"] = Derivation::leftmost(tree).forms().map(symbols).collect();
    }
    if is_small && shown.rightmost {
        let forms = || Derivation::rightmost(tree).forms();
        let handle = |form: Form<'_, '_>| json!(form.handle().map(|at| [at.start, at.end]));
        value["rightmost"] = forms().map(symbols).collect();
        value["handles"] = forms().map(handle).collect();
    }
    value
}
