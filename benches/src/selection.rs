//! The command line that the binaries share: `[JOB...] [--only NAME,NAME] [--rounds N]`.

use std::process::ExitCode;

use crate::{Job, jobs};

/// The jobs and contenders that were asked for.
pub struct Selection {
    pub jobs: Vec<Job>,
    pub rounds: Option<usize>,
}

impl Selection {
    /// With no job named, all are selected. `--only` drops the jobs in which it names nobody, and
    /// keeps the baseline of the others.
    pub fn parse(arguments: &[&str]) -> Result<Selection, String> {
        let (mut named, mut only, mut rounds) = (Vec::new(), Vec::new(), None);
        let mut arguments = arguments.iter().copied();
        while let Some(argument) = arguments.next() {
            let mut value = || arguments.next().ok_or(format!("{argument} needs a value"));
            match argument {
                "--only" => only.extend(value()?.split(',')),
                "--rounds" => {
                    let count = value()?.parse().ok().filter(|&count| count > 0);
                    rounds = Some(count.ok_or("--rounds needs a positive number")?);
                }
                _ if argument.starts_with('-') => {
                    return Err(format!(
                        "no option `{argument}`: use [JOB...] [--only NAME,NAME] [--rounds N]"
                    ));
                }
                _ => named.push(argument),
            }
        }

        let mut jobs = jobs();
        require("job", &named, jobs.iter().map(|job| job.name))?;
        jobs.retain(|job| named.is_empty() || named.contains(&job.name));
        require("contender", &only, jobs.iter().flat_map(|job| &job.contenders).map(|c| c.name))?;
        if !only.is_empty() {
            jobs.retain(|job| job.contenders.iter().any(|c| only.contains(&c.name)));
            for job in &mut jobs {
                let baseline = job.contenders[0].name;
                job.contenders.retain(|c| c.name == baseline || only.contains(&c.name));
            }
        }
        Ok(Selection { jobs, rounds })
    }
}

fn require<'a>(
    kind: &str,
    wanted: &[&str],
    known: impl Iterator<Item = &'a str>,
) -> Result<(), String> {
    let mut known: Vec<_> = known.collect();
    known.sort_unstable();
    known.dedup();
    match wanted.iter().find(|name| !known.contains(name)) {
        Some(name) => Err(format!("no {kind} `{name}`: choose from {}", known.join(", "))),
        None => Ok(()),
    }
}

/// The arguments of the process, without its name.
pub fn arguments() -> Vec<&'static str> {
    std::env::args().skip(1).map(|argument| &*argument.leak()).collect()
}

/// Prints the error, if there is one.
pub fn exit_code(result: Result<(), String>) -> ExitCode {
    let Err(message) = result else { return ExitCode::SUCCESS };
    eprintln!("error: {message}");
    ExitCode::FAILURE
}
