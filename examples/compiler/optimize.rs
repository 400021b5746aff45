//! Constant folding, and the removal of copies from temporaries.

use std::collections::HashMap;

use super::three_address::{Address, Instruction};
use super::value::Value;

pub fn optimize<'a>(code: &[Instruction<'a>]) -> Vec<Instruction<'a>> {
    let (mut better, mut constants) = (Vec::new(), HashMap::new());
    for mut instruction in code.iter().copied() {
        for source in sources(&mut instruction) {
            if let Address::Temporary(number, _) = source
                && let Some(value) = constants.remove(number)
            {
                *source = Address::Constant(value);
            }
        }
        if let Some((Address::Temporary(number, _), value)) = fold(instruction) {
            constants.insert(number, value);
        } else if let Instruction::Copy(variable, source @ Address::Temporary(..)) = instruction
            && let Some(Instruction::Binary(target, ..) | Instruction::IntToFloat(target, _)) =
                better.last_mut()
            && *target == source
        {
            *target = Address::Variable(variable);
        } else {
            better.push(instruction);
        }
    }
    better
}

fn sources<'i, 'a>(instruction: &'i mut Instruction<'a>) -> Vec<&'i mut Address<'a>> {
    match instruction {
        Instruction::Binary(_, left, _, right) => vec![left, right],
        Instruction::Copy(_, source)
        | Instruction::IntToFloat(_, source)
        | Instruction::IfFalse(source, _) => vec![source],
        Instruction::Label(_) | Instruction::Goto(_) => Vec::new(),
    }
}

/// The target and its value, if that is known now. A division by zero is left to fail when it runs.
fn fold(instruction: Instruction<'_>) -> Option<(Address<'_>, Value)> {
    match instruction {
        Instruction::IntToFloat(target, Address::Constant(value)) => {
            Some((target, Value::Float(value.to_float())))
        }
        Instruction::Binary(target, Address::Constant(left), op, Address::Constant(right)) => {
            Some((target, op.apply(left, right)?))
        }
        _ => None,
    }
}
