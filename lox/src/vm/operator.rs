//! Arithmetic, comparison and concatenation.
//!
//! Each operator works on its operands as doubles first. Whatever is no number reads as NaN, so one
//! test for NaN replaces two type checks, and the rare real NaN is sorted out on the slow path.

use super::Machine;
use super::fault::{Cause, Fault};
use crate::bytecode::Relation;
use crate::dialect::MAX_STRING;
use crate::heap::{Str, Value};

const NOT_NUMBERS: &str = "Operands must be numbers.";
const NOT_ADDABLE: &str = "Operands must be two numbers or two strings.";

/// The right operand of an operator: a value, or a number written in the instruction.
pub trait RightOperand: Copy {
    fn number_or_nan(self) -> f64;
    fn value(self) -> Value;
}

impl RightOperand for Value {
    #[inline(always)]
    fn number_or_nan(self) -> f64 {
        Value::number_or_nan(self)
    }

    #[inline(always)]
    fn value(self) -> Value {
        self
    }
}

impl RightOperand for f64 {
    #[inline(always)]
    fn number_or_nan(self) -> f64 {
        self
    }

    #[inline(always)]
    fn value(self) -> Value {
        Value::number(self)
    }
}

#[inline(always)]
fn arithmetic(
    a: Value,
    b: impl RightOperand,
    operation: impl Fn(f64, f64) -> f64,
    complaint: &'static str,
) -> Result<Value, Fault> {
    let result = operation(a.number_or_nan(), b.number_or_nan());
    if result.is_nan() {
        check_numbers(a, b.value(), complaint)?;
    }
    Ok(Value::number(result))
}

#[cold]
#[inline(never)]
fn check_numbers(a: Value, b: Value, complaint: &'static str) -> Result<(), Fault> {
    a.as_number()
        .and(b.as_number())
        .map(drop)
        .ok_or_else(|| complaint.into())
}

/// `+` where the operands are not two strings.
#[inline(always)]
pub fn add(a: Value, b: impl RightOperand) -> Result<Value, Fault> {
    arithmetic(a, b, |a, b| a + b, NOT_ADDABLE)
}

#[inline(always)]
pub fn subtract(a: Value, b: impl RightOperand) -> Result<Value, Fault> {
    arithmetic(a, b, |a, b| a - b, NOT_NUMBERS)
}

#[inline(always)]
pub fn multiply(a: Value, b: impl RightOperand) -> Result<Value, Fault> {
    arithmetic(a, b, |a, b| a * b, NOT_NUMBERS)
}

#[inline(always)]
pub fn divide(a: Value, b: impl RightOperand) -> Result<Value, Fault> {
    arithmetic(a, b, |a, b| a / b, NOT_NUMBERS)
}

#[inline(always)]
pub fn negate(value: Value) -> Result<Value, Fault> {
    Ok(Value::number(
        -value.as_number().ok_or("Operand must be a number.")?,
    ))
}

#[inline(always)]
pub fn compare(a: Value, relation: Relation, b: impl RightOperand) -> Result<bool, Fault> {
    let (x, y) = (a.number_or_nan(), b.number_or_nan());
    if !x.is_nan() && !y.is_nan() {
        Ok(relation.holds(x, y))
    } else if relation == Relation::EQUAL || relation == Relation::NOT_EQUAL {
        Ok(a.equals(b.value()) == relation.includes_equal())
    } else {
        // The book compiles `a <= b` as `!(a > b)`, which makes it true of NaN.
        check_numbers(a, b.value(), NOT_NUMBERS)?;
        Ok(relation.includes_equal())
    }
}

impl Machine {
    /// `+` where the sum of the operands as doubles is NaN.
    #[inline(never)]
    pub(super) fn concatenate(&mut self, a: Value, b: Value) -> Result<Value, Fault> {
        let (Some(a), Some(b)) = (a.cast::<Str>(), b.cast::<Str>()) else {
            return add(a, b);
        };
        check_length(a.len() + b.len())?;
        Ok(a.concatenate(b, &mut self.heap)?.into())
    }

    /// The text of each part, end to end.
    #[inline(never)]
    pub(super) fn join(&mut self, parts: &[Value]) -> Result<Value, Fault> {
        let mut text = String::new();
        for &part in parts {
            let string = part.cast::<Str>();
            let piece = match &string {
                Some(string) => string.text(),
                None => self.show(part).to_string().into(),
            };
            check_length(text.len() + piece.len())?;
            text.try_reserve(piece.len())
                .map_err(|_| Cause::OutOfMemory)?;
            text += &piece;
        }
        self.new_string(&text)
    }

    pub fn new_string(&mut self, text: &str) -> Result<Value, Fault> {
        check_length(text.len())?;
        Ok(Str::new(&mut self.heap, text)?.into())
    }
}

fn check_length(length: usize) -> Result<(), Fault> {
    if length > MAX_STRING {
        Err(Cause::StringTooLong.into())
    } else {
        Ok(())
    }
}
