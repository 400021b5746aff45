//! The same call as in `left`, of another file: an editor cannot tell the two apart.

parsekit::grammar! { %include "same.pk"; }

fn calls() -> Option<(bool, kinds::Rule)> {
    Some((parse(&true, "y").ok()?, kinds::Rule::Right))
}
