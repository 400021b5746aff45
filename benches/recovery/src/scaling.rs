//! Time on input that is all wrong, and on input that is all right.

use std::hint::black_box;
use std::time::{Duration, Instant};

use crate::edits::{Random, files};
use crate::grammar;

/// A parser that counts what it found.
type Count<S> = fn(&S) -> usize;

parsekit::grammar! {
    mod sums;
    E -> E + T | T;
    T -> x | ( E );
}

parsekit::grammar! {
    mod top_down;
    %algorithm ll1;
    E -> T R;
    R -> + T R | %empty;
    T -> x | ( E );
}

const LUA: &str = "x y 1 'a' nil ( ) { } [ ] = , . : ; + - .. == not and if then else end function local return for in do";

fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    (black_box(work()), start.elapsed())
}

pub fn random_tokens() {
    let parsers: [(&str, &str, Count<str>); 3] = [
        ("Lua", LUA, |text| grammar::parse_recover(text.as_bytes()).error_count()),
        ("sums, LR", "x + ( )", |text| sums::parse_recover(text).error_count()),
        ("sums, LL(1)", "x + ( )", |text| top_down::parse_recover(text).error_count()),
    ];
    for (name, tokens, recover) in parsers {
        let (tokens, mut random, mut text) =
            (Vec::from_iter(tokens.split(' ')), Random(1), String::new());
        for megabytes in [1, 10] {
            while text.len() < megabytes * 1_000_000 {
                text.extend([*random.pick(&tokens), " "]);
            }
            let (errors, time) = timed(|| recover(&text));
            println!("{name}, {megabytes} MB: {time:.3?}, {errors} errors");
        }
    }
    let text = format!("x+{}", "(".repeat(10_000));
    println!("10,000 open brackets: {:.3?}", timed(|| sums::parse_recover(&text)).1);
}

pub fn correct_input() {
    let files = files("PARSEKIT_CORPUS", "lua", "lua");
    let parsers: [(&str, Count<[u8]>); 3] = [
        ("parse_tree", |text| grammar::parse_tree(text).unwrap().nodes().len()),
        ("parse_recover", |text| grammar::parse_recover(text).tree().nodes().len()),
        ("parse_lossless", |text| grammar::parse_lossless(text).tree().nodes().len()),
    ];
    let mut best = [Duration::MAX; 3];
    for _ in 0..100 {
        for (best, (_, parse)) in best.iter_mut().zip(parsers) {
            *best = timed(|| files.iter().map(|file| parse(file.as_bytes())).sum::<usize>())
                .1
                .min(*best);
        }
    }
    let bytes = files.iter().map(String::len).sum::<usize>() as f64;
    for (time, (name, _)) in best.iter().zip(parsers) {
        println!("{name}: {:.0} MB/s", bytes / time.as_secs_f64() / 1e6);
    }
}
