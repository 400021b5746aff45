//! Reads TOML 1.0 files, and prints each value with its full key, or else all the errors:
//! `cargo run --example toml -- [--json] FILE...`
//!
//! With `--json`, each file is one line of toml-test's tagged JSON. The exit status is 0 if all files
//! are right, 1 after errors, and 2 if a file cannot be read.

mod reader;
mod tagged;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use reader::{Error, Table, Value};

#[derive(Clone, Copy)]
enum Format {
    Keys,
    /// As `Keys`, under a line with the file's name.
    NamedKeys,
    Json,
}

fn main() -> ExitCode {
    let (flags, paths): (Vec<_>, Vec<_>) =
        std::env::args_os().skip(1).partition(|it| it == "--json");
    let format = match paths.len() {
        0 => {
            eprintln!("usage: toml [--json] FILE...");
            return ExitCode::from(2);
        }
        _ if !flags.is_empty() => Format::Json,
        1 => Format::Keys,
        _ => Format::NamedKeys,
    };
    let statuses = paths.into_iter().map(|path| show(&PathBuf::from(path), format));
    ExitCode::from(statuses.max().unwrap_or(0))
}

/// Prints the values or the errors of a file, and gives its exit status.
fn show(path: &Path, format: Format) -> u8 {
    let name = path.to_string_lossy();
    let fail = |error: io::Error| {
        eprintln!("error: {name}: {error}");
        2
    };
    let bytes = match std::fs::read(path) {
        Ok(bytes) => bytes,
        Err(error) => return fail(error),
    };
    let out = &mut io::stdout().lock();
    let print = |table| match format {
        Format::Keys => print_table(out, "", &table),
        Format::NamedKeys => writeln!(out, "# {name}").and_then(|()| print_table(out, "", &table)),
        Format::Json => writeln!(out, "{}", tagged::to_json(&table)),
    };
    match std::str::from_utf8(&bytes).map_err(not_utf8).and_then(reader::read).map(print) {
        Ok(Err(error)) if error.kind() != io::ErrorKind::BrokenPipe => fail(error),
        Ok(_) => 0,
        Err(errors) => {
            report(&name, &bytes, &errors);
            1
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
