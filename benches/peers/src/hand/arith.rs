//! Arithmetic by recursive descent. Its tokens are too short to gain from vectors.

use crate::arith::{Op, Value};
use crate::token_text;

pub fn parse<V: Value>(text: &str) -> Option<V> {
    let mut parser = Parser { bytes: text.as_bytes(), at: 0 };
    let value = parser.sum()?;
    parser.peek().is_none().then_some(value)
}

struct Parser<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl Parser<'_> {
    /// Skips white space and returns the byte after it.
    #[inline(always)]
    fn peek(&mut self) -> Option<u8> {
        loop {
            let byte = *self.bytes.get(self.at)?;
            if byte > b' ' || !byte.is_ascii_whitespace() {
                return Some(byte);
            }
            self.at += 1;
        }
    }

    #[inline(always)]
    fn advance(&mut self) -> &mut Self {
        self.at += 1;
        self
    }

    fn sum<V: Value>(&mut self) -> Option<V> {
        let mut left = self.product()?;
        loop {
            left = match self.peek() {
                Some(b'+') => V::binary(Op::Add, left, self.advance().product()?),
                Some(b'-') => V::binary(Op::Sub, left, self.advance().product()?),
                _ => return Some(left),
            };
        }
    }

    #[inline(always)]
    fn product<V: Value>(&mut self) -> Option<V> {
        let mut left = self.factor()?;
        loop {
            left = match self.peek() {
                Some(b'*') => V::binary(Op::Mul, left, self.advance().factor()?),
                Some(b'/') => V::binary(Op::Div, left, self.advance().factor()?),
                _ => return Some(left),
            };
        }
    }

    #[inline(always)]
    fn factor<V: Value>(&mut self) -> Option<V> {
        match self.peek()? {
            b'0'..=b'9' => {
                let rest = &self.bytes[self.at..];
                let length = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
                self.at += length;
                // SAFETY: digits are ASCII.
                Some(V::number(unsafe { token_text(&rest[..length]) }))
            }
            b'(' => {
                let inner = self.advance().sum()?;
                let closed = self.peek()? == b')';
                self.advance();
                closed.then_some(inner)
            }
            b'-' => self.advance().negated(),
            _ => None,
        }
    }

    /// Apart from `factor`, which could not be inlined if it called itself.
    #[inline(never)]
    fn negated<V: Value>(&mut self) -> Option<V> {
        self.factor().map(V::neg)
    }
}
