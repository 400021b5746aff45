//! Compares the contenders' speed in one process.
//!
//! ```text
//! ratios [JOB...] [--only NAME,NAME] [--rounds N]    a table for each job
//! ratios --loop JOB CONTENDER INPUT N                N parses, for a profiler
//! ```

use std::process::ExitCode;
use std::time::Duration;

use parsekit_benches::report::print_table;
use parsekit_benches::{Input, Selection, arguments, exit_code, inputs};

fn main() -> ExitCode {
    exit_code(match arguments()[..] {
        ["--loop", job, contender, input, count] => repeat(job, contender, input, count),
        ["--loop", ..] => Err("--loop needs JOB CONTENDER INPUT N".into()),
        ref arguments => compare(arguments),
    })
}

fn compare(arguments: &[&str]) -> Result<(), String> {
    let selection = Selection::parse(arguments)?;
    let rounds = selection.rounds.unwrap_or(25);
    let inputs = inputs()?;
    for job in &selection.jobs {
        let mut columns = Vec::new();
        let mut products = vec![1.0; job.contenders.len()];
        for (input, times) in inputs.iter().zip(job.best_times(&inputs, rounds)?) {
            let mut cells = Vec::new();
            for (&time, product) in times.iter().zip(&mut products) {
                let ratio = times[0].div_duration_f64(time);
                *product *= ratio;
                cells.push(format!("{:.0} ({ratio:.2}x)", megabytes_a_second(input, time)));
            }
            columns.push((input.name.clone(), cells));
        }
        let mean = |product: &f64| format!("{:.2}x", product.powf(1.0 / inputs.len() as f64));
        columns.push(("geometric mean".into(), products.iter().map(mean).collect()));
        let title = format!("MB/s (multiple of {}), best of {rounds}", job.contenders[0].name);
        print_table(&title, job, &columns);
    }
    Ok(())
}

fn repeat(job: &str, contender: &str, input: &str, count: &str) -> Result<(), String> {
    let mut job = Selection::parse(&[job, "--only", contender, "--rounds", count])?;
    let (Some(rounds), [job]) = (job.rounds, &mut job.jobs[..]) else {
        return Err("--loop needs one job".into());
    };
    // Even the check of the baseline would show in the profile.
    job.contenders.retain(|c| c.name == contender);
    let inputs = inputs()?;
    let names: Vec<_> = inputs.iter().map(|input| input.name.as_str()).collect();
    let input = (inputs.iter())
        .find(|known| known.name == input || known.name.strip_prefix("generated-") == Some(input))
        .ok_or(format!("no input `{input}`: choose from {}", names.join(", ")))?;
    let times = job.best_times(std::slice::from_ref(input), rounds)?;
    let best = *times[0].first().ok_or("--loop needs one contender")?;
    println!("{contender} on {}: {:.0} MB/s", input.name, megabytes_a_second(input, best));
    Ok(())
}

fn megabytes_a_second(input: &Input, time: Duration) -> f64 {
    input.text.len() as f64 / 1e6 / time.as_secs_f64()
}
