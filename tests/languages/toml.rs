//! The `toml` example.

#[path = "../../examples/toml/reader/mod.rs"]
mod reader;
#[path = "../../examples/toml/tagged.rs"]
mod tagged;

#[path = "../recovery/edits.rs"]
#[allow(dead_code)]
mod edits;

use std::path::{Path, PathBuf};

use capped::capped;
use reader::{Table, Value, read};
use serde_json::{Value as Json, json};

fn tagged_table(table: &Table<'_>) -> Json {
    serde_json::from_str(&tagged::to_json(table)).unwrap()
}

/// Spells the floats and times of an expected value as `tagged` does.
fn respell(expected: &mut Json) {
    if let (Some(kind), Some(text)) = (expected["type"].as_str(), expected["value"].as_str()) {
        let text = match (kind, text.split_once('.')) {
            ("float", _) => format!("{:?}", text.parse::<f64>().unwrap()).to_lowercase(),
            ("datetime" | "datetime-local" | "time-local", Some((seconds, rest))) => {
                let zone = rest.trim_start_matches(|c: char| c.is_ascii_digit());
                let fraction = rest[..rest.len() - zone.len()].trim_end_matches('0');
                format!("{seconds}.{fraction}").trim_end_matches('.').to_owned() + zone
            }
            _ => text.to_owned(),
        };
        return expected["value"] = text.into();
    }
    match expected {
        Json::Array(items) => items.iter_mut().for_each(respell),
        Json::Object(members) => members.values_mut().for_each(respell),
        _ => {}
    }
}

/// Each error's text and message.
fn errors(text: &str) -> Vec<String> {
    let all = read(text).unwrap_err().into_iter();
    all.map(|error| format!("{}: {}", &text[error.span], error.message)).collect()
}

#[test]
fn a_text_is_a_key_or_a_value_by_its_place() {
    let table = read("1.2 = 1.2\ntrue = true\n2024-01-01 = 2024-01-01\na = [[1]]\n[[b]]").unwrap();
    let scalar = |kind, text| json!({ "type": kind, "value": text });
    let expected = json!({
        "1": { "2": scalar("float", "1.2") },
        "true": scalar("bool", "true"),
        "2024-01-01": scalar("date-local", "2024-01-01"),
        "a": [[scalar("integer", "1")]],
        "b": [{}],
    });
    assert_eq!(tagged_table(&table), expected);
}

#[test]
fn strings_without_escapes_are_borrowed() {
    let table = read("a = \"x\"\nb = 'y\\'\nc = \"\\t\"").unwrap();
    let is_borrowed = |value| matches!(value, &Value::String(std::borrow::Cow::Borrowed(_)));
    assert!(table.entries().iter().map(|entry| is_borrowed(&entry.1)).eq([true, true, false]));
}

#[test]
fn all_errors_are_reported_whatever_their_kind() {
    let text =
        "a = 2023-02-29\nb = [1, 2\nc = \"\\q\"\na = 1\n[t\na = 1\nn = 9223372036854775808\n";
    let found = errors(text);
    assert_eq!(found.len(), 6, "{found:#?}");
    assert_eq!(found[0], "2023-02-29: the day is 29, and must be 01 to 28");
    assert!(found[1].contains("insert `]`"), "{}", found[1]);
    assert_eq!(found[2], "\\q: `\\q` is no escape");
    assert_eq!(found[3], "a: the key \"a\" is already defined as a value");
    assert!(found[4].ends_with("insert `]`"), "{}", found[4]);
    assert_eq!(found[5], "9223372036854775808: this integer does not fit in 64 bits");
}

#[test]
fn a_syntax_error_hides_no_other_error_of_its_line() {
    let found = errors("a = [1, 2021-13-01,, 3]\na = 2");
    assert_eq!(found.len(), 3, "{found:#?}");
    assert_eq!(found[0], "2021-13-01: the month is 13, and must be 01 to 12");
    assert_eq!(found[2], "a: the key \"a\" is already defined as a value");
}

