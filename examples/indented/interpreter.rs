//! Runs a program by walking its tree. A comparison gives 1 or 0, and 0 and `""` are false.

use std::collections::HashMap;
use std::fmt;
use std::ops::Range;

use super::ast::{Exp, Operation, Stat};

#[derive(Clone, PartialEq)]
enum Value {
    Number(i64),
    String(String),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::String(text) => text.fmt(f),
        }
    }
}

#[derive(Debug)]
pub struct RunError {
    pub span: Range<usize>,
    pub message: String,
}

/// Calls `print` with each line that the program prints.
pub fn run(program: &[Stat<'_>], print: &mut dyn FnMut(String)) -> Result<(), RunError> {
    Interpreter { variables: HashMap::new(), print }.block(program)
}

struct Interpreter<'a, 'p> {
    variables: HashMap<&'a str, Value>,
    print: &'p mut dyn FnMut(String),
}

impl<'a> Interpreter<'a, '_> {
    fn block(&mut self, stats: &[Stat<'a>]) -> Result<(), RunError> {
        stats.iter().try_for_each(|stat| self.stat(stat))
    }

    fn stat(&mut self, stat: &Stat<'a>) -> Result<(), RunError> {
        match stat {
            Stat::Assign(name, exp) => drop(self.variables.insert(name, self.value(exp)?)),
            Stat::Print(exp) => {
                let line = self.value(exp)?.to_string();
                (self.print)(line);
            }
            Stat::While(condition, body) => {
                while self.holds(condition)? {
                    self.block(body)?;
                }
            }
            Stat::If(branches, otherwise) => {
                for (condition, body) in branches {
                    if self.holds(condition)? {
                        return self.block(body);
                    }
                }
                self.block(otherwise)?;
            }
        }
        Ok(())
    }

    fn holds(&self, condition: &Exp<'_>) -> Result<bool, RunError> {
        Ok(match self.value(condition)? {
            Value::Number(number) => number != 0,
            Value::String(text) => !text.is_empty(),
        })
    }

    fn value(&self, exp: &Exp<'_>) -> Result<Value, RunError> {
        match exp {
            Exp::Number(number) => Ok(Value::Number(*number)),
            Exp::Chars(text) => Ok(Value::String((*text).to_owned())),
            Exp::Variable(name, span) => self.variables.get(name).cloned().ok_or_else(|| {
                RunError { span: span.clone(), message: format!("`{name}` has no value") }
            }),
            Exp::String(parts) => {
                let texts = parts.iter().map(|part| Ok(self.value(part)?.to_string()));
                texts.collect::<Result<_, _>>().map(Value::String)
            }
            Exp::Chain(first, operations) => {
                operations.iter().try_fold(self.value(first)?, |left, operation| {
                    let Operation { operator, span, right } = operation;
                    apply(left, operator, self.value(right)?).map_err(|cause| RunError {
                        span: span.clone(),
                        message: format!("`{operator}` {cause}"),
                    })
                })
            }
        }
    }
}

fn apply(left: Value, operator: &str, right: Value) -> Result<Value, &'static str> {
    let truth = |holds: bool| Some(i64::from(holds));
    let number = match (operator, &left, &right) {
        ("==", ..) => truth(left == right),
        ("!=", ..) => truth(left != right),
        ("<", Value::Number(a), Value::Number(b)) => truth(a < b),
        ("<=", Value::Number(a), Value::Number(b)) => truth(a <= b),
        (">", Value::Number(a), Value::Number(b)) => truth(a > b),
        (">=", Value::Number(a), Value::Number(b)) => truth(a >= b),
        ("+", Value::Number(a), Value::Number(b)) => a.checked_add(*b),
        ("-", Value::Number(a), Value::Number(b)) => a.checked_sub(*b),
        ("*", Value::Number(a), Value::Number(b)) => a.checked_mul(*b),
        ("/", Value::Number(a), Value::Number(b)) => a.checked_div(*b),
        ("%", Value::Number(a), Value::Number(b)) => a.checked_rem(*b),
        _ => return Err("takes numbers"),
    };
    number.map(Value::Number).ok_or("overflows or divides by zero")
}
