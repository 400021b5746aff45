//! Code for a machine with as many registers as it needs. Temporaries never leave them.

use std::fmt;

use super::syntax::Variable;
use super::three_address::{Address, Instruction};
use super::value::{Operator, Type, Value};

#[derive(Clone, Copy)]
pub enum Operand {
    Register(usize),
    Immediate(Value),
}

/// The target comes first. A register is a number.
#[derive(Clone, Copy)]
pub enum Code<'a> {
    Load(usize, Variable<'a>),
    Store(Variable<'a>, Operand),
    IntToFloat(usize, Operand),
    Compute(Operator, Type, usize, Operand, Operand),
    Label(usize),
    Branch(usize),
    BranchIfZero(Operand, usize),
}

pub fn generate<'a>(instructions: &[Instruction<'a>]) -> Vec<Code<'a>> {
    let mut generator = Generator::default();
    for &instruction in instructions {
        match instruction {
            Instruction::Copy(target, source) => {
                let [source] = generator.read([source]);
                generator.code.push(Code::Store(target, source));
            }
            Instruction::IntToFloat(target, source) => {
                let [source] = generator.read([source]);
                generator.write(target, |register| Code::IntToFloat(register, source));
            }
            Instruction::Binary(target, left, op, right) => {
                let [a, b] = generator.read([left, right]);
                generator.write(target, |register| Code::Compute(op, left.kind(), register, a, b));
            }
            Instruction::IfFalse(condition, label) => {
                let [condition] = generator.read([condition]);
                generator.code.push(Code::BranchIfZero(condition, label));
            }
            Instruction::Label(label) => generator.code.push(Code::Label(label)),
            Instruction::Goto(label) => generator.code.push(Code::Branch(label)),
        }
    }
    generator.code
}

#[derive(Default)]
struct Generator<'a> {
    code: Vec<Code<'a>>,
    /// What each register holds that is still to be read.
    holders: Vec<Option<Address<'a>>>,
}

impl<'a> Generator<'a> {
    fn take_register(&mut self, address: Address<'a>) -> usize {
        let register = self.holders.iter().position(Option::is_none).unwrap_or_else(|| {
            self.holders.push(None);
            self.holders.len() - 1
        });
        self.holders[register] = Some(address);
        register
    }

    /// Loads what is in memory. The registers are free again for the instruction's result.
    fn read<const N: usize>(&mut self, sources: [Address<'a>; N]) -> [Operand; N] {
        let operands = sources.map(|source| {
            let held = self.holders.iter().position(|&holder| holder == Some(source));
            match (source, held) {
                (_, Some(register)) => Operand::Register(register),
                (Address::Constant(value), _) => Operand::Immediate(value),
                (Address::Variable(variable), _) => {
                    let register = self.take_register(source);
                    self.code.push(Code::Load(register, variable));
                    Operand::Register(register)
                }
                (Address::Temporary(..), _) => unreachable!("a temporary is set before it is read"),
            }
        });
        for holder in &mut self.holders {
            holder.take_if(|address| sources.contains(address));
        }
        operands
    }

    fn write(&mut self, target: Address<'a>, make: impl Fn(usize) -> Code<'a>) {
        let register = self.take_register(target);
        self.code.push(make(register));
        if let Address::Variable(variable) = target {
            self.code.push(Code::Store(variable, Operand::Register(register)));
            self.holders[register] = None;
        }
    }
}

impl fmt::Display for Operand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Register(register) => write!(f, "R{register}"),
            Self::Immediate(value) => write!(f, "#{value}"),
        }
    }
}

impl fmt::Display for Code<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let suffix = |kind| if kind == Type::Float { "F" } else { "" };
        match *self {
            Self::Load(target, from) => {
                write!(f, "LD{} R{target}, {}", suffix(from.kind), from.name)
            }
            Self::Store(to, source) => write!(f, "ST{} {}, {source}", suffix(to.kind), to.name),
            Self::IntToFloat(target, source) => write!(f, "ITOF R{target}, {source}"),
            Self::Compute(op, kind, target, left, right) => {
                let name = ["ADD", "SUB", "MUL", "DIV", "LT", "EQ"][op as usize];
                write!(f, "{name}{} R{target}, {left}, {right}", suffix(kind))
            }
            Self::Label(label) => write!(f, "L{label}:"),
            Self::Branch(label) => write!(f, "BR L{label}"),
            Self::BranchIfZero(condition, label) => write!(f, "BZ {condition}, L{label}"),
        }
    }
}
