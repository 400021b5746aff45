//! The syntax tree. Whatever can fail at run time keeps its span.

use std::ops::Range;

pub type Block<'a> = Vec<Stat<'a>>;

pub enum Stat<'a> {
    Assign(&'a str, Exp<'a>),
    Print(Exp<'a>),
    If(Vec<(Exp<'a>, Block<'a>)>, Block<'a>),
    While(Exp<'a>, Block<'a>),
}

pub enum Exp<'a> {
    Number(i64),
    Variable(&'a str, Range<usize>),
    /// Plain characters inside a string.
    Chars(&'a str),
    String(Vec<Exp<'a>>),
    /// Operations applied from left to right. Kept flat, a long one cannot overflow the stack.
    Chain(Box<Exp<'a>>, Vec<Operation<'a>>),
}

pub struct Operation<'a> {
    pub operator: &'a str,
    pub span: Range<usize>,
    pub right: Exp<'a>,
}

impl<'a> Exp<'a> {
    pub fn then(mut self, operation: Operation<'a>) -> Self {
        let Self::Chain(_, operations) = &mut self else {
            return Self::Chain(Box::new(self), vec![operation]);
        };
        operations.push(operation);
        self
    }
}
