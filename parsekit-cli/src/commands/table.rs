//! `parsekit table`

use parsekit::classic::OperatorTable;
use parsekit::ll;
use parsekit_core::pipeline::ParseTable;
use parsekit_tools::table::{self, operator};

use crate::args::{GrammarArgs, Method};
use crate::console::{Console, with_progress};
use crate::failure::Outcome;
use crate::formats::Format;

/// Show ACTION and GOTO, the LL(1) table, or the operator-precedence relations
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit table expr.pk --algorithm slr
  parsekit table expr-ll.pk --algorithm ll1 --format markdown
  parsekit table expr.pk --algorithm operator")]
pub struct Table {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// How to write the table
    #[arg(short, long, default_value = "text", value_parser = Format::among(Format::FOR_TABLES))]
    format: Format,
}

impl Table {
    /// A table with conflicts is shown like any other. Reporting them is the job of `check`.
    pub fn run(&self, console: &mut Console) -> Outcome {
        if self.grammar.algorithm == Some(Method::Operator) {
            let file = self.grammar.read()?;
            let table = file.or_fail(OperatorTable::new(&file.grammar))?;
            let write = |out: &mut Console| operator::write(out, &table, self.format.of_grid());
            return console.json_or_text(|| operator::json(&table), write);
        }
        let file = self.grammar.read_for_table()?;
        let table = if file.grammar.algorithm().is_lr() {
            ParseTable::Lr(super::lr_table(&file)?)
        } else {
            let built = with_progress("building the LL(1) table", || ll::Table::new(&file.grammar));
            ParseTable::Ll(file.or_fail(built)?)
        };
        match console.wants_json {
            true => table::write_json(console, &table)?,
            false => table::write(console, &table, self.format.of_grid())?,
        }
        Ok(())
    }
}
