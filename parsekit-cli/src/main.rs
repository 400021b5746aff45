//! The `parsekit` command.
//!
//! [`read`] turns files into grammars and inputs. [`commands`] ask the library about them, and have
//! `parsekit-tools` show the answers, which leave through the [`console`].

mod args;
mod commands;
mod console;
mod failure;
mod formats;
mod read;

use std::io::ErrorKind;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser};
use parsekit_tools::json::merge;
use parsekit_tools::problem::{diagnostics_json, errors_json};
use serde_json::json;

use commands::Command;
use console::{Console, remark};
use failure::Failure;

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
    let matches = Cli::command().get_matches();
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    // In every command that has the option, `--format json` is the same as `--json`.
    let format = matches.subcommand().and_then(|(_, own)| own.try_get_raw("format").ok()??.next());
    let mut console = Console::new(cli.json || format.is_some_and(|it| it == "json"), cli.output);
    let status = match cli.command.run(&mut console) {
        Ok(()) => 0,
        Err(failure) => explain(failure, &cli.command, &mut console),
    };
    let _ = console.flush();
    ExitCode::from(match &console.write_error {
        None => status,
        // The reader has seen all that it wants, as `head` does.
        Some(error) if error.kind() == ErrorKind::BrokenPipe => 0,
        Some(error) => {
            let place =
                console.path.as_ref().map_or("the output".into(), |path| path.to_string_lossy());
            remark("error", format!("cannot write {place}: {error}"));
            2
        }
    })
}

/// Says why the command failed, and gives the exit status.
fn explain(failure: Failure, command: &Command, console: &mut Console) -> u8 {
    let (keys, problems) = match failure {
        Failure::Reported => return 1,
        Failure::Output | Failure::Unreadable => return 2,
        Failure::Usage(message) => {
            remark("error", message);
            return 2;
        }
        Failure::Grammar(problems) => {
            (json!({ "diagnostics": diagnostics_json(&problems) }), problems)
        }
        Failure::Input(problems) => (json!({ "errors": errors_json(&problems) }), problems),
    };
    let written = console.leave_file().and_then(|()| match console.wants_json {
        true => console.json(&merge(command.json_without_result(), keys)),
        false => console.problems(&problems),
    });
    if written.is_ok() { 1 } else { 2 }
}
