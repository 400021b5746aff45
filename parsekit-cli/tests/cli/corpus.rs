//! Real grammars.

use std::path::PathBuf;

use crate::run::{file, json, out};

pub fn real_grammars() -> PathBuf {
    PathBuf::from(std::env::var_os("PARSEKIT_CORPUS").expect("set PARSEKIT_CORPUS"))
        .join("grammars")
}

#[test]
#[ignore = "needs PARSEKIT_CORPUS"]
fn an_imported_grammar_has_the_same_table() {
    let paths = std::fs::read_dir(real_grammars()).unwrap().map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths.filter(|path| path.extension().is_some_and(|it| it == "y")).collect();
    assert!(paths.len() >= 9);
    for path in &paths {
        let path = path.to_str().unwrap();
        let imported = file("imported.pk", out(&["import", path]));
        let (before, after) = (json(0, &["table", path]), json(0, &["table", &imported]));
        assert!(before["states"].as_array().unwrap().len() > 100);
        assert!(before == after, "{path}");
    }
}
