//! Grammars that need more than one token of lookahead.

use parsekit::{Algorithm, ErrorKind, Grammar, Parser};

use crate::{parser, shown};

on_both_backends! { soft_keyword {
    %token Name = "[a-z]+";
    %soft Name: match;
    S: String -> match $subject:Name : => { format!("match on {subject}") }
               | $a:Name = $b:Name => { format!("{a} gets {b}") };
    }

    #[test]
    fn a_soft_keyword_is_a_name_if_only_that_reading_survives() {
        assert_eq!(parse("match = x").unwrap(), "match gets x");
        assert_eq!(parse("match match:").unwrap(), "match on match");
        assert_eq!(parse("match :").unwrap_err().expected(), ["Name", "="]);
    }
}

on_both_backends! { unbounded {
    %token Name = "[a-z]+";
    %context log: &mut Vec<String>;
    Expr: usize -> ( $names:$(Parameter),+ ) "=>" $body:Expr => { names.len() * 100 + body }
                 | ( $items:$(Expr),+ ) => { items.iter().sum() }
                 | $name:Name %fork => { log.push(format!("use {name}")); 1 };
    Parameter -> $name:Name => { log.push(format!("bind {name}")) };
    }

    #[test]
    fn only_the_winners_actions_run_and_in_order() {
        let mut log = Vec::new();
        assert_eq!(parse(&mut log, "(a, b) => (c, (d) => e)"), Ok(302));
        assert_eq!(log, ["bind a", "bind b", "use c", "bind d", "use e"]);
    }

    #[test]
    fn an_error_in_a_fork_lists_what_any_reading_allows() {
        let mut log = Vec::new();
        let error = parse(&mut log, "(a, b) c").unwrap_err();
        assert_eq!((error.span(), error.expected()), (7..8, &["=>", "$"].map(String::from)[..]));
        assert!(log.is_empty());
        assert_eq!(parse(&mut log, "(a, (b)) =>").unwrap_err().expected(), ["$"]);
    }
}

/// The grammar of the section "Using GLR to Resolve Ambiguities" in Bison's manual has this shape.
const DECLARATIONS: &str = "%glr-parser
    %token TYPE ID
    %right '='
    %left '+'
    %%
    program: %empty | program statement;
    statement: expression ';' %dprec 1 | declaration %dprec 2;
    expression: ID | TYPE '(' expression ')' | expression '+' expression | expression '=' expression;
    declaration: TYPE declarator ';' | TYPE declarator '=' expression ';';
    declarator: ID | '(' declarator ')';";

fn kinds_of_statements(parser: &Parser, text: &str) -> Result<Vec<String>, ErrorKind> {
    let tree = parser.parse(text).map_err(|error| error.kind())?;
    let statements = tree.nodes().filter(|node| node.name() == "statement");
    Ok(statements.map(|node| node.children().next().unwrap().name().to_owned()).collect())
}

#[test]
fn bisons_dprec_chooses_the_declaration() {
    let import = parsekit::bison::import(DECLARATIONS).unwrap();
    assert_eq!((import.grammar().algorithm(), import.left_behind()), (Algorithm::Glr, &[][..]));
    let text = "TYPE (ID) = ID + ID; TYPE (ID) + ID; TYPE (ID);";
    for parser in [Parser::new(import.grammar()).unwrap(), parser(&import.to_string())] {
        assert_eq!(
            kinds_of_statements(&parser, text).unwrap(),
            ["declaration", "expression", "declaration"]
        );
    }
    let unranked = Grammar::from_bison(&DECLARATIONS.replace("%dprec 1", "%dprec 2")).unwrap();
    assert_eq!(
        kinds_of_statements(&Parser::new(&unranked).unwrap(), text),
        Err(ErrorKind::Ambiguous)
    );
}

