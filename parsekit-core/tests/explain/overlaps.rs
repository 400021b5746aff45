//! Two rules that read the same text, as the targets of assignments and expressions do.

use parsekit_core::explain::{Budget, check};

use crate::{SMALL, explained, table};

const PYTHON: &str = include_str!("python.pk");

/// The grammar, with expressions where statements begin with targets.
fn python_after_first_advice() -> String {
    PYTHON.replace("$(Targets =)+", "$(StarExprs =)+").replace("| SingleTarget ", "| StarExprs ")
}

/// The same, and with expressions as the targets of `for`, `del` and `as`.
pub fn python_without_overlap() -> String {
    let target = "Target -> Primary . Name | Primary [ Slices ] | TargetAtom;";
    python_after_first_advice().replace(target, "Target -> Primary;")
}

#[test]
fn targets_against_expressions_are_one_error_whose_advice_works() {
    let errors = check(&table(PYTHON), Budget::QUICK);
    let [error] = &errors[..] else { panic!("{} errors", errors.len()) };
    let help = error.help().unwrap();
    assert!(help.contains("`StarExprs` in place of `Targets` and `SingleTarget`"), "{help}");
    assert!(help.contains("in an action"), "{help}");
    assert!(!error.notes()[0].contains("$("), "{error}");
    let errors = check(&table(&python_after_first_advice()), Budget::QUICK);
    let [error] = &errors[..] else { panic!("{} errors", errors.len()) };
    assert!(error.help().unwrap().contains("`Primary` in place of `Target`,"), "{error}");
    assert_eq!(table(&python_without_overlap()).conflicts(), []);
}

#[test]
fn targets_are_one_error_however_they_are_written() {
    let own_primary =
        "TargetHead -> TargetHead . Name | TargetHead [ Slices ] | TargetHead ( ) | Atom;";
    let list = "Targets -> StarTarget | StarTarget $(, StarTarget)+ $(,)? | StarTarget ,;";
    for text in [
        PYTHON.replace("Primary . Name | Primary [", "TargetHead . Name | TargetHead [")
            + own_primary,
        PYTHON.replace(list, "Targets -> $(StarTarget),+ $(,)?;"),
        PYTHON.replace("| StarExprs | \"return\"", "| Plain | \"return\"") + "Plain -> StarExprs;",
    ] {
        let errors = check(&table(&text), Budget::QUICK);
        let helps: Vec<_> = errors.iter().map(|error| error.help().unwrap()).collect();
        assert!(
            matches!(helps[..], [help] if help.contains("`StarExprs` in place of `Targets`")),
            "{helps:#?}"
        );
    }
}

#[test]
fn parameters_against_a_tuple_are_an_overlap_too() {
    let found = explained(
        r#"E -> Params "=>" E | Sum; Sum -> Sum + Atom | Atom; Atom -> x | ( $(E),* );
           Params -> ( $(Param),* ); Param -> x | Params;"#,
    );
    let [cause] = found.causes() else { panic!("{found}") };
    assert!(cause.to_string().contains("`Sum` in place of `Params`"), "{cause}");
}

#[test]
fn another_mistake_beside_an_overlap_keeps_its_own_error() {
    let text = "S -> T = E | E | if E then S | if E then S else S;
                T -> x | ( $(T),+ ) | [ ]; E -> E + A | A; A -> x | n | ( $(E),+ ) | [ ];";
    let errors = check(&table(text), SMALL);
    let helps: Vec<_> = errors.iter().map(|error| error.help().unwrap()).collect();
    assert!(
        matches!(helps[..], [a, b] if a.contains("%prefer") && b.contains("`E` in place of `T`"))
    );
}

#[test]
fn a_rule_is_not_offered_for_one_that_reads_more() {
    let found = explained("S -> A x | B y; A -> a | ( A ) | p; B -> a | ( B ) | q;");
    assert!(!found.to_string().contains("in place of"), "{found}");
}

#[test]
fn drawings_abbreviate_helper_rules() {
    let found = explained("S -> $(first $(, second)* =)+ x | first , second = x;");
    let drawing = found.conflicts()[0].to_string();
    assert!(drawing.contains("(...)+") && !drawing.contains("$("), "{drawing}");
}
