//! `parsekit import`

use serde_json::json;

use crate::args::GrammarArgs;
use crate::console::{Console, remark};
use crate::failure::{Failure, Outcome};

/// Write a Yacc or Bison grammar in parsekit's notation, and say what is left behind
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  parsekit import gram.y -o gram.pk")]
pub struct ImportCommand {
    #[command(flatten)]
    grammar: GrammarArgs,
}

impl ImportCommand {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let file = self.grammar.read_for_table()?;
        let Some(import) = &file.import else {
            let name = file.origin.file.name();
            return Err(Failure::usage(format!("{name} is no Bison file, such as gram.y")));
        };
        // Keep the import's opening comment, but write the grammar with the chosen algorithm.
        let whole = import.to_string();
        let comment = whole.strip_suffix(&import.grammar().to_string()).unwrap_or_default();
        let text = format!("{comment}{}", file.grammar);
        let json = || json!({ "grammar": text, "left_behind": import.left_behind() });
        console.json_or_text(json, |out| out.line(&text))?;
        if !console.wants_json && console.path.is_some() {
            import.left_behind().iter().for_each(|loss| remark("left behind", loss));
        }
        Ok(())
    }
}
