//! Each kind of conflict, on textbook grammars.

use parsekit_core::diagnostic::{Diagnostic, DiagnosticKind};
use parsekit_core::explain::{Budget, Cause, Choice, Diagnosis, check, explain};
use parsekit_core::grammar::{Algorithm, Grammar};
use parsekit_core::lr::Table;

use crate::{SMALL, explained, oracle, table};

fn only_cause(text: &str) -> Cause {
    let found = explained(text);
    assert_eq!(found.causes().len(), 1, "{found}");
    found.causes()[0].clone()
}

/// The text after the fix, which must leave no conflict.
fn fixed(text: &str, diagnosis: Diagnosis) -> String {
    let cause = only_cause(text);
    assert_eq!(cause.diagnosis(), diagnosis, "{cause}");
    let table = oracle::check_fix(&table(text), cause.conflicts(), cause.fix().unwrap());
    assert_eq!(table.conflicts(), []);
    table.grammar().text().unwrap().to_owned()
}

fn place<'a>(text: &'a str, diagnostic: &Diagnostic) -> &'a str {
    &text[diagnostic.span().range()]
}

#[test]
fn ten_operators_give_one_message() {
    let operators = ["+", "-", "*", "/", "%", "^", "==", "<", "&&", "||"];
    let text = format!("E -> {}n;", operators.map(|op| format!("E {op} E | ")).concat());
    assert_eq!(table(&text).conflicts().len(), 100);
    assert_eq!(check(&table(&text), Budget::default()).len(), 1);
    let lines = "%left ||;\n%left &&;\n%left == <;\n%left + -;\n%left * / %;\n%right ^;\n";
    assert_eq!(fixed(&text, Diagnosis::Precedence), format!("{lines}{text}"));
}

#[test]
fn new_precedence_lines_fit_among_the_old() {
    let rules = "E -> E + E | E * E | E ^ E | - E | E - E | n";
    let marked = rules.replace("| - E", "| - E %prec UNARY");
    assert_eq!(
        fixed(&format!("%left *;\n{rules};"), Diagnosis::Precedence),
        format!("%left + -;\n%left *;\n%right UNARY;\n%right ^;\n{marked};")
    );
    let by_lines = fixed("%left +\nE -> E + E | E * E | n\n", Diagnosis::Precedence);
    assert_eq!(by_lines, "%left +\n%left *\nE -> E + E | E * E | n\n");
    let undecided = fixed("%precedence +; E -> E + E | n;", Diagnosis::Precedence);
    assert_eq!(undecided, "%left +; E -> E + E | n;");
}

#[test]
fn named_operators_are_ranked_by_their_text() {
    let text = r#"%token Mul = "\\*"; %token Add = "\\+"; E -> E Mul E | E Add E | n;"#;
    assert!(fixed(text, Diagnosis::Precedence).starts_with("%left Add;\n%left Mul;\n"));
}

#[test]
fn a_rule_of_operators_is_inlined() {
    let text = fixed("%left +; %left *; E -> E Op E | n; Op -> + | *;", Diagnosis::Precedence);
    assert_eq!(text, "%left +; %left *; E -> E Op E | n; %inline Op -> + | *;");
}

#[test]
fn every_spelling_of_the_dangling_else_is_known() {
    for (text, marked) in [
        ("S -> if c S | if c S else S | go;", "if c S else S"),
        ("S -> if c S $(else S)? | go;", "if c S $(else S)?"),
        ("S -> if c S Rest | go; Rest -> else S | %empty;", "else S"),
        ("S -> If | go; If -> if c S | if c S else S;", "if c S else S"),
    ] {
        let wanted = text.replace(marked, &format!("{marked} %prefer"));
        assert_eq!(fixed(text, Diagnosis::DanglingElse), wanted);
        assert_eq!(place(text, only_cause(text).diagnostic()), marked);
    }
}

