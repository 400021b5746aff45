//! `parsekit sets`

use parsekit_tools::{grid, sets};

use crate::args::GrammarArgs;
use crate::console::Console;
use crate::failure::Outcome;
use crate::formats::OutputFormat;

/// Show the nullable rules and the FIRST and FOLLOW sets
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit sets expr.pk
  parsekit sets notes.txt --compact --format markdown")]
pub struct SetsCommand {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// How to write the sets
    #[arg(short, long, default_value = "text", value_parser = OutputFormat::among(OutputFormat::FOR_TABLES))]
    format: OutputFormat,
}

impl SetsCommand {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let grammar = self.grammar.read()?.grammar.as_written();
        let found = parsekit::grammar::Sets::new(&grammar);
        let write = |out: &mut Console| grid::write(out, sets::grid(&found), self.format.of_grid());
        console.json_or_text(|| sets::json(&found), write)
    }
}
