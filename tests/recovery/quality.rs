//! How well real files are repaired. With `--nocapture` the tests print their figures.

use parsekit::{Parser, Recovery};

use crate::edits::{Edit, broken, files, tokens};
use crate::{JSON, parser};

/// The shares of the texts that need no fall-back and that give one error, and the mean count.
fn measure(parser: &Parser, files: &[String], edits: &[Edit], count: usize) -> (f64, f64, f64) {
    let is_wrong = |text: &str| parser.parse(text).is_err();
    let (mut repaired, mut single, mut errors) = (0, 0, 0);
    for text in broken(files, edits, count, |text| tokens(parser.parse(text)), is_wrong) {
        let recovered = parser.parse_recover(&text);
        let mut ways = recovered.errors().iter().map(|error| error.recovery());
        repaired += usize::from(ways.all(|way| way == Some(Recovery::Repair)));
        single += usize::from(recovered.error_count() == 1);
        errors += recovered.error_count();
    }
    let [repaired, single, errors] =
        [repaired, single, errors].map(|sum| sum as f64 / count as f64);
    println!("{repaired} repaired, {single} with one error, {errors} errors a file");
    (repaired, single, errors)
}

#[test]
#[ignore = "needs the Lua files of PARSEKIT_CORPUS"]
fn lua_with_one_token_edited() {
    let (lua, edits) =
        (parser(include_str!("lua.pk")), [Edit::Delete, Edit::Insert, Edit::Replace]);
    let (repaired, _, errors) =
        measure(&lua, &files("PARSEKIT_CORPUS", "lua", "lua"), &edits, 2000);
    assert!(repaired >= 0.985 && errors <= 1.15);
}

#[test]
#[ignore = "needs the JSON files of PARSEKIT_DATA"]
fn json_with_one_token_deleted() {
    for file in files("PARSEKIT_DATA", "json", "json") {
        let (_, single, _) = measure(&parser(JSON), &[file], &[Edit::Delete], 100);
        assert!(single >= 0.95);
    }
}
