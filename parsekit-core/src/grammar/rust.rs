//! The Rust in a grammar. Core only records where it stands; the code generator reads it.
#![allow(missing_docs)]

use super::{ProductionId, Symbol};
use crate::diagnostic::Span;

/// An opaque piece of Rust, named by its place in the source.
pub type Code = Span;

#[derive(Clone, Debug, Default)]
pub struct TerminalCode {
    pub docs: Vec<String>,
    /// The type of the payload of an outside lexer's token.
    pub payload: Option<Code>,
    /// The pattern that recognises an outside lexer's token, in braces.
    pub pattern: Option<Code>,
    pub condition: Option<Condition>,
}

/// The Rust of `%token A = $binding:Base %when { block };`.
#[derive(Clone, Copy, Debug)]
pub struct Condition {
    pub binding: Code,
    /// With its braces.
    pub block: Code,
}

#[derive(Clone, Debug, Default)]
pub struct RuleCode {
    pub docs: Vec<String>,
    pub value_type: Option<Code>,
    /// Each parameter's name and argument. In the type, the name stands for the argument's type.
    pub arguments: Vec<(String, Symbol)>,
    /// Where a later head gives the type again: the first and the later one.
    pub repeated_types: Vec<(Code, Code)>,
    pub shape: Shape,
}

/// What a helper rule stands for. The symbol is the repeated element.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Shape {
    #[default]
    Named,
    /// `$(a b | c)`
    Group,
    /// `ε | X`
    Optional(Symbol),
    /// `X | Self separator X`, perhaps without a separator.
    OneOrMore(Symbol),
    /// `ε | OneOrMore`
    ZeroOrMore(Symbol),
}

impl Shape {
    /// This shape with another element.
    pub(crate) fn map_element(mut self, map: &dyn Fn(Symbol) -> Symbol) -> Self {
        if let Self::Optional(element) | Self::OneOrMore(element) | Self::ZeroOrMore(element) =
            &mut self
        {
            *element = map(*element);
        }
        self
    }
}

#[derive(Clone, Debug)]
pub struct Binding {
    /// The bound symbol's position in the production.
    pub position: usize,
    pub name: String,
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub struct Semantics {
    pub bindings: Vec<Binding>,
    /// The block, with its braces.
    pub action: Option<Code>,
    /// The name after `%as`, and its place.
    pub label: Option<(String, Span)>,
    pub docs: Vec<String>,
}

/// The written productions that one production was put together from by inlining.
#[derive(Clone, Debug)]
pub struct Origin {
    pub production: ProductionId,
    /// For each symbol of `production`, what took its place; `None` if it stayed.
    pub inlined: Vec<Option<Origin>>,
}

#[derive(Clone, Debug)]
pub enum Attribute {
    /// A line of a doc comment.
    Doc(String),
    /// `code` is the whole `#[name ...]`.
    Other { name: String, code: Code },
}

#[derive(Clone, Debug)]
pub struct Module {
    pub attributes: Vec<Attribute>,
    pub visibility: Option<Code>,
    pub name: Code,
}

#[derive(Clone, Debug)]
pub struct Context {
    /// What stands between the angle brackets.
    pub generics: Option<Code>,
    pub name: Code,
    pub value_type: Code,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    Table,
    Direct,
}

/// The directives that only concern generated code.
#[derive(Clone, Debug, Default)]
pub struct GrammarCode {
    pub module: Option<Module>,
    pub visibility: Option<Code>,
    pub error_type: Option<Code>,
    pub context: Option<Context>,
    /// The token type of an outside lexer.
    pub extern_token: Option<Code>,
    pub backend: Option<Backend>,
    /// The place of `%syntax`.
    pub syntax: Option<Span>,
}
