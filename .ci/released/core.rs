//! Stands in for `parsekit-core` under its released tests: the same paths, to public items only.

pub use parsekit::grammar::{self, self as diagnostic, self as limits, self as sets};
pub use parsekit::{bison, ll, lr, transform};

pub mod explain {
    pub use parsekit::explain::*;

    /// The messages about a table, as a user gets them.
    pub fn check(table: &crate::lr::Table, _: Budget) -> Vec<crate::grammar::Diagnostic> {
        match parsekit::Parser::new(table.grammar()) {
            Ok(parser) => parser.warnings().to_vec(),
            Err(error) => error.diagnostics().to_vec(),
        }
    }
}
