//! `parsekit table`

use parsekit::classic::OperatorTable;
use parsekit_tools::table::{self, operator};

use crate::args::{AlgorithmChoice, GrammarArgs};
use crate::console::Console;
use crate::failure::Outcome;
use crate::formats::OutputFormat;

/// Show ACTION and GOTO, the LL(1) table, or the operator-precedence relations
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit table expr.pk --algorithm slr
  parsekit table expr-ll.pk --algorithm ll1 --format markdown
  parsekit table expr.pk --algorithm operator")]
pub struct TableCommand {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// How to write the table
    #[arg(short, long, default_value = "text", value_parser = OutputFormat::among(OutputFormat::FOR_TABLES))]
    format: OutputFormat,
}

impl TableCommand {
    /// A table with conflicts is shown like any other. Reporting them is the job of `check`.
    pub fn run(&self, console: &mut Console) -> Outcome {
        if self.grammar.algorithm == Some(AlgorithmChoice::Operator) {
            let file = self.grammar.read()?;
            let table = file.or_fail(OperatorTable::new(&file.grammar))?;
            let write = |out: &mut Console| operator::write(out, &table, self.format.of_grid());
            return console.json_or_text(|| operator::json(&table), write);
        }
        let table = super::build_table(&self.grammar.read_for_table()?)?;
        match console.wants_json {
            true => table::write_json(console, &table)?,
            false => table::write(console, &table, self.format.of_grid())?,
        }
        Ok(())
    }
}
