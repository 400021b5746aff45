//! Times three Lua parsers on the files under `$PARSEKIT_CORPUS/lua`.
//!
//! `lua-bench` prints their speeds, and `lua-bench --loop NAME` runs one of them for a profiler.

use std::error::Error;
use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use lua_ast::scan::without_header;

const ROUNDS: usize = 20;
const LOOP_ROUNDS: usize = 200;

/// A name, and one pass over the files. The second is the baseline.
type Contender = (&'static str, fn(&[String]) -> Duration);

const CONTENDERS: [Contender; 3] = [
    ("parsekit", |files| time(files, |text| with_parsekit::parse(text.as_bytes()))),
    ("lalrpop", |files| time(files, |text| with_lalrpop::parse(text.as_bytes()))),
    ("full_moon", |files| time(files, |text| full_moon::parse(text).ok())),
];

/// Each tree is dropped after its clock has stopped.
fn time<'a, T>(files: &'a [String], parse: impl Fn(&'a str) -> Option<T>) -> Duration {
    let one = |text: &'a String| {
        let start = Instant::now();
        let tree = black_box(parse(black_box(text)));
        let elapsed = start.elapsed();
        assert!(tree.is_some(), "a parser refused a file");
        elapsed
    };
    files.iter().map(one).sum()
}

/// Links are left out, so that no file counts twice.
fn lua_files(directory: &Path, paths: &mut Vec<PathBuf>) -> std::io::Result<()> {
    for entry in directory.read_dir()? {
        let entry = entry?;
        let (kind, path) = (entry.file_type()?, entry.path());
        if kind.is_dir() {
            lua_files(&path, paths)?;
        } else if kind.is_file() && path.extension().is_some_and(|extension| extension == "lua") {
            paths.push(path);
        }
    }
    Ok(())
}

fn corpus() -> Result<Vec<String>, Box<dyn Error>> {
    let root = std::env::var_os("PARSEKIT_CORPUS").ok_or("PARSEKIT_CORPUS is not set")?;
    let (mut paths, mut files) = (Vec::new(), Vec::new());
    lua_files(&Path::new(&root).join("lua"), &mut paths)?;
    paths.sort();
    for path in paths {
        // full_moon takes only UTF-8.
        let text = String::from_utf8_lossy(without_header(&std::fs::read(&path)?)).into_owned();
        let ours = with_parsekit::parse(text.as_bytes());
        if ours.is_none() || ours != with_lalrpop::parse(text.as_bytes()) {
            return Err(format!("the parsers give no equal trees for {}", path.display()).into());
        }
        drop(ours);
        files.push(text);
    }
    if files.is_empty() { Err("the corpus has no Lua files".into()) } else { Ok(files) }
}

fn compare(files: &[String]) {
    let mut best = [Duration::MAX; CONTENDERS.len()];
    for _ in 0..ROUNDS {
        for (best, (_, pass)) in best.iter_mut().zip(CONTENDERS) {
            // The first pass refills the caches that the contender before has used.
            *best = pass(files).min(pass(files)).min(*best);
        }
    }
    let bytes: usize = files.iter().map(String::len).sum();
    println!("{} files, {bytes} bytes, best of {} passes", files.len(), 2 * ROUNDS);
    for (time, (name, _)) in best.iter().zip(CONTENDERS) {
        let speed = bytes as f64 / time.as_secs_f64() / 1e6;
        println!("{name:10} {speed:6.1} MB/s {:5.2}x", best[1].div_duration_f64(*time));
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let usage = "usage: lua-bench [--loop parsekit|lalrpop|full_moon]";
    match &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        [] => compare(&corpus()?),
        [flag, name] if flag == "--loop" => {
            let (_, pass) = CONTENDERS.iter().find(|known| known.0 == name).ok_or(usage)?;
            let files = corpus()?;
            println!("{:?}", (0..LOOP_ROUNDS).map(|_| pass(&files)).min().unwrap_or_default());
        }
        _ => return Err(usage.into()),
    }
    Ok(())
}
