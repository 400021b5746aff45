//! `parsekit expand`

use parsekit_codegen::{Options, expand_grammar};
use serde_json::json;

use crate::args::GrammarArgs;
use crate::console::{Console, with_progress};
use crate::failure::{Failure, Outcome, Verdict};
use crate::problem::Problem;
use crate::read::GrammarFile;

/// Write the Rust that `grammar!` generates
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit expand src/parser.rs
  parsekit expand calc.pk --release -o calc.rs")]
pub struct Expand {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// As in a release build, which takes direct code for larger grammars
    #[arg(long)]
    release: bool,
}

impl Expand {
    pub fn run(&self, console: &mut Console) -> Outcome {
        super::require_table(&self.grammar)?;
        let file = GrammarFile::read(&self.grammar)?;
        let options = Options { is_optimized: self.release };
        let tokens =
            file.accept(with_progress("generating", || expand_grammar(&file.grammar, options)))?;
        // Types and actions are opaque until here.
        let syntax = syn::parse2(tokens).map_err(|error| {
            let message = format!("a type or an action is not valid Rust: {error}");
            Failure::Grammar(vec![Problem::error(&file.origin.file, "value", message)])
        })?;
        let code = prettyplease::unparse(&syntax);
        if let Some(problem) =
            file.stray_bytes.filter(|_| code.contains(char::REPLACEMENT_CHARACTER))
        {
            return Err(Failure::Grammar(vec![problem]));
        }
        match console.wants_json {
            true => console.json(&json!({ "code": code }))?,
            false => console.text(code)?,
        }
        Ok(Verdict::Fine)
    }
}
