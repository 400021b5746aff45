//! Reads TOML 1.0, and prints each value with its full key, or else all the errors:
//! `cargo run --example toml -- Cargo.toml`
//!
//! The exit status is 1 for wrong input, and 2 if the file cannot be read.

mod reader;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use reader::{Error, Table, Value};

fn main() -> ExitCode {
    let Some(path) = std::env::args_os().nth(1).map(PathBuf::from) else {
        eprintln!("usage: toml FILE");
        return ExitCode::from(2);
    };
    let name = path.to_string_lossy();
    let fail = |error: io::Error| {
        eprintln!("error: {name}: {error}");
        ExitCode::from(2)
    };
    let bytes = match std::fs::read(&path) {
        Ok(bytes) => bytes,
        Err(error) => return fail(error),
    };
    let result = std::str::from_utf8(&bytes).map_err(not_utf8).and_then(reader::read);
    match result.map(|table| print_table(&mut io::stdout().lock(), "", &table)) {
        Ok(Err(error)) if error.kind() != io::ErrorKind::BrokenPipe => fail(error),
        Ok(_) => ExitCode::SUCCESS,
        Err(errors) => {
            report(&name, &bytes, &errors);
            ExitCode::FAILURE
        }
    }
}

fn not_utf8(error: std::str::Utf8Error) -> Vec<Error> {
    let (start, message) = (error.valid_up_to(), "this byte is not UTF-8, which TOML must be");
    vec![Error { span: start..start + 1, message: message.to_owned() }]
}

/// The errors are in order, so one pass over the file finds all their places.
fn report(name: &str, bytes: &[u8], errors: &[Error]) {
    let (mut line, mut column, mut passed) = (1, 1, 0);
    for Error { span, message } in errors {
        for character in String::from_utf8_lossy(&bytes[passed..span.start]).chars() {
            (line, column) = if character == '\n' { (line + 1, 1) } else { (line, column + 1) };
        }
        passed = span.start;
        eprintln!("{name}:{line}:{column}: {message}");
    }
}

fn print_table(out: &mut dyn Write, prefix: &str, table: &Table<'_>) -> io::Result<()> {
    table.entries().iter().try_for_each(|(key, value)| {
        let is_bare = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '-';
        match !key.is_empty() && key.chars().all(is_bare) {
            true => print_value(out, &format!("{prefix}{key}"), value),
            false => print_value(out, &format!("{prefix}{key:?}"), value),
        }
    })
}

fn print_value(out: &mut dyn Write, key: &str, value: &Value<'_>) -> io::Result<()> {
    match value {
        Value::String(text) => writeln!(out, "{key} = {text:?}"),
        Value::Integer(number) => writeln!(out, "{key} = {number}"),
        Value::Float(number) => writeln!(out, "{key} = {number:?}"),
        Value::Boolean(truth) => writeln!(out, "{key} = {truth}"),
        Value::DateTime(moment) => writeln!(out, "{key} = {moment}"),
        Value::Array(items) if items.is_empty() => writeln!(out, "{key} = []"),
        Value::Array(items) => (items.iter().enumerate())
            .try_for_each(|(index, item)| print_value(out, &format!("{key}[{index}]"), item)),
        Value::Table(table) if table.entries().is_empty() => writeln!(out, "{key} = {{}}"),
        Value::Table(table) => print_table(out, &format!("{key}."), table),
    }
}
