//! `parsekit report`

use std::path::PathBuf;

use serde_json::json;

use crate::analysis::Analysis;
use crate::args::{GrammarArgs, TextArgs};
use crate::console::{Console, remark, with_progress};
use crate::failure::{Outcome, Verdict};
use crate::problem::{diagnostics_json, errors_json};
use crate::read::{GrammarFile, Input};
use crate::report::{Stepper, page};

/// Write one HTML page with a grammar's diagrams, sets, tables, conflicts and a stepped parse
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit report expr.pk --text 'id + id * id' -o report.html
  parsekit report gram.y -o report.html")]
pub struct Report {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// A file to parse step by step, or `-` for standard input
    #[arg(short, long, value_name = "FILE")]
    input: Option<PathBuf>,
    #[command(flatten)]
    text: TextArgs,
}

impl Report {
    /// Showing conflicts and syntax errors is the page's job, so they do not fail the command.
    pub fn run(&self, console: &mut Console) -> Outcome {
        super::require_table(&self.grammar)?;
        let file = GrammarFile::read(&self.grammar)?;
        let input = Input::read(self.input.as_deref(), &self.text, &self.grammar, &file.grammar)?;
        let analysis = Analysis::new(&file, true)?;
        let stepper = input.map(|input| Stepper::new(&file, &analysis.table, &input));
        let html = with_progress("drawing", || page(&file, &analysis, stepper.as_ref()));
        let errors = stepper.as_ref().map_or(&[][..], |stepper| &stepper.problems);
        if !console.wants_json {
            console.text(html)?;
            if analysis.has_errors() || !errors.is_empty() {
                remark("note", "the page shows errors in the grammar or the input");
            }
            return Ok(Verdict::Fine);
        }
        let mut value = json!({
            "diagnostics": diagnostics_json(&file.origin.problems(&analysis.diagnostics)),
            "errors": errors_json(errors),
        });
        match console.path().map(|path| path.display().to_string()) {
            Some(path) => {
                value["output"] = path.into();
                console.text(html)?;
                console.leave_file()?;
            }
            None => value["html"] = html.into(),
        }
        console.json(&value)?;
        Ok(Verdict::Fine)
    }
}
