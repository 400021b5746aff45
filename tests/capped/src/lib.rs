//! Runs a test in a process of its own, under a cap on memory and on time. A runaway or a stack
//! overflow then fails that one test, and does not take the machine or the other tests with it.
//!
//! The caps are far above what any test needs. Time is processor time, so a busy machine does not
//! fail a test. Only Linux enforces both; elsewhere a test simply runs.

use std::process::Command;
use std::{env, thread};

const SECONDS: u64 = 300;
/// Set in the process that runs the test.
const IS_CAPPED: &str = "PARSEKIT_IS_CAPPED";
/// The exit status of a shell that is given a file which this machine cannot run.
const CANNOT_EXECUTE: i32 = 126;
/// How much of each output stream is shown.
const LAST_LINES: usize = 70;

/// Runs `test`, which must be the whole body of a `#[test]` function, in 2 GiB.
pub fn capped(test: impl FnOnce()) {
    capped_at(2, test);
}

/// As [`capped`], with this many GiB of address space.
pub fn capped_at(gibibytes: u64, test: impl FnOnce()) {
    if !cfg!(target_os = "linux") || env::var_os(IS_CAPPED).is_some() {
        return test();
    }
    let name = thread::current().name().expect("a test's thread has its name").to_owned();
    // The soft caps are lowered, and a stricter cap from outside stays in force.
    let script = format!(r#"ulimit -Sv {}; ulimit -St {SECONDS}; exec "$@""#, gibibytes << 20);
    let output = Command::new("sh")
        .args(["-c", &script, "sh"])
        .arg(env::current_exe().expect("the test binary has a path"))
        .args([&name, "--exact", "--include-ignored", "--nocapture"])
        .env(IS_CAPPED, "1")
        .output()
        .expect("`sh` starts");
    // A test binary that runs under an emulator cannot start itself.
    if output.status.code() == Some(CANNOT_EXECUTE) {
        return test();
    }
    let [stdout, stderr] = [&output.stdout, &output.stderr].map(|bytes| last_lines(bytes));
    println!("{stdout}\n{stderr}");
    assert!(output.status.success(), "{}, under {gibibytes} GiB and {SECONDS} s", output.status);
    assert!(stdout.contains(" 1 passed;"), "no test is named `{name}`");
}

fn last_lines(output: &[u8]) -> String {
    let output = String::from_utf8_lossy(output);
    let lines = Vec::from_iter(output.lines());
    lines[lines.len().saturating_sub(LAST_LINES)..].join("\n")
}
