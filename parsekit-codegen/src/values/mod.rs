//! What a parser builds, apart from how it parses.
//!
//! A textbook parser has one stack of values, which in Rust would need an enum or boxes. Here that
//! stack is split by type: a *lane* is the part that holds the values of one Rust type, and is known
//! by its number. A back end keeps each lane on a stack of its own, or in local variables.
//!
//! A symbol *carries* up to two things, each in its lane: its value and its span. A symbol that
//! nothing reads carries neither, and so costs nothing.

mod actions;
mod computation;
mod conditions;
mod lifetimes;
mod pattern;
mod reductions;
mod rewrite;
mod signature;
mod tree;
mod typed;
mod typed_plan;
mod types;

use parsekit_core::diagnostic::{Diagnostic, DiagnosticKind, Span};
use parsekit_core::grammar::{ProductionId, Symbol, TerminalId};
use proc_macro2::{Ident, TokenStream};

pub(crate) use actions::is_keyword;
pub(crate) use conditions::{condition_code, late_action_warnings};
pub(crate) use pattern::TokenPattern;
pub(crate) use reductions::Reductions;
pub(crate) use signature::Signature;
pub(crate) use tree::TreePlan;
pub(crate) use typed::TypedPlan;

/// Statements, and then one expression for each lane that the resulting symbol carries.
pub(crate) struct ValueCode {
    pub statements: TokenStream,
    pub outputs: Vec<TokenStream>,
}

/// Writes the code to run on each shift and reduction: to build a tree, or to run the actions.
///
/// The code may use `input`, `context`, `builder`, and `last_end`, which is the end of the last token
/// shifted. It may leave with `?` and a `Failure`.
pub(crate) trait Plan {
    /// The type of each lane.
    fn lanes(&self) -> &[TokenStream];

    /// The lanes that a symbol carries, all different.
    fn carried(&self, symbol: Symbol) -> Vec<usize>;

    /// The token is at `start..end`.
    fn shift(&self, terminal: TerminalId) -> ValueCode;

    /// `arguments` has, for each symbol of the production, a variable for each lane it carries.
    fn reduce(&self, production: ProductionId, arguments: &[Vec<Ident>]) -> ValueCode;

    /// Whether the reduction uses `next_start`, the start of the token after it.
    fn needs_next_start(&self, _production: ProductionId) -> bool {
        false
    }

    /// Whether any reduction uses `last_end`.
    fn needs_last_end(&self) -> bool {
        false
    }

    /// The parameters of a direct parse function after `input`, each followed by a comma.
    fn parameters(&self) -> TokenStream;

    /// The type of a finished parse from the n-th start rule, and its value, given the variables
    /// of what that rule carries.
    fn result(&self, start: usize, carried: &[Ident]) -> (TokenStream, TokenStream);
}

/// Variables for what the symbols of a production carry.
pub(crate) fn arguments(plan: &dyn Plan, symbols: &[Symbol]) -> Vec<Vec<Ident>> {
    let variables = |(position, &symbol): (usize, _)| {
        let variable = |lane: usize| quote::format_ident!("a{position}_{lane}");
        plan.carried(symbol).into_iter().map(variable).collect()
    };
    symbols.iter().enumerate().map(variables).collect()
}

fn value_error(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(DiagnosticKind::Value, span, message)
}
