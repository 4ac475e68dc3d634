//! The verifier: proves that a function is safe to run without bounds checks.
//!
//! The book's VM trusts its compiler. Ours follows every path through the code once, counting the
//! values on the stack, so a bug in the compiler is a failed check here and never a wild pointer.
//! The same walk finds the most stack a call can need, so the VM checks for room once a call
//! rather than once a push.

use std::ops::Deref;

use super::instruction::Decoded;
use super::{Constant, Function, Instruction, Operand};

/// A function in which, on every path from the start:
///
/// - each instruction is whole, and control never leaves the code except by returning;
/// - each index is within its table, and each constant is of the kind expected;
/// - the stack has the same depth whichever way an instruction is reached;
/// - nothing pops the frame's first slot, or touches a slot that holds no value yet;
/// - the frame never holds more than [`Self::max_depth`] values.
pub struct Verified {
    function: Function,
    max_depth: usize,
}

/// Why the instruction at an offset is not safe to run.
#[derive(Debug, PartialEq, Eq)]
pub struct Invalid(usize, &'static str);

impl Verified {
    pub fn new(function: Function) -> Result<Self, Invalid> {
        // The callee and its arguments fill the first slots, so a depth is never 0.
        const UNSEEN: u32 = 0;
        let mut depths = vec![UNSEEN; function.chunk.code.len()];
        let mut pending = vec![(0, function.arity + 1)];
        let mut max_depth = 0;

        while let Some((offset, depth)) = pending.pop() {
            let invalid = |reason| Invalid(offset, reason);
            let seen = depths.get_mut(offset).ok_or(invalid("outside the code"))?;
            if *seen as usize == depth {
                continue;
            } else if *seen != UNSEEN {
                return Err(invalid("reached with two stack depths"));
            }
            *seen = u32::try_from(depth).map_err(|_| invalid("stack too deep"))?;
            max_depth = max_depth.max(depth);

            let decoded = Instruction::decode(&function.chunk, offset);
            let decoded = decoded.ok_or(invalid("not an instruction"))?;
            let (depth, target) = check(&function, &decoded, depth).map_err(invalid)?;
            pending.extend(target.map(|target| (target, depth)));
            if decoded.instruction.op.falls_through() {
                pending.push((decoded.end, depth));
            }
        }
        Ok(Self {
            function,
            max_depth,
        })
    }

    pub fn max_depth(&self) -> usize {
        self.max_depth
    }
}

impl Deref for Verified {
    type Target = Function;

    fn deref(&self) -> &Function {
        &self.function
    }
}

/// Checks one instruction. Gives the stack depth after it, and where it may jump.
fn check(
    function: &Function,
    decoded: &Decoded,
    depth: usize,
) -> Result<(usize, Option<usize>), &'static str> {
    let chunk = &function.chunk;
    let (mut pops, pushes) = decoded.instruction.op.stack_effect();
    let mut target = None;

    for (operand, value) in decoded.instruction.operands() {
        let value = value as usize;
        let constant = chunk.constants.get(value);
        let valid = match operand {
            Operand::Literal(_) => {
                matches!(constant, Some(Constant::Number(_) | Constant::String(_)))
            }
            Operand::Name(_) => matches!(constant, Some(Constant::Name(_))),
            Operand::Function(_) => matches!(constant, Some(Constant::Function(_))),
            Operand::Local(_) => value < depth,
            Operand::Upvalue(_) => value < function.upvalue_count,
            Operand::Site => value < chunk.sites.len(),
            // The VM checks a global's slot itself, and any bits will do for the other two.
            Operand::Global | Operand::Comparison | Operand::Number => true,
            Operand::Arguments => {
                pops += value;
                true
            }
            Operand::Forward(_) => {
                target = decoded.end.checked_add(value);
                target.is_some()
            }
            Operand::Backward(_) => {
                target = decoded.end.checked_sub(value);
                target.is_some()
            }
        };
        if !valid {
            return Err("operand out of range");
        }
    }

    for (_, capture) in &decoded.captures {
        // A local function that calls itself captures the slot that it is about to fill.
        let count = if capture.is_local {
            depth + 1
        } else {
            function.upvalue_count
        };
        if capture.index >= count {
            return Err("capture out of range");
        }
    }
    if pops >= depth {
        return Err("stack underflow");
    }
    Ok((depth - pops + pushes, target))
}

#[cfg(test)]
mod tests {
    use super::super::OpCode::*;
    use super::super::{Chunk, Constant, FunctionRef, Symbol};
    use super::{Function, Invalid, Verified};
    use crate::source::Source;

    fn verify(code: &[u8]) -> Result<usize, Invalid> {
        let mut chunk = Chunk::default();
        chunk.code = code.to_vec();
        let inner = FunctionRef {
            index: 0,
            name: Symbol::INIT,
            upvalue_count: 1,
        };
        chunk.constants = vec![Constant::Number(0), Constant::Function(inner)];
        let source = Source::default();
        let function = Function {
            name: None,
            arity: 0,
            upvalue_count: 0,
            chunk,
            source,
        };
        Verified::new(function).map(|verified| verified.max_depth())
    }

    #[test]
    fn finds_the_deepest_stack() {
        assert_eq!(
            verify(&[Nil as u8, Nil as u8, Equal as u8, Return as u8]),
            Ok(3)
        );
    }

    #[test]
    fn rejects_each_kind_of_unsafe_code() {
        let cases: &[(&[u8], usize, &str)] = &[
            (&[], 0, "outside the code"),
            (&[Nil as u8], 1, "outside the code"),
            (&[Jump as u8, 9, 0], 12, "outside the code"),
            (&[255], 0, "not an instruction"),
            (&[GetLocal as u8], 0, "not an instruction"),
            (&[Closure as u8, 0], 0, "not an instruction"),
            (&[Pop as u8], 0, "stack underflow"),
            (&[Nil as u8, Call as u8, 1], 1, "stack underflow"),
            (
                &[Nil as u8, Loop as u8, 4, 0],
                0,
                "reached with two stack depths",
            ),
            (&[Loop as u8, 4, 0], 0, "operand out of range"),
            (&[GetLocal as u8, 1], 0, "operand out of range"),
            (&[GetUpvalue as u8, 0], 0, "operand out of range"),
            (&[ConstantLong as u8, 1, 0, 0], 0, "operand out of range"),
            (&[ConstantLong as u8, 2, 0, 0], 0, "operand out of range"),
            (&[Class as u8, 0], 0, "operand out of range"),
            (
                &[GetLocalProperty as u8, 0, 0, 0, 0, 0],
                0,
                "operand out of range",
            ),
            (&[Closure as u8, 1, 1, 2], 0, "capture out of range"),
            (&[Closure as u8, 1, 0, 0], 0, "capture out of range"),
        ];
        for &(code, offset, reason) in cases {
            assert_eq!(verify(code), Err(Invalid(offset, reason)), "{code:?}");
        }
    }
}
