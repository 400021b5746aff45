//! How well real files are repaired. With `--nocapture` the tests print their figures.

#[path = "../../examples/lua/ast.rs"]
#[allow(dead_code)]
mod ast;
#[path = "../../examples/lua/grammar.rs"]
mod grammar;
#[path = "../../examples/lua/scan.rs"]
#[allow(dead_code)]
mod scan;

use parsekit::{ParseError, Recovery};

use crate::edits::{ANY, Edit, broken, files, tokens_of};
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

#[test]
#[ignore = "needs the Lua files of PARSEKIT_CORPUS"]
fn lua_with_one_token_edited() {
    let tokens = |text: &str| tokens_of(&grammar::parse_lossless(text.as_bytes()));
    let is_wrong =
        |text: &str| grammar::parse_tree(text.as_bytes()).is_err() && tokens(text).is_some();
    let texts = broken(&files("PARSEKIT_CORPUS", "lua", "lua"), ANY, 2000, tokens, is_wrong);
    let figures = measure(&texts, |text| grammar::parse_recover(text.as_bytes()).into_parts().1);
    // As docs/performance.md says: every text is repaired, and has exactly one error.
    assert_eq!(figures, [1.0; 3]);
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
