//! Which conflicts a Bison file allows.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use parsekit_core::bison::import;
use parsekit_core::diagnostic::Diagnostic;
use parsekit_core::explain::{check, explain};
use parsekit_core::grammar::Grammar;
use parsekit_core::lr::Table;

use crate::SMALL;

const SUM: &str = "%% e: e '+' e | 'n';";
const TWINS: &str = "%% s: a | b; a: 'x'; b: 'x';";
/// Precedence removes the only shift that leads to `e`.
const CUT_OFF: &str = "%left 'a' %% s: x 'a' | 'a' 'a' e; x: 'a'; e: e '+' e | 'n';";

/// Declarations, the rest of the file, and whether it is accepted.
type Case = (&'static str, &'static str, bool);

const BY_KIND: &[Case] = &[
    ("%expect 1", SUM, true),
    ("%expect 1", TWINS, false),
    ("%expect 0 %expect-rr 1", TWINS, false),
    ("%expect 1 %expect-rr 5", SUM, true),
    ("%glr-parser %expect-rr 1", TWINS, true),
    ("%expect-rr 1 %glr-parser", TWINS, true),
    ("%glr-parser %expect 1", TWINS, false),
    ("%glr-parser %expect-rr 1", SUM, false),
];

const BY_ALTERNATIVE: &[Case] = &[
    ("", "%% e: e '+' e %expect 1 | 'n';", true),
    ("", "%% e: e '+' e %expect 2 | 'n';", false),
    ("", "%% e: e '+' e %expect 2 | e '*' e %expect 2 | 'n' %expect 0;", true),
    ("", "%% e: e '+' e %expect 1 | e '*' e %expect 3 | 'n';", false),
    ("%expect 0", "%% e: e '+' e %expect 1 | 'n';", false),
    ("%expect 1", "%% e: e '+' e %expect 1 | 'n';", true),
    ("%expect 1", "%% e: e '+' e %expect 0 | 'n';", false),
    ("%left '+'", "%% e: e '+' e %expect 1 | 'n';", false),
    ("", "%% s: 'i' s %expect 1 | 'i' s 'e' s | 'n';", true),
    ("", "%% s: 'i' s %expect 1 | 'i' s 'e' s %expect 1 | 'n';", false),
    ("", "%% s: %expect 1 {} 'x' | 'x' 'y';", true),
    ("", "%% s: {} %expect 1 'x' | 'x' 'y';", true),
    ("", "%% s: {} 'x' %expect 1 | 'x' 'y';", false),
    ("", "%% u: 'y' %expect 1; %start e; e: e '+' e %expect 1 | 'n';", true),
    ("%glr-parser", "%% s: a | b; a: 'x' %expect-rr 1; b: 'x' %expect-rr 1;", true),
    ("%glr-parser", "%% s: a | b; a: 'x' %expect 0; b: 'x' %expect-rr 1;", false),
    ("%glr-parser", "%% s: a | b | c; a: 'x' %expect-rr 2; b: 'x' %expect-rr 2; c: 'x';", true),
];

const UNREACHABLE: &[Case] = &[
    ("%expect 0", CUT_OFF, true),
    ("%expect 0 %define lr.keep-unreachable-state false", CUT_OFF, true),
    ("%expect 0 %define lr.keep-unreachable-state true", CUT_OFF, false),
    ("%expect 1 %define lr.keep-unreachable-state true", CUT_OFF, true),
    ("%expect 1 %define lr.keep-unreachable-state", CUT_OFF, true),
    ("%expect 1 %define lr.keep_unreachable_states \"true\"", CUT_OFF, true),
];

fn table(text: &str) -> Table {
    let grammar = Grammar::from_bison(text).unwrap();
    Table::new(&grammar, grammar.algorithm()).unwrap()
}

fn errors(text: &str) -> Vec<Diagnostic> {
    check(&table(text), SMALL).into_iter().filter(Diagnostic::is_error).collect()
}

fn assert_verdicts(cases: &[Case]) {
    for (declarations, rules, is_accepted) in cases {
        let text = format!("{declarations} {rules}");
        assert_eq!(errors(&text).is_empty(), *is_accepted, "{text}");
    }
}

#[test]
fn each_kind_of_conflict_has_its_own_count() {
    assert_verdicts(BY_KIND);
    let error = errors(&format!("%expect 1 {TWINS}"))[0].to_string();
    assert!(error.contains("reduce/reduce") && error.contains("%glr-parser"), "{error}");
    assert!(!errors(&format!("%expect-rr 1 {TWINS}")).is_empty());
}

#[test]
fn an_alternative_can_expect_its_own_conflicts() {
    assert_verdicts(BY_ALTERNATIVE);
    let text = "%% e: e '+' e %expect 2 | 'n';";
    assert_eq!(&text[errors(text)[0].span().range()], "%expect 2");
    assert!(!errors("%% e: e '+' e %expect 2 | e '*' e | 'n';").is_empty());
    let imported = import("%% e: e '+' e %expect 1 | 'n';").unwrap().to_string();
    assert_eq!(check(&crate::table(&imported), SMALL), []);
}

#[test]
fn unreachable_states_are_kept_on_request() {
    assert_verdicts(UNREACHABLE);
    let kept = table(&format!("%define lr.keep-unreachable-state true {CUT_OFF}"));
    assert_eq!((table(CUT_OFF).states().len(), kept.states().len()), (5, 10));
    let found = explain(&kept, SMALL);
    assert!(!found.conflicts()[0].is_reached());
    assert_eq!(found.conflicts()[0].example().to_string(), "a a e + e • +");
    assert!(
        Grammar::from_bison(&format!("%define lr.keep-unreachable-state maybe {SUM}")).is_err()
    );
}

#[test]
#[ignore = "needs bison"]
fn the_verdicts_are_bisons() {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("expect");
    fs::create_dir_all(&folder).unwrap();
    for (declarations, rules, is_accepted) in [BY_KIND, BY_ALTERNATIVE, UNREACHABLE].concat() {
        fs::write(folder.join("input.y"), format!("{declarations} {rules}")).unwrap();
        let output = Command::new("bison").current_dir(&folder).arg("input.y").output().unwrap();
        assert_eq!(output.status.success(), is_accepted, "{declarations} {rules}");
    }
}
