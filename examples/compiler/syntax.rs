//! Lexical and syntax analysis: from text to a symbol table and a syntax tree.

use std::error::Error;
use std::fmt;

use super::value::{Operator, Type, Value};

parsekit::grammar! {
    %context symbols: &mut Symbols<'input>;
    %error Box<dyn Error>;
    %limit nesting 300;

    %token Id as "a name" = "[A-Za-z_][A-Za-z0-9_]*";
    %token Int as "an int" = "[0-9]+";
    %token Float as "a float" = r"[0-9]+\.[0-9]+";

    %nonassoc < ==;
    %left + -;
    %left * /;

    /// A variable is a float unless the `int` line names it.
    Program: Vec<Stat<'input>> -> $("int" $(IntName),+)? $(Stat)*;

    IntName -> $name:Id => { symbols.enter(name, Type::Int); };
    Name: Variable<'input> -> $name:Id => { symbols.enter(name, Type::Float) };

    Stat: Stat<'input>
        -> $target:Name = $value:Exp => { Stat::Assign { target, value, at: $span.start } }
         | while $condition:Exp "{" $body:$(Stat)* "}" => {
               Stat::While { condition, body, at: $span.start }
           };

    Exp: Exp<'input>
        -> $text:Int                        => { Exp::Constant(Value::Int(text.parse()?)) }
         | $text:Float                      => { Exp::Constant(Value::Float(text.parse()?)) }
         | $variable:Name                   => { Exp::Variable(variable) }
         | $left:Exp $op:Op $right:Exp      => { Exp::binary(op, left, right)? }
         | ( Exp );

    %inline Op: Operator
        -> + => { Operator::Add }      | -  => { Operator::Subtract }
         | * => { Operator::Multiply } | /  => { Operator::Divide }
         | < => { Operator::Less }     | == => { Operator::Equal };
}

/// An entry of the symbol table. `slot` is its place there, and in memory.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Variable<'a> {
    pub name: &'a str,
    pub kind: Type,
    pub slot: usize,
}

#[derive(Default)]
pub struct Symbols<'a> {
    pub variables: Vec<Variable<'a>>,
    slots: std::collections::HashMap<&'a str, usize>,
}

impl<'a> Symbols<'a> {
    /// The entry of a name, which gets this type if it is new.
    fn enter(&mut self, name: &'a str, kind: Type) -> Variable<'a> {
        let slot = *self.slots.entry(name).or_insert(self.variables.len());
        if slot == self.variables.len() {
            self.variables.push(Variable { name, kind, slot });
        }
        self.variables[slot]
    }
}

/// `at` is the offset in the source, for errors.
#[derive(Clone)]
pub enum Stat<'a> {
    Assign { target: Variable<'a>, value: Exp<'a>, at: usize },
    While { condition: Exp<'a>, body: Vec<Stat<'a>>, at: usize },
}

#[derive(Clone)]
pub enum Exp<'a> {
    Constant(Value),
    Variable(Variable<'a>),
    Binary {
        op: Operator,
        operands: Box<[Exp<'a>; 2]>,
        height: usize,
    },
    /// Only the type checker makes it.
    IntToFloat(Box<Exp<'a>>),
}

impl Exp<'_> {
    /// Later phases recurse over the tree, and `%limit nesting` does not bound `a + b + c ...`.
    fn binary(op: Operator, left: Self, right: Self) -> Result<Self, &'static str> {
        let height_of =
            |exp: &Self| if let Self::Binary { height, .. } = exp { *height } else { 0 };
        let height = 1 + height_of(&left).max(height_of(&right));
        if height > 300 {
            return Err("this expression is more than 300 operators deep");
        }
        Ok(Self::Binary { op, operands: Box::new([left, right]), height })
    }
}

impl fmt::Display for Stat<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Assign { target, value, .. } => write!(f, "(= {} {value})", target.name),
            Self::While { condition, body, .. } => {
                write!(f, "(while {condition}")?;
                let indented = |stat| format!("\n{stat}").replace('\n', "\n  ");
                write!(f, "{})", body.iter().map(indented).collect::<String>())
            }
        }
    }
}

impl fmt::Display for Exp<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Constant(value) => value.fmt(f),
            Self::Variable(variable) => f.write_str(variable.name),
            Self::Binary { op, operands, .. } => {
                write!(f, "({op} {} {})", operands[0], operands[1])
            }
            Self::IntToFloat(operand) => write!(f, "(inttofloat {operand})"),
        }
    }
}
