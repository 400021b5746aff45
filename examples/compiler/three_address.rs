//! Intermediate code. Each temporary is set once and read once, within one statement.

use std::fmt;

use super::syntax::{Exp, Stat, Variable};
use super::value::{Operator, Type, Value};

#[derive(Clone, Copy, PartialEq)]
pub enum Address<'a> {
    Constant(Value),
    Variable(Variable<'a>),
    Temporary(usize, Type),
}

/// The target of an assignment comes first.
#[derive(Clone, Copy)]
pub enum Instruction<'a> {
    Copy(Variable<'a>, Address<'a>),
    IntToFloat(Address<'a>, Address<'a>),
    Binary(Address<'a>, Address<'a>, Operator, Address<'a>),
    Label(usize),
    Goto(usize),
    IfFalse(Address<'a>, usize),
}

impl Address<'_> {
    pub fn kind(self) -> Type {
        match self {
            Self::Constant(value) => value.kind(),
            Self::Variable(variable) => variable.kind,
            Self::Temporary(_, kind) => kind,
        }
    }
}

pub fn translate<'a>(stats: &[Stat<'a>]) -> Vec<Instruction<'a>> {
    let mut translator = Translator::default();
    stats.iter().for_each(|stat| translator.stat(stat));
    translator.code
}

#[derive(Default)]
struct Translator<'a> {
    code: Vec<Instruction<'a>>,
    temporaries: usize,
    labels: usize,
}

impl<'a> Translator<'a> {
    fn stat(&mut self, stat: &Stat<'a>) {
        match stat {
            Stat::Assign { target, value, .. } => {
                let value = self.exp(value);
                self.code.push(Instruction::Copy(*target, value));
            }
            Stat::While { condition, body, .. } => {
                let (test, end) = (self.labels + 1, self.labels + 2);
                self.labels = end;
                self.code.push(Instruction::Label(test));
                let condition = self.exp(condition);
                self.code.push(Instruction::IfFalse(condition, end));
                body.iter().for_each(|stat| self.stat(stat));
                self.code.extend([Instruction::Goto(test), Instruction::Label(end)]);
            }
        }
    }

    fn exp(&mut self, exp: &Exp<'a>) -> Address<'a> {
        match exp {
            Exp::Constant(value) => Address::Constant(*value),
            Exp::Variable(variable) => Address::Variable(*variable),
            Exp::IntToFloat(operand) => {
                let operand = self.exp(operand);
                self.compute(Type::Float, |target| Instruction::IntToFloat(target, operand))
            }
            Exp::Binary { op, operands, .. } => {
                let [left, right] = operands.each_ref().map(|operand| self.exp(operand));
                let kind = op.result(left.kind());
                self.compute(kind, |target| Instruction::Binary(target, left, *op, right))
            }
        }
    }

    fn compute(
        &mut self,
        kind: Type,
        make: impl Fn(Address<'a>) -> Instruction<'a>,
    ) -> Address<'a> {
        self.temporaries += 1;
        let target = Address::Temporary(self.temporaries, kind);
        self.code.push(make(target));
        target
    }
}

impl fmt::Display for Address<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Constant(value) => value.fmt(f),
            Self::Variable(variable) => f.write_str(variable.name),
            Self::Temporary(number, _) => write!(f, "t{number}"),
        }
    }
}

impl fmt::Display for Instruction<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Copy(target, source) => write!(f, "{} = {source}", target.name),
            Self::IntToFloat(target, source) => write!(f, "{target} = inttofloat({source})"),
            Self::Binary(target, left, op, right) => write!(f, "{target} = {left} {op} {right}"),
            Self::Label(label) => write!(f, "L{label}:"),
            Self::Goto(label) => write!(f, "goto L{label}"),
            Self::IfFalse(condition, label) => write!(f, "ifFalse {condition} goto L{label}"),
        }
    }
}
