//! The result of one parse.

use std::collections::HashMap;

use parsekit::classic::Trace;
use parsekit::recover::Recovered;
use parsekit::{Field, Node, Source, Tree};
use serde_json::{Map, Value, json};

use crate::input::Input;
use crate::problem::{Problem, errors_json};

/// A tree, errors, or after recovery both.
pub struct Parsed<'input, S: Source + ?Sized> {
    /// `None` if the parser stopped at an error.
    pub tree: Option<Tree<'input, S>>,
    /// The errors that were kept.
    pub problems: Vec<Problem>,
    /// The number of all errors. Recovery counts more than it keeps.
    pub error_count: usize,
}

impl<'input, S: Source + ?Sized> Parsed<'input, S> {
    /// For a parser that stops at the first error.
    pub fn new(result: Result<Tree<'input, S>, Problem>) -> Self {
        match result {
            Ok(tree) => Self { tree: Some(tree), problems: Vec::new(), error_count: 0 },
            Err(problem) => Self { tree: None, problems: vec![problem], error_count: 1 },
        }
    }

    /// For a parser that recovers from errors.
    pub fn recovered(recovered: Recovered<Tree<'input, S>>, input: &Input) -> Self {
        let error_count = recovered.error_count();
        let (tree, errors) = recovered.into_parts();
        let problems = errors.iter().map(|error| input.problem(error)).collect();
        Self { tree: Some(tree), problems, error_count }
    }

    /// An object with the tree and the errors, and the steps if there is a trace.
    pub fn json(&self, trace: Option<&Trace>) -> Value {
        let mut value = json!({
            "tree": self.tree.as_ref().map(ToString::to_string),
            "errors": errors_json(&self.problems),
            "error_count": self.error_count,
        });
        if let Some(tree) = self.tree.as_ref().filter(|tree| tree.root().has_syntax()) {
            value["syntax"] = syntax_json(tree);
        }
        if let Some(trace) = trace {
            let rows = trace.steps().iter().map(|step| {
                let [stack, input, action] = trace.cells(step);
                json!({ "stack": stack, "input": input, "action": action })
            });
            value["trace"] = rows.collect();
            value["omitted_steps"] = trace.omitted().into();
        }
        value
    }
}

/// The nodes in post-order. Fields name nodes by index, so a deep tree makes no deep JSON.
#[allow(clippy::mutable_key_type, reason = "a node's hash is that of its index")]
fn syntax_json<S: Source + ?Sized>(tree: &Tree<'_, S>) -> Value {
    let indices: HashMap<_, _> = tree.nodes().zip(0..).collect();
    let object = |node: Node<'_, '_, S>| {
        let (name, span) = (node.name(), [node.span().start, node.span().end]);
        if node.is_token() {
            let text = String::from_utf8_lossy(node.text().input().bytes);
            return json!({ "name": name, "span": span, "text": text, "missing": node.is_missing() });
        }
        let fields = node.fields().map(|(name, it)| (name.to_owned(), field_json(it, &indices)));
        let fields: Map<_, _> = fields.collect();
        json!({ "name": name, "span": span, "label": node.label(), "fields": fields })
    };
    tree.nodes().map(object).collect()
}

/// It recurses only as deep as the field's type nests.
#[allow(clippy::mutable_key_type, reason = "a node's hash is that of its index")]
fn field_json<'t, S: Source + ?Sized>(
    field: Field<'t, S>,
    indices: &HashMap<Node<'t, 't, S>, usize>,
) -> Value {
    match field {
        Field::Node(node) => indices[&node].into(),
        Field::List(items) | Field::Tuple(items) => {
            items.map(|it| field_json(it, indices)).collect()
        }
        _ => Value::Null,
    }
}

#[cfg(test)]
mod tests {
    use super::{Parsed, json};

    #[test]
    fn only_a_syntax_grammar_has_labels_and_fields() {
        let parse = |grammar: &str| {
            let parser: parsekit::Parser = grammar.parse().unwrap();
            Parsed::new(Ok(parser.parse("x").unwrap())).json(None)
        };
        let grammar = "%syntax; S -> $items:$(x)+ $end:$(!)? %as Row;";
        let nodes = json!([
            { "name": "x", "span": [0, 1], "text": "x", "missing": false },
            { "name": "S", "span": [0, 1], "label": "Row", "fields": { "items": [0], "end": null } },
        ]);
        assert_eq!(parse(grammar)["syntax"], nodes);
        assert_eq!(parse("S -> x;").get("syntax"), None);
    }
}
