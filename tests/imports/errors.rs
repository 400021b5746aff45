//! Errors and fixes point into the right file.

use parsekit::explain::{Budget, explain};
use parsekit::grammar::{DiagnosticKind, Files};
use parsekit::{Algorithm, Grammar, lr};

use crate::{assert_refused, read};

const MAIN: &str = r#"%import "a.pk"; S -> E;"#;

#[test]
fn each_stage_names_the_file() {
    assert_refused(&[MAIN, "\nE -> x*;"], &["a.pk, line 2, column 6", "repetition"]);
    assert_refused(&[MAIN, "\nE -> Lost;"], &["a.pk, line 2, column 6", "`Lost`"]);
    assert_refused(&[MAIN, "%token T = \"(\";\nE -> T;"], &["a.pk, line 1, column 12"]);
    assert_refused(&[MAIN, "\n\nE -> E + E | n;"], &["a.pk, line 3, column 6", "ambiguous"]);
    assert_refused(&[MAIN, "E -> G<x>;\nG<X> -> G<G<X>>;"], &["a.pk, line 2", "`G` expands"]);
}

#[test]
fn a_label_may_be_in_another_file() {
    let texts = [r#"%import "a.pk"; E -> x;"#, "\nE -> x;"];
    assert_refused(&texts, &["main.pk, line 1, column 22", "a.pk, line 2, column 6: the first"]);
}

#[test]
fn a_cycle_is_named() {
    let texts = [MAIN, r#"%import "b.pk"; E -> x;"#, "\n%import \"./a.pk\" as again;"];
    assert_refused(&texts, &["b.pk, line 2, column 9", "cycle: `a.pk` -> `b.pk` -> `a.pk`"]);
    assert_refused(&[r#"%import "main.pk"; S -> x;"#], &["`main.pk` -> `main.pk`"]);
}

#[test]
fn a_missing_file_is_the_only_error() {
    let texts = [MAIN, "\n%import \"parts/../gone.pk\" as g; E -> g::List<Item>;"];
    assert_refused(&texts, &["a.pk, line 2, column 9", "no file `parts/../gone.pk`", "`gone.pk`"]);
    assert_refused(&[r#"%import ""; S -> x;"#], &["no file"]);
}

#[test]
fn a_bare_text_imports_no_file() {
    let error = Grammar::parse(MAIN).unwrap_err();
    assert_eq!(error.diagnostics()[0].kind(), DiagnosticKind::Import);
    assert!(error.to_string().starts_with("line 1, column 9: cannot import `a.pk`"), "{error}");
    assert!(error.to_string().contains("Files"));
}

#[test]
fn include_and_bison_files_are_refused() {
    assert_refused(&[MAIN, r#"%include "b.pk";"#, "E -> x;"], &["a.pk", "only the macro"]);
    let files =
        Files::in_memory().with_file("g.pk", r#"%import "g.y";"#).with_file("g.y", "%%\ns: 'a';");
    assert!(files.read("g.pk").unwrap_err().to_string().contains("`parsekit import`"));
    assert!(files.read("g.y").is_ok());
}

/// Reads `length` files that each have the `lines`, where `NEXT` stands for the next file.
fn chain(length: usize, lines: &str) -> Result<Grammar, String> {
    let text = |at: usize| lines.replace("NEXT", &format!("\"{}.pk\"", at + 1));
    let files =
        (0..length).fold(Files::in_memory(), |all, at| all.with_file(format!("{at}.pk"), text(at)));
    files
        .with_file(format!("{length}.pk"), "S -> x;")
        .read("0.pk")
        .map_err(|error| error.to_string())
}

#[test]
fn depth_and_number_are_limited() {
    assert!(chain(64, "%import NEXT; %import NEXT;").is_ok());
    let error = chain(5000, "%import NEXT;").unwrap_err();
    assert_eq!(
        error,
        "64.pk, line 1, column 9: the imports pass the limit of 64 files inside each other"
    );
    let error = chain(60, "%import NEXT as a; %import NEXT as b;").unwrap_err();
    assert!(
        error.ends_with("the limit of 1000 imported files") && !error.contains('\n'),
        "{error}"
    );
}

/// The texts after the edits of the first fix.
fn fixed(texts: [&str; 2]) -> [String; 2] {
    let grammar = read(&texts).unwrap();
    let found = explain(&lr::Table::new(&grammar, Algorithm::Ielr).unwrap(), Budget::default());
    let fix = found.causes()[0].fix().unwrap();
    let mut changed = texts.map(str::to_owned);
    for edit in fix.edits().iter().rev() {
        let is_imported = grammar.source_of(edit.span()).unwrap().0 == "a.pk";
        changed[usize::from(is_imported)].replace_range(edit.span().range(), edit.replacement());
    }
    assert_eq!(fix.apply(texts[0]), (changed[1] == texts[1]).then(|| changed[0].clone()));
    assert!(parsekit::Parser::new(&read(&[&changed[0], &changed[1]]).unwrap()).is_ok());
    changed
}

#[test]
fn a_fix_edits_the_file_that_must_change() {
    assert_eq!(
        fixed([MAIN, "E -> if E | if E else E | x;"])[1],
        "E -> if E | if E else E %prefer | x;"
    );
    assert_eq!(fixed([MAIN, "E -> E + E | n;"])[0], format!("%left +;\n{MAIN}"));
    assert_eq!(fixed([MAIN, "%precedence +; E -> E + E | n;"])[1], "%left +; E -> E + E | n;");
    let texts = [r#"%import "a.pk"; E -> E + E;"#, "%left *; E -> E * E | n;"];
    assert_eq!(fixed(texts)[1], "%left +;\n%left *; E -> E * E | n;");
}
