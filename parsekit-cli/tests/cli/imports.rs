//! Grammars of several files.

use serde_json::json;

use crate::run::{fails, folder, json, out, run_with_input};

/// Writes the files into a new folder, and gives the path of the first.
fn files(all: &[(&str, &[u8])]) -> String {
    let root = folder();
    for (name, bytes) in all {
        std::fs::create_dir_all(root.join(name).parent().unwrap()).unwrap();
        std::fs::write(root.join(name), bytes).unwrap();
    }
    root.join(all[0].0).to_str().unwrap().to_owned()
}

const MAIN: (&str, &[u8]) = ("main.pk", br#"%import "parts/item.pk"; S -> Item Item;"#);

#[test]
fn every_command_follows_imports() {
    let item = b"%import numbers;\nItem: u8 -> Integer => { 42 };\nUnused -> Float;";
    let path = &*files(&[MAIN, ("parts/item.pk", item)]);
    assert_eq!(json(0, &["check", path])["diagnostics"], json!([]));
    for command in ["sets", "table", "automaton", "transform", "report"] {
        assert!(out(&[command, path]).contains("Integer"), "{command}");
    }
    for command in ["parse", "derive"] {
        assert!(out(&[command, path, "-t", "1 2"]).contains(r#"(S (Item "1") (Item "2"))"#));
    }
    assert_eq!(json(0, &["tokens", path, "-t", "1"])["tokens"][0]["kind"], "Integer");
    assert_eq!(out(&["generate", path]), "1 1\n");
    assert!(out(&["expand", path]).contains("42"));
}

#[test]
fn a_rust_file_imports_as_the_macro_does() {
    let path = files(&[
        ("src/lib.rs", br#"grammar! { %import "a.pk" as m; %include "b.pk"; B -> m::A; }"#),
        ("src/a.pk", b"A -> a;"),
        ("b.pk", b"S -> B B; B -> b;"),
        ("Cargo.toml", b""),
    ]);
    assert_eq!(out(&["parse", &path, "-t", "a b"]), "(S (B (m_A \"a\")) (B \"b\"))\n");
}

#[test]
fn standard_input_imports_from_the_current_folder() {
    let ran = run_with_input(&["parse", "-", "-t", "7"], br#"%import "list.pk"; S -> Value;"#);
    assert_eq!(ran.out, "(S (Value \"7\"))\n");
}

#[test]
fn messages_and_their_labels_name_their_files() {
    let path = files(&[("main.pk", b"%import \"a.pk\";\nS -> x;"), ("a.pk", b"\n\n  S -> x;")]);
    fails(1, &["check", &path], &["main.pk:2:6", "a.pk:3:8", "3 |   S -> x;", "the first is here"]);
    let error = &json(1, &["check", &path])["diagnostics"][0];
    let label = &error["labels"][0];
    assert_eq!(
        [&error["file"], &label["file"]],
        [&json!(path), &json!(path.replace("main.pk", "a.pk"))]
    );
    assert_eq!([&label["line"], &label["column"], &label["start"]], [3, 8, 9]);

    let path = files(&[MAIN, ("parts/item.pk", b"\nItem -> Item + Item | Lost;")]);
    let error = &json(1, &["sets", &path])["diagnostics"][0];
    assert!(error["file"].as_str().unwrap().ends_with("item.pk") && error["line"] == 2);
    let path = files(&[MAIN, ("parts/item.pk", b"\nItem -> Item + Item | n;")]);
    fails(1, &["check", &path], &["item.pk:2:9"]);
    assert!(out(&["report", &path]).contains("item.pk:2:9"));
}

#[test]
fn a_missing_file_and_a_cycle_are_mistakes_in_the_grammar() {
    let error = &json(1, &["check", &files(&[MAIN])])["diagnostics"][0];
    assert_eq!([&error["kind"], &error["column"]], [&json!("import"), &json!(9)]);
    let path = files(&[MAIN, ("parts/item.pk", br#"%import "../main.pk";"#)]);
    fails(1, &["check", &path], &["cycle", "main.pk` -> `", "item.pk` -> `", "item.pk:1:9"]);
}

#[test]
fn an_imported_file_is_decoded_as_any_other() {
    let path = files(&[MAIN, ("parts/item.pk", b"\nItem -> \"\xe9\";")]);
    fails(1, &["check", &path], &["item.pk:2:10", "0xE9"]);
    assert_eq!(out(&["generate", &path, "--encoding", "latin1"]), "é é\n");
}
