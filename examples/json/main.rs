//! Reads JSON from a file or standard input, and prints it compactly, or else its errors.
//!
//! `cargo run --example json -- FILE`. The exit status is 1 for wrong input and 2 for I/O errors.

mod value;

use std::borrow::Cow;
use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use parsekit::{ErrorKind, ParseError};
use value::{Invalid, Value, unescape};

parsekit::grammar! {
    mod json;
    %include "json.pk";
}

fn read(path: Option<&PathBuf>) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    match path {
        Some(path) => std::fs::File::open(path)?.read_to_end(&mut bytes)?,
        None => io::stdin().read_to_end(&mut bytes)?,
    };
    Ok(bytes)
}

/// RFC 8259 requires UTF-8, and lets a reader ignore a byte-order mark.
fn decode(bytes: &[u8]) -> Result<&str, String> {
    if let [0xff, 0xfe, ..]
    | [0xfe, 0xff, ..]
    | [0, 1..=127, 0, 1..=127, ..]
    | [1..=127, 0, 1..=127, 0, ..] = bytes
    {
        return Err("line 1, column 1: this is UTF-16, and JSON must be UTF-8".to_owned());
    }
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    std::str::from_utf8(bytes).map_err(|error| {
        let (before, after) = bytes.split_at(error.valid_up_to());
        let before = String::from_utf8_lossy(before);
        let line = before.matches('\n').count() + 1;
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        format!(
            "line {line}, column {column}: byte {:#04x} is not UTF-8, which JSON must be",
            after[0]
        )
    })
}

fn print(value: &Value<'_>) -> io::Result<()> {
    let mut output = io::BufWriter::new(io::stdout().lock());
    writeln!(output, "{value}")?;
    output.flush()
}

fn main() -> ExitCode {
    let path = std::env::args_os().nth(1).filter(|path| path != "-").map(PathBuf::from);
    let name = path.as_ref().map_or("<stdin>".into(), |path| path.to_string_lossy());
    let fail = |status: u8, message: &dyn std::fmt::Display| {
        eprintln!("error: {name}: {message}");
        ExitCode::from(status)
    };
    let bytes = match read(path.as_ref()) {
        Ok(bytes) => bytes,
        Err(error) => return fail(2, &error),
    };
    let text = match decode(&bytes) {
        Ok(text) => text,
        Err(message) => return fail(1, &message),
    };
    match json::parse(text).map(|value| print(&value)) {
        Ok(Err(error)) if error.kind() != io::ErrorKind::BrokenPipe => fail(2, &error),
        Ok(_) => ExitCode::SUCCESS,
        Err(error) => {
            report(&name, text, &error);
            ExitCode::FAILURE
        }
    }
}

/// `parse` stops at its first error. `parse_recover` finds all syntax errors, but runs no actions.
fn report(name: &str, text: &str, first: &ParseError<Invalid>) {
    if matches!(first.kind(), ErrorKind::User | ErrorKind::TooDeep) {
        eprintln!("{}\n", first.snippet(text).named(name));
    }
    if first.kind() != ErrorKind::TooDeep {
        let recovered = json::parse_recover(text);
        recovered
            .errors()
            .iter()
            .for_each(|error| eprintln!("{}\n", error.snippet(text).named(name)));
        if let more @ 1.. = recovered.error_count() - recovered.errors().len() {
            eprintln!("{name}: and {more} more errors");
        }
    }
}
