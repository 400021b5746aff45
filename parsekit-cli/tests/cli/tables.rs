//! `sets`, `tokens`, `table` and `automaton`.

use parsekit::{Grammar, lr};
use serde_json::json;

use crate::run::{fails, grammar, json, out, sample};

#[test]
fn sets_are_the_textbooks() {
    let sets = json(0, &["sets", "expr-ll.pk"]);
    assert_eq!(sets["nullable"], json!(["E'", "T'"]));
    assert_eq!(sets["first"]["E'"], json!(["+"]));
    assert_eq!(sets["follow"]["F"], json!(["$", "+", "*", ")"]));
}

#[test]
fn sets_have_inlined_rules_and_no_helpers() {
    let sets = json(0, &["sets", &grammar("S -> $(a)* O c; %inline O -> b | ε;")]);
    let first = json!({ "S": ["a", "c", "b"], "O": ["b"] });
    assert_eq!(
        sets,
        json!({ "nullable": ["O"], "first": first, "follow": { "S": ["$"], "O": ["c"] } })
    );
}

#[test]
fn tokens_go_on_after_an_error_and_do_not_mind_conflicts() {
    let found = json(1, &["tokens", "ambiguous.pk", "--text", "id é+"]);
    let places = |key: &str| -> Vec<_> {
        found[key].as_array().unwrap().iter().map(|it| json!([it["start"], it["end"]])).collect()
    };
    assert_eq!(places("tokens"), [json!([0, 2]), json!([5, 6])]);
    assert_eq!(places("errors"), [json!([3, 5])]);
    assert_eq!(found["tokens"][1]["kind"], "+");
    assert_eq!(json(0, &["tokens", "expr.pk", "--text", ""])["tokens"], json!([]));
}

#[test]
fn the_lr_table_is_the_textbooks_in_every_format() {
    let table = |format| out(&["table", "expr.pk", "-a", "slr", "--format", format]);
    assert!(
        table("csv").starts_with("state,+,*,(,),id,$,E,T,F\n0,,,s4,,s5,,1,2,3\n1,s6,,,,,acc,,,\n")
    );
    assert!(table("markdown").contains("\n| 9 | r1 | s7 |  | r1 |  | r1 |  |  |  |\n"));
    let found: serde_json::Value = serde_json::from_str(&table("json")).unwrap();
    let actions = json!({ "(": ["s4"], "id": ["s5"] });
    assert_eq!(found["states"][7], json!({ "state": 7, "actions": actions, "gotos": { "F": 10 } }));
    assert_eq!(found["productions"][0], "E -> E + T");
}

#[test]
fn a_conflict_shows_all_its_actions() {
    assert_eq!(json(0, &["table", "else.pk"])["states"][6]["actions"]["else"], json!(["s7", "r1"]));
    let rivals = &json(0, &["table", "expr.pk", "-a", "ll1"])["rules"][0]["cells"]["id"];
    assert_eq!(*rivals, json!(["E -> E + T", "E -> T"]));
}

#[test]
fn the_ll1_table_has_synch_cells() {
    assert_eq!(
        json(0, &["table", "expr-ll.pk", "-a", "ll1"])["rules"][2]["synch"],
        json!(["+", ")", "$"])
    );
    let csv = out(&["table", "expr-ll.pk", "-a", "ll1", "-f", "csv"]);
    assert!(csv.ends_with("F,synch,synch,F -> ( E ),synch,F -> id,synch\n"), "{csv}");
}

#[test]
fn the_automaton_has_the_same_states_in_every_format() {
    let automaton = |format| out(&["automaton", "expr.pk", "-a", "lr0", "-f", format]);
    assert_eq!(automaton("text").lines().filter(|it| it.starts_with("state ")).count(), 12);
    assert_eq!(automaton("dot").matches("shape=box").count(), 12);
    let svg = automaton("svg");
    let document = roxmltree::Document::parse(&svg).unwrap();
    assert_eq!(document.descendants().filter(|it| it.has_attribute("data-state")).count(), 12);
    // There are 22 transitions, and an arrow into the start state.
    assert_eq!(svg.matches("class=\"head\"").count(), 23);

    let state = &json(0, &["automaton", "expr.pk", "--state", "8", "--kernel"])["states"][0];
    let item = json!({ "rule": "E", "body": ["E", "+", "T"], "dot": 1, "lookaheads": ["+", ")"] });
    assert_eq!(state["items"][0], item);
    assert_eq!(state["transitions"][0], json!({ "symbol": "+", "target": 6 }));
}

#[test]
fn a_tangled_automaton_is_drawn_as_a_tree_and_loses_no_transition() {
    let automaton = |format| out(&["automaton", "expr.pk", "-a", "canonical", "-f", format]);
    let svg = automaton("svg");
    assert_eq!(svg.matches("class=\"head\"").count(), 22);
    assert_eq!(21 + svg.matches('⇢').count(), automaton("text").matches(" go to ").count());
}

#[test]
fn a_large_automaton_is_drawn_a_state_at_a_time() {
    let path = grammar(&format!("S -> {};", "a ".repeat(100)));
    fails(2, &["automaton", &path, "-f", "svg"], &["102", "--state", "dot"]);
    assert_eq!(
        out(&["automaton", &path, "-f", "svg", "--state", "50"]).matches("data-state").count(),
        3
    );
    fails(2, &["automaton", &path, "--state", "102"], &["0 to 101"]);
    fails(2, &["automaton", "expr.pk", "-a", "ll1"], &["no automaton"]);
}

#[test]
fn operator_relations_are_the_textbooks() {
    let found = json(0, &["table", "expr.pk", "-a", "operator"]);
    let row = json!({ "+": ["⋖"], "*": ["⋖"], "(": ["⋖"], ")": ["≐"], "id": ["⋖"] });
    assert_eq!(found["relations"]["("], row);
    assert_eq!(found["leading"]["T"], json!(["*", "(", "id"]));
    let value =
        |function: &str, terminal: &str| found["functions"][function][terminal].as_u64().unwrap();
    assert!(value("f", "+") < value("g", "*") && value("f", "*") > value("g", "+"));
    assert!(out(&["table", "ambiguous.pk", "-a", "operator", "-f", "csv"]).contains("\n+,⋖/⋗,"));
    fails(1, &["table", "expr-ll.pk", "-a", "operator"], &["operator"]);
}

#[test]
fn the_library_numbers_productions_as_the_command_does() {
    for name in ["expr.pk", "else.pk"] {
        let grammar = Grammar::parse(&sample(name)).unwrap();
        let displayed = lr::Table::new(&grammar, grammar.algorithm()).unwrap().to_string();
        let written = out(&["table", name]);
        let (our_productions, our_table) = written.split_once("\n\n").unwrap();
        let (library_productions, library_table) = displayed.split_once("\n\n").unwrap();
        assert_eq!(our_table, library_table);
        let in_library_style = our_productions.lines().skip(1).map(|line| {
            let (number, production) = line.split_once("  ").unwrap();
            format!("({number}) {production}")
        });
        assert!(in_library_style.eq(library_productions.lines()), "{displayed}");
        assert!(displayed.starts_with("(1) "), "{displayed}");
    }
}
