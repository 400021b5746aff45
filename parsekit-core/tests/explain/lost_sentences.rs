//! The sentences that a suggested `%prefer` would take from a grammar.

use parsekit_core::explain::{Budget, Fix, explain};
use parsekit_core::lr::Table;

use crate::overlaps::python_without_overlap;
use crate::{SMALL, oracle, random, table};

/// The input that the fix says it would refuse.
fn lost_input(fix: &Fix) -> Option<String> {
    let advice = fix.to_string();
    Some(advice.split_once("such as `")?.1.split_once("`:\n")?.0.to_owned())
}

/// Whether any choice of actions at the conflicts accepts the input, which has a word a token.
fn accepts(table: &Table, input: &str) -> bool {
    let grammar = table.grammar();
    let terminal = |word| grammar.find_terminal(word).or(grammar.find_terminal("Name")).unwrap();
    let tokens: Vec<_> = input.split(' ').map(terminal).collect();
    oracle::is_sentence(table, &tokens)
}

/// Checks that each input shown is a sentence before its fix and not after; returns them.
fn checked_losses(text: &str, budget: Budget) -> Vec<String> {
    let before = table(text);
    let mut inputs = Vec::new();
    for fix in explain(&before, budget).causes().iter().filter_map(|cause| cause.fix()) {
        let Some(input) = lost_input(fix).filter(|input| !input.ends_with("...")) else { continue };
        assert!(accepts(&before, &input), "{fix}");
        assert!(!accepts(&table(&fix.apply(text).unwrap()), &input), "{fix}");
        inputs.push(input);
    }
    inputs
}

#[test]
fn preferring_a_tuple_to_with_items_shows_what_is_lost() {
    let with = "| with ( $(WithItem),+ ) : Block | try :";
    let text = python_without_overlap().replace("| try :", with);
    let inputs = checked_losses(&text, Budget::QUICK);
    assert!(
        matches!(&inputs[..], [input] if input.starts_with("with ( a , a as a )")),
        "{inputs:?}"
    );
}

#[test]
fn a_loss_is_found_some_tokens_after_the_conflict() {
    let text = "S -> A p q r s | B p q r s | A p q r t | B p q r u; A -> x; B -> x;";
    assert_eq!(checked_losses(text, SMALL), ["x p q r u"]);
}

#[test]
fn a_harmless_preference_claims_no_loss() {
    assert!(checked_losses("S -> if c S | if c S else S | go;", SMALL).is_empty());
}

#[test]
fn every_loss_shown_is_real() {
    let shown = std::cell::Cell::new(0);
    random::check(200, random::plain(), |text| {
        let table = table(text);
        let is_sound = table.grammar().diagnostics().iter().all(|found| !found.is_error());
        if is_sound && table.conflicts().len() <= 40 {
            shown.set(shown.get() + checked_losses(text, SMALL).len());
        }
    });
    assert!(shown.get() > 0);
}
