//! `%rule`

use parsekit::Grammar;
use parsekit::grammar::Files;

use crate::{error, parser, problem, refusal};

const SUMS: &str = r#"
    %rule Sum as "a sum"; %rule Term as "a term"; %rule Op as "an operator";
    S -> let x = Sum ";";
    Sum -> Sum Op Term | Term;
    Term -> n | x | ( Sum );
    %inline Op -> + | -;"#;

#[test]
fn the_outermost_rule_that_can_start_is_named_under_every_algorithm() {
    for algorithm in ["ielr", "lalr", "canonical", "slr", "glr", "ll1 rewrite"] {
        let grammar = &format!("%algorithm {algorithm}; {SUMS}");
        assert_eq!(problem(grammar, "let x = ;"), "found `;`, expected a sum");
        assert_eq!(problem(grammar, "let x = n + ;"), "found `;`, expected a term");
        assert_eq!(problem(grammar, "let x = n n"), "found `n`, expected `;` or an operator");
        assert_eq!(problem(grammar, "let x = ?"), "found `?`, which is no token, expected a sum");
        assert_eq!(problem(grammar, "let ="), "found `=`, expected `x`");
    }
    assert_eq!(error(&parser(SUMS), "let x =").expected(), ["x", "n", "("]);
}

#[test]
fn a_rule_is_not_named_where_only_its_tokens_can_come() {
    let grammar = r#"%rule A as "an A"; S -> x A | y a | y b; A -> a | b;"#;
    assert_eq!(problem(grammar, "x"), "found end of input, expected an A");
    assert_eq!(problem(grammar, "y"), "found end of input, expected `a` or `b`");
}

#[test]
fn a_rule_is_not_named_if_precedence_forbids_one_of_its_tokens() {
    let grammar = r#"%rule Op as "an operator"; %nonassoc <; %left +;
        E -> E Op E | n; %inline Op -> < | +;"#;
    assert_eq!(problem(grammar, "n + n n"), "found `n`, expected an operator or end of input");
    assert_eq!(problem(grammar, "n < n n"), "found `n`, expected `+` or end of input");
}

#[test]
fn names_are_found_behind_empty_rules_and_in_forks() {
    let empty = r#"%rule A as "an A"; %rule B as "a B"; S -> x A B; A -> a | c | ; B -> b | d;"#;
    assert_eq!(problem(empty, "x x"), "found `x`, expected an A or a B");
    let forks = r#"%rule C as "a C"; %rule D as "a D";
        S -> A x C | B x D; A -> a %fork; B -> a; C -> c | e; D -> d | f;"#;
    assert_eq!(problem(forks, "a x x"), "found `x`, expected a C or a D");
}

#[test]
fn every_instance_of_a_rule_with_parameters_has_its_name() {
    let grammar = r#"%rule List as "a list"; S -> x List<a> | y List<b>; List<T> -> [ T ] | nil;"#;
    for text in ["x", "y"] {
        assert_eq!(problem(grammar, text), "found end of input, expected a list");
    }
}

#[test]
fn tokens_with_one_display_name_are_listed_once() {
    let grammar = r#"%token "+" as "a sign"; %token "-" as "a sign"; S -> + n | - n | n;"#;
    assert_eq!(problem(grammar, ""), "found end of input, expected a sign or `n`");
    let quoted = r#"%rule A as "`a` or so"; S -> x A; A -> a | b;"#;
    assert_eq!(problem(quoted, "x"), "found end of input, expected `a` or so");
}

#[test]
fn an_importer_gets_the_names_and_may_change_them() {
    let part =
        r#"%rule E as "a term"; %rule U as "unused"; %message "no": x x; E -> x | y; U -> u;"#;
    for (line, name) in [("", "a term"), (r#"%rule p::E as "a part";"#, "a part")] {
        let main = format!(r#"%import "part.pk" as p; {line} S -> ! p::E;"#);
        let files = Files::on_disk().with_file("part.pk", part).with_file("main.pk", &main);
        let parser = parsekit::Parser::new(&files.read("main.pk").unwrap()).unwrap();
        assert_eq!(error(&parser, "!").expected_names(), [name]);
    }
}

#[test]
fn a_grammar_displays_its_names_and_examples() {
    let grammar =
        format!(r#"{SUMS} %message "say \"n\"": let x = Sum Op ";"; %message "b": $error;"#);
    let shown = Grammar::parse(&grammar).unwrap().to_string();
    assert_eq!(Grammar::parse(&shown).unwrap().to_string(), shown);
    for text in ["let x =", "let x = n +;", "n"] {
        assert_eq!(problem(&shown, text), problem(&grammar, text));
    }
}

#[test]
fn the_new_words_stay_terminals_in_older_grammars() {
    assert!(parser("S -> {% rule %} | a % message;").parse("a % message").is_ok());
}

#[test]
fn mistakes_in_the_directive_are_refused() {
    for (line, message, place) in [
        (r#"%rule T as "t";"#, "there is no rule `T` to name", "T"),
        (r#"%rule S as "s"; %rule S as "t";"#, "`S` has a display name already", "S"),
        (r#"%rule S as "";"#, "errors show this text, so it cannot be blank", r#""""#),
    ] {
        assert_eq!(refusal(&format!("{line} S -> a;")), (message.to_owned(), place));
    }
}
