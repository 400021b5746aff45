//! Generates a parser as Rust tokens. It serves `parsekit::grammar!` and `parsekit expand`, and has
//! no stable interface of its own.
//!
//! Each module uses only those above it in this table.
//!
//! | module | job |
//! |---|---|
//! | `snippets`, `statics`, `distinct` | small pieces of Rust, arrays as statics, and grouping |
//! | `source`, `messages` | Rust tokens in, compile errors out |
//! | `flow` | turns a graph of blocks into loops and labelled blocks |
//! | `values` | types and actions; a *plan* says what to do on each shift and reduction |
//! | `scan` | the DFA as code, and the fused scanner of direct back ends |
//! | `unit`, `language` | all that is known of the grammar, and the statics that describe it |
//! | `value_stacks`, `stacked_plan` | values on stacks, for a table driver and for large direct code |
//! | `writer`, `returns` | what the two direct back ends share |
//! | `direct`, `descent` | an LR table as code, and an LL(1) table as code |
//! | `method` | picks the back end |
//! | `api` | the public items, or stubs of them after an error |
//! | `generate` | puts these parts together |
//! | `include` | reads a macro call, and the files that it includes or imports |
//!
//! These words are not the textbook's:
//!
//! | word | meaning |
//! |---|---|
//! | direct code | a parser in which each state is Rust code, and not a row of a table |
//! | written | as the user wrote it, before optional parts and `%inline` rules were inlined |
//! | lane, carry | a lane holds the values of one Rust type; a symbol carries a value in a lane |
//! | frame | a number on direct code's own stack, which stands for a part of the parser's stack |
//! | outcome | what an accepting DFA state stands for: a terminal, a skip, or a match with effects |
//! | key | what direct code matches on to tell the next token: its first byte, or its terminal |
//! | careful driver | the runtime's slower driver, which finds the exact expected set of an error |
//!
//! Generated code names the runtime `__rt` and takes even `Some` from there, since the user's
//! module may have its own. Its private items start with `__`, as actions can see them.

mod api;
mod descent;
mod direct;
mod distinct;
mod flow;
mod generate;
mod include;
mod language;
mod messages;
mod method;
mod returns;
mod scan;
mod snippets;
mod source;
mod stacked_plan;
mod statics;
mod unit;
mod value_stacks;
mod values;
mod writer;

use parsekit_core::diagnostic::{Diagnostic, GrammarError};
use parsekit_core::grammar::Grammar;
use parsekit_core::pipeline::ParseTable;
use proc_macro2::TokenStream;

use generate::Generator;
pub use generate::{Expansion, Options};

/// Expands the path of the runtime crate, as one token, followed by a grammar.
pub fn expand_macro(input: TokenStream, options: Options) -> Expansion {
    let mut input = input.into_iter();
    let runtime: TokenStream = input.next().into_iter().collect();
    include::expand_call(runtime, input.collect(), options)
}

/// The parser for a grammar that was read from text, as `grammar!` would generate it.
pub fn expand_grammar(grammar: &Grammar, options: Options) -> Result<TokenStream, GrammarError> {
    Generator::of_grammar(grammar, options).parser(grammar, &mut Vec::new())
}

/// A warning for each error that only `grammar!` finds, such as a missing action. They are warnings
/// because the library and the command run no Rust, and so can use the grammar.
pub fn check_table(table: &ParseTable) -> Vec<Diagnostic> {
    let grammar = table.grammar();
    let generator = Generator::of_grammar(grammar, Options { is_optimized: false });
    let refusal = generator.check(grammar).err();
    let errors = refusal.iter().flat_map(GrammarError::diagnostics);
    let mut warnings: Vec<_> = errors.map(messages::as_warning).collect();
    if let ParseTable::Lr(table) = table {
        warnings.extend(values::late_action_warnings(table, &generator.source));
    }
    warnings
}
