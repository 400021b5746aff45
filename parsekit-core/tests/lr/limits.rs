//! Refusals, and grammars that are deep, long or wide.

use capped::capped;
use parsekit_core::diagnostic::{DiagnosticKind, GrammarError};
use parsekit_core::grammar::{Algorithm, Grammar};
use parsekit_core::limits::{Limit, Limits};
use parsekit_core::lr::Table;
use parsekit_core::sets::Sets;

use crate::LR;

fn assert_refused<T>(result: Result<T, GrammarError>, limit: Limit) -> String {
    let error = result.err().expect("a refusal");
    assert_eq!(error.diagnostics()[0].kind(), DiagnosticKind::Limit);
    assert!(error.to_string().contains(&format!("`{limit}` limit")), "{error}");
    error.to_string()
}

#[test]
fn the_state_limit_is_exact() {
    capped(|| {
        let text = "S -> a A d | b B d | a B e | b A e; A -> c; B -> c;";
        for (algorithm, states) in LR.into_iter().zip([13, 13, 13, 14, 14]) {
            let within = |limit| {
                let limits = Limits::default().with(Limit::States, limit);
                Table::new(&Grammar::parse_with_limits(text, limits).unwrap(), algorithm)
            };
            assert_eq!(within(states).unwrap().states().len(), states);
            assert_refused(within(states - 1), Limit::States);
            assert_refused(within(0), Limit::States);
        }
    });
}

#[test]
fn bison_files_obey_the_grammar_limits() {
    capped(|| {
        for limit in [Limit::Productions, Limit::Terminals] {
            let within = |value| {
                Grammar::from_bison_with_limits(
                    "%% s: 'a' | 'b' | 'c';",
                    Limits::default().with(limit, value),
                )
            };
            assert!(within(3).is_ok());
            assert_refused(within(2), limit);
        }
    });
}

#[test]
fn a_top_down_algorithm_is_refused() {
    capped(|| {
        let error = Table::new(&Grammar::parse("S -> a;").unwrap(), Algorithm::Ll1).unwrap_err();
        assert_eq!(error.diagnostics()[0].kind(), DiagnosticKind::Unsupported);
    });
}

/// Ukkonen's family: a state remembers which of the terminals have occurred.
#[test]
fn an_exponential_automaton_is_refused() {
    capped(|| {
        let mut text = "%limit states 2000;\n".to_owned();
        for own in 0..30 {
            text += &format!("S -> A{own}; A{own} -> t{own}");
            text.extend((0..30).filter(|&other| other != own).map(|t| format!(" | t{t} A{own}")));
            text += ";\n";
        }
        assert_refused(Table::new(&Grammar::parse(&text).unwrap(), Algorithm::Ielr), Limit::States);
    });
}

#[test]
fn few_but_huge_states_are_refused_before_they_fill_memory() {
    capped(|| {
        // 800 states with 800 gotos each, every one with a set of 9,000 terminals.
        let mut text: String = (0..9000).map(|token| format!("%token T{token}\n")).collect();
        text += &format!("%%\ns: {};\n", "r0 ".repeat(800));
        text.extend((0..800).map(|rule| format!("r{rule}: r{};\n", rule + 1)));
        text += "r800: T8999;";
        let table = Table::new(&Grammar::from_bison(&text).unwrap(), Algorithm::Lalr);
        assert!(assert_refused(table, Limit::States).contains("bounds memory"));
    });
}

#[test]
fn hundreds_of_precedence_levels_fit_the_default_limits() {
    capped(|| {
        let levels: String = (0..300).map(|level| format!("%left op{level}\n")).collect();
        let operations: String = (0..300).map(|level| format!("e op{level} e | ")).collect();
        let grammar = Grammar::from_bison(&format!("{levels}%% e: {operations} 'n';")).unwrap();
        assert_eq!(crate::counts(&Table::new(&grammar, Algorithm::Ielr).unwrap()), (603, 0, 0));
    });
}

#[test]
fn long_chains_need_no_call_stack() {
    capped(|| {
        let mut text = "%%\n".to_owned();
        text.extend((0..20_000).map(|rule| format!("r{rule}: r{};\n", rule + 1)));
        text += "r20000: 'x' | %empty;";
        let grammar = Grammar::from_bison(&text).unwrap();
        assert_eq!(Sets::new(&grammar).first(grammar.start()).len(), 1);
        assert_eq!(Table::new(&grammar, Algorithm::Canonical).unwrap().states().len(), 20_003);
    });
}
