//! Compares the contenders' use of the heap. The call stack of a recursive parser is not counted.
//!
//! ```text
//! memory [JOB...] [--only NAME,NAME]                         by length and depth; `fold` by default
//! memory scaling [JOB...] [--only NAME,NAME] [--rounds N]    time and heap at 10 MB and 100 MB
//! ```

mod counting;

use std::process::ExitCode;
use std::thread;

use parsekit_benches::Language::{Arith, Json};
use parsekit_benches::report::print_table;
use parsekit_benches::{Input, Selection, arguments, exit_code, jobs};
use peers::generate;

/// Room for the recursive peers on the deepest input.
const STACK_SIZE: usize = 256 << 20;

fn main() -> ExitCode {
    let worker = thread::Builder::new().stack_size(STACK_SIZE).spawn(|| match arguments()[..] {
        ["scaling", ref rest @ ..] => scaling(rest),
        ref rest if jobs().iter().any(|job| rest.contains(&job.name)) => growth(rest),
        ref rest => growth(&[&["fold"], rest].concat()),
    });
    worker.expect("a thread").join().map_or(ExitCode::FAILURE, exit_code)
}

fn growth(arguments: &[&str]) -> Result<(), String> {
    let selection = Selection::parse(arguments)?;
    let mut json = Vec::new();
    let mut arith = vec![Input::new("20 bytes", Arith, "12 * (345 + 67) - 89")];
    for size in [10_000, 100_000, 1_000_000] {
        let name = format!("{} kB", size / 1000);
        json.push(Input::new(&name, Json, generate::messages(size)));
        arith.push(Input::new(&name, Arith, generate::arithmetic(size)));
    }
    for depth in [10, 1000, 10_000] {
        let name = format!("depth {depth}");
        json.push(Input::new(&name, Json, "[1,".repeat(depth) + "1" + &"]".repeat(depth)));
        arith.push(Input::new(&name, Arith, "(1+".repeat(depth) + "1" + &")".repeat(depth)));
    }
    for job in &selection.jobs {
        for (language, inputs) in [("JSON", &json), ("arithmetic", &arith)] {
            let mut columns = Vec::new();
            for input in inputs {
                // The check also gets a peer's one-time set-up out of the way.
                job.check(input)?;
                let usages =
                    job.contenders.iter().map(|contender| counting::measure(contender, input));
                let cells = usages.map(|usage| format!("{} / {}", usage.allocations, usage.peak));
                columns.push((input.name.clone(), cells.collect()));
            }
            print_table(
                &format!("allocations / peak heap bytes, generated {language}"),
                job,
                &columns,
            );
        }
    }
    Ok(())
}

fn scaling(arguments: &[&str]) -> Result<(), String> {
    let selection = Selection::parse(arguments)?;
    let rounds = selection.rounds.unwrap_or(3);
    let inputs = [10, 100].map(|megabytes| {
        let kinds = [generate::coordinates, generate::catalog, generate::messages];
        let parts = kinds.map(|generate| generate(megabytes * 1_000_000 / kinds.len()));
        Input::new(format!("{megabytes} MB"), Json, format!("[{}]", parts.join(",")))
    });
    for job in &selection.jobs {
        let mut columns = Vec::new();
        for (input, times) in inputs.iter().zip(job.best_times(&inputs, rounds)?) {
            let paces = times
                .iter()
                .map(|time| format!("{:.2}", time.as_nanos() as f64 / input.text.len() as f64));
            columns.push((format!("ns/byte, {}", input.name), paces.collect()));
            let peaks = job.contenders.iter().map(|c| counting::measure(c, input).peak.to_string());
            columns.push((format!("peak heap bytes, {}", input.name), peaks.collect()));
        }
        print_table(&format!("generated JSON, best of {rounds}"), job, &columns);
    }
    Ok(())
}
