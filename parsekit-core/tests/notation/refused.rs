use parsekit_core::diagnostic::DiagnosticKind::{self, *};
use parsekit_core::grammar::Grammar;

/// Each grammar has one mistake: its kind, the text that it points at, and part of the message.
const CASES: &[(&str, DiagnosticKind, &str, &str)] = &[
    ("", Syntax, "", "no rules"),
    ("Expr -> Exrp + n | Exrp;", UndefinedName, "Exrp", "did you mean `Expr`?"),
    ("stmt -> a | stmnt b;", UndefinedName, "stmnt", "write `\"stmnt\"`"),
    ("E→TE'\nE'→a\nT→b", UndefinedName, "TE'", "`T E'`, or read the file with `--compact`"),
    ("S -> Item* x; Item -> a;", ForeignSyntax, "Item*", "`$(Item)*`; for the terminal, `Item *`"),
    ("S -> $(a %fork | b);", Syntax, "%fork", "put it after the whole alternative"),
    ("S -> $(a %prefer)?;", Syntax, "%prefer", "put it after the whole alternative"),
    ("S -> (a b)+;", ForeignSyntax, ")+", "`$(...)+`"),
    ("S -> \"a\"?| b;", ForeignSyntax, "\"a\"?", "`$(\"a\")?`"),
    ("E -> <a:E> + n => { a };", ForeignSyntax, "<a:", "`$a:E`"),
    ("E -> a:E + n => { a };", ForeignSyntax, "a:E", "`$a:E`"),
    ("E -> (E)|-E | id;", ForeignSyntax, "|-", "`| -`; for the terminal, `\"|-\"`"),
    ("S -> $n:a { n.len() };", ForeignSyntax, "{", "needs `=>`"),
    ("S -> a //= b;\nT -> c;", Syntax, "a", "written `\"//=\"`"),
    ("E -> n | E // n;\nT -> c;", Syntax, "E", "written `\"//\"`"),
    ("S -> $(a, b):P => { a + b }; P -> x;", ForeignSyntax, "$(a, b):", "`$pair:P`"),
    ("#[cfg(test)] S -> a;", Syntax, "#[cfg(test)]", "before a `mod name;` line"),
    ("#![allow(x)]\nS -> a;", Syntax, "#![allow(x)]", "before a `mod name;` line"),
    ("S -> 'a'..'z';", ForeignSyntax, "'a'..'z'", "\"[a-z]\""),
    ("S -> [a-z]+;", ForeignSyntax, "]+", "belongs in a pattern"),
    ("S -> S ; T | T\nT -> a", Syntax, "|", "as a terminal it is written"),
    ("S -> if-stmt\nif-stmt -> a", ForeignSyntax, "-", "cannot have a `-`"),
    ("%context out: &mut impl Write; S -> a;", Syntax, "impl", "<W: Write>"),
    ("S -> $(a | b) * c;", Syntax, "*", "`$(...)*`; for the terminal"),
    ("A: b c;\nB -> d;", ForeignSyntax, ":", "`A -> ...;`"),
    ("<expr> ::= a;", ForeignSyntax, "<expr", "no angle brackets"),
    ("%token A\n%%\na: A;", ForeignSyntax, "%", "Yacc"),
    ("A -> B B -> c;", Syntax, "B", "missing `;`"),
    ("A -> B;\nB -> c\nC -> d;", Syntax, "c", "as a terminal it is written"),
    ("A -> B\n  c\nB -> d", Syntax, "c", "neither a rule"),
    ("A ->\n | a\n | b;", Syntax, "|", "would add an empty one"),
    ("A -> $(a b;", Syntax, "$(", "never closed"),
    ("A -> $($x:a)*;", Syntax, "x", "no bindings"),
    ("A -> a => { f(;", Syntax, "{ f(;", "never closed"),
    ("A -> \"a;\nB -> b;", Syntax, "\"a;", "not closed"),
    ("A -> a %perc b;", Syntax, "%perc", "did you mean `%prec`?"),
    ("%tokn A; S -> a;", Syntax, "%tokn", "did you mean `%token`?"),
    ("%algorithm lr2; S -> a;", Syntax, "lr2", "`lalr`"),
    ("%expect 1; %expect 2; S -> a;", Redefinition, "%expect", "only one"),
    ("%token S; S -> a;", Redefinition, "S", "both a token and a rule"),
    ("%left a; %right a; S -> a;", Redefinition, "a", "already"),
    ("S -> $x:a $x:b => { x };", Redefinition, "x", "twice"),
    ("S -> a %prec NEG;", UndefinedName, "NEG", "no precedence"),
    ("%start T; S -> a;", UndefinedName, "T", "no rule `T`"),
    ("%token W = \"x*\"; S -> W;", BadPattern, "\"x*\"", "empty string"),
    ("%skip r\"\\s*\"; S -> a;", BadPattern, "r\"\\s*\"", "empty string"),
    ("%token W = \"a[b\"; S -> W;", BadPattern, "\"a[b\"", "unclosed character class"),
    ("%token W = \"^a\"; S -> W;", BadPattern, "\"^a\"", "assertion"),
    ("%token W = \"a.*?b\"; S -> W;", BadPattern, "\"a.*?b\"", "lazy"),
    ("%token W = \"\\d\"; S -> W;", Syntax, "\"\\d\"", "raw string"),
    ("%token W = \"{Digit}\"; S -> W;", UndefinedName, "\"{Digit}\"", "no pattern named"),
    ("%token W = \"a\" %push Txt; S -> W;", UndefinedName, "Txt", "no mode"),
    ("S -> N<a>; N<T> -> T | N<Pair<T>>; Pair<T> -> T T;", Limit, "N", "`N` expands for ever"),
    ("S -> N<a, b>; N<T> -> T;", Syntax, "N", "takes 1 argument, not 2"),
    ("S -> A; %inline A -> a A | a;", Unsupported, "A", "uses itself"),
    ("%limit productions 2; S -> a | b | c;", Limit, "c", "`productions` limit of 2"),
    ("%limit terminals 2; S -> a b c;", Limit, "c", "`terminals` limit of 2"),
    ("%extern Token; S -> a;", UndefinedName, "a", "%match"),
];