#[test]
fn each_wrong_escape_is_an_error_at_its_own_place() {
    let expected = [r"\q: `\q` is no escape", r"\é: `\é` is no escape"];
    assert_eq!(errors(r#"a = "\q \é""#), expected);
    assert_eq!(errors("a = \"\"\"\n\\q\n\\é\"\"\""), expected);
    assert_eq!(errors("\"\\q\" = 1\n\"\\é\" = 2"), expected);
}

#[test]
fn a_repaired_key_clashes_with_no_other() {
    assert_eq!(errors("[[a]]\n[a.b]\n[[a]\n[a.b]\n").len(), 1);
    assert_eq!(errors("[[a]]\n[a.b]\n[a]]\n[a.b]\n").len(), 1);
    assert_eq!(errors("= 1\nb = 2\nc = 3\n= 4\n").len(), 2);
}

#[test]
fn a_wrong_value_is_named_whole() {
    assert_eq!(errors("a = 01"), ["01: `01` is no value; a number has no leading zeros"]);
    assert_eq!(errors("a = hello"), ["hello: `hello` is no value; a string needs quotes"]);
    assert_eq!(errors("a = [1.2.3]"), ["1.2.3: `1.2.3` is no value"]);
    for value in ["07:32", "1.2.3", "1979-05-27T07:32"] {
        let found = errors(&format!("a = {value}\nb = 1\n"));
        assert!(found.len() == 1 && found[0].contains("is no value"), "{found:?}");
    }
}

#[test]
fn a_missing_quote_does_not_swallow_the_next_header() {
    let found = errors("a = {b = \"x}\n[[v]]\nw = 1\n[v.x]\n[[v]]\n[v.x]\n");
    assert_eq!(found.len(), 1, "{found:?}");
}

#[test]
fn a_lone_carriage_return_is_named() {
    for text in ["a = 1\rb = 2", "a = 1\r", "# note\rb = 2\n", "\ra = 1"] {
        assert_eq!(errors(text), ["\r: a carriage return must be followed by a line feed"]);
    }
}

#[test]
fn the_keys_under_a_wrong_header_give_no_more_errors() {
    let text = "[t]\na = 1\n[t]\na = 2\n[u]\na = 3";
    assert_eq!(errors(text), ["t: the key \"t\" is already defined as a table, by a header"]);
}

#[test]
fn large_and_deep_input_is_read_or_refused() {
    capped(|| {
        let keys: String = (0..200_000).map(|number| format!("k{number} = 1\n")).collect();
        assert_eq!(read(&keys).unwrap().entries().len(), 200_000);
        assert_eq!(errors(&(keys + "k7 = 2")).len(), 1);
        for (start, opener) in [("", "a."), ("[", "a."), ("a = ", "["), ("", "a = {")] {
            let text = start.to_owned() + &opener.repeat(100_000);
            assert!(errors(&text)[0].contains("nested too deeply"), "{opener}");
        }
    });
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] });
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "toml")).collect()
}

fn toml_test(folder: &str) -> Vec<PathBuf> {
    let root = std::env::var_os("PARSEKIT_DATA").expect("PARSEKIT_DATA is set");
    files_under(&Path::new(&root).join("toml-test").join(folder))
}

#[test]
#[ignore = "needs toml-test in PARSEKIT_DATA"]
fn the_valid_files_of_toml_test_give_their_values() {
    let paths = toml_test("valid");
    for path in &paths {
        let text = std::fs::read_to_string(path).unwrap();
        let expected = std::fs::read(path.with_extension("json")).unwrap();
        let mut expected = serde_json::from_slice(&expected).unwrap();
        respell(&mut expected);
        assert_eq!(read(&text).as_ref().map(tagged_table), Ok(expected), "{}", path.display());
    }
    assert_eq!(paths.len(), 210);
}

#[test]
#[ignore = "needs toml-test in PARSEKIT_DATA"]
fn the_invalid_files_of_toml_test_are_refused() {
    let paths = toml_test("invalid");
    let is_accepted = |path: &&PathBuf| {
        String::from_utf8(std::fs::read(path).unwrap()).is_ok_and(|text| read(&text).is_ok())
    };
    assert_eq!(Vec::from_iter(paths.iter().filter(is_accepted)), Vec::<&PathBuf>::new());
    assert_eq!(paths.len(), 499);
}

#[test]
#[ignore = "needs the manifests of PARSEKIT_CORPUS"]
fn a_manifest_with_one_token_deleted_gives_one_error() {
    let files = edits::files("PARSEKIT_CORPUS", "toml", "toml");
    let tokens = |text: &str| edits::tokens_of(&reader::grammar::parse_lossless(text));
    let texts =
        edits::broken(&files, &[edits::Edit::Delete], 2000, tokens, |text| read(text).is_err());
    let single = texts.iter().filter(|text| read(text).unwrap_err().len() == 1).count();
    println!("{single} of {} texts from {} files give one error", texts.len(), files.len());
    assert!(100 * single >= 95 * texts.len());
}
