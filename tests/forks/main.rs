//! Forks, ranks, soft keywords and tokens that depend on the context.

#[path = "../generated/backends.rs"]
#[macro_use]
mod backends;

mod conditions;
mod examples;
mod limits;
mod messages;
mod properties;
mod together;

use parsekit::Parser;

fn parser(grammar: &str) -> Parser {
    grammar.parse().unwrap_or_else(|error| panic!("{error}"))
}

/// The tree, or the error's message.
fn shown(parser: &Parser, text: &str) -> String {
    parser.parse(text).map_or_else(|error| error.message(), |tree| tree.to_string())
}
