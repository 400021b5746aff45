//! Grammars that are valid, but likely not what their authors meant.

use parsekit_core::grammar::Grammar;

/// The text that each warning points at, and its message with the help.
fn warnings(text: &str) -> Vec<(&str, String)> {
    let diagnostics = Grammar::parse(text).unwrap().diagnostics();
    assert!(diagnostics.iter().all(|diagnostic| !diagnostic.is_error()), "{diagnostics:?}");
    diagnostics.iter().map(|warning| (&text[warning.span().range()], warning.to_string())).collect()
}

#[test]
fn an_attribute_among_symbols_is_announced_as_terminals() {
    for (text, attribute) in [
        ("S: u8 -> a => { 1 } | #[cfg(test)] b => { 2 };", "#[cfg(test)]"),
        ("S -> $(a #![allow(x)] b)*;", "#![allow(x)]"),
        ("S -> $(a) #[inline];", "#[inline]"),
    ] {
        let [(place, message)] = &warnings(text)[..] else { panic!("{text}") };
        assert_eq!(*place, attribute);
        assert!(message.contains("read as terminals") && message.contains("`\"#\"`"), "{message}");
        assert_eq!(warnings(&text.replace('#', "\"#\"")), []);
    }
}

#[test]
fn a_displayed_grammar_has_nothing_that_looks_like_an_attribute() {
    let grammar = Grammar::parse(r##"S -> "#" [ x ] | "#" ! [ y ] | "#!" [ z ];"##).unwrap();
    assert_eq!(warnings(&grammar.to_string()), []);
}

#[test]
fn an_operator_that_starts_a_comment_is_announced() {
    for (text, quoted) in
        [("Op -> += | //=\nOp -> -=", "`\"//=\"`"), ("%left * // %;\nE -> E * E | n", "`\"//\"`")]
    {
        let [("//", message)] = &warnings(text)[..] else { panic!("{text}") };
        assert!(message.contains(quoted), "{message}");
    }
    assert_eq!(warnings("S -> a //=====\n | b // | c;\n | d; //= e"), []);
}

#[test]
fn what_only_the_macro_cannot_use_is_announced() {
    for (text, place, advice) in [
        ("S: impl Display -> a => { 1 };", "impl", "`Box<dyn Trait>`"),
        ("S: Vec<impl Fn()> -> a => { vec![] };", "impl", "`Box<dyn Trait>`"),
        ("%error impl Error; S -> a;", "impl", "`Box<dyn Trait>`"),
        ("S -> $(a, b):P | c => { 1 }; P -> x;", "$(a, b):", "`$pair:P`"),
    ] {
        let [(found, message)] = &warnings(text)[..] else { panic!("{text}") };
        assert!(*found == place && message.contains(advice), "{found}: {message}");
    }
}
