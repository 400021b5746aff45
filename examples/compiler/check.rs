//! Type checking. After it, both operands of an operator, and both sides of `=`, have one type.

use super::syntax::{Exp, Stat};
use super::value::Type;

#[derive(Debug)]
pub struct TypeError {
    pub at: usize,
    pub message: String,
}

pub fn check(stats: &mut [Stat<'_>]) -> Result<(), TypeError> {
    stats.iter_mut().try_for_each(|stat| match stat {
        Stat::Assign { target, value, at } => {
            match (target.kind, infer(value)) {
                (Type::Float, Type::Int) => widen(value),
                (Type::Int, Type::Float) => {
                    let message = format!("`{}` is an int, and cannot take a float", target.name);
                    return Err(TypeError { at: *at, message });
                }
                _ => {}
            }
            Ok(())
        }
        Stat::While { condition, body, at } => match infer(condition) {
            Type::Int => check(body),
            Type::Float => Err(TypeError { at: *at, message: "a float is no condition".into() }),
        },
    })
}

fn infer(exp: &mut Exp<'_>) -> Type {
    match exp {
        Exp::Constant(value) => value.kind(),
        Exp::Variable(variable) => variable.kind,
        Exp::IntToFloat(_) => Type::Float,
        Exp::Binary { op, operands, .. } => op.result(match operands.each_mut().map(infer) {
            [left, right] if left == right => left,
            [left, _] => {
                widen(&mut operands[usize::from(left == Type::Float)]);
                Type::Float
            }
        }),
    }
}

fn widen(exp: &mut Exp<'_>) {
    *exp = Exp::IntToFloat(Box::new(exp.clone()));
}
