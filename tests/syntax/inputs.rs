//! Seeded inputs: sentences of a grammar, and broken copies of them.

use parsekit::Grammar;
use parsekit::generate::Generator;

#[allow(dead_code)]
#[path = "../recovery/edits.rs"]
mod edits;

pub use edits::Random;

pub fn sentences(grammar: &str, count: u64) -> Vec<String> {
    let generator = Generator::new(&Grammar::parse(grammar).unwrap()).unwrap();
    let sentence = |seed| generator.random(seed, 40).unwrap().text().unwrap().to_owned();
    (0..count).map(sentence).collect()
}

/// Each sentence, and two copies of it with pieces cut out or put in.
pub fn right_and_broken(grammar: &str, count: u64) -> Vec<String> {
    let (sentences, mut random) = (sentences(grammar, count), Random(count));
    let mut texts = sentences.clone();
    for sentence in sentences.iter().chain(&sentences) {
        let mut text = sentence.clone();
        for _ in 0..=random.below(3) {
            let (at, other) = (random.below(text.len() + 1), random.pick(&sentences));
            let from = random.below(other.len() + 1);
            match random.below(8) {
                0 => text.truncate(at),
                1 => text.insert_str(at, random.pick::<&str>(&["?", " # note\n", "\n  "])),
                2..5 => text.replace_range(at..text.len().min(at + 1 + random.below(6)), ""),
                _ => text.insert_str(at, &other[from..other.len().min(from + random.below(30))]),
            }
        }
        texts.push(text);
    }
    texts
}
