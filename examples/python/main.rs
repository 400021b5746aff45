//! Checks the syntax of Python 3.11 files, as `ast.parse` does:
//! `cargo run --example python -- FILE...`
//!
//! The exit status is 0 if all are right, 1 after errors, and 2 if a file cannot be read.
//!
//! Unlike Python, it takes any well-formed name in `\N{...}`, and it knows only the encodings UTF-8,
//! Latin-1, Windows-1252, KOI8-R and ASCII.

mod reader;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use reader::Report;

fn main() -> ExitCode {
    let paths: Vec<_> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        eprintln!("usage: python FILE...");
        return ExitCode::from(2);
    }
    ExitCode::from(paths.iter().map(|path| check(path)).max().unwrap_or(0))
}

/// Reports every error of a file, and gives its exit status.
fn check(path: &Path) -> u8 {
    let name = path.display();
    let (status, lines) = match std::fs::read(path).map(|file| reader::check(&file)) {
        Ok(reports) => {
            let show = |Report { line, column, message }: &Report| {
                format!("{name}:{line}:{column}: {message}\n")
            };
            (u8::from(!reports.is_empty()), reports.iter().map(show).collect())
        }
        Err(error) => (2, format!("error: cannot read {name}: {error}\n")),
    };
    // The status still tells the result if nobody reads the messages, as after `| head`.
    let _ = io::stderr().write_all(lines.as_bytes());
    status
}
