//! Runs register code. Registers and memory hold bare bits: only the instruction knows their type.

use std::collections::HashMap;

use super::registers::{Code, Operand};
use super::value::{Type, Value};

const MAX_STEPS: usize = 10_000_000;

pub fn bits(value: Value) -> u64 {
    match value {
        Value::Int(int) => int as u64,
        Value::Float(float) => float.to_bits(),
    }
}

pub fn value(bits: u64, kind: Type) -> Value {
    match kind {
        Type::Int => Value::Int(bits as i64),
        Type::Float => Value::Float(f64::from_bits(bits)),
    }
}

/// `memory` has a word for each entry of the symbol table.
pub fn run(code: &[Code<'_>], memory: &mut [u64]) -> Result<(), &'static str> {
    let label = |(at, code): (usize, &Code)| match code {
        Code::Label(label) => Some((*label, at)),
        _ => None,
    };
    let labels: HashMap<_, _> = code.iter().enumerate().filter_map(label).collect();
    // No instruction sets more than one register.
    let (mut registers, mut at) = (vec![0; code.len()], 0);
    for _ in 0..MAX_STEPS {
        let Some(&instruction) = code.get(at) else { return Ok(()) };
        at += 1;
        let read = |operand| match operand {
            Operand::Register(register) => registers[register],
            Operand::Immediate(value) => bits(value),
        };
        match instruction {
            Code::Load(target, variable) => registers[target] = memory[variable.slot],
            Code::Store(variable, source) => memory[variable.slot] = read(source),
            Code::IntToFloat(target, int) => {
                registers[target] = (read(int) as i64 as f64).to_bits()
            }
            Code::Compute(op, kind, target, left, right) => {
                let result = op.apply(value(read(left), kind), value(read(right), kind));
                registers[target] = bits(result.ok_or("division by zero")?);
            }
            Code::BranchIfZero(condition, label) if read(condition) == 0 => at = labels[&label],
            Code::Branch(label) => at = labels[&label],
            Code::BranchIfZero(..) | Code::Label(_) => {}
        }
    }
    Err("stopped after ten million steps")
}
