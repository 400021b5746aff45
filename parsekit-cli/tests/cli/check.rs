//! `check`, and its JSON.

use serde_json::json;

use crate::run::{fails, grammar, json, out, run};

const ASSIGN: &str = "S -> L = R | R; L -> * R | id; R -> L;";
const NOT_LALR: &str = "S -> a A d | b B d | a B e | b A e; A -> c; B -> c;";

#[test]
fn counts_are_the_textbooks() {
    let (assign, not_lalr) = (grammar(ASSIGN), grammar(NOT_LALR));
    for (path, algorithm, counts) in [
        ("expr.pk", "lr0", [6, 12, 2, 0]),
        ("expr.pk", "slr", [6, 12, 0, 0]),
        ("expr.pk", "canonical", [6, 22, 0, 0]),
        ("ambiguous.pk", "lalr", [4, 10, 4, 0]),
        (&assign, "slr", [5, 10, 1, 0]),
        (&not_lalr, "lalr", [6, 13, 0, 2]),
        (&not_lalr, "ielr", [6, 14, 0, 0]),
    ] {
        let conflicts = counts[2] + counts[3];
        let found = json(i32::from(conflicts > 0), &["check", path, "--algorithm", algorithm]);
        let keys = ["productions", "states", "shift_reduce", "reduce_reduce"];
        assert_eq!(keys.map(|key| found[key].as_u64().unwrap()), counts, "{path} {algorithm}");
        assert_eq!(found["conflicts"].as_array().unwrap().len() as u64, conflicts);
    }
}

#[test]
fn an_ambiguous_example_has_two_trees() {
    for conflict in json(1, &["check", "ambiguous.pk"])["conflicts"].as_array().unwrap() {
        assert_eq!(conflict["ambiguous"], true);
        assert_eq!(conflict["prefix"].as_array().unwrap().last(), Some(&conflict["token"]));
        let words = conflict["example"].as_array().unwrap().iter().map(|it| it.as_str().unwrap());
        let text = words.collect::<Vec<_>>().join(" ");
        assert_eq!(json(0, &["derive", "ambiguous.pk", "--text", &text])["count"], 2);
    }
}

#[test]
fn a_conflict_of_a_weak_algorithm_is_no_ambiguity() {
    let found = json(1, &["check", &grammar(ASSIGN), "--algorithm", "slr"]);
    assert_eq!(found["conflicts"][0]["token"], "=");
    assert_eq!(found["conflicts"][0]["ambiguous"], false);
}

#[test]
fn ll1_has_an_entry_for_each_cell() {
    let cells = |status, path| json(status, &["check", path, "-a", "ll1"])["conflicts"].clone();
    assert_eq!(cells(1, "expr.pk").as_array().unwrap().len(), 4);
    assert_eq!(cells(0, "expr-ll.pk"), json!([]));
    out(&["check", "expr.pk", "-a", "ll1-rewrite"]);
}

#[test]
fn allowed_conflicts_are_counted_and_explained_on_request() {
    let path = grammar("%expect 1; S -> i S | i S e S | a;");
    let found = json(0, &["check", &path]);
    assert_eq!((&found["shift_reduce"], &found["conflicts"][0]["token"]), (&json!(1), &json!("e")));
    assert_eq!(run(&["check", &path]).err, "");
    fails(0, &["check", &path, "--explain"], &["warning: ambiguous"]);
    assert_eq!(
        json(1, &["check", &grammar("%expect 2; S -> i S | i S e S | a;")])["shift_reduce"],
        1
    );
}

#[test]
fn classes_tell_the_methods_apart() {
    for (text, status, classes) in [
        ("S -> A A; A -> a A | b;", 0, ["yes", "yes", "yes", "yes", "yes"]),
        ("S -> a S b | ε;", 0, ["yes", "no", "yes", "yes", "yes"]),
        (ASSIGN, 0, ["no", "no", "no", "yes", "yes"]),
        (NOT_LALR, 0, ["no", "no", "no", "no", "yes"]),
        ("%left +; E -> E + E | n;", 0, ["no", "settled", "settled", "settled", "settled"]),
        ("S -> i S X | a; X -> e S %prefer | ε;", 0, ["settled"; 5]),
        ("E -> E + E | n;", 1, ["no"; 5]),
    ] {
        let found = &json(status, &["check", &grammar(text)])["classes"];
        let names = ["LL(1)", "LR(0)", "SLR(1)", "LALR(1)", "LR(1)"];
        assert_eq!(names.map(|name| found[name].as_str().unwrap()), classes, "{text}");
    }
}

#[test]
fn a_large_grammar_is_classified_only_on_request() {
    let words: Vec<_> = (0..501).map(|number| format!("w{number}")).collect();
    let path = grammar(&format!("S -> {};", words.join(" | ")));
    assert_eq!(json(0, &["check", &path])["classes"]["LL(1)"], "unknown");
    assert_eq!(json(0, &["check", &path, "--classes"])["classes"]["LL(1)"], "yes");
}

