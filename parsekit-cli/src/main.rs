//! The `parsekit` command.
//!
//! [`read`] turns files into grammars and inputs, [`commands`] ask the library about them, and
//! [`show`] and [`report`] draw the answers, which leave through the [`console`].

mod analysis;
mod args;
mod classes;
mod commands;
mod console;
mod failure;
mod problem;
mod read;
mod report;
mod show;

use std::io::{self, ErrorKind};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use serde_json::json;

use commands::Command;
use console::{Console, remark};
use failure::{Failure, Verdict};
use problem::{diagnostics_json, errors_json, merge};

const AFTER_HELP: &str = "\
Examples:
  parsekit check calc.pk
  parsekit parse calc.pk --text '1 + 2 * 3' --trace
  parsekit table src/parser.rs --algorithm slr
  parsekit report gram.y -o report.html

Exit status: 0 fine; 1 the grammar or the input is wrong; 2 usage or I/O.";

/// Check a grammar, and see its tables, automata and parses
#[derive(Parser)]
#[command(name = "parsekit", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Write one JSON value, on exit status 1 too
    #[arg(long, global = true, help_heading = "Output")]
    json: bool,
    /// Write to a file in place of standard output
    #[arg(short, long, global = true, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
}

fn main() -> ExitCode {
    let Cli { command, json, output } = Cli::parse();
    let mut console = Console::new(json || command.asks_for_json(), output);
    let ended = match command.run(&mut console) {
        Ok(Verdict::Fine) => Ok(0),
        Ok(Verdict::Wrong) => Ok(1),
        Err(failure) => explain(failure, &command, &mut console),
    };
    ExitCode::from(match ended.and_then(|status| console.flush().map(|()| status)) {
        Ok(status) => status,
        // The reader has seen all that it wants, as `head` does.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => 0,
        Err(error) => {
            let place = console.path().map_or("the output".into(), |path| path.to_string_lossy());
            remark("error", format!("cannot write {place}: {error}"));
            2
        }
    })
}

/// Says why the command stopped, and gives the exit status.
fn explain(failure: Failure, command: &Command, console: &mut Console) -> io::Result<u8> {
    let (keys, problems) = match failure {
        Failure::Output(error) => return Err(error),
        Failure::Usage(message) => {
            remark("error", message);
            return Ok(2);
        }
        Failure::Grammar(problems) => {
            (json!({ "diagnostics": diagnostics_json(&problems) }), problems)
        }
        Failure::Input(problem) => {
            let problems = vec![*problem];
            (json!({ "errors": errors_json(&problems) }), problems)
        }
    };
    console.leave_file()?;
    match console.wants_json {
        true => console.json(&merge(command.json_without_result(), keys))?,
        false => console.problems(&problems)?,
    }
    Ok(1)
}
