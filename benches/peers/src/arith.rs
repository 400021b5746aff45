//! Arithmetic on wrapping `u64`: its typed tree and its value.
//!
//! ```text
//! Sum     -> Sum + Product | Sum - Product | Product
//! Product -> Product * Factor | Product / Factor | Factor
//! Factor  -> - Factor | ( Sum ) | [0-9]+
//! ```
//!
//! ASCII white space, `[ \t\n\f\r]`, may stand between tokens.

/// A binary operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Add,
    Sub,
    Mul,
    Div,
}

/// The typed tree. It drops recursively, which the bounded depth of the generated input allows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    Number(u64),
    Neg(Box<Expr>),
    Binary(Op, Box<Expr>, Box<Expr>),
}

/// The value of a run of ASCII digits, wrapping.
#[inline]
pub fn digits(text: &str) -> u64 {
    text.bytes().fold(0, |n: u64, digit| n.wrapping_mul(10).wrapping_add(u64::from(digit - b'0')))
}

/// What is made of arithmetic: its value (`u64`) or its tree ([`Expr`]).
pub trait Value {
    /// An integer token.
    fn number(text: &str) -> Self;
    /// Unary minus.
    fn neg(operand: Self) -> Self;
    /// A binary operation. Division by zero gives zero.
    fn binary(op: Op, left: Self, right: Self) -> Self;
}

impl Value for u64 {
    #[inline]
    fn number(text: &str) -> u64 {
        digits(text)
    }

    #[inline]
    fn neg(operand: u64) -> u64 {
        operand.wrapping_neg()
    }

    #[inline]
    fn binary(op: Op, left: u64, right: u64) -> u64 {
        match op {
            Op::Add => left.wrapping_add(right),
            Op::Sub => left.wrapping_sub(right),
            Op::Mul => left.wrapping_mul(right),
            Op::Div => left.checked_div(right).unwrap_or(0),
        }
    }
}

impl Value for Expr {
    #[inline]
    fn number(text: &str) -> Expr {
        Expr::Number(digits(text))
    }

    #[inline]
    fn neg(operand: Expr) -> Expr {
        Expr::Neg(Box::new(operand))
    }

    #[inline]
    fn binary(op: Op, left: Expr, right: Expr) -> Expr {
        Expr::Binary(op, Box::new(left), Box::new(right))
    }
}
