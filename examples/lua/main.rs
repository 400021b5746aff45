//! Checks the syntax of Lua 5.4 files: `cargo run --example lua -- FILE...`
//!
//! The exit status is 0 if all are right, 1 after syntax errors, and 2 if a file cannot be read.
//! With no file, it shows the tree of one short program and the errors of another.

mod ast;
mod grammar;
mod scan;

use std::path::PathBuf;
use std::process::ExitCode;

const RIGHT: &str = "local area <const> = math.pi * r ^ 2\nprint(('%g'):format(area))\n";
const WRONG: &str = "if x > 0 print(x) end\nlocal t = { 1, 2 3 }\n";

fn main() -> ExitCode {
    let paths: Vec<_> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    if paths.is_empty() {
        demonstrate();
    }
    let status = |path: &PathBuf| match std::fs::read(path) {
        Ok(file) => u8::from(!check(&path.to_string_lossy(), &file)),
        Err(error) => {
            eprintln!("error: cannot read {}: {error}", path.display());
            2
        }
    };
    ExitCode::from(paths.iter().map(status).max().unwrap_or(0))
}

/// Reports every syntax error of a file, and tells whether it has none.
fn check(name: &str, file: &[u8]) -> bool {
    let source = scan::without_header(file);
    if grammar::parse(source).is_ok() {
        return true;
    }
    // `parse` stops at the first error. This goes on, and runs no actions.
    let recovered = grammar::parse_recover(source);
    recovered
        .errors()
        .iter()
        .for_each(|error| eprintln!("{}\n", error.snippet(source).named(name)));
    eprintln!("{name}: {} syntax error(s)", recovered.error_count());
    false
}

fn demonstrate() {
    println!("{RIGHT}");
    for stat in grammar::parse(RIGHT.as_bytes()).expect("the sample is right") {
        println!("{stat:?}\n");
    }
    check("wrong.lua", WRONG.as_bytes());
}
