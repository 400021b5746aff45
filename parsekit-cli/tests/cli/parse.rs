//! `parse` and `derive`.

use serde_json::json;

use crate::run::{fails, file, grammar, json, out};

const ALGORITHMS: [&str; 11] = [
    "ll1",
    "ll1-rewrite",
    "lr0",
    "slr",
    "lalr",
    "ielr",
    "canonical",
    "backtrack",
    "breadth-first",
    "operator",
    "earley",
];

#[test]
fn every_algorithm_gives_the_same_tree_and_the_same_error() {
    let path = grammar("S -> ( S , S ) | a;");
    for algorithm in ALGORITHMS {
        let parse =
            |status, text| json(status, &["parse", &path, "-a", algorithm, "--trace", "-t", text]);
        let good = parse(0, "(a, a)");
        assert_eq!(good["tree"], r#"(S "(" (S "a") "," (S "a") ")")"#, "{algorithm}");
        assert_eq!(good["errors"], json!([]));
        assert_eq!(
            good["trace"].as_array().unwrap().last().unwrap()["action"],
            "accept",
            "{algorithm}"
        );
        let bad = parse(1, "(a a)");
        let error = &bad["errors"][0];
        let found = json!([bad["tree"], error["start"], error["end"], error["expected"]]);
        assert_eq!(found, json!([null, 3, 4, [","]]), "{algorithm}");
    }
}

#[test]
fn a_grammar_that_does_not_suit_the_method_is_refused() {
    fails(1, &["parse", "else.pk", "-t", "other"], &["%prefer"]);
    let refused = json(1, &["parse", "else.pk", "-t", "other"]);
    assert_eq!(
        json!([refused["tree"], refused["diagnostics"][0]["kind"]]),
        json!([null, "conflict"])
    );
    fails(1, &["parse", "expr.pk", "-a", "backtrack", "-t", "id"], &["left-recursive"]);
    fails(1, &["parse", "expr-ll.pk", "-a", "operator", "-t", "id"], &["operator"]);
    out(&["parse", "else.pk", "-a", "earley", "-t", "other"]);
}

#[test]
fn running_out_of_steps_is_no_syntax_error() {
    let args = ["parse", "expr-ll.pk", "-a", "backtrack", "-t", "id + id", "--steps", "5"];
    assert_eq!(json(1, &args)["errors"][0]["kind"], "out-of-steps");
    fails(1, &args, &["--steps"]);
}

#[test]
fn recovery_gives_a_tree_and_every_error() {
    for algorithm in ["ielr", "ll1"] {
        let args = [
            "parse",
            "expr-ll.pk",
            "-a",
            algorithm,
            "--recover",
            "-t",
            "id + * id + id + id + id + * id",
        ];
        let found = json(1, &args);
        assert!(found["tree"].as_str().unwrap().starts_with("(E "));
        let starts: Vec<_> =
            found["errors"].as_array().unwrap().iter().map(|it| &it["start"]).collect();
        assert_eq!(starts, [5, 27], "{algorithm}");
    }
    assert_eq!(json(0, &["parse", "list.pk", "--recover", "-t", "1"])["tree"], "(Value \"1\")");
    let lossless = json(1, &["parse", "list.pk", "--lossless", "-t", "1 ?"]);
    assert_eq!(lossless["tree"], r#"(Value "1" ($skipped " ") ($deleted "?"))"#);
    fails(2, &["parse", "expr.pk", "-a", "earley", "--recover", "-t", "id"], &["cannot recover"]);
}

#[test]
fn another_start_rule_can_be_chosen() {
    let path = grammar("%start S T; S -> T T; T -> a;");
    for algorithm in ["ielr", "ll1", "earley"] {
        assert_eq!(
            out(&["parse", &path, "-a", algorithm, "--start", "T", "-t", "a"]),
            "(T \"a\")\n"
        );
    }
    fails(2, &["parse", &path, "--start", "U", "-t", "a"], &["S, T"]);
}

#[test]
fn a_deep_tree_is_written_in_linear_space() {
    let path = grammar("S -> ( S ) | ε;");
    let nested = |depth| file("input", "(".repeat(depth) + &")".repeat(depth));
    let input = nested(30_000);
    for format in ["text", "outline", "dot"] {
        assert!(
            (300_000..40_000_000).contains(&out(&["parse", &path, &input, "-f", format]).len())
        );
    }
    fails(2, &["parse", &path, &input, "-f", "svg"], &["20000 nodes"]);
    assert_eq!(out(&["parse", &path, &nested(6000), "-f", "svg"]).matches("<rect").count(), 18_002);
}

#[test]
fn drawn_nodes_do_not_overlap() {
    let svg =
        out(&["parse", "list.pk", "-t", r#"[[1,[],"a long string"],[[[2]]],3]"#, "-f", "svg"]);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let rectangles = document.descendants().filter(|node| node.has_tag_name("rect"));
    let mut boxes: Vec<[i32; 3]> = rectangles
        .map(|node| ["y", "x", "width"].map(|name| node.attribute(name).unwrap().parse().unwrap()))
        .collect();
    boxes.sort_unstable();
    assert_eq!(boxes.len(), 30);
    assert!(boxes.windows(2).all(|it| it[0][0] < it[1][0] || it[0][1] + it[0][2] < it[1][1]));
}

#[test]
fn an_error_is_drawn_at_any_place() {
    for text in ["", "\n", "id +\n", "id +\n\n", "\tid é", "id\n\u{301}"] {
        fails(1, &["parse", "expr.pk", "-t", text], &["error: ", "<text>:"]);
    }
    let long = file("input", format!("{}?{}", "id+".repeat(100_000), "+id".repeat(100_000)));
    let ran = crate::run::run(&["parse", "expr.pk", &long]);
    assert!(ran.err.contains(":1:300001") && ran.err.len() < 1000, "{}", ran.err.len());
}

#[test]
fn derive_gives_forms_and_handles() {
    let tree = &json(0, &["derive", &grammar("S -> A A; A -> a | b;"), "-t", "a b"])["trees"][0];
    assert_eq!(tree["leftmost"], json!([["S"], ["A", "A"], ["a", "A"], ["a", "b"]]));
    assert_eq!(tree["rightmost"], json!([["S"], ["A", "A"], ["A", "b"], ["a", "b"]]));
    assert_eq!(tree["handles"], json!([null, [0, 2], [1, 2], [0, 1]]));
    assert_eq!(json(1, &["derive", "expr.pk", "-t", "id +"])["errors"][0]["start"], 4);
}

#[test]
fn derive_counts_more_trees_than_it_shows() {
    let found = json(0, &["derive", "ambiguous.pk", "-t", "id+id+id+id+id", "--max-trees", "3"]);
    assert_eq!((&found["count"], found["trees"].as_array().unwrap().len()), (&json!(14), 3));
    assert!(
        out(&["derive", &grammar("S -> S | a;"), "-t", "a"]).starts_with("infinitely many trees")
    );
    assert_eq!(
        out(&["derive", "ambiguous.pk", "-t", "id+id*id", "-f", "dot"]).matches("\"+\"").count(),
        2
    );
}

#[test]
fn derive_without_an_input_looks_for_ambiguity() {
    let found = json(0, &["derive", "else.pk"]);
    assert_eq!(
        (&found["ambiguous"], found["sentence"].as_array().unwrap().len()),
        (&json!(true), 9)
    );
    assert_eq!(json(0, &["derive", "expr.pk", "--max-length", "5"])["none_shorter_than"], 6);
    assert_eq!(json(0, &["derive", &grammar("S -> a | b;")])["ambiguous"], false);
}

#[test]
fn json_tells_the_end_of_input_from_a_literal_dollar() {
    let path = grammar(r#"S -> a "$" | b;"#);
    for algorithm in ["ielr", "ll1", "earley"] {
        for (text, expects_end) in [("a a", false), ("b b", true)] {
            let error = &json(1, &["parse", &path, "-a", algorithm, "--text", text])["errors"][0];
            assert_eq!(error["expected"], json!(["$"]), "{algorithm}: {text}");
            assert_eq!(error["expects_end"], expects_end, "{algorithm}: {text}");
        }
    }
}
