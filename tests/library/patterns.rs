//! Patterns with parts that cannot match, with flags and comments, and of great size.

use parsekit::generate::Generator;
use parsekit::{Grammar, GrammarError, Parser};

const IMPOSSIBLE: [&str; 5] =
    [r"[^\s\S]", r"[\w&&\s]+", r"a[a&&b]", r"([a&&b]|[c&&d]){2}", r" *[^\s\S]"];

fn parser(text: &str) -> Result<Parser, GrammarError> {
    Parser::new(&Grammar::parse(text)?)
}

/// The message of the only error, and the text that it points at.
fn refusal(text: &str) -> (String, &str) {
    let error = parser(text).err().unwrap_or_else(|| panic!("{text} is accepted"));
    let [only] = error.diagnostics() else { panic!("{error}") };
    (only.message().to_owned(), &text[only.span().range()])
}

fn accepts(text: &str, input: &str) -> bool {
    parser(text).unwrap().parse(input).is_ok()
}

#[test]
fn a_token_that_matches_nothing_is_refused_at_its_pattern() {
    for pattern in IMPOSSIBLE {
        for before in ["", "%bytes;", "%skip \"_\";", "%indent Newline;", "%ignore_case A;"] {
            let text = format!(r#"{before} %token A = r"{pattern}"; S -> A;"#);
            let (message, place) = refusal(&text);
            assert!(message.contains("matches nothing") && place.contains(pattern), "{text}");
        }
        let named = format!(r#"%pattern P = r"{pattern}"; %token A = "{{P}}"; S -> A;"#);
        let in_mode = format!(r#"%token a %push M; %token A = r"{pattern}" %in M; S -> a A;"#);
        for text in [named, in_mode] {
            assert!(refusal(&text).0.contains("matches nothing"), "{text}");
            let error = Generator::new(&Grammar::parse(&text).unwrap()).unwrap_err();
            assert!(error.to_string().contains("matches nothing"), "{error}");
        }
    }
}

#[test]
fn an_impossible_part_does_not_hide_an_empty_match() {
    for pattern in [r"c*|[^\s\S]", r" *|[a&&b]", r"[a&&b]*", r"(x[a&&b])?c*", r"([a&&b]|){3}"] {
        for text in [
            format!(r#"%skip " "; %token A = r"{pattern}"; S -> $(A)*;"#),
            format!(r#"%skip r"{pattern}"; S -> a;"#),
            format!(r#"%bytes; %skip r"{pattern}" %in M; %token a %push M; S -> a;"#),
            format!(r#"%pattern P = r"{pattern}"; %skip "{{P}}"; S -> a;"#),
        ] {
            assert!(refusal(&text).0.contains("matches the empty string"), "{text}");
        }
    }
}

#[test]
fn an_impossible_branch_changes_nothing() {
    for pattern in IMPOSSIBLE {
        let text = format!(r#"%token Line = r"({pattern})*\n|{pattern}"; S -> a Line;"#);
        assert!(accepts(&text, " a \n") && !accepts(&text, "a"), "{text}");
        let sentence = Generator::new(&Grammar::parse(&text).unwrap()).unwrap().shortest().unwrap();
        assert!(accepts(&text, sentence.text().unwrap()));
    }
    let idle_mode = r#"%token a %push M; %skip r"[^\s\S]" %in M; S -> a;"#;
    assert!(!accepts(idle_mode, "a a"));
}

#[test]
fn a_comment_ends_with_its_pattern_and_is_not_expanded() {
    for digit in [
        "(?x) [0-9] # a digit",
        "(?x) # a {word}, a [ and a (\n [0-9]",
        "(?x: [0-9 # {word} ]\n ] # {word}\n )",
        "(?x) [ ^ ] \\D ] # {word}",
    ] {
        let text = format!(r#"%pattern D = r"{digit}"; %token N = "{{D}} #{{D}}"; S -> N;"#);
        assert!(accepts(&text, "1 #2") && !accepts(&text, "1"), "{digit}");
    }
    let escaped = r#"%pattern D = "[0-9]"; %token N = r"(?x) \# {D} (?-x:#{D}) # {word}"; S -> N;"#;
    assert!(accepts(escaped, "#1#2"));
}

#[test]
fn a_verbose_pattern_leaves_the_spaces_of_a_named_one() {
    let text = r#"%pattern P = "a #c"; %token T = "(?x) {P} b"; S -> T;"#;
    assert!(accepts(text, "a #cb") && !accepts(text, "ab"));
}

#[test]
fn advice_on_a_long_repetition_works() {
    let grammar =
        |pattern| format!(r#"%token Name = r"{pattern}"; %token N = r"-\d+"; S -> Name N;"#);
    let help =
        |text: String| parser(&text).err().unwrap().diagnostics()[0].help().unwrap().to_owned();
    for limit in ["", "%limit lexer_states 1000;"] {
        let help = help(limit.to_owned() + &grammar(r"\w{1,255}"));
        assert!(help.contains("(?-u:") && help.contains("action") && !help.contains("%limit"));
    }
    assert!(accepts(&grammar(r"(?-u:\w){1,255}"), "a -1"));
    let help_for_doubling = help(grammar("[ab]*a[ab]{30}"));
    assert!(help_for_doubling.contains("action") && !help_for_doubling.contains("%limit"));
    assert!(
        help("%limit lexer_states 3; S -> abcd;".to_owned()).contains("%limit lexer_states 6;")
    );
}
