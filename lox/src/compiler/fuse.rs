//! Fused instructions: one dispatch that does the work of two.
//!
//! Dispatch costs more than most instructions do, so common pairs are merged as they are emitted.
//! A merged pair can merge again. The statement `i = i + 1;` goes from five instructions to one:
//!
//! ```text
//! GET_LOCAL i   CONSTANT 1   ADD   SET_LOCAL i   POP
//! GET_LOCAL i   ADD_NUMBER 1       SET_LOCAL_POP i
//! LOCAL_ADD_NUMBER i 1             SET_LOCAL_POP i
//! INCREMENT_LOCAL i 1
//! ```
//!
//! At most one half of a pair can fail, so the fused instruction fails with that half's message.

use crate::bytecode::{self, Instruction, OpCode, Relation};

/// The one instruction that does `first` and then `second`, if there is one.
pub fn fuse(
    first: Instruction,
    second: Instruction,
    constants: &[bytecode::Constant],
) -> Option<Instruction> {
    use OpCode::*;

    let [a, b, ..] = first.operands;
    let [x, y, z, _] = second.operands;
    let fused = |op, operands: &[u64]| Some(Instruction::new(op, operands));
    let number = || match constants.get(a as usize) {
        Some(&bytecode::Constant::Number(bits)) => Some(bits),
        _ => None,
    };

    match (first.op, second.op) {
        // An assignment that is a whole statement.
        (SetLocal, Pop) => fused(SetLocalPop, &[a]),
        (SetUpvalue, Pop) => fused(SetUpvaluePop, &[a]),
        (SetGlobalSlot, Pop) => fused(SetGlobalPop, &[a]),
        (SetPropertyCached, Pop) => fused(SetPropertyPop, &[a]),

        // Most often `this.field`.
        (GetLocal, GetPropertyCached) => fused(GetLocalProperty, &[a, x]),

        // Arithmetic whose right operand is a number or a local.
        (Constant | ConstantLong, Add) => fused(AddNumber, &[number()?]),
        (Constant | ConstantLong, Subtract) => fused(SubtractNumber, &[number()?]),
        (Constant | ConstantLong, Multiply) => fused(MultiplyNumber, &[number()?]),
        (Constant | ConstantLong, Divide) => fused(DivideNumber, &[number()?]),
        (GetLocal, Add) => fused(AddLocal, &[a]),
        (GetLocal, Subtract) => fused(SubtractLocal, &[a]),
        (GetLocal, Multiply) => fused(MultiplyLocal, &[a]),
        (GetLocal, AddNumber) => fused(LocalAddNumber, &[a, x]),
        (GetLocal, SubtractNumber) => fused(LocalSubtractNumber, &[a, x]),
        (LocalAddNumber, SetLocalPop) if a == x => fused(IncrementLocal, &[a, b]),

        (Nil, Return) => fused(ReturnNil, &[]),
        (GetLocal, Return) => fused(ReturnLocal, &[a]),

        // The condition of `if`, `while` or `for`.
        (Not, PopJumpIfFalse) => fused(PopJumpIfTrue, &[x]),
        (Not, PopJumpIfTrue) => fused(PopJumpIfFalse, &[x]),
        (op, PopJumpIfFalse) => fused(JumpUnless, &[relation(op)?.0.into(), x]),
        (op, PopJumpIfTrue) => fused(JumpUnless, &[relation(op)?.negated().0.into(), x]),
        (Constant | ConstantLong, JumpUnless) => fused(JumpUnlessNumber, &[x, number()?, y]),
        (GetLocal, JumpUnlessNumber) => fused(JumpUnlessLocal, &[a, x, y, z]),

        _ => None,
    }
}

fn relation(op: OpCode) -> Option<Relation> {
    match op {
        OpCode::Less => Some(Relation::LESS),
        OpCode::Equal => Some(Relation::EQUAL),
        OpCode::Greater => Some(Relation::GREATER),
        _ => None,
    }
}
