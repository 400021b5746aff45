//! The filter of a search box: SQL's expressions with `~`, `!`, `&&` and `:parameters`. It has no
//! `SELECT`, so words such as `from` and `limit` are names.

use super::ast::Exp;

parsekit::grammar! {
    %import "expr.pk";
    %limit nesting 300;
    %token Parameter as "a parameter" = ":[a-z_]+";

    Filter: Exp<'input> -> Exp;

    // The new rule takes the place of the imported one, also where imported rules use it.
    %replace Exp -> Level<Level<Test, $(and | &&)>, or>;

    Test -> $left:Sum $op:~ $right:Sum => { left.apply(op, right) }
          | ! $test:Test               => { test.negated_if(true) };
    Factor -> $name:Parameter => { Exp::Atom(name) };
}
