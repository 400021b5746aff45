//! Formats a small language and keeps its comments: `cargo run --example formatter -- FILE`

mod grammar;
mod printer;

use std::path::PathBuf;
use std::process::ExitCode;

fn main() -> ExitCode {
    let (name, text) = match std::env::args_os().nth(1).map(PathBuf::from) {
        Some(path) => (path.display().to_string(), std::fs::read_to_string(path)),
        None => ("sample.txt".to_owned(), Ok(include_str!("sample.txt").to_owned())),
    };
    let Ok(text) = text.inspect_err(|error| eprintln!("error: cannot read {name}: {error}")) else {
        return ExitCode::FAILURE;
    };
    let (tree, errors) = grammar::parse_lossless(&text).into_parts();
    for error in &errors {
        eprintln!("{}", error.snippet(text.as_str()).named(&name));
    }
    if !errors.is_empty() {
        return ExitCode::FAILURE;
    }
    print!("{}", printer::format(&tree));
    ExitCode::SUCCESS
}
