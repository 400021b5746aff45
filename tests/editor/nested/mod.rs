//! Files that are included or imported from beside a source file in a folder.

parsekit::grammar! { %include "words.pk"; }
parsekit::grammar! { mod count; %include "deeper/count.pk"; }
parsekit::grammar! { mod line; %import "words.pk" as list; Line: Vec<&str> -> list::Words "."; }

fn calls() -> Option<usize> {
    let words: Vec<&str> = parse("x, x").ok()?;
    Some(words.len() + line::parse("x.").ok()?.len() + count::parse("x").ok()?)
}