#[test]
#[ignore = "needs bison and cc"]
fn bison_reads_random_statements_the_same_way() {
    let program = r#"%%
        static const char *at;
        static int yylex(void) { return *at == '\n' ? 0 : *at == 'T' ? (at++, TYPE) : *at == 'x' ? (at++, ID) : *at++; }
        static void yyerror(const char *message) { printf("!"); }
        int main(void) { char line[99]; while ((at = fgets(line, 99, stdin))) yyparse(), puts(""); }"#;
    let head =
        "%{\n#include <stdio.h>\nstatic int yylex(void); static void yyerror(const char *);\n%}\n";
    let rules = DECLARATIONS
        .replace("%dprec 1", r#"%dprec 1 { printf("e"); }"#)
        .replace("%dprec 2", r#"%dprec 2 { printf("d"); }"#);
    let mut texts = vec![String::new()];
    for shorter in 0..6_usize.pow(5) / 5 {
        let start = texts[shorter].clone();
        texts.extend(["T(", "x", ")", "=", "+", "T"].map(|piece| format!("{start}{piece}")));
    }
    let texts =
        Vec::from_iter(texts.iter().flat_map(|text| {
            ["", "T((x)", "T(x)=", "T(x)=T("].map(|start| format!("{start}{text};"))
        }));
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(folder.join("glr.y"), format!("{head}{rules}\n{program}")).unwrap();
    std::fs::write(folder.join("glr.txt"), texts.join("\n") + "\n").unwrap();
    let script = "bison -o glr.c glr.y && cc -o glr glr.c && ./glr < glr.txt";
    let output =
        std::process::Command::new("sh").args(["-c", script]).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let ours = Parser::new(&Grammar::from_bison(DECLARATIONS).unwrap()).unwrap();
    let verdict = |text: &String| {
        let kinds = kinds_of_statements(&ours, &text.replace('T', "TYPE ").replace('x', "ID "));
        kinds.map_or("!".to_owned(), |kinds| kinds[0][..1].to_owned())
    };
    let verdicts = Vec::from_iter(texts.iter().map(verdict));
    assert!(String::from_utf8(output.stdout).unwrap().lines().eq(&verdicts));
    assert!(["d", "e"].iter().all(|kind| verdicts.iter().filter(|it| it == kind).count() >= 5));
}

#[test]
fn hidden_left_recursion_and_empty_rules_parse() {
    let hidden = parser("%algorithm glr; S -> A S b | x; A -> %empty;");
    assert_eq!(shown(&hidden, "x b b"), r#"(S (A) (S (A) (S "x") "b") "b")"#);
    let palindromes = parser("%algorithm glr; S -> a S a | b S b | %empty;");
    assert_eq!(shown(&palindromes, "abba"), r#"(S "a" (S "b" (S) "b") "a")"#);
    assert!(palindromes.parse("abab").unwrap_err().is_incomplete());
}

#[test]
fn a_rank_counts_through_alternatives_that_are_one_rule() {
    let ranked =
        parser("S -> Call | Cast; Call -> f ( x ) %fork %rank 2; Cast -> f ( x ) %rank 1;");
    assert_eq!(shown(&ranked, "f(x)"), r#"(S (Call "f" "(" "x" ")"))"#);
    let one_rank = parser("S -> A | B %rank 1; A -> x %fork; B -> x;");
    assert_eq!(shown(&one_rank, "x"), r#"(S (B "x"))"#);
    let shared = parser("%algorithm glr; S -> T | U; U -> T %rank 1; T -> x %rank 2;");
    assert_eq!(shown(&shared, "x"), r#"(S (U (T "x")))"#);
}

#[test]
fn a_rank_does_not_count_through_repetitions_and_options() {
    let kind = |rules: &str, text| {
        parser(&format!("%algorithm glr; {rules}")).parse(text).err().map(|it| it.kind())
    };
    for text in ["a b", "a b a", "a a b"] {
        assert_eq!(kind("S -> $(T)*; T -> a b %rank 1 | a | b;", text), Some(ErrorKind::Ambiguous));
    }
    for text in ["x", "x z"] {
        let rules = "S -> A $(z)? | B $(z)?; A -> x %rank 2; B -> x %rank 1;";
        assert_eq!(kind(rules, text), Some(ErrorKind::Ambiguous));
    }
    assert_eq!(kind("S -> $(A | B); A -> x %rank 2; B -> x %rank 1;", "x"), None);
}

#[test]
fn a_fork_reaches_into_the_repetitions_of_its_alternative() {
    let rules = "S -> $(x)+ , y %fork | $(Same)+ , z; Same -> x;";
    assert!(rules.replace("%fork", "").parse::<Parser>().is_err());
    assert!(["x, y", "x x x, y", "x x x, z"].iter().all(|text| parser(rules).parse(text).is_ok()));
}

#[test]
fn other_conflicts_stay_errors() {
    let error = "S -> A x y | B x z | E; A -> a %fork; B -> a; E -> E + E | n;"
        .parse::<Parser>()
        .unwrap_err();
    let [only] = error.diagnostics() else { panic!("{error}") };
    assert!(only.message().contains('+'), "{error}");
    assert!(
        "%expect 1; S -> A x y | B x z | E; A -> a %fork; B -> a; E -> E + E | n;"
            .parse::<Parser>()
            .is_ok()
    );
    assert!("%algorithm glr; %expect 2; E -> E + E | n;".parse::<Parser>().is_err());
}

#[test]
fn the_notation_is_written_back_and_old_grammars_keep_their_meaning() {
    let text = "%algorithm glr;\n%limit fork_steps 9;\n\nS -> a %fork %rank 3 | b;\n";
    assert_eq!(Grammar::parse(text).unwrap().to_string(), text);
    let built = Grammar::builder().rule("S", &["a"]).fork().rank(3).build().unwrap();
    assert_eq!(built.to_string(), "S -> a %fork %rank 3;\n");
    let template = parser("Tag -> {%fork%} | x % rank 3 | x %as y | : x % when { };");
    assert!(
        ["{ % fork % }", "x % rank 3", "x % as y", ": x % when {}"]
            .iter()
            .all(|it| template.parse(it).is_ok())
    );
    for (wrong, words) in [
        ("S -> a %rank 0;", "from 1"),
        ("S -> a %rank 1 %rank 2;", "only one"),
        ("S -> a %as Big;", "%syntax"),
    ] {
        let error = Grammar::parse(wrong).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

mod in_a_macro {
    parsekit::grammar! { Tag -> { % fork % } | x % rank 3 | % syntax | % switch; }

    #[test]
    fn a_percent_sign_before_a_new_directives_word_is_a_terminal() {
        assert!(
            ["{ % fork % }", "x % rank 3", "% syntax", "% switch"]
                .iter()
                .all(|it| parse(it).is_ok())
        );
    }
}
