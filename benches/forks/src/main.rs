//! Times forks: beside the same grammar without them, at ten times the size, and beside peers.
//!
//! With an input's and a parser's name as arguments, it only runs that parser, for a profiler.

#[path = "../../../tests/recovery/edits.rs"]
#[allow(dead_code)]
mod edits;
mod ours;
mod peers;

use std::ffi::CString;
use std::hint::black_box;
use std::time::{Duration, Instant};

use edits::Random;

const ROUNDS: usize = 25;
const SIZE: usize = 500_000;

/// Its name, and a call of it on one input. The names of those that cannot fork have a hyphen.
type Parser<'a> = (&'a str, Box<dyn Fn() -> u64 + 'a>);

fn mix(a: u64, b: u64) -> u64 {
    a.wrapping_mul(31).wrapping_add(b)
}

fn names(random: &mut Random, count: usize) -> String {
    let name = |_| *random.pick(&["i", "key", "left", "value", "offset", "position"]);
    Vec::from_iter((0..count).map(name)).join(", ")
}

/// A sum in which no name comes first in brackets, so that the parser never forks.
fn sum(random: &mut Random, depth: usize) -> String {
    let mut text = random.below(10_000).to_string();
    for _ in 0..random.below(4) {
        text += &match random.below(4) {
            0 if depth > 0 => {
                format!(" + ({}, {})", sum(random, depth - 1), sum(random, depth - 1))
            }
            _ => format!(" + {}", names(random, 1)),
        };
    }
    text
}

/// Statements of about [`SIZE`] bytes.
fn program(mut statement: impl FnMut(&mut Random) -> String) -> String {
    let (mut random, mut text) = (Random(15), String::new());
    while text.len() < SIZE {
        text += &(statement(&mut random) + ";\n");
    }
    text
}

/// Each input's name and text, and whether it parses without the fork.
fn inputs() -> [(&'static str, String, bool); 5] {
    let tuple = |random: &mut Random| {
        let count = 1 + random.below(16);
        format!("({})", names(random, count))
    };
    let mixed = |random: &mut Random| match random.below(4) {
        0 => format!("{} => {}", tuple(random), sum(random, 2)),
        1 => tuple(random),
        _ => sum(random, 2),
    };
    let list = |count| format!("({});", names(&mut Random(15), count));
    [
        ("unforked", program(|random| sum(random, 3)), true),
        ("mixed", program(mixed), false),
        ("forked", program(tuple), true),
        ("list", list(20_000), true),
        ("list*10", list(200_000), true),
    ]
}

fn main() {
    let chosen = Vec::from_iter(std::env::args().skip(1));
    let is_chosen = |place: usize, name: &str| chosen.get(place).is_none_or(|it| it == name);
    for (input, text, is_plain) in inputs().iter().filter(|input| is_chosen(0, input.0)) {
        let with_nul = CString::new(text.as_str()).unwrap();
        let mut parsers: Vec<Parser<'_>> = vec![
            ("direct", Box::new(|| ours::direct::parse(black_box(text)).unwrap())),
            ("table", Box::new(|| ours::table::parse(black_box(text)).unwrap())),
            ("rusty_lr", Box::new(|| peers::rusty_lr(black_box(text)))),
            ("Bison", Box::new(|| peers::bison(black_box(&with_nul)))),
            ("plain-direct", Box::new(|| ours::plain_direct::parse(black_box(text)).unwrap())),
            ("marked-direct", Box::new(|| ours::marked_direct::parse(black_box(text)).unwrap())),
            ("plain-table", Box::new(|| ours::plain_table::parse(black_box(text)).unwrap())),
            ("marked-table", Box::new(|| ours::marked_table::parse(black_box(text)).unwrap())),
        ];
        parsers.retain(|(name, _)| is_chosen(1, name) && (*is_plain || !name.contains('-')));
        // The long lists only show how our own time grows.
        parsers.retain(|(name, _)| {
            !input.starts_with("list") || !["rusty_lr", "Bison"].contains(name)
        });
        let expected = ours::direct::parse(text).unwrap();
        let mut best = vec![Duration::MAX; parsers.len()];
        for _ in 0..ROUNDS {
            for ((name, parse), best) in parsers.iter().zip(&mut best) {
                let start = Instant::now();
                let value = parse();
                *best = start.elapsed().min(*best);
                assert_eq!(value, expected, "{name} on {input}");
            }
        }
        print!("{input}, in MB/s:");
        for ((name, _), time) in parsers.iter().zip(best) {
            print!("  {name} {:.1}", text.len() as f64 / time.as_secs_f64() / 1e6);
        }
        println!();
    }
}
