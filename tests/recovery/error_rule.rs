//! Yacc's error symbol, in trees.

use std::path::Path;
use std::process::Command;

use parsekit::Recovery;

use crate::edits::Random;
use crate::{errors, parser};

const STATEMENTS: &str = r#"S -> $(T)*; T -> x = y ";" | "{" S "}" | $error ";";"#;

#[test]
fn the_error_node_holds_what_was_popped_and_discarded() {
    let recovered = parser(STATEMENTS).parse_recover("x = x x; x = y;");
    assert_eq!(
        recovered.tree().to_string(),
        r#"(S (T ($error "x" "=" ($deleted "x") ($deleted "x")) ";") (T "x" "=" "y" ";"))"#
    );
    assert_eq!(recovered.to_string(), "line 1, column 5: found `x`, expected `y`");
}

#[test]
fn a_finished_phrase_is_kept() {
    let recovered = parser(STATEMENTS).parse_recover("x = y; =;");
    assert_eq!(
        recovered.tree().to_string(),
        r#"(S (T "x" "=" "y" ";") (T ($error ($deleted "=")) ";"))"#
    );
}

#[test]
fn three_tokens_must_be_shifted_before_the_next_report() {
    let parser = parser(STATEMENTS);
    assert_eq!(errors(&parser, "y; x y;"), "0..1 error rule");
    assert_eq!(errors(&parser, "y; x = x x;"), "0..1 error rule; 7..8 error rule");
    assert_eq!(errors(&parser, "y ?; ?;"), "0..1 error rule; 2..3 error rule; 5..6 error rule");
}

#[test]
fn a_repair_of_one_token_comes_before_the_rule() {
    let parser = parser(STATEMENTS);
    assert_eq!(
        errors(&parser, "x = x; x = y; x y; x = y"),
        "4..5 replace `x` with `y`; 16..17 insert `=`; 24..24 insert `;`"
    );
    let numbers =
        crate::parser(r#"%token Num = "[0-9]+"; S -> $(T)*; T -> x = Num ";" | $error ";";"#);
    assert_eq!(errors(&numbers, "x = ; x = 1;"), "4..5 error rule", "no value is made up for it");
}

#[test]
fn where_no_state_shifts_it_the_input_is_repaired() {
    let parser = parser("S -> a b ( L ) c; L -> x | $error;");
    assert_eq!(errors(&parser, "a ( x ) c"), "2..3 insert `b`");
    assert_eq!(errors(&parser, "a b ( a a ) c"), "6..7 error rule");
    assert_eq!(errors(&parser, "a b ( x"), "7..7 insert `)` `c`");
    let unfinished = parser.parse_recover("a b ( a");
    let tree = r#"(S "a" "b" "(" (L ($error ($deleted "a"))) ($missing ")") ($missing "c"))"#;
    assert_eq!((unfinished.tree().to_string(), unfinished.error_count()), (tree.into(), 1));
}

/// Reads a text a line, each character a token, and prints where it reports errors.
const BISON: &str = r#"%{
#include <stdio.h>
static char line[99]; static int at, last;
static int yylex(void) { last = at; return line[at] == '\n' ? 0 : line[at++]; }
static void yyerror(const char *message) { printf("%d ", last); }
%}
%%
S: %empty | S T;
T: E ';' | '{' S '}' | error ';';
E: E '+' F | F;
F: 'x' | '(' E ')' | '(' error ')';
%%
int main(void) { while (at = 0, fgets(line, 99, stdin)) puts(yyparse() ? "gave up" : ""); }
"#;

#[test]
#[ignore = "needs bison and cc"]
fn errors_are_reported_where_bison_reports_them() {
    let ours = parser(
        r#"S -> %empty | S T; T -> E ";" | "{" S "}" | $error ";";
           E -> E + F | F; F -> x | ( E ) | ( $error );"#,
    );
    let (mut random, pieces) =
        (Random(5), ["x", "x;", "x+x;", "+", "(", ")", "(x)", ";", "{", "}"]);
    let text = |_| (0..random.below(16)).map(|_| *random.pick(&pieces)).collect();
    let texts: Vec<String> = (0..3000).map(text).collect();
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(folder.join("catch.y"), BISON).unwrap();
    std::fs::write(folder.join("catch.txt"), texts.join("\n") + "\n").unwrap();
    let script = "bison -o catch.c catch.y && cc -o catch catch.c && ./catch < catch.txt";
    let output = Command::new("sh").args(["-c", script]).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let lines = String::from_utf8(output.stdout).unwrap();
    assert_eq!(lines.lines().count(), texts.len());
    let mut compared = 0;
    for (text, line) in texts.iter().zip(lines.lines()) {
        let errors = ours.parse_recover(text).into_parts().1;
        // Bison makes no repairs, so from the first one on the two differ.
        let first_repair = errors.iter().position(|it| it.recovery() == Some(Recovery::Repair));
        let count = first_repair.map_or(usize::MAX, |index| index + 1);
        compared += errors.len().min(count).saturating_sub(1);
        let places = errors.iter().map(|error| error.span().start.to_string()).take(count);
        let theirs = line.trim_end_matches("gave up").split_whitespace().take(count);
        assert_eq!(Vec::from_iter(places), Vec::from_iter(theirs), "{text}");
    }
    assert!(compared > 300, "only {compared} errors after a first one");
}

#[test]
fn a_yacc_rule_may_name_the_end_of_input() {
    let import = parsekit::bison::import("%token END 0\n%%\nS: 'a' 'b' 'c' END;").unwrap();
    let parser = parsekit::Parser::new(import.grammar()).unwrap();
    assert_eq!(errors(&parser, "ab"), "2..2 insert `c`");
    assert_eq!(errors(&parser, "abca"), "3..4 delete `a`");
}
