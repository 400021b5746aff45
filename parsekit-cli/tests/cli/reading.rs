//! Files as people save them.

use serde_json::{Value, json};

use crate::run::{fails, file, folder, grammar, json, out, run_with_input, sample};

/// The same text, saved in each way that needs no option.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let mut all = Vec::new();
    for text in ["\n", "\r\n", "\r"].map(|end| text.replace('\n', end)) {
        for text in [format!("\u{feff}{text}"), text] {
            all.extend([
                utf16(&text, u16::to_le_bytes),
                utf16(&text, u16::to_be_bytes),
                text.into(),
            ]);
        }
    }
    all
}

fn sets(args: &[&str]) -> Value {
    json(0, &[&["sets"], args].concat())
}

#[test]
fn a_grammar_reads_the_same_however_it_is_saved() {
    for name in ["expr-ll.pk", "calc.y", "parsers.rs"] {
        let choice: &[_] = if name.ends_with("rs") { &["--select", "sum"] } else { &[] };
        let clean = sets(&[&[name], choice].concat());
        for bytes in savings(&sample(name)) {
            assert_eq!(sets(&[&[&*file(name, &bytes)], choice].concat()), clean, "{bytes:?}");
        }
    }
}

const LINES: &str = r#"%skip " +"; %token Word = r"\w+"; S -> $(Word "\n")*;"#;

#[test]
fn an_input_reads_the_same_however_it_is_saved() {
    let path = grammar(LINES);
    for bytes in savings("one\ncafé\n") {
        let tree = out(&["parse", &path, &file("input", &bytes)]);
        assert_eq!(tree, "(S \"one\" \"\\n\" \"café\" \"\\n\")\n", "{bytes:?}");
    }
}

#[test]
fn offsets_count_the_carriage_returns_of_the_file() {
    let (path, input) = (grammar(LINES), file("input", "a\r\nb\r\nc d\r\n"));
    let error = &json(1, &["parse", &path, &input])["errors"][0];
    assert_eq!(["start", "end", "line", "column"].map(|key| &error[key]), [8, 9, 3, 3]);
    let line_end = &json(0, &["tokens", &path, &input])["tokens"][3];
    assert_eq!([&line_end["start"], &line_end["end"]], [4, 6]);
}