#[test]
fn a_weak_algorithm_names_the_weakest_that_works() {
    let split = "S -> P z | Q z; P -> p L | p R k; Q -> q R | q L k; L -> x; R -> x;";
    let assignment = "S -> L = R | R; L -> * R | id; R -> L;";
    for (weak, rules, works) in [
        ("lr0", "E -> E + T | T; T -> T * id | id;", Algorithm::Slr),
        ("lr0", assignment, Algorithm::Lalr),
        ("slr", assignment, Algorithm::Lalr),
        ("slr", split, Algorithm::Ielr),
        ("lalr", split, Algorithm::Ielr),
    ] {
        let text = format!("%algorithm {weak}; {rules}");
        let wanted = format!("%algorithm {}; {rules}", works.name());
        assert_eq!(fixed(&text, Diagnosis::WeakAlgorithm(works)), wanted);
        assert!(explained(&text).conflicts().iter().all(|c| !c.is_reached() && !c.is_ambiguous()));
    }
}

#[test]
fn real_conflicts_stay_apart_from_those_of_a_weak_algorithm() {
    let found = explained("%algorithm lr0; E -> E + E | T; T -> T * id | id;");
    let diagnoses: Vec<_> = found.causes().iter().map(Cause::diagnosis).collect();
    assert_eq!(diagnoses, [Diagnosis::Precedence, Diagnosis::WeakAlgorithm(Algorithm::Slr)]);
}

#[test]
fn accepting_can_be_one_of_the_actions() {
    let weak = explained("%algorithm lr0; S -> S O a | b; O -> %empty | o;");
    assert_eq!(weak.conflicts()[0].readings()[0].choice(), Choice::Accept);
    let cyclic = explained("S -> S | a;");
    assert!(cyclic.conflicts()[0].is_ambiguous());
    assert_eq!(cyclic.conflicts()[0].readings()[0].choice(), Choice::Accept);
}

#[test]
fn inlining_follows_a_conflict_outwards() {
    let text = "S -> A x y | B x z; A -> C; B -> D; C -> a; D -> a;";
    assert_eq!(fixed(text, Diagnosis::Lookahead).matches("%inline").count(), 4);
    let several = "S -> A x y | B x z; A -> a | b | c; B -> a | b | c;";
    assert_eq!(fixed(several, Diagnosis::Lookahead).matches("%inline").count(), 2);
}

#[test]
fn both_halves_of_a_counterexample_are_one_sentence() {
    let text = r#"S -> D ";" | E ";"; E -> id | id * id; D -> id T; T -> id | * T;"#;
    let found = explained(text);
    let [conflict] = found.conflicts() else { panic!("{found}") };
    assert!(conflict.is_ambiguous() && table(text).conflicts()[0].is_reduce_reduce());
    assert!(conflict.readings().iter().all(|reading| reading.sentence().text() == "id * id ;"));
    fixed(text, Diagnosis::Ambiguity);
}

#[test]
fn one_ambiguity_gives_one_message() {
    for text in
        ["S -> A | B; A -> a | b | c; B -> a | b | c;", "S -> $(a)* $(a)*;", "E -> E E | x | y;"]
    {
        assert_eq!(only_cause(text).diagnosis(), Diagnosis::Ambiguity);
    }
}

#[test]
fn an_unambiguous_grammar_is_not_called_ambiguous() {
    let text = "S -> a S a | b S b | %empty;";
    assert_eq!(only_cause(text).diagnosis(), Diagnosis::Unknown);
    for conflict in explained(text).conflicts() {
        assert!(conflict.is_reached() && !conflict.is_ambiguous());
        assert_eq!(conflict.readings().len(), 2);
    }
}

#[test]
fn the_example_has_a_context_that_allows_the_lookahead() {
    let found = explained("S -> A | p p A x y; A -> a | a x z;");
    assert_eq!(found.conflicts()[0].example().text(), "p p a x");
}

