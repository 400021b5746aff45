//! Seeded edits of one token in real files. The benchmark uses the same ones.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::ops::Range;
use std::path::PathBuf;

use parsekit::recover::Recovered;
use parsekit::{Source, Tree};

/// SplitMix64 (Steele, Lea and Flood, 2014).
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }
}

/// The distinct texts of the files with an extension, under the folder that a variable names.
pub fn files(variable: &str, folder: &str, extension: &str) -> Vec<String> {
    let root = std::env::var_os(variable).unwrap_or_else(|| panic!("{variable} is not set"));
    let (mut pending, mut texts) = (vec![PathBuf::from(root).join(folder)], BTreeSet::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|found| found == extension) {
            texts.insert(fs::read_to_string(path).unwrap());
        }
    }
    assert!(!texts.is_empty(), "no .{extension} files in {variable}/{folder}");
    texts.into_iter().collect()
}

/// Each token's name and span; `None` after a lexical error.
pub type Tokens = Option<Vec<(String, Range<usize>)>>;

pub fn tokens_of<S: Source + ?Sized>(lossless: &Recovered<Tree<'_, S>>) -> Tokens {
    let leaves = lossless.tree().root().tokens();
    let tokens = leaves.filter(|leaf| !leaf.is_skipped() && !leaf.is_missing());
    tokens
        .map(|token| (token.name() != "$invalid").then(|| (token.name().into(), token.span())))
        .collect()
}

#[derive(Clone, Copy)]
pub enum Edit {
    Delete,
    Insert,
    Replace,
}

pub const ANY: &[Edit] = &[Edit::Delete, Edit::Insert, Edit::Replace];

/// A file in which a token was changed.
#[allow(dead_code, reason = "not every user of this file reads each field")]
pub struct Edited<'a> {
    pub original: &'a str,
    /// The part of `original` that was replaced.
    pub place: Range<usize>,
    pub text: String,
}

/// The texts of [`edited`].
pub fn broken(
    files: &[String],
    edits: &[Edit],
    count: usize,
    tokens: impl Fn(&str) -> Tokens,
    is_wrong: impl Fn(&str) -> bool,
) -> Vec<String> {
    edited(files, edits, count, tokens, is_wrong).into_iter().map(|it| it.text).collect()
}

/// Texts that `is_wrong`. The file, the token, the edit and the kind of a new token are each drawn
/// evenly, so keywords and brackets are far more common in edits than in files.
pub fn edited<'a>(
    files: &'a [String],
    edits: &[Edit],
    count: usize,
    tokens: impl Fn(&str) -> Tokens,
    is_wrong: impl Fn(&str) -> bool,
) -> Vec<Edited<'a>> {
    let lexed = files.iter().map(|text| (text, tokens(text).expect("the files have only tokens")));
    let lexed: Vec<_> = lexed.filter(|(_, tokens)| !tokens.is_empty()).collect();
    let mut samples = BTreeMap::new();
    for (text, tokens) in &lexed {
        for (name, span) in tokens {
            samples.entry(name).or_insert(&text[span.clone()]);
        }
    }
    let (samples, mut random) = (Vec::from_iter(samples.into_values()), Random(2020));
    let edited = std::iter::repeat_with(|| {
        let (text, tokens) = random.pick(&lexed);
        let Range { start, end } = random.pick(tokens).1;
        let (new, end) = match random.pick(edits) {
            Edit::Delete => ("", end),
            Edit::Insert => (*random.pick(&samples), start),
            Edit::Replace => (*random.pick(&samples), end),
        };
        let changed = format!("{} {new} {}", &text[..start], &text[end..]);
        Edited { original: text, place: start..end, text: changed }
    });
    edited.filter(|it| is_wrong(&it.text)).take(count).collect()
}
