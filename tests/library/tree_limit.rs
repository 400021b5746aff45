//! A tree holds less than 4 GiB of input. The inputs are zero pages that nothing reads, so they take
//! address space, but neither memory nor time.
#![cfg(all(target_os = "linux", target_pointer_width = "64"))]

use capped::capped_at;
use parsekit::{ErrorKind, ParseError, Parser, Token, Tree};

const LIMIT: usize = 4 << 30;

/// Zeros, and an `x` as the last byte.
fn input(length: usize) -> Vec<u8> {
    let mut bytes = vec![0; length];
    bytes[length - 1] = b'x';
    bytes
}

fn assert_whole(tree: &Tree<'_, [u8]>) {
    let spans = Vec::from_iter(tree.nodes().map(|node| node.span()));
    assert_eq!(spans, [0..LIMIT - 2, LIMIT - 2..LIMIT - 1, 0..LIMIT - 1]);
    assert_eq!(tree.node_at(LIMIT - 2).map(|node| node.text()), Some(&b"x"[..]));
}

fn assert_too_long(error: Option<&ParseError>) {
    let error = error.expect("a refusal");
    assert_eq!(error.kind(), ErrorKind::TooLong);
    assert!(error.message().contains("less than 4 GiB"), "{error}");
}

/// Takes all the zeros as one token without reading them.
fn all_but_the_last(text: &[u8], _: usize) -> Option<usize> {
    Some(text.len() - 1)
}

macro_rules! generated {
    ($backend:ident) => {
        mod $backend {
            use super::*;

            parsekit::grammar! {
                %backend $backend;
                %bytes;
                %token Zeros = r"\x00" %scan { all_but_the_last };
                S: usize -> $zeros:Zeros x => { zeros.len() };
            }

            #[test]
            fn just_under_the_limit_there_is_a_tree() {
                capped_at(6, || {
                    let input = input(LIMIT - 1);
                    assert_whole(&parse_tree(&input).unwrap());
                    assert_whole(parse_lossless(&input).tree());
                });
            }

            #[test]
            fn at_the_limit_there_is_only_a_value() {
                capped_at(6, || {
                    let input = input(LIMIT);
                    assert_eq!(parse(&input), Ok(LIMIT - 1));
                    assert_too_long(parse_tree(&input).err().as_ref());
                    assert_too_long(parse_recover(&input).errors().first());
                    assert_too_long(parse_lossless(&input).errors().first());
                });
            }
        }
    };
}

generated!(table);
generated!(direct);

#[test]
fn the_library_has_the_same_limit() {
    capped_at(6, || {
        let parser: Parser = r#"%bytes; %token Zeros = r"\x00+"; S -> Zeros x;"#.parse().unwrap();
        let token = |name, span| Token::new(parser.grammar().find_terminal(name).unwrap(), span);
        let tokens = |length| [token("Zeros", 0..length - 1), token("x", length - 1..length)];
        let at_limit = input(LIMIT);
        let under_limit = &at_limit[1..];
        assert_whole(&parser.parse_tokens(under_limit, tokens(LIMIT - 1)).unwrap());
        assert_too_long(parser.parse_tokens(&at_limit[..], tokens(LIMIT)).err().as_ref());
        assert_too_long(parser.parse_bytes(&at_limit).err().as_ref());
        assert_too_long(parser.parse_lossless_bytes(&at_limit).errors().first());
    });
}