#[test]
fn warnings_do_not_fail() {
    let path = grammar("S -> a;\nLost -> b;\n");
    fails(0, &["check", &path], &["warning:", "g.pk:2:1", "Lost"]);
    assert_eq!(json(0, &["check", &path])["diagnostics"][0]["kind"], "unreachable-rule");
}

#[test]
fn a_malformed_grammar_has_all_its_errors_located() {
    let path = grammar("S -> Expr Trem;\nTerm -> Numbr;\nExpr -> a;\n");
    fails(1, &["check", &path], &["g.pk:1:11", "`Term`", "g.pk:2:9"]);
    let found = json(1, &["check", &path]);
    assert_eq!((&found["conflicts"], &found["diagnostics"][1]["line"]), (&json!([]), &json!(2)));
    for text in ["", "\n", "S", "S ->\n\"", "S -> S;", "S -> L; I -> a | ε; L -> I | I L;"] {
        fails(1, &["check", &grammar(text)], &["error:"]);
        assert_eq!(json(1, &["check", &grammar(text)])["diagnostics"][0]["severity"], "error");
    }
}

#[test]
fn a_limit_is_named_with_the_option_that_raises_it() {
    fails(
        1,
        &["check", "expr.pk", "--limit", "states=5"],
        &["`states` limit of 5", "--limit states=10"],
    );
    fails(1, &["check", "calc.y", "--limit", "productions=1"], &["`productions` limit"]);
    fails(2, &["check", "expr.pk", "--limit", "size=5"], &["lexer_states"]);
    fails(2, &["check", "expr.pk", "--limit", "states=many"], &["not a number"]);
}

#[test]
fn the_warnings_are_those_of_the_macro() {
    for (status, text, count) in [
        (0, "%algorithm ll1; %left +; E -> n + n | $error;", 2),
        (1, "%algorithm ll1; %left +; E -> E + E | n;", 1),
        (0, "%algorithm ll1 rewrite; %left +; %token Unused; E -> E + n | n;", 2),
        (0, "%left +; %token Unused; E -> n + n | #[cfg(test)] n;", 3),
        (1, "%token Unused; E -> E + E | n;", 1),
    ] {
        let found = json(status, &["check", &grammar(text)]);
        let diagnostics = found["diagnostics"].as_array().unwrap().iter();
        let mut checked: Vec<_> = diagnostics
            .filter(|it| it["severity"] == "warning")
            .map(|it| format!("warning: {}", it["message"].as_str().unwrap()))
            .collect();
        let options = parsekit_codegen::Options { is_optimized: false };
        let call = format!("parsekit {text}").parse().unwrap();
        let printed = parsekit_codegen::expand_macro(call, options).warnings;
        let mut printed: Vec<_> = printed.iter().filter_map(|it| it.lines().next()).collect();
        checked.sort();
        printed.sort_unstable();
        assert_eq!(checked, printed, "{text}");
        assert_eq!(checked.len(), count, "{text}");
    }
}

#[test]
fn an_error_of_the_code_generator_is_a_warning() {
    let deep = format!("S: u8 -> a => {{ {}1{} }};", "(".repeat(50_000), ")".repeat(50_000));
    let pairs = format!("S -> {}a{}; P<X>: (X, X) -> X X;", "P<".repeat(30), ">".repeat(30));
    for (text, part) in [
        ("S: u8 -> a b;", "has no action"),
        ("%algorithm ll1 rewrite; S: u8 -> S a | b c;", "has no action"),
        ("S: u8 -> a => { 1 }; S: u16 -> b => { 2 };", "another type"),
        ("S -> $x:a => { $span(y); };", "names no binding"),
        ("S -> $x':a => {};", "not Rust"),
        ("%token N = r\"[0-9]\"; S -> $x:$(N | N N) => {};", "different types"),
        ("%extern T; %token A: u8 %match { T::A }; S -> A;", "`$value`"),
        ("%start Tree S; Tree -> a; S -> b;", "the names of others"),
        (&deep, "more than 256 deep"),
        (&pairs, "too long"),
    ] {
        let path = grammar(text);
        let checked = json(0, &["check", &path])["diagnostics"].take();
        let expanded = json(1, &["expand", &path])["diagnostics"].take();
        assert_eq!(checked[0]["severity"], "warning");
        assert!(checked[0]["message"].as_str().unwrap().contains(part), "{checked}");
        for key in ["kind", "message", "start", "end", "labels", "help"] {
            assert_eq!(checked[0][key], expanded[0][key], "{part}");
        }
    }
    assert_eq!(run(&["check", &grammar("S: u8 -> a => { 1 } | ( S );")]).err, "");
}
