//! Checks the syntax of preprocessed C17 files, with GNU's extensions:
//! `gcc -E main.c -o main.i && cargo run --example c -- main.i`
//!
//! The exit status is 0 if all are right, 1 after errors, and 2 if a file cannot be read.
//!
//! Of the meaning of a program, it knows only which names are types. So it takes `long char x;` and
//! an undeclared variable. As in gcc's default dialect, `asm` and `typeof` are keywords. Unlike gcc, it
//! has no raw strings and no `[[...]]` attributes, and takes a line marker after other text on a line.

mod reader;

use std::io::{Write, stderr};
use std::path::PathBuf;
use std::process::ExitCode;

fn main() -> ExitCode {
    if std::env::args_os().len() < 2 {
        eprintln!("usage: c FILE...");
        return ExitCode::from(2);
    }
    let mut status = 0;
    // Writes may fail, as after `| head`. The status still tells the result.
    for path in std::env::args_os().skip(1).map(PathBuf::from) {
        match std::fs::read(&path) {
            Ok(file) => {
                for report in reader::check(&file) {
                    status = status.max(1);
                    let _ = writeln!(stderr(), "{}:{report}", path.display());
                }
            }
            Err(error) => {
                status = 2;
                let _ = writeln!(stderr(), "error: cannot read {}: {error}", path.display());
            }
        }
    }
    ExitCode::from(status)
}
