//! `parsekit expand`

use parsekit_codegen::{Options, expand_grammar};
use serde_json::json;

use crate::args::GrammarArgs;
use crate::console::{Console, with_progress};
use crate::failure::{Failure, Outcome};

/// Write the Rust that `grammar!` generates
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit expand src/parser.rs
  parsekit expand calc.pk --release -o calc.rs")]
pub struct ExpandCommand {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// As in a release build, which takes direct code for larger grammars
    #[arg(long)]
    release: bool,
}

impl ExpandCommand {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let file = self.grammar.read_for_table()?;
        let options = Options { is_optimized: self.release };
        let tokens = with_progress("generating", || expand_grammar(&file.grammar, options));
        // Nothing before this has parsed the Rust in the grammar's types and actions.
        let syntax = syn::parse2(file.or_fail(tokens)?).map_err(|error| {
            file.failure("value", format!("a type or an action is not valid Rust: {error}"))
        })?;
        let code = prettyplease::unparse(&syntax);
        let has_stray_bytes = code.contains(char::REPLACEMENT_CHARACTER);
        if let Some(problem) = file.stray_bytes.filter(|_| has_stray_bytes) {
            return Err(Failure::Grammar(vec![problem]));
        }
        console.json_or_text(|| json!({ "code": code }), |out| out.line(&code))
    }
}
