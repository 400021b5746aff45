//! The same call as in `right`, of another file: an editor cannot tell the two apart.

parsekit::grammar! { %include "same.pk"; }

fn calls() -> Option<(u8, kinds::Rule)> {
    Some((parse("x").ok()?, kinds::Rule::Left))
}
