//! Reading Yacc and Bison files.

use parsekit_core::bison::import;
use parsekit_core::diagnostic::DiagnosticKind;
use parsekit_core::grammar::{Algorithm, Grammar, Symbol, TerminalId, TerminalKind};
use parsekit_core::lr::Table;

use crate::{counts, entries_by_name};

/// Most of the format at once.
const ODDITIES: &str = r#"
%{ /* %} */ char *s = "%}"; %}
%require "3.2"
%code requires { struct a { int b; }; }
%union value { int n; }
%define api.value.type {struct a}
%define lr.type ielr
%name-prefix="é"
%pure_parser
%destructor { free($$); } <*> <> NUM
%token <std::map<int, decltype(p->x)>> NUM 0x12C "number", STOP 0 _("end of file")
%term  LE "<=" unused.token
%left <n> '+' "<="
%binary '\074'
%precedence NEG
%type <n> exp.r
%nterm line-s
%expect 1
%expect-rr 2
%start line-s
%%
exp.r[result] // a comment before the colon
   : exp.r[a] '+' exp.r[b] { $result = '}' + "}\"" /* } */ ; // }
   }
   | exp.r LE exp.r = { <% %> }
   | exp.r '<' exp.r %dprec 1 %merge <pick>
   | '-' exp.r %prec NEG ;
   | "number"
   | {a} <n>{b}[mid] "word" %?{ ok } '\n' {c}
