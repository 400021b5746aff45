//! The syntax tree of Lua 5.4. It borrows names and literals from the source, as they are spelt.

use std::fmt;

/// A piece of the source, which need not be UTF-8.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Text<'a>(pub &'a [u8]);

impl fmt::Debug for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}`", String::from_utf8_lossy(self.0))
    }
}

/// Only its last statement can be a `return`.
pub type Block<'a> = Vec<Stat<'a>>;

#[derive(Debug, PartialEq)]
pub enum Stat<'a> {
    Empty,
    Assign(Vec<Exp<'a>>, Vec<Exp<'a>>),
    Call(Box<Call<'a>>),
    Label(Text<'a>),
    Break,
    Goto(Text<'a>),
    Do(Block<'a>),
    While(Exp<'a>, Block<'a>),
    Repeat(Block<'a>, Exp<'a>),
    If(Vec<Branch<'a>>, Option<Block<'a>>),
    NumericFor(Box<NumericFor<'a>>),
    GenericFor(Box<GenericFor<'a>>),
    Function(FunctionName<'a>, Box<Function<'a>>),
    LocalFunction(Text<'a>, Box<Function<'a>>),
    Local(Vec<Local<'a>>, Vec<Exp<'a>>),
    Return(Vec<Exp<'a>>),
}

#[derive(Debug, PartialEq)]
pub struct Branch<'a> {
    pub condition: Exp<'a>,
    pub body: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub struct NumericFor<'a> {
    pub name: Text<'a>,
    pub start: Exp<'a>,
    pub limit: Exp<'a>,
    pub step: Option<Exp<'a>>,
    pub body: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub struct GenericFor<'a> {
    pub names: Vec<Text<'a>>,
    pub values: Vec<Exp<'a>>,
    pub body: Block<'a>,
}

/// `a.b:method`
#[derive(Debug, PartialEq)]
pub struct FunctionName<'a> {
    pub path: Vec<Text<'a>>,
    pub method: Option<Text<'a>>,
}

/// `name <attribute>`
#[derive(Debug, PartialEq)]
pub struct Local<'a> {
    pub name: Text<'a>,
    pub attribute: Option<Text<'a>>,
}

#[derive(Debug, PartialEq)]
pub enum Exp<'a> {
    Nil,
    Boolean(bool),
    Vararg,
    Numeral(Text<'a>),
    String(Text<'a>),
    Name(Text<'a>),
    Function(Box<Function<'a>>),
    Table(Vec<Field<'a>>),
    /// Parentheses have a meaning: they cut a call's results down to one.
    Parenthesized(Box<Exp<'a>>),
    Unary(UnaryOp, Box<Exp<'a>>),
    Binary(BinaryOp, Box<(Exp<'a>, Exp<'a>)>),
    /// `table[key]`
    Index(Box<(Exp<'a>, Exp<'a>)>),
    /// `table.name`
    Member(Box<(Exp<'a>, Text<'a>)>),
    Call(Box<Call<'a>>),
}

#[derive(Debug, PartialEq)]
pub struct Call<'a> {
    pub callee: Exp<'a>,
    pub method: Option<Text<'a>>,
    pub arguments: Vec<Exp<'a>>,
}

#[derive(Debug, PartialEq)]
pub struct Function<'a> {
    pub parameters: Vec<Text<'a>>,
    pub is_vararg: bool,
    pub body: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub enum Field<'a> {
    Keyed(Exp<'a>, Exp<'a>),
    Named(Text<'a>, Exp<'a>),
    Positional(Exp<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Negate,
    Not,
    Length,
    BitNot,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub enum BinaryOp {
    Or, And,
    Less, Greater, LessEqual, GreaterEqual, NotEqual, Equal,
    BitOr, BitXor, BitAnd, ShiftLeft, ShiftRight,
    Concat, Add, Subtract, Multiply, Divide, FloorDivide, Modulo, Power,
}

impl Exp<'_> {
    fn take_left(&mut self) -> Option<Self> {
        let left = match self {
            Self::Binary(_, parts) | Self::Index(parts) => &mut parts.0,
            Self::Member(parts) => &mut parts.0,
            Self::Call(call) => &mut call.callee,
            _ => return None,
        };
        Some(std::mem::replace(left, Self::Nil))
    }
}

/// `%limit nesting` bounds every path down the tree but one: `a + b + c ...` and `a.b.c ...` grow
/// to the left on a shallow parser stack. So that side is dropped in a loop.
impl Drop for Exp<'_> {
    fn drop(&mut self) {
        let mut next = self.take_left();
        while let Some(mut left) = next {
            next = left.take_left();
        }
    }
}
