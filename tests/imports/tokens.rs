//! The one lexer of several files.

use crate::{assert_refused, assert_same, parser};

#[test]
fn an_unused_token_or_keyword_takes_no_text() {
    let texts = [
        r#"%import "a.pk"; %token Word = r"\w+"; S -> $(Word)+ Dot;"#,
        r#"%token Num = "[0-9]+"; %token if; %soft Num: zero; %cost 3 Num; %ignore_case Num;
           Dot -> .; Loop -> while Num | ... | zero;"#,
    ];
    assert_same(&texts, r#"%token Word = r"\w+"; %start S; Dot -> .; S -> $(Word)+ Dot;"#);
}

#[test]
fn a_token_for_refusing_text_stays_with_its_file() {
    let numbers = r#"%token Num = "[0-9]+"; %token _Bad = "[0-9]+[a-z]";"#;
    assert!(parser(&[r#"%import "a.pk"; S -> Num x;"#, numbers]).parse("3x").is_err());
    assert!(parser(&[r#"%import "a.pk"; S -> 3 x;"#, numbers]).parse("3x").is_ok());
}

#[test]
fn a_token_is_declared_alike_or_replaced() {
    let digits = r#"%token Num = "[0-9]+"; A -> Num;"#;
    let with = |line| format!(r#"S -> A Num; %import "a.pk"; {line}"#);
    assert_same(
        &[&with(r#"%token Num = "[0-9]+";"#), digits],
        r#"%token Num = "[0-9]+"; S -> A Num; A -> Num;"#,
    );
    assert_refused(
        &[&with(r#"%token Num = "[01]+";"#), digits],
        &["twice", "`%replace %token", "a.pk, line 1"],
    );
    assert_same(
        &[&with(r#"%replace %token Num = "[01]+";"#), digits],
        r#"%token Num = "[01]+"; S -> A Num; A -> Num;"#,
    );
}

#[test]
fn a_keyword_is_one_terminal_however_it_is_declared() {
    let texts =
        [r#"%import "a.pk" as m; %token END; S -> m::A END m::END;"#, "%token END; A -> END;"];
    assert!(parser(&texts).parse("END END END").is_ok());
}

#[test]
fn a_files_own_pattern_wins() {
    let texts = [
        r#"%import "a.pk" as m; %pattern D = "[a-z]"; %token T = "{D}+"; %token U = "{Sign}"; S -> T U m::T;"#,
        r#"%pattern D = "[0-9]"; %pattern Sign = "[+-]"; %token T = "{D}+";"#,
    ];
    assert!(parser(&texts).parse("ab + 12").is_ok());
    assert!(parser(&texts).parse("ab + cd").is_err());
}

#[test]
fn white_space_stays_skipped_unless_a_file_decides_on_it() {
    let accepts = |own: &str, imported, input| {
        parser(&[&format!(r#"%import "a.pk"; {own} S -> a b;"#), imported]).parse(input).is_ok()
    };
    assert!(accepts("", r##"%skip "#.*";"##, "a # note\n b"));
    assert!(accepts("", r#"%skip " +";"#, "a b") && !accepts("", r#"%skip " +";"#, "a\nb"));
    assert!(!accepts(r#"%skip "_";"#, r##"%skip "#";"##, "a b"));
    assert!(accepts(r#"%skip "_";"#, r##"%skip "#";"##, "a_#b"));
    assert!(!accepts(r#"%replace %skip "_";"#, r##"%skip "#";"##, "a#b"));
}

#[test]
fn an_imported_skip_that_the_importer_covers_gives_no_warning() {
    let parser = parser(&[r#"%skip r"\s+"; %import "a.pk"; S -> a;"#, r#"%skip " +";"#]);
    assert_eq!(parser.warnings(), []);
}

#[test]
fn modes_come_only_with_the_rules_that_enter_them() {
    let strings = r#"%token "'" %push Text; %token "'" %in Text %pop; %token "}" %pop;
        %token "{" %in Text %push Main; %token Chars = "[^'{]+" %in Text; %may_end Text;
        Str -> "'" $(Chars | "{" Item "}")* "'"; Item -> x;"#;
    assert!(parser(&[r#"%import "a.pk"; S -> Str;"#, strings]).parse("'a {x} b'").is_ok());
    assert_same(&[r#"S -> { Item }; %import "a.pk";"#, strings], "S -> { Item }; Item -> x;");
}

#[test]
fn an_imported_ignore_case_covers_only_its_own_literals() {
    let parser = parser(&[r#"%import "a.pk"; S -> own A;"#, "%ignore_case; A -> null;"]);
    assert!(parser.parse("own NULL").is_ok());
    assert!(parser.parse("OWN null").is_err());
}

#[test]
fn layout_tokens_are_shared_and_dropped_if_unused() {
    let block = "%indent Newline Indent Dedent; Block -> Newline Indent x Newline Dedent; X -> x;";
    let main = r#"%import "a.pk" as m; %indent End; S -> a End do m::Block;"#;
    assert!(parser(&[main, block]).parse("a\ndo\n  x\n").is_ok());
    assert!(parser(&[r#"%import "a.pk"; S -> X X;"#, block]).parse("x\n  x").is_ok());
}
