//! The statements and expressions of the `python` example's tree, in the terms of Python's `ast`.

use parsekit::{Field, Node, Tree};

use crate::python::reader::grammar::kinds::Token;
use crate::python::reader::grammar::syntax::{Expr, Simple, Statement};

/// A node's start, end and kind.
pub type Place<'a> = (usize, usize, &'a str);

/// The nodes, each before those inside it. The text between the fields of an f-string is left out.
pub fn nodes<'a>(tree: &'a Tree<'a>) -> Vec<Place<'a>> {
    // Each node comes with the outermost f-string around it.
    let (mut pending, mut places) = (vec![(tree.root(), None::<Node<'_, '_>>)], Vec::new());
    while let Some((node, mut string)) = pending.pop() {
        if let Some(kind) = kind(node) {
            // There Python's places are not those of the node's own text, so neither side gives them.
            let is_misplaced = |string: &Node<'_, '_>| {
                string.text().contains(['\r', '\n'])
                    || matches!(kind, "FormattedValue" | "Tuple" | "GeneratorExp")
            };
            let place = string.filter(is_misplaced).unwrap_or(node);
            places.push((place.span().start, end(place), kind));
            if kind == "JoinedStr" {
                string.get_or_insert(node);
            }
        }
        pending.extend(node.children().rev().map(|child| (child, string)));
    }
    places
}

fn kind<'a>(node: Node<'a, 'a>) -> Option<&'a str> {
    let is_async = || matches!(node.field("asynchronous"), Some(Field::Node(_)));
    let is_listed = || {
        Expr::cast(node).is_some()
            || Simple::cast(node).is_some()
            || Statement::cast(node).is_some()
    };
    match node.label()? {
        "Line" | "Decorated" | "Group" | "Keyword" => None,
        "Elif" => Some("If"),
        "Field" => Some("FormattedValue"),
        "FunctionDef" if is_async() => Some("AsyncFunctionDef"),
        "For" if is_async() => Some("AsyncFor"),
        "With" if is_async() => Some("AsyncWith"),
        label => is_listed().then_some(label),
    }
}

/// In `ast`, a statement ends before the layout tokens that close it.
fn end(node: Node<'_, '_>) -> usize {
    let is_layout =
        |token: &Node<'_, '_>| matches!(token.kind(), Some(Token::Newline | Token::Dedent));
    node.tokens().rfind(|token| !is_layout(token)).unwrap().span().end
}