#[test]
fn one_mistake_gives_one_error_at_its_place() {
    for &(text, kind, place, part) in CASES {
        let error = Grammar::parse(text).expect_err(text);
        let [diagnostic] = error.diagnostics() else { panic!("{text}\n{error}") };
        assert_eq!(
            (diagnostic.kind(), &text[diagnostic.span().range()]),
            (kind, place),
            "{text}\n{error}"
        );
        assert!(error.to_string().contains(part), "{text}\n{error}");
    }
}

#[test]
fn limits_allow_their_own_value() {
    let grammar =
        Grammar::parse("%limit productions 3; %limit terminals 3; S -> a | b | c;").unwrap();
    assert_eq!(grammar.productions().len(), 3);
}

#[test]
fn several_mistakes_are_reported_in_one_run() {
    let error = Grammar::parse("A -> a*;\n%lft +;\nB: c;\nC -> d;").unwrap_err();
    let places: Vec<_> = error
        .to_string()
        .lines()
        .filter_map(|line| line.strip_prefix("line ")?.split(':').next().map(str::to_owned))
        .collect();
    assert_eq!(places, ["1, column 6", "2, column 1", "3, column 2"]);
}

#[test]
fn deep_nesting_is_refused_without_overflow() {
    let nested = |depth: usize| format!("S -> {}a{};", "$(".repeat(depth), ")+".repeat(depth));
    assert!(Grammar::parse(&nested(32)).is_ok());
    for depth in [33, 100_000] {
        assert!(
            Grammar::parse(&nested(depth)).unwrap_err().to_string().contains("more than 32 deep")
        );
    }
}

#[test]
fn every_prefix_of_a_wrong_grammar_is_read_without_panic() {
    for (text, ..) in CASES {
        for (end, _) in text.char_indices() {
            if let Err(error) = Grammar::parse(&text[..end]) {
                assert!(
                    error
                        .diagnostics()
                        .iter()
                        .all(|diagnostic| text[..end].get(diagnostic.span().range()).is_some())
                );
            }
        }
    }
}

#[test]
fn a_literal_that_looks_like_something_else_gives_a_warning() {
    for (text, warnings) in [
        ("S -> r\"[a-z]+\" | λ | epsilon;", 3),
        ("%token X %in Typo; S -> X;", 1),
        ("S -> \"[]\" | \"λ\" | epsilon x;", 0),
    ] {
        assert_eq!(Grammar::parse(text).unwrap().diagnostics().len(), warnings, "{text}");
    }
}
