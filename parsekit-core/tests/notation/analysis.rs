//! How far an analysis gets with a grammar that has errors.

use parsekit_core::diagnostic::DiagnosticKind;
use parsekit_core::explain::Budget;
use parsekit_core::grammar::Grammar;
use parsekit_core::pipeline::{Analysis, Goal};

fn analyse(text: &str, goal: Goal) -> (Analysis, Vec<DiagnosticKind>) {
    let grammar = Grammar::parse(text).unwrap();
    let analysis = Analysis::new(&grammar, goal, Budget::QUICK, &mut |_| {});
    let kinds = analysis.diagnostics.iter().map(|diagnostic| diagnostic.kind()).collect();
    (analysis, kinds)
}

#[test]
fn conflicts_leave_the_table_and_the_warnings() {
    for goal in [Goal::Parser, Goal::Table, Goal::Explanations] {
        let (analysis, kinds) = analyse("E -> E + E | n; Lost -> n;", goal);
        assert_eq!(kinds, [DiagnosticKind::UnreachableRule, DiagnosticKind::Conflict]);
        assert!(analysis.table.is_some());
        assert_eq!(analysis.explanations.is_some(), goal == Goal::Explanations);
        assert_eq!(analysis.into_built().unwrap_err().diagnostics().len(), 1);
    }
}

#[test]
fn an_error_in_the_rules_hides_the_conflicts_that_it_causes() {
    for goal in [Goal::Parser, Goal::Table] {
        let (analysis, kinds) = analyse("S -> a | a;", goal);
        assert_eq!(kinds, [DiagnosticKind::DuplicateAlternative]);
        assert_eq!(analysis.table.is_some(), goal == Goal::Table);
    }
}

#[test]
fn a_table_past_its_limit_leaves_the_lexer() {
    let (analysis, kinds) = analyse("%limit states 2; S -> a b c;", Goal::Table);
    assert_eq!(kinds, [DiagnosticKind::Limit]);
    assert!(analysis.lexer.is_some() && analysis.table.is_none());
}
