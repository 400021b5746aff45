//! Words that resemble the name of a rule.

use parsekit_core::grammar::Grammar;

/// The places of the errors.
fn refused(text: &str) -> Vec<&str> {
    let error = Grammar::parse(text).unwrap_err();
    error.diagnostics().iter().map(|found| &text[found.span().range()]).collect()
}

#[test]
fn a_keyword_may_differ_from_a_rule_only_in_case() {
    for text in [
        "While -> while Cond Block; Cond -> c; Block -> b;",
        "S -> While | Whiles; While -> $(while)+; Whiles -> w;",
        "S -> List<x>; List<T> -> list $(T)*;",
        "S -> Return; %inline Return -> return;",
        "%start S Class; S -> class; Class -> c;",
    ] {
        let grammar = Grammar::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(grammar.diagnostics(), [], "{text}");
    }
}

#[test]
fn a_word_is_refused_where_its_rule_would_be_unused() {
    assert_eq!(refused("S -> expr; Expr -> Expr + n | n;"), ["expr"]);
    assert_eq!(refused("S -> $(stmt)*; Stmt -> expr; Expr -> n;"), ["stmt", "expr"]);
    assert_eq!(refused("S -> list; List<T> -> T;"), ["list"]);
    assert_eq!(refused("S -> While | whil; While -> while;"), ["whil"]);
}

#[test]
fn an_undeclared_capitalised_word_is_told_how_to_be_a_literal() {
    for text in ["S -> False | Else; Else -> e;", "S -> None | Node; Node -> n;", "S -> True;"] {
        let error = Grammar::parse(text).unwrap_err();
        let quoted = format!("`\"{}\"`", refused(text)[0]);
        assert!(error.diagnostics()[0].help().unwrap().contains(&quoted), "{error}");
    }
}
