//! Types, values and operators, which all phases share.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Int,
    Float,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Int(i64),
    Float(f64),
}

/// A comparison gives the int 1 or 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Less,
    Equal,
}

impl Value {
    pub fn kind(self) -> Type {
        match self {
            Self::Int(_) => Type::Int,
            Self::Float(_) => Type::Float,
        }
    }

    pub fn to_float(self) -> f64 {
        match self {
            Self::Int(int) => int as f64,
            Self::Float(float) => float,
        }
    }
}

impl Operator {
    /// The type of the result, from that of the operands.
    pub fn result(self, operands: Type) -> Type {
        if matches!(self, Self::Less | Self::Equal) { Type::Int } else { operands }
    }

    /// Ints wrap round. `None` is the division of an int by zero.
    pub fn apply(self, left: Value, right: Value) -> Option<Value> {
        let (Value::Int(a), Value::Int(b)) = (left, right) else {
            return Some(self.on_floats(left.to_float(), right.to_float()));
        };
        Some(Value::Int(match self {
            Self::Add => a.wrapping_add(b),
            Self::Subtract => a.wrapping_sub(b),
            Self::Multiply => a.wrapping_mul(b),
            Self::Divide => (b != 0).then(|| a.wrapping_div(b))?,
            Self::Less => (a < b).into(),
            Self::Equal => (a == b).into(),
        }))
    }

    fn on_floats(self, a: f64, b: f64) -> Value {
        match self {
            Self::Add => Value::Float(a + b),
            Self::Subtract => Value::Float(a - b),
            Self::Multiply => Value::Float(a * b),
            Self::Divide => Value::Float(a / b),
            Self::Less => Value::Int((a < b).into()),
            Self::Equal => Value::Int((a == b).into()),
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(int) => write!(f, "{int}"),
            Self::Float(float) => write!(f, "{float:?}"),
        }
    }
}

impl fmt::Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["+", "-", "*", "/", "<", "=="][*self as usize])
    }
}
