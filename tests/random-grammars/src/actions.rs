//! What the actions of a random grammar call. They build a copy of the tree, and log each call.

use std::ops::Range;

use parsekit::{Node, ParseError};

/// The value of a rule.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// A rule's name and its children.
    Rule(&'static str, Vec<Value>),
    /// A token's text.
    Token(String),
    /// What `$error` bound.
    Error(ParseError),
    /// A symbol that the action did not bind.
    Unbound,
}

impl Value {
    /// Whether the node has the same shape, names and texts.
    pub(crate) fn matches(&self, node: Node<'_, '_>) -> bool {
        match self {
            Self::Rule(name, children) => {
                *name == node.name()
                    && children.len() == node.children().count()
                    && children.iter().zip(node.children()).all(|(value, node)| value.matches(node))
            }
            Self::Token(text) => node.is_token() && (node.is_missing() || text == node.text()),
            Self::Error(_) => node.is_error(),
            Self::Unbound => true,
        }
    }
}

/// What a binding can be.
pub trait Part {
    /// The values of the nodes that it stands for in a tree.
    fn values(&self) -> Vec<Value>;
}

impl Part for Value {
    fn values(&self) -> Vec<Value> {
        vec![self.clone()]
    }
}

impl Part for &str {
    fn values(&self) -> Vec<Value> {
        vec![Value::Token((*self).to_owned())]
    }
}

impl Part for ParseError {
    fn values(&self) -> Vec<Value> {
        vec![Value::Error(self.clone())]
    }
}

impl Part for () {
    fn values(&self) -> Vec<Value> {
        vec![Value::Unbound]
    }
}

impl<T: Part> Part for Option<T> {
    fn values(&self) -> Vec<Value> {
        self.iter().flat_map(Part::values).collect()
    }
}

impl<T: Part> Part for Vec<T> {
    fn values(&self) -> Vec<Value> {
        self.iter().flat_map(Part::values).collect()
    }
}

/// One run of an action.
#[derive(Debug, PartialEq)]
pub(crate) struct Call {
    pub rule: &'static str,
    /// `None` if the action does not mention `$span`.
    pub span: Option<Range<usize>>,
    pub is_inline: bool,
}

/// The actions that have run, in order.
#[derive(Debug, Default, PartialEq)]
pub struct Log(pub(crate) Vec<Call>);

impl Log {
    /// The action of a rule that has a node in trees.
    pub fn node(
        &mut self,
        rule: &'static str,
        span: Option<Range<usize>>,
        parts: &[&dyn Part],
    ) -> Value {
        self.0.push(Call { rule, span, is_inline: false });
        Value::Rule(rule, parts.iter().flat_map(|part| part.values()).collect())
    }

    /// The action of an `%inline` rule, whose children belong to the node around it.
    pub fn inline(
        &mut self,
        rule: &'static str,
        span: Option<Range<usize>>,
        parts: &[&dyn Part],
    ) -> Vec<Value> {
        self.0.push(Call { rule, span, is_inline: true });
        parts.iter().flat_map(|part| part.values()).collect()
    }

    /// Fails in one action of seven.
    pub fn fail_sometimes(&self) -> Result<(), usize> {
        if self.0.len() % 7 == 6 { Err(self.0.len()) } else { Ok(()) }
    }
}
