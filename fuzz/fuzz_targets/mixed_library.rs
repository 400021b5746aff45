//! The bytes choose a grammar that mixes features, and inputs for it, for the run-time parser.
#![no_main]

use random_grammars::{Inputs, Random, Seen, Subject, check_bad_pattern, check_library};

libfuzzer_sys::fuzz_target!(|choices: &[u8]| {
    let (mut random, mut seen) = (Random::scripted(choices), Seen::default());
    let subject = Subject::draw(&mut random);
    let inputs = Inputs::new(&subject, &mut random, 2);
    for _ in 0..16 {
        let text = inputs.draw(&mut random);
        parsekit_fuzz::show(&subject.text, &text);
        check_library(&subject, &text, &mut seen);
    }
    check_bad_pattern(&subject, &mut random, &mut seen);
});