%token LATE;
line-s: %empty | line-s exp.r ';' | line-s error LATE
%%
unbalanced { ' "
"#;

fn productions(grammar: &Grammar) -> Vec<String> {
    grammar.productions().map(|id| grammar.show(id)).collect()
}

/// Each error's kind, and the text that it points at.
fn errors(text: &str) -> Vec<(DiagnosticKind, &str)> {
    let error = Grammar::from_bison(text).unwrap_err();
    error.diagnostics().iter().map(|d| (d.kind(), &text[d.span().range()])).collect()
}

pub fn assert_reads_back(grammar: &Grammar, written: &str) {
    let again = Grammar::parse(written).unwrap_or_else(|error| panic!("{error}\n{written}"));
    assert_eq!(again.algorithm(), grammar.algorithm());
    let [ours, theirs] = [grammar, &again].map(|g| Table::new(g, g.algorithm()).unwrap());
    assert_eq!(counts(&ours), counts(&theirs));
    assert!(entries_by_name(&ours) == entries_by_name(&theirs), "{written}");
}

#[test]
fn the_whole_format_is_read() {
    let import = import(ODDITIES).unwrap();
    let grammar = import.grammar();
    let expected = [
        "exp_r -> exp_r + exp_r",
        "exp_r -> exp_r LE exp_r",
        "exp_r -> exp_r < exp_r",
        "exp_r -> - exp_r",
        "exp_r -> NUM",
        "action_1 -> %empty",
        "action_2 -> %empty",
        "action_3 -> %empty",
        r#"exp_r -> action_1 action_2 word action_3 "\n""#,
        "line_s -> %empty",
        r#"line_s -> line_s exp_r ";""#,
        "line_s -> line_s $error LATE",
    ];
    assert_eq!(productions(grammar), expected);
    assert_eq!(grammar.name(grammar.start()), "line_s");
    assert_eq!((grammar.algorithm(), grammar.expected_conflicts()), (Algorithm::Ielr, Some(1)));
    let levels = grammar.productions().map(|id| grammar.production(id).precedence());
    assert_eq!(levels.flatten().map(|p| p.level()).collect::<Vec<_>>(), [0, 0, 1, 2]);
    let number = grammar.terminal(grammar.find_terminal("NUM").unwrap());
    assert_eq!((number.kind(), number.to_string().as_str()), (TerminalKind::Token, "number"));
    assert!(grammar.find_terminal("STOP").or(grammar.find_terminal("NEG")).is_none());
    for line in ["actions (6)", "`%union`", "the name `exp.r`, now `exp_r`"] {
        assert!(import.left_behind().iter().any(|left| left == line), "{import}");
    }
    assert_reads_back(grammar, &import.to_string());
}

#[test]
fn bisons_default_is_lalr() {
    assert_eq!(Grammar::from_bison("%% s: ;").unwrap().algorithm(), Algorithm::Lalr);
}

#[test]
fn symbols_that_bison_tells_apart_get_distinct_names() {
    let text = r#"%token a a.b a-b a_b _ %left "+" '*' %%
        s: a 'a' "a" a.b a-b a_b '+' "+" "" "s" "error" error action_1 {} _ %prec '*';
        action_1: "\x41" "A" ' ';"#;
    let grammar = Grammar::from_bison(text).unwrap();
    let names: std::collections::HashSet<_> =
        grammar.terminals().map(|t| grammar.name(t)).collect();
    assert_eq!((names.len(), grammar.terminals().len(), grammar.rules().len()), (17, 17, 3));
    assert_reads_back(&grammar, &grammar.to_string());
}

#[test]
fn token_zero_is_the_end_of_input() {
    for text in [r#"%token END 0 "eof" %% s: a "eof"; a: 'x';"#, "%% s: a YYEOF; a: 'x';"] {
        let grammar = Grammar::from_bison(text).unwrap();
        let first = grammar.production(grammar.productions().next().unwrap());
        assert_eq!(first.symbols()[1], Symbol::Terminal(TerminalId::END));
        let table = Table::new(&grammar, Algorithm::Lalr).unwrap();
        assert_eq!(crate::interpreter::parse(&table, "x").unwrap().len(), 2);
    }
}

#[test]
fn what_only_bison_grammars_have_reads_back() {
    for text in [
        "%token END 0 %left END %% s: a END ':' | a a; a: 'x' | 'x' END;",
        "%left error %left 'x' %% s: s error ':' s | s 'x' s %prec error | 'n';",
        "%% s: 'a' | {} 'x' | e 'x' | 'b' t; e: ; t: 'c' | {} YYEOF | ;",
    ] {
        let grammar = Grammar::from_bison(text).unwrap();
        assert_reads_back(&grammar, &grammar.to_string());
    }
}

#[test]
fn useless_rules_are_dropped_with_warnings() {
    let text = "%nterm bare %% s: 'a' | loop only | bare; loop: loop {} 'b'; only: 'c'; far: s;";
    let grammar = Grammar::from_bison(text).unwrap();
    assert_eq!(productions(&grammar), ["s -> a"]);
    let warned = grammar.diagnostics().into_iter().map(|d| (d.is_error(), &text[d.span().range()]));
    assert!(warned.eq(["bare", "loop", "only", "far"].map(|name| (false, name))));
}

#[test]
fn a_precedence_that_cannot_be_declined_is_reported() {
    for text in [
        "%no-default-prec %left '+' %% e: e '+' e | 'n';",
        "%left '+' %% e: e '+' e %prec X | 'n';",
    ] {
        let diagnostics = Grammar::from_bison(text).unwrap().diagnostics();
        assert!(diagnostics.iter().any(|d| d.kind() == DiagnosticKind::Unsupported));
    }
}

#[test]
fn mistakes_are_located() {
    use DiagnosticKind::{Redefinition, Syntax, UndefinedName, UnproductiveRule};
    let cases = [
        ("", Syntax, ""),
        ("%token A", Syntax, ""),
        ("%%", Syntax, ""),
        ("s: 'a';", Syntax, "s"),
        ("%tokn A %% s: ;", Syntax, "%tokn"),
        ("%token %% s: ;", Syntax, "%%"),
        ("%expect 99999999999999999999999 %% s: ;", Syntax, "99999999999999999999999"),
        ("%define lr.type lr2 %% s: ;", Syntax, "lr2"),
        ("%{ int x;", Syntax, "%"),
        ("%% s: 'a' { if (x) { ;", Syntax, "{"),
        ("%% s: /* 'a';", Syntax, "/"),
        ("%% s: \"a;\nt: ;", Syntax, "\"a;"),
        ("%% s: 'ab';", Syntax, "'ab'"),
        (r"%% s: '\q';", Syntax, r"'\q'"),
        ("%% s: 'a' € 'b';", Syntax, "€"),
        ("%% s: 'a' %empty;", Syntax, "%empty"),
        ("%% s: 'a' %prec;", Syntax, ";"),
        ("%% s: 'a' %prec 'a' %prec 'a';", Syntax, "%prec"),
        ("%% s: 'a'; 'b';", Syntax, "'b'"),
        ("%% s: t;", UndefinedName, "t"),
        ("%start t %% s: ;", UndefinedName, "t"),
        ("%token s %% s: ;", Redefinition, "s"),
        ("%% s: ; error: ;", Redefinition, "error"),
        ("%token A %start A %% s: ;", Redefinition, "A"),
        (r#"%token A "a" %left A %right "a" %% s: A;"#, Redefinition, r#""a""#),
        ("%% s: s 'a';", UnproductiveRule, "s"),
    ];
    for (text, kind, place) in cases {
        assert_eq!(errors(text), [(kind, place)], "{text}");
    }
}

#[test]
fn one_run_reports_several_mistakes() {
    let places = |text| errors(text).into_iter().map(|error| error.1).collect::<Vec<_>>();
    assert_eq!(places("%bogus\n%%\ns: 'a' 7;\nt: '';"), ["%bogus", "7", "''"]);
    assert_eq!(places("%% s: x y | x z;"), ["x", "y", "z"]);
    let error = Grammar::from_bison("%%\ns: x;").unwrap_err().to_string();
    assert_eq!(error, "line 2, column 4: `x` is not declared as a token and has no rule");
    assert_eq!(errors(&"@".repeat(100_000)).len(), 50);
}

#[test]
fn a_file_cut_or_damaged_anywhere_gives_a_grammar_or_located_errors() {
    for (at, character) in ODDITIES.char_indices() {
        let (before, after) = (&ODDITIES[..at], &ODDITIES[at + character.len_utf8()..]);
        let damaged = ["", "é", "\\", "'", ":"].map(|patch| format!("{before}{patch}{after}"));
        for text in damaged.iter().map(String::as_str).chain([before, after]) {
            match Grammar::from_bison(text) {
                Ok(grammar) => assert!(grammar.productions().len() > 0),
                Err(error) => {
                    assert!(!error.diagnostics().is_empty());
                    assert!(
                        error.diagnostics().iter().all(|d| text.get(d.span().range()).is_some())
                    );
                }
            }
        }
    }
}

#[test]
fn deep_nesting_needs_no_call_stack() {
    let text = format!("%% s: 'a' {}{};", "{".repeat(200_000), "}".repeat(200_000));
    assert_eq!(productions(&Grammar::from_bison(&text).unwrap()), ["s -> a"]);
}

#[test]
fn escapes_are_bytes() {
    let text = r#"%% s: "\303\251" "a\xe2\x82\xac" "\351t\351" '\374' "\u00e7";"#;
    let grammar = Grammar::from_bison(text).unwrap();
    let names: Vec<_> = grammar.terminals().skip(1).map(|id| grammar.name(id)).collect();
    assert_eq!(names, ["é", "a€", "été", "ü", "ç"]);
    assert_eq!(errors(r"%% s: '\303\251';"), [(DiagnosticKind::Syntax, r"'\303\251'")]);
}

#[test]
fn a_named_reference_may_hold_comments() {
    let text = "%% s[/**/top]: 'a'[ /* ] */ x // ]\n ] t[y/* */]; t: 'b';";
    assert_eq!(productions(&Grammar::from_bison(text).unwrap()), ["s -> a t", "t -> b"]);
    assert_eq!(errors("%% s: 'a'[/* */];")[0], (DiagnosticKind::Syntax, "["));
}

#[test]
fn the_error_token_can_have_an_alias() {
    let grammar =
        Grammar::from_bison(r#"%token error "oops" %% s: "oops" 'a' | error 'b';"#).unwrap();
    assert_eq!(productions(&grammar), ["s -> $error a", "s -> $error b"]);
    assert_reads_back(&grammar, &grammar.to_string());
}

#[test]
fn a_lone_carriage_return_ends_a_line() {
    let text = "// list\n#line 2\n%{ // C\n%}\n%%\ns: 'a' { // }\n} | s 'b' {\n#error don't\n};\n";
    for line_end in ["\n", "\r\n", "\r"] {
        let grammar = Grammar::from_bison(&text.replace('\n', line_end)).unwrap();
        assert_eq!(productions(&grammar), ["s -> a", "s -> s b"], "{line_end:?}");
    }
    assert!(Grammar::from_bison("%% s: '\r';").unwrap().find_terminal("\r").is_some());
}

#[test]
fn a_fix_knows_the_format_of_its_file() {
    use parsekit_core::explain::{Budget, explain};
    let has_edits = |grammar: Grammar| {
        let found = explain(&Table::new(&grammar, Algorithm::Lalr).unwrap(), Budget::QUICK);
        !found.causes()[0].fix().unwrap().edits().is_empty()
    };
    assert!(!has_edits(Grammar::from_bison("%token n %% e: e '+' e | n;").unwrap()));
    assert!(has_edits(Grammar::parse("/*\n%%\n*/ E -> E + E | n;").unwrap()));
}
