//! `parsekit check`

use parsekit_tools::classes::classify;
use parsekit_tools::overlaps;

use crate::args::GrammarArgs;
use crate::console::{Console, with_progress};
use crate::failure::{Outcome, succeed_if};

/// Up to this size, five tables take a few hundredths of a second.
const MOST_PRODUCTIONS_TO_CLASSIFY: usize = 500;

/// Find a grammar's mistakes and conflicts, and say which classes it is in
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit check calc.pk
  parsekit check src/parser.rs --algorithm ll1
  parsekit check gram.y --explain --classes")]
pub struct CheckCommand {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// Also explain the LR conflicts that `%expect` allows
    #[arg(long)]
    explain: bool,
    /// Try every class, even for a grammar of more than 500 productions
    #[arg(long)]
    classes: bool,
}

impl CheckCommand {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let file = self.grammar.read_for_table()?;
        let findings = super::analyse(&file, console.wants_json || self.explain)?;
        let is_small = file.grammar.productions().len() <= MOST_PRODUCTIONS_TO_CLASSIFY;
        let classes = with_progress("building the other tables", || {
            classify(&file.grammar, &findings.table, is_small || self.classes)
        });
        let overlaps = overlaps::find(&file.grammar, &findings.table);
        let problems = findings.problems(self.explain);
        if console.wants_json {
            console.json(&findings.json(&classes, &overlaps, &problems))?;
        } else {
            console.problems(&problems)?;
            findings.write(console, &classes, &overlaps, &problems)?;
        }
        succeed_if(!findings.has_errors())
    }
}
