//! The messages in the manual are the real ones.

use std::fs;

use parsekit_core::explain::check;

use crate::{SMALL, table};

#[test]
fn each_grammar_is_followed_by_its_message() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/conflicts.md");
    let page = fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let blocks: Vec<_> =
        page.split("```text\n").skip(1).map(|rest| rest.split("\n```").next().unwrap()).collect();
    assert_eq!(blocks.len(), 14);
    for pair in blocks.chunks(2) {
        let errors = check(&table(pair[0]), SMALL);
        let shown: Vec<_> = errors.iter().map(|error| format!("error: {error}")).collect();
        assert_eq!(shown, [pair[1]]);
    }
}
