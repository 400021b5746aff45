//! Compiled grammars that mix features: both back ends and the library agree.
//!
//! The first byte picks a grammar. The second says whether the rest is the input itself, or the
//! choices that make an input from the grammar's sentences.
#![no_main]

use std::sync::LazyLock;

use random_grammars::{Compiled, Inputs, Random, Seen, Subject, check_backends, check_library};

/// Recovery makes long random texts slow.
const LONGEST_TEXT: usize = 48;

static COMPILED: &[Compiled] = &random_grammars_macros::compiled!(12);
static SUBJECTS: LazyLock<Vec<Subject>> =
    LazyLock::new(|| COMPILED.iter().map(|compiled| Subject::new(compiled.grammar)).collect());
static INPUTS: LazyLock<Vec<Inputs<'_>>> = LazyLock::new(|| {
    SUBJECTS.iter().map(|subject| Inputs::new(subject, &mut Random::new(1), 32)).collect()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [grammar, manner, rest @ ..] = bytes else { return };
    let index = usize::from(*grammar) % COMPILED.len();
    let text = match manner % 2 {
        0 => String::from_utf8_lossy(&rest[..rest.len().min(LONGEST_TEXT)]).into_owned(),
        _ => INPUTS[index].draw(&mut Random::scripted(rest)),
    };
    let (subject, mut seen) = (&SUBJECTS[index], Seen::default());
    parsekit_fuzz::show(&subject.text, &text);
    check_library(subject, &text, &mut seen);
    check_backends(&COMPILED[index], subject, &text, &mut seen);
});