#[test]
fn the_example_avoids_what_precedence_forbids() {
    // After `a`, the parser shifts `x`, so it never reads `a` as an `A` before one.
    let found = explained("%right a x; S -> A x B | a x; A -> a | b b; B -> c | C; C -> c;");
    assert_eq!(found.conflicts()[0].example().text(), "b b x c");
}

#[test]
fn a_second_start_rule_has_examples_too() {
    let found = explained("%start S E; S -> go; E -> E + E | n;");
    assert_eq!(found.conflicts()[0].example().text(), "n + n +");
}

#[test]
fn text_comes_from_the_patterns() {
    let text = |head: &str| {
        let found = explained(&format!(r#"{head} %token N = "[0-9]{{2}}"; E -> E + E | N;"#));
        found.conflicts()[0].readings()[0].sentence().text().replace(char::is_numeric, "9")
    };
    assert_eq!(text(""), "99 + 99 + 99");
    assert_eq!(text(r#"%skip "_";"#), "99+99+99");
}

#[test]
fn a_conflict_in_a_repetition_is_shown_where_it_was_written() {
    let text = "S -> p $(a)* | q $(a)* x | q a a y;";
    let cause = only_cause(text);
    assert_eq!(place(text, cause.diagnostic()), "q $(a)* x");
    assert!(cause.diagnostic().message().contains("an item of `$(a)*`"), "{cause}");
    assert!(!cause.to_string().contains("$(a)+"), "{cause}");
}

#[test]
fn expect_allows_exactly_its_number() {
    let with = |count| format!("%expect {count}; E -> E + E | E * E | n;");
    assert_eq!(check(&table(&with(4)), SMALL), []);
    for text in [with(3), with(5)] {
        let [error] = &check(&table(&text), SMALL)[..] else { panic!("one error") };
        assert!(error.span().end() <= text.find(';').unwrap());
        assert!(
            error.to_string().contains("n + n * n") && error.to_string().contains("%expect 4;")
        );
    }
    let none = check(&table("%expect 1; S -> a;"), SMALL);
    assert_eq!(none[0].help(), Some("remove `%expect`"));
}

#[test]
fn idle_precedence_is_a_warning() {
    let text = "%left +; %left * /; E -> E + E | T; T -> T * n | T / n | n;";
    let [warning] = &check(&table(text), SMALL)[..] else { panic!("one warning") };
    assert_eq!((warning.kind(), warning.is_error()), (DiagnosticKind::UnusedPrecedence, false));
    assert_eq!(warning.message(), "the precedence of `*` and `/` settles no conflict");
}

#[test]
fn a_bison_file_gets_its_own_spelling_and_no_edits() {
    let grammar = Grammar::from_bison("%token N\n%%\ne: e '+' e | N;").unwrap();
    let found = explain(&Table::new(&grammar, Algorithm::Lalr).unwrap(), SMALL);
    let fix = found.causes()[0].fix().unwrap();
    assert_eq!((fix.text(), fix.edits()), ("%left '+';", &[][..]));
}

#[test]
fn inlining_is_not_suggested_where_it_only_moves_the_conflict() {
    let text = "%left b; S -> T a; T -> U $(a | V) a | d a $(a | V);
                U -> V U d | %empty | b; V -> T | c b;";
    for cause in explained(text).causes() {
        cause.fix().map(|fix| oracle::check_fix(&table(text), cause.conflicts(), fix));
    }
}

#[test]
fn a_conflict_between_ranked_readings_is_offered_a_fork() {
    let text = "S -> A %rank 2 | B %rank 1; A -> x; B -> x;";
    let fixed = only_cause(text).fix().unwrap().apply(text).unwrap();
    assert_eq!(fixed, "S -> A %rank 2 | B %rank 1; A -> x %fork; B -> x;");
    assert!(check(&table(&fixed), SMALL).is_empty());
    let unranked = only_cause("S -> A | B; A -> x; B -> x;");
    assert_eq!(unranked.fix().unwrap().text(), "A -> x %prefer");
}
