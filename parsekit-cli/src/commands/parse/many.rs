//! `parsekit parse` with more than one input.

use std::path::Path;

use parsekit_core::source::SourceFile;
use parsekit_tools::json::merge;
use parsekit_tools::problem::{Problem, errors_json};
use serde_json::{Value, json};

use super::{Method, ParseCommand, Verdict};
use crate::console::Console;
use crate::failure::{Failure, Outcome, succeed_if};
use crate::read::{GrammarFile, file_name};

impl ParseCommand {
    /// The keys that scripts rely on, for when the grammar or the only input cannot be read.
    pub fn json_without_result(&self) -> Value {
        match self.input.len() {
            0 | 1 => json!({ "tree": null, "errors": [] }),
            _ => json!({ "files": [], "failed": [] }),
        }
    }

    pub(super) fn run_on_many(&self, console: &mut Console) -> Outcome {
        let paths = self.input.iter().chain([&self.grammar.grammar]);
        if paths.filter(|path| path.as_os_str() == "-").count() > 1 {
            return Err(Failure::usage("standard input can be read only once"));
        }
        let file = self.grammar.read()?;
        let method = self.method(&file)?;
        let (mut results, mut failed, mut has_unreadable) = (Vec::new(), Vec::new(), false);
        for path in &self.input {
            let name = file_name(path);
            let verdict = match self.parse_file(path, &file, &method, console) {
                Err(Failure::Input(problems)) => refuse(&problems, console)?,
                Err(Failure::Usage(message)) => {
                    has_unreadable = true;
                    let problem =
                        Problem::error(&SourceFile::new(&name, ""), "unreadable", message);
                    refuse(&[problem], console)?
                }
                verdict => verdict?,
            };
            match verdict.json {
                Some(json) => {
                    results.push(merge(json!({ "file": name, "ok": verdict.is_fine }), json))
                }
                None => console
                    .line(format!("{name}: {}", if verdict.is_fine { "ok" } else { "failed" }))?,
            }
            if !verdict.is_fine {
                failed.push(name);
            }
        }
        console.json_or_text(
            || json!({ "files": results, "failed": failed }),
            |out| out.line(format!("{} files, {} failed", self.input.len(), failed.len())),
        )?;
        if has_unreadable { Err(Failure::Unreadable) } else { succeed_if(failed.is_empty()) }
    }

    fn parse_file(
        &self,
        path: &Path,
        file: &GrammarFile,
        method: &Method,
        console: &mut Console,
    ) -> Outcome<Verdict> {
        let input = self.text.require_input(Some(path), &self.grammar, &file.grammar)?;
        self.parse(method, &input, console)
    }
}

/// The verdict on an input that never reached the parser.
fn refuse(problems: &[Problem], console: &mut Console) -> Outcome<Verdict> {
    if !console.wants_json {
        console.problems(problems)?;
        return Ok(Verdict { is_fine: false, json: None });
    }
    let json =
        json!({ "tree": null, "errors": errors_json(problems), "error_count": problems.len() });
    Ok(Verdict { is_fine: false, json: Some(json) })
}
