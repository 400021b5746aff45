//! What the compiler says of wrong grammars. Each case has one mistake and calls its parser.
//!
//! `TRYBUILD=overwrite cargo test --test compile_errors` refreshes the snapshots.

use std::path::Path;

#[test]
fn messages_match_their_snapshots() {
    trybuild::TestCases::new().compile_fail("tests/compile_errors/cases/*.rs");
}

/// A refresh would record follow-on errors as readily as anything else.
#[test]
fn one_mistake_gives_one_error() {
    let cases = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/compile_errors/cases");
    let paths = std::fs::read_dir(cases).unwrap().map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension().is_some_and(|extension| extension == "rs")) {
        let snapshot = std::fs::read_to_string(path.with_extension("stderr")).unwrap();
        let headlines = snapshot
            .lines()
            .filter(|line| line.starts_with("error") || line.starts_with("warning"));
        assert_eq!(headlines.count(), 1, "{}", path.display());
    }
}