#[test]
fn line_ends_stay_where_they_matter() {
    let input = file("input", "a\r\n");
    let protocol = grammar(r#"%skip " +"; S -> a "\r\n";"#);
    assert_eq!(out(&["parse", &protocol, &input]), "(S \"a\" \"\\r\\n\")\n");
    assert_eq!(
        json(1, &["parse", &grammar(LINES), &input, "--keep-line-ends"])["errors"][0]["start"],
        1
    );
}

#[test]
fn a_code_page_must_be_named() {
    let path = file("g.pk", b"S -> a T;\nT -> \"caf\xe9\";\n");
    fails(1, &["sets", &path], &["line 2", "0xE9", "--encoding windows-1252"]);
    assert_eq!(sets(&[&path, "--encoding", "latin1"])["first"]["T"], json!(["café"]));
    fails(2, &["sets", &path, "--encoding", "klingon"], &["windows-1252"]);

    let (path, input) = (grammar("S -> \"café\";"), file("input", b"caf\xe9"));
    assert_eq!(json(1, &["parse", &path, &input])["errors"][0]["start"], 3);
    assert_eq!(out(&["parse", &path, &input, "--encoding", "cp1252"]), "(S \"café\")\n");
    fails(1, &["sets", &file("g.pk", b"\xff\xfeS\0\0\xd8")], &["not UTF-16LE"]);
    fails(1, &["sets", &file("g.pk", b"\xff\xfe\0\0S\0\0\0")], &["UTF-32"]);
}

#[test]
fn a_code_page_does_not_matter_in_comments() {
    out(&["check", &file("g.y", b"/* Andr\xe9 */\n%%\ns: 'a' { puts(\"\xe9\"); };")]);
    out(&["expand", &file("g.pk", b"// Andr\xe9\nS -> a;")]);
    fails(1, &["expand", &file("g.pk", b"S: char -> a => { '\xe9' };")], &["0xE9"]);
    fails(1, &["check", &file("g.pk", b"%token T = \"[\xe9]\"; S -> T;")], &["0xE9"]);
    fails(1, &["check", &file("g.pk", b"S -> a | \xe5;")], &["0xE5"]);
}

#[test]
fn a_grammar_of_bytes_reads_its_input_as_it_is() {
    let path = grammar(r#"%bytes; %skip "x"; %token Any = r"(?s-u:[^x]+)"; S -> Any;"#);
    assert_eq!(
        out(&["parse", &path, &file("input", b"\xff\xfe\r\n")]),
        "(S b\"\\xff\\xfe\\r\\n\")\n"
    );
}

#[test]
fn the_compact_form_needs_its_option() {
    for (compact, spaced) in [
        ("E→TE'\nE'→+TE'|ε\nT→FT′\nT′→*FT′|ε\nF→(E)|id\n", &*sample("expr-ll.pk")),
        ("S→iEtSS'|a\nS'→eS%prefer|ε\nE→b", "S -> i E t S S' | a; S' -> e S | ε; E -> b;"),
        ("S->aS1b|01; S1::=S+*|%empty; // ab", "S -> a S1 b | 0 1; S1 -> S + * | ε;"),
        ("%token Num = \"[0-9]+\";\nS→SNum%\"while\"|ab;", "%token Num; S -> S Num % while | a b;"),
    ] {
        assert_eq!(sets(&[&grammar(compact), "--compact"]), sets(&[&grammar(spaced)]), "{compact}");
    }
    fails(1, &["sets", &grammar("E→TE'\nE'→a\nT→b")], &["--compact"]);
    fails(1, &["sets", &grammar("S→aSb\nS→abXc"), "--compact"], &["g.pk:2:5"]);
}

#[test]
fn a_rust_file_gives_its_grammar() {
    fails(2, &["check", "parsers.rs"], &["--select", "1 or sum, on line 4", "2 or nest"]);
    assert_eq!(out(&["parse", "parsers.rs", "--select", "2", "-t", "()"]), "(S \"(\" (S) \")\")\n");
    let source =
        "// é grammar! {\nconst A: &str = \"grammar! {\";\n/* é */ grammar!(S -> Lost;);\n";
    fails(1, &["check", &file("lib.rs", source)], &["lib.rs:3:23", "/* é */ grammar!(S"]);
    fails(1, &["check", &file("lib.rs", "fn main() {}")], &["has no `grammar!`"]);
    fails(1, &["check", &file("lib.rs", "grammar! { S -> a;")], &["never closed"]);
    fails(2, &["check", "expr.pk", "--select", "1"], &[".rs"]);
}

#[test]
fn an_include_is_followed_from_the_root_of_the_package() {
    let root = folder();
    std::fs::create_dir(root.join("src")).unwrap();
    let write = |name: &str, text: &str| std::fs::write(root.join(name), text).unwrap();
    write("Cargo.toml", "");
    write("src/lib.rs", "grammar! { mod expr; %algorithm canonical; %include \"src/expr.pk\"; }");
    let source = root.join("src/lib.rs");
    let check = ["check", source.to_str().unwrap()];
    fails(1, &check, &["no file", "lib.rs:1:"]);
    write("src/expr.pk", &sample("expr.pk"));
    assert_eq!(json(0, &check)["states"], 22);
    write("src/expr.pk", "\nS -> Lost;");
    fails(1, &check, &["expr.pk:2:6"]);
}

#[test]
fn standard_input_is_a_grammar_or_an_input() {
    assert_eq!(run_with_input(&["parse", "list.pk", "-"], b"7").out, "(Value \"7\")\n");
    assert_eq!(run_with_input(&["parse", "-", "-t", "a"], b"S -> a").out, "(S \"a\")\n");
    assert_eq!(run_with_input(&["generate", "-"], sample("calc.y").as_bytes()).out, "NUM\n");
    assert_eq!(run_with_input(&["parse", "-", "-"], b"S -> a").status, 2);
}
