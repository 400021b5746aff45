//! The macro in an editor that tells nothing of where tokens stand. `.ci/editor` tries a real one.

use parsekit_codegen::{Options, expand_macro};
use proc_macro2::{Group, Punct, Spacing, Span, TokenStream, TokenTree};

/// The tokens with no places, and joint only inside Rust's own operators and lifetimes.
fn without_spacing(tokens: TokenStream) -> TokenStream {
    let operators = ["->", "=>", "<=", ">=", "==", "!=", "::", "..", "<<", ">>", "||", "&&", "+="];
    let trees: Vec<_> = tokens.into_iter().collect();
    let strip = |at: usize| {
        let mut tree: TokenTree = match &trees[at] {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), without_spacing(group.stream())).into()
            }
            TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint => {
                let pair = format!("{punct}{}", trees[at + 1]);
                let is_joint = operators.contains(&&*pair) || punct.as_char() == '\'';
                Punct::new(punct.as_char(), if is_joint { Spacing::Joint } else { Spacing::Alone })
                    .into()
            }
            tree => tree.clone(),
        };
        tree.set_span(Span::call_site());
        tree
    };
    (0..trees.len()).map(strip).collect()
}

/// What the compiler gets, and what the editor gets, without white space.
fn expansions(grammar: &str) -> [String; 2] {
    let tokens: TokenStream = format!("parsekit {grammar}").parse().unwrap();
    [tokens.clone(), without_spacing(tokens)].map(|tokens| {
        expand_macro(tokens, Options { is_optimized: false }).tokens.to_string().replace(' ', "")
    })
}

#[test]
fn lists_and_heads_are_read_as_the_compiler_reads_them() {
    for grammar in [
        "S: Vec<&str> -> $xs:$(x),* => { xs };",
        r#"S: Vec<&str> -> $xs:$(x)";"+ y => { xs };"#,
        "S: Vec<&str> -> $xs:$(x)and+ y => { xs };",
        "S: Vec<&str> -> $xs:$(x | y);* => { xs };",
        "S: Vec<&str> -> $xs:$(x)::+ => { xs };",
        "%left + -; %left * <=; E ::= E $(+ | -) E | E * E | E <= E | n;",
        "S -> List<x>;\n/// Docs.\nList<X> -> $(X),+;",
    ] {
        let [compiler, editor] = expansions(grammar);
        assert!(!compiler.contains("compile_error") && compiler == editor, "{grammar}");
    }
}

#[test]
fn what_cannot_be_known_gives_no_error_and_no_wrong_types() {
    for grammar in [
        "%left ~= ~; E: u8 -> E ~= E => { 1 } | E ~ E => { 2 } | n => { 3 };",
        "%left |>; E: u8 -> $a:E |> $b:E => { a + b } | n => { 1 };",
        "S: u8 -> $one:$(a | b) x * y => { one.as_bytes()[0] };",
        "S: u8 -> $xs:$(x)++ => { xs.len() as u8 };",
    ] {
        let [compiler, editor] = expansions(grammar);
        assert!(compiler.contains("__action") && !editor.contains("__action"), "{grammar}");
        assert!(!editor.contains("compile_error") && editor.contains("Result<u8,"), "{grammar}");
    }
}

#[test]
fn an_error_that_no_guess_can_cause_is_shown() {
    let [_, editor] = expansions("S -> $x:Missing $(y)* => { x };");
    assert!(editor.contains("compile_error"));
}
