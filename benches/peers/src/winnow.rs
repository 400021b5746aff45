//! winnow on byte slices, with `dispatch!` in place of `alt` and an error that carries nothing.

use winnow::combinator::{dispatch, empty, fail, opt, peek, preceded, terminated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, one_of, take_while};

use crate::arith::{self, Op};
use crate::{json, token_text};

type Parsed<T> = Result<T, EmptyError>;

entry_points!();

/// A class of bytes as a table: one load in place of several comparisons.
macro_rules! class {
    ($pattern:pat) => {{
        static TABLE: [bool; 256] = {
            let (mut table, mut byte) = ([false; 256], 0);
            while byte < 256 {
                table[byte] = matches!(byte as u8, $pattern);
                byte += 1;
            }
            table
        };
        |byte: u8| TABLE[usize::from(byte)]
    }};
}

fn parse_json<'a, V: json::Value<'a>>(text: &'a str) -> Option<V> {
    terminated(value, json_space).parse(text.as_bytes()).ok()
}

#[inline(always)]
fn json_space(input: &mut &[u8]) -> Parsed<()> {
    take_while(0.., class!(b' ' | b'\n' | b'\t' | b'\r')).void().parse_next(input)
}

#[inline(always)]
fn value<'a, V: json::Value<'a>>(input: &mut &'a [u8]) -> Parsed<V> {
    json_space(input)?;
    dispatch! { peek(any);
        b'"' => string.map(V::string),
        b'-' | b'0'..=b'9' => number.map(V::number),
        b'[' => array,
        b'{' => object,
        b'n' => b"null".map(|_| V::null()),
        b't' => b"true".map(|_| V::bool(true)),
        b'f' => b"false".map(|_| V::bool(false)),
        _ => fail,
    }
    .parse_next(input)
}

/// Reads a bracketed list. Unlike `separated`, it never backtracks and needs no collection.
#[inline(always)]
fn list<'a>(
    input: &mut &'a [u8],
    close: u8,
    mut item: impl FnMut(&mut &'a [u8]) -> Parsed<()>,
) -> Parsed<()> {
    if preceded((any, json_space), opt(close)).parse_next(input)?.is_some() {
        return Ok(());
    }
    loop {
        item(input)?;
        match preceded(json_space, any).parse_next(input)? {
            b',' => {}
            byte if byte == close => return Ok(()),
            _ => return Err(EmptyError),
        }
    }
}

fn array<'a, V: json::Value<'a>>(input: &mut &'a [u8]) -> Parsed<V> {
    let mut elements = V::no_elements();
    list(input, b']', |input| value(input).map(|value| V::push_element(&mut elements, value)))?;
    Ok(V::array(elements))
}

fn object<'a, V: json::Value<'a>>(input: &mut &'a [u8]) -> Parsed<V> {
    let mut members = V::no_members();
    list(input, b'}', |input| {
        let (_, key, _, _) = (json_space, string, json_space, b':').parse_next(input)?;
        value(input).map(|value| V::push_member(&mut members, key, value))
    })?;
    Ok(V::object(members))
}

#[inline]
fn string<'a>(input: &mut &'a [u8]) -> Parsed<&'a str> {
    let rest = |input: &mut &'a [u8]| loop {
        match preceded(take_while(0.., class!(b' '..=b'!' | b'#'..=b'[' | b']'..)), any)
            .parse_next(input)?
        {
            b'"' => return Ok(()),
            b'\\' => escape(input)?,
            _ => return Err(EmptyError),
        }
    };
    // SAFETY: both ends are quotes.
    (b'"', rest).take().map(|bytes| unsafe { token_text(bytes) }).parse_next(input)
}

fn escape(input: &mut &[u8]) -> Parsed<()> {
    dispatch! { any;
        b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't' => empty,
        b'u' => take_while(4, |byte: u8| byte.is_ascii_hexdigit()).void(),
        _ => fail,
    }
    .parse_next(input)
}

#[inline]
fn number<'a>(input: &mut &'a [u8]) -> Parsed<&'a str> {
    let whole = dispatch! { any;
        b'0' => empty,
        b'1'..=b'9' => take_while(0.., b'0'..=b'9').void(),
        _ => fail,
    };
    let exponent = (one_of((b'e', b'E')), opt(one_of((b'+', b'-'))), digits);
    let number = (opt(b'-'), whole, opt((b'.', digits)), opt(exponent));
    // SAFETY: a number is all ASCII.
    number.take().map(|bytes| unsafe { token_text(bytes) }).parse_next(input)
}

#[inline(always)]
fn digits<'a>(input: &mut &'a [u8]) -> Parsed<&'a str> {
    // SAFETY: digits are ASCII.
    take_while(1.., b'0'..=b'9').map(|bytes| unsafe { token_text(bytes) }).parse_next(input)
}

fn parse_arith<V: arith::Value>(text: &str) -> Option<V> {
    sum.parse(text.as_bytes()).ok()
}

#[inline(always)]
fn arith_space(input: &mut &[u8]) -> Parsed<()> {
    take_while(0.., |byte: u8| byte.is_ascii_whitespace()).void().parse_next(input)
}

fn sum<V: arith::Value>(input: &mut &[u8]) -> Parsed<V> {
    let mut left = product(input)?;
    while let Some(sign) = opt(one_of((b'+', b'-'))).parse_next(input)? {
        left = V::binary(if sign == b'+' { Op::Add } else { Op::Sub }, left, product(input)?);
    }
    Ok(left)
}

#[inline(always)]
fn product<V: arith::Value>(input: &mut &[u8]) -> Parsed<V> {
    let mut left = factor(input)?;
    while let Some(sign) = opt(one_of((b'*', b'/'))).parse_next(input)? {
        left = V::binary(if sign == b'*' { Op::Mul } else { Op::Div }, left, factor(input)?);
    }
    Ok(left)
}

/// Takes the white space on both sides, so that the operators above need not.
#[inline]
fn factor<V: arith::Value>(input: &mut &[u8]) -> Parsed<V> {
    arith_space(input)?;
    let factor = dispatch! { peek(any);
        b'0'..=b'9' => digits.map(V::number),
        b'(' => preceded(any, terminated(sum, b')')),
        b'-' => preceded(any, factor).map(V::neg),
        _ => fail,
    };
    terminated(factor, arith_space).parse_next(input)
}
