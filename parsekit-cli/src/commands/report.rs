//! `parsekit report`

use std::path::PathBuf;

use parsekit_tools::problem::{diagnostics_json, errors_json};
use parsekit_tools::report::{SteppedParse, page};
use serde_json::json;

use crate::args::{GrammarArgs, TextArgs};
use crate::console::{Console, remark, with_progress};
use crate::failure::Outcome;

/// Write one HTML page with a grammar's diagrams, sets, tables, conflicts and a stepped parse
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit report expr.pk --text 'id + id * id' -o report.html
  parsekit report gram.y -o report.html")]
pub struct ReportCommand {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// A file to parse step by step, or `-` for standard input
    #[arg(short, long, value_name = "FILE")]
    input: Option<PathBuf>,
    #[command(flatten)]
    text: TextArgs,
}

impl ReportCommand {
    /// Showing conflicts and syntax errors is the page's job, so they do not fail the command.
    pub fn run(&self, console: &mut Console) -> Outcome {
        let file = self.grammar.read_for_table()?;
        let input = self.text.read_input(self.input.as_deref(), &self.grammar, &file.grammar)?;
        let findings = super::analyse(&file, true)?;
        let stepper = input.map(|input| SteppedParse::new(&findings, &input));
        let html = with_progress("drawing", || page(&findings, stepper.as_ref()));
        let errors = stepper.as_ref().map_or(&[][..], |stepper| &stepper.problems);
        if !console.wants_json {
            console.line(html)?;
            if findings.has_errors() || !errors.is_empty() {
                remark("note", "the page shows errors in the grammar or the input");
            }
            return Ok(());
        }
        let mut value = json!({
            "diagnostics": diagnostics_json(&findings.problems(false)),
            "errors": errors_json(errors),
        });
        match console.path.as_ref().map(|path| path.display().to_string()) {
            Some(path) => {
                value["output"] = path.into();
                console.line(html)?;
                console.leave_file()?;
            }
            None => value["html"] = html.into(),
        }
        Ok(console.json(&value)?)
    }
}
