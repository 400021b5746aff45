//! Files that are included from beside a source file in a folder.

parsekit::grammar! { %include "words.pk"; }
parsekit::grammar! { mod count; %include "deeper/count.pk"; }

fn calls() -> Option<usize> {
    let words: Vec<&str> = parse("x, x").ok()?;
    Some(words.len() + count::parse("x").ok()?)
}
