//! How well real files are repaired. With `--nocapture` the tests print their figures.

#[path = "../../examples/lua/ast.rs"]
#[allow(dead_code)]
mod ast;
#[path = "../../examples/lua/grammar.rs"]
mod grammar;
#[path = "../../examples/lua/scan.rs"]
#[allow(dead_code)]
mod scan;

use std::collections::BTreeSet;

use parsekit::{Node, ParseError, Recovery};

use crate::edits::{ANY, Edit, Edited, broken, edited, files, tokens_of};
use crate::{JSON, parser};

/// The shares of the texts that need no fall-back and that give one error, and the mean count.
fn measure(texts: &[String], errors: impl Fn(&str) -> Vec<ParseError>) -> [f64; 3] {
    let (mut repaired, mut single, mut count) = (0, 0, 0);
    for errors in texts.iter().map(|text| errors(text)) {
        repaired +=
            usize::from(errors.iter().all(|error| error.recovery() == Some(Recovery::Repair)));
        single += usize::from(errors.len() == 1);
        count += errors.len();
    }
    let [repaired, single, count] =
        [repaired, single, count].map(|sum| sum as f64 / texts.len() as f64);
    println!("{repaired} repaired, {single} with one error, {count} errors a file");
    [repaired, single, count]
}

fn lua_edits(files: &[String]) -> Vec<Edited<'_>> {
    let tokens = |text: &str| tokens_of(&grammar::parse_lossless(text.as_bytes()));
    let is_wrong =
        |text: &str| grammar::parse_tree(text.as_bytes()).is_err() && tokens(text).is_some();
    edited(files, ANY, 2000, tokens, is_wrong)
}

#[test]
#[ignore = "needs the Lua files of PARSEKIT_CORPUS"]
fn lua_with_one_token_edited() {
    let files = files("PARSEKIT_CORPUS", "lua", "lua");
    let texts = Vec::from_iter(lua_edits(&files).into_iter().map(|it| it.text));
    let figures = measure(&texts, |text| grammar::parse_recover(text.as_bytes()).into_parts().1);
    // As docs/performance.md says: every text is repaired, and has exactly one error.
    assert_eq!(figures, [1.0; 3]);
}

/// Whether each statement that lies outside the edit, at any depth, is still a statement of the tree,
/// and is in the typed value.
fn keeps_other_statements(Edited { original, place, text }: &Edited<'_>) -> bool {
    let is_statement = |node: &Node<'_, '_, [u8]>| node.name() == "Stat";
    let value = grammar::parse_with_errors(text.as_bytes()).into_parts().0;
    let value = format!("{:?}", value.expect("each edited file has a value"));
    let repaired = grammar::parse_recover(text.as_bytes());
    let statements = repaired.tree().nodes().filter(is_statement);
    let spans = BTreeSet::from_iter(statements.map(|it| (it.span().start, it.span().end)));
    let moved = |at: usize| at + text.len() - original.len();
    let tree = grammar::parse_tree(original.as_bytes()).unwrap();
    let (mut pending, mut rest) = (vec![tree.root()], &value[..]);
    while let Some(node) = pending.pop() {
        let span = match (node.span().start, node.span().end) {
            (start, end) if is_statement(&node) && end <= place.start => (start, end),
            (start, end) if is_statement(&node) && start >= place.end => (moved(start), moved(end)),
            _ => {
                pending.extend(Vec::from_iter(node.children()).into_iter().rev());
                continue;
            }
        };
        let shown = format!("{:?}", grammar::parse(node.text()).unwrap()[0]);
        match rest.split_once(&shown).filter(|_| spans.contains(&span)) {
            Some((_, after)) => rest = after,
            None => return false,
        }
    }
    true
}

#[test]
#[ignore = "needs the Lua files of PARSEKIT_CORPUS"]
fn lua_keeps_the_statements_that_an_edit_does_not_touch() {
    let files = files("PARSEKIT_CORPUS", "lua", "lua");
    let edits = lua_edits(&files);
    let kept = edits.iter().filter(|it| keeps_other_statements(it)).count();
    println!("{kept} of {} files keep every other statement", edits.len());
    assert!(kept * 100 >= edits.len() * 99);
}

#[test]
#[ignore = "needs the JSON files of PARSEKIT_DATA"]
fn json_with_one_token_deleted() {
    let json = parser(JSON);
    for file in files("PARSEKIT_DATA", "json", "json") {
        let tokens = |text: &str| tokens_of(&json.parse_lossless(text));
        let texts = broken(&[file], &[Edit::Delete], 100, tokens, |text| json.parse(text).is_err());
        let [_, single, _] = measure(&texts, |text| json.parse_recover(text).into_parts().1);
        assert_eq!(single, 1.0);
    }
}
