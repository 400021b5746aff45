//! Budgets, and grammars that are large in one way or another.

use capped::capped;
use parsekit_core::explain::{Budget, Diagnosis, check, explain};
use parsekit_core::grammar::Grammar;

use crate::{SMALL, oracle, table};

#[test]
fn with_no_budget_there_are_examples_but_no_claims() {
    capped(|| {
        let table = table(r#"S -> D ";" | E ";"; E -> id | id * id; D -> id T; T -> id | * T;"#);
        let found = explain(&table, Budget::new(0));
        oracle::check(&table, &found);
        let conflict = &found.conflicts()[0];
        assert!(conflict.is_reached() && !conflict.is_ambiguous());
        assert_eq!(conflict.readings().len(), 2);
        assert_eq!(found.causes()[0].diagnosis(), Diagnosis::Unknown);
    });
}

#[test]
fn the_largest_budget_ends_when_all_is_proved() {
    capped(|| {
        let found = explain(&table("E -> E + E | n;"), Budget::new(usize::MAX));
        assert!(found.conflicts()[0].is_ambiguous());
    });
}

#[test]
fn many_causes_give_few_messages() {
    capped(|| {
        let rules: String =
            (0..30).map(|n| format!("S -> k{n} A{n} | k{n} a; A{n} -> a;")).collect();
        let errors = check(&table(&rules), SMALL);
        assert_eq!(errors.len(), 20);
        assert!(errors[19].to_string().contains("10 more conflicts"));
        assert_eq!(explain(&table(&rules), SMALL).causes().len(), 30);
    });
}

#[test]
fn an_input_of_exponential_length_is_shown_as_symbols() {
    capped(|| {
        let rules: String = (0..70).map(|n| format!("A{n} -> A{0} A{0};", n + 1)).collect();
        let found = explain(&table(&format!("S -> A0 b | A0 B; B -> b; {rules} A70 -> a;")), SMALL);
        let example = found.conflicts()[0].example();
        assert_eq!((example.to_string().as_str(), example.terminals()), ("A0 b •", &[][..]));
    });
}

#[test]
fn long_chains_of_rules_need_no_deep_stack() {
    capped(|| {
        let chain: String = (0..2500).map(|n| format!("A{n} -> x A{};", n + 1)).collect();
        let cycle: String = (0..2500).map(|n| format!("A{n} -> A{};", n + 1)).collect();
        let run = move || {
            let found = explain(&table(&format!("{chain} A2500 -> a | B; B -> a;")), SMALL);
            assert_eq!(found.conflicts()[0].example().terminals().len(), 2501);
            let cyclic = Grammar::parse(&format!("{cycle} A2500 -> a | A0;")).unwrap();
            assert!(cyclic.diagnostics()[0].to_string().contains("and 2493 more steps"));
        };
        std::thread::Builder::new().stack_size(256 << 10).spawn(run).unwrap().join().unwrap();
    });
}
