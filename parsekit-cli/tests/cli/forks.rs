//! Grammars with forks and conditions.

use serde_json::json;

use crate::run::{fails, grammar, json, out, run};

const LATE: &str = "S -> A x y | B x z; A -> a %fork; B -> a;";

#[test]
fn an_ambiguous_input_has_its_kind_and_both_readings() {
    let path = grammar("E -> E + E | n;");
    let found = json(1, &["parse", &path, "--algorithm", "glr", "--text", "n + n + n"]);
    let readings = json!(["(E (E `n + n`) `+` (E `n`))", "(E (E `n`) `+` (E `n + n`))"]);
    assert_eq!(
        (&found["errors"][0]["kind"], &found["errors"][0]["readings"]),
        (&json!("ambiguous"), &readings)
    );
}

#[test]
fn check_warns_of_an_ambiguous_fork_until_a_rank_settles_it() {
    let rules = "S -> A | B; A -> x %fork; B -> x;";
    fails(
        0,
        &["check", &grammar(rules)],
        &["warning: ", "the input `x` can be read in two ways", "%rank"],
    );
    let inlined =
        "S -> a A | a B; %inline A -> P %rank 2; %inline B -> Q %rank 1; P -> x %fork; Q -> x;";
    for quiet in [&rules.replace("| B", "| B %rank 1"), LATE, inlined] {
        let path = grammar(quiet);
        assert_eq!(run(&["check", &path]).err, "");
        assert_eq!(json(0, &["check", &path])["conflicts"][0]["forks"], true);
    }
}

#[test]
fn a_trace_and_the_report_go_through_a_fork() {
    let path = grammar(LATE);
    let step = "reduce B -> a (a fork; not reduce A -> a)";
    assert!(out(&["parse", &path, "--text", "a x z", "--trace"]).contains(step));
    assert!(out(&["report", &path, "--text", "a x z"]).contains("(a fork; not reduce A"));
}

#[test]
fn an_action_that_may_run_after_a_condition_is_asked_gets_a_warning() {
    let rules = r#"%context depth: &mut u8; %token Name = "[a-z]+"; %token Type = $_:Name %when { *depth > 0 };
        S -> Open Type | Other Name; Open -> ! => { *depth += 1 }; Other -> OTHER;"#;
    fails(
        0,
        &["check", &grammar(&rules.replace("OTHER", "!"))],
        &["this action uses `depth`, but may run only after"],
    );
    assert_eq!(run(&["check", &grammar(&rules.replace("OTHER", "?"))]).err, "");
}
