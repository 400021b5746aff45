//! Times two TOML parsers on the manifests and the lock files under `$PARSEKIT_CORPUS/toml`.

#[path = "../../../tests/recovery/edits.rs"]
#[allow(dead_code)]
mod edits;
#[path = "../../../examples/toml/reader/mod.rs"]
#[allow(dead_code)]
mod reader;

use std::hint::black_box;
use std::time::{Duration, Instant};

use reader::{Table, Value};
use toml::de::{DeTable, DeValue};

const ROUNDS: usize = 40;

fn are_equal_tables(ours: &Table<'_>, theirs: &DeTable<'_>) -> bool {
    let has = |(key, value): &(std::borrow::Cow<'_, str>, _)| {
        theirs.get(key.as_ref()).is_some_and(|other| are_equal(value, other.get_ref()))
    };
    ours.entries().len() == theirs.len() && ours.entries().iter().all(has)
}

fn are_equal(ours: &Value<'_>, theirs: &DeValue<'_>) -> bool {
    match (ours, theirs) {
        (Value::String(a), DeValue::String(b)) => a == b,
        (Value::Integer(a), DeValue::Integer(b)) => {
            i64::from_str_radix(b.as_str(), b.radix()) == Ok(*a)
        }
        (Value::Float(a), DeValue::Float(b)) => b.as_str().parse() == Ok(*a),
        (Value::Boolean(a), DeValue::Boolean(b)) => a == b,
        (Value::DateTime(a), DeValue::Datetime(b)) => a.to_string() == b.to_string(),
        (Value::Array(a), DeValue::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b.iter()).all(|(a, b)| are_equal(a, b.get_ref()))
        }
        (Value::Table(a), DeValue::Table(b)) => are_equal_tables(a, b),
        _ => false,
    }
}

/// Each value is dropped after its clock has stopped.
fn time<'a, T>(files: &'a [String], parse: impl Fn(&'a str) -> T) -> Duration {
    let one = |text: &'a String| {
        let start = Instant::now();
        let _value = black_box(parse(black_box(text)));
        start.elapsed()
    };
    files.iter().map(one).sum()
}

fn main() {
    for (kind, extension) in [("manifests", "toml"), ("lock files", "lock")] {
        let files = edits::files("PARSEKIT_CORPUS", "toml", extension);
        for text in &files {
            let (ours, theirs) = (reader::read(text).unwrap(), DeTable::parse(text).unwrap());
            assert!(are_equal_tables(&ours, theirs.get_ref()), "the values differ for\n{text}");
        }
        let (mut ours, mut theirs) = (Duration::MAX, Duration::MAX);
        for _ in 0..ROUNDS {
            ours = ours.min(time(&files, reader::read));
            theirs = theirs.min(time(&files, DeTable::parse));
        }
        let bytes: usize = files.iter().map(String::len).sum();
        let [our_speed, their_speed] =
            [ours, theirs].map(|it| bytes as f64 / it.as_secs_f64() / 1e6);
        println!(
            "{} {kind}, {bytes} bytes: parsekit {our_speed:.0} MB/s, toml {their_speed:.0} MB/s, {:.2}x",
            files.len(),
            our_speed / their_speed
        );
    }
}
