//! Runs a small language with indented blocks and interpolated strings:
//! `cargo run --example indented -- FILE`. With no file, it shows and runs `sample.txt`.

mod ast;
mod grammar;
mod interpreter;

use std::process::ExitCode;

const SAMPLE: &str = include_str!("sample.txt");

fn main() -> ExitCode {
    let outcome = match std::env::args_os().nth(1) {
        Some(path) => std::fs::read_to_string(&path)
            .map_err(|error| format!("error: cannot read {}: {error}", path.display()))
            .and_then(|source| run(&source)),
        None => {
            println!("{SAMPLE}");
            run(SAMPLE)
        }
    };
    let Err(message) = outcome else { return ExitCode::SUCCESS };
    eprintln!("{message}");
    ExitCode::FAILURE
}

fn run(source: &str) -> Result<(), String> {
    let program = grammar::parse(source).map_err(|error| error.snippet(source).to_string())?;
    interpreter::run(&program, &mut |line| println!("{line}")).map_err(|error| {
        let line = source[..error.span.start].matches('\n').count() + 1;
        format!("error: line {line}: {}", error.message)
    })
}
