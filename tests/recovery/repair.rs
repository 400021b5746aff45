use parsekit::recover::MAX_ERRORS;
use parsekit::{Edit, ErrorKind, Recovery};

use crate::{JSON, SUMS, errors, parser};

#[test]
fn a_message_says_what_to_do() {
    let recovered = parser(SUMS).parse_recover("(1 + 2");
    assert_eq!(
        recovered.to_string(),
        "line 1, column 7: found end of input, expected `+` or `)`; insert `)`"
    );
    let [error] = recovered.errors() else { panic!("{recovered}") };
    assert_eq!(error.repair(), [Edit::Insert { terminal: ")".into(), offset: 6 }]);
    assert_eq!(error.recovery(), Some(Recovery::Repair));
    assert_eq!(error.expected(), ["+", ")"]);
    assert!(error.is_incomplete());
}

#[test]
fn each_mistake_gives_one_error() {
    let json = parser(JSON);
    for (text, expected) in [
        ("", "0..0 insert String"),
        ("[1 2, 3 4]", "3..4 insert `,`; 8..9 insert `,`"),
        ("[1, 2]]", "6..7 delete `]`"),
        ("[1, 2}", "5..6 replace `}` with `]`"),
        ("[1 2, ]", "3..4 insert `,`, and insert String before `]`"),
        ("[\"a\"\n: 1, \"b\": 2}]", "5..6 insert `{` before `\"a\"` on line 1"),
        (
            r#"{"a" 1, "b": [1,, 2], "c": }"#,
            "5..6 insert `:`; 16..17 insert String; 27..28 insert String",
        ),
    ] {
        assert_eq!(errors(&json, text), expected, "{text}");
    }
}

#[test]
fn of_equal_repairs_the_one_that_gets_farthest_wins() {
    let parser = parser("S -> a x x x x a | b x x x x b;");
    assert_eq!(errors(&parser, "x x x x a"), "0..1 insert `a`");
    assert_eq!(errors(&parser, "x x x x b"), "0..1 insert `b`");
}

#[test]
fn costs_steer_the_repair() {
    assert_eq!(errors(&parser(SUMS), "1 + + 2"), "4..5 insert Num");
    assert_eq!(errors(&parser(&format!("%cost 2 Num; {SUMS}")), "1 + + 2"), "4..5 delete `+`");
}

#[test]
fn open_brackets_are_closed_however_many() {
    let parser = parser(SUMS);
    for count in [11, 10_000] {
        let text = format!("5+{}", "(".repeat(count));
        let recovered = parser.parse_recover(&text);
        let [error] = recovered.errors() else { panic!("{recovered}") };
        assert_eq!(
            (error.span(), error.recovery()),
            (text.len()..text.len(), Some(Recovery::Repair))
        );
        assert_eq!(error.repair().len(), count + 1);
        let help = format!("insert Num `)` `)` `)` `)` `)` `)` `)` and {} more", count - 7);
        assert_eq!(error.help(), Some(&*help));
        assert!(recovered == parser.parse_recover(&text));
    }
}

#[test]
fn a_lexical_error_is_reported_once() {
    let numbers = parser(r#"%token Num = "[0-9]+"; S -> $(Num)+;"#);
    let recovered = numbers.parse_recover("4 ? 5");
    assert_eq!(recovered.tree().to_string(), r#"(S "4" "5")"#);
    assert_eq!(recovered.errors()[0].kind(), ErrorKind::InvalidToken);
    assert_eq!(errors(&numbers, "4 ? 5"), "2..3 delete `?`");
    assert_eq!(errors(&numbers, "4 ?é? 5 ! 6"), "2..6 delete `?é?`; 9..10 delete `!`");
    assert_eq!(errors(&parser(SUMS), "4 ? 5"), "2..3 replace `?` with `+`");
    assert_eq!(errors(&parser(JSON), "[1, \"ab"), "4..7 replace `\"ab` with String `]`");
}

#[test]
fn panic_mode_takes_over_where_no_repair_is_found() {
    let (json, text) = (parser(JSON), format!("[1, {} 2, 3]", ": ".repeat(40)));
    let recovered = json.parse_recover(&text);
    let [error] = recovered.errors() else { panic!("{recovered}") };
    assert_eq!(error.recovery(), Some(Recovery::Panic));
    assert_eq!(error.repair(), [Edit::Delete { span: 4..83 }]);
    let root = recovered.tree().root();
    let values = root.children().filter(|node| node.name() == "Value");
    assert_eq!(values.map(|node| node.text()).collect::<Vec<_>>(), ["1", "2", "3"]);
    assert_eq!(root.children().find(|node| node.is_error()).unwrap().span(), 4..83);
}

#[test]
fn errors_past_the_cap_are_counted() {
    let text = format!("[{}0]", "1 2, 3, ".repeat(250));
    let recovered = parser(JSON).parse_recover(&text);
    assert_eq!((recovered.errors().len(), recovered.error_count()), (MAX_ERRORS, 250));
    assert!(recovered.to_string().ends_with("\nand 150 more"));
    assert_eq!(recovered.tree().root().tokens().filter(|token| token.is_missing()).count(), 250);
}

#[test]
fn errors_deep_in_a_right_recursive_list_are_all_repaired() {
    let text = "a b c d ".repeat(5_000) + &"a c d a b c d ".repeat(2_000);
    for algorithm in ["ielr", "ll1"] {
        let parser =
            parser(&format!("%algorithm {algorithm}; S -> ( L ) | L; L -> a b c d L | %empty;"));
        let text = text.replace("a c", "? a b c");
        assert_eq!(parser.parse_recover(&text).error_count(), 2_000);
    }
    let recovered = parser("S -> ( L ) | L; L -> a b c d L | %empty;").parse_recover(&text);
    assert_eq!(recovered.tree().nodes().filter(|node| node.is_missing()).count(), 2_000);
}

#[test]
fn a_missing_opening_bracket_is_found_far_back() {
    let text = format!(r#"{{"a": {{"k": [{}0]}}, 1, 2], "b": 3}}"#, "0, ".repeat(50));
    let recovered = parser(JSON).parse_recover(&text);
    let [error] = recovered.errors() else { panic!("{recovered}") };
    assert_eq!(error.repair(), [Edit::Insert { terminal: "[".into(), offset: 5 }]);
}

#[test]
fn a_replacement_wins_over_a_cheaper_repair_that_fails_again() {
    let parser = parser("S -> a x x x x a | b x x x x b | c a x x x x c;");
    assert_eq!(errors(&parser, "c x x x x b"), "2..3 replace the earlier `c` with `b`");
}

#[test]
fn of_equal_repairs_the_one_at_an_unusual_start_of_a_line_wins() {
    let settings = parser(r#"%token Name = "[a-z]+"; S -> $(Name = E)*; E -> E ^ Name | Name;"#);
    let help = |lines: usize| {
        let text = "a = b\n".repeat(lines) + "^ c = d\n";
        settings.parse_recover(&text).errors()[0].help().unwrap().to_owned()
    };
    assert_eq!([help(20), help(2)], ["delete the earlier `^`", "insert Name"]);
}
