//! The dispatch loop: what each instruction does.
//!
//! A `const N` is the width of an operand in bytes, so a short and a long instruction share code.

use std::io::Write;

use super::operator::{add, compare, divide, multiply, negate, subtract};
use super::property::{self, NO_FIELDS, NO_METHODS, NO_PROPERTIES};
use super::registers::Registers;
use super::{Fault, Machine};
use crate::bytecode::{OpCode, Relation};
use crate::heap::Value;

impl Machine {
    /// Runs until the first frame returns, or an instruction fails.
    ///
    /// # Safety
    /// `r` must be fresh from [`Stack::start`](super::stack::Stack::start) on this machine, and
    /// the caller must afterwards use no object but the result and those that the machine holds.
    #[inline(always)]
    pub(super) unsafe fn dispatch<const TRACE: bool>(
        &mut self,
        r: &mut Registers,
        out: &mut dyn Write,
    ) -> Result<Value, Fault> {
        /// Replaces the top value with the operator's result on it and `$right`.
        macro_rules! apply {
            ($operator:ident, $right:expr) => {{
                let right = $right;
                *r.peek(0) = $operator(*r.peek(0), right)?;
            }};
        }
        /// Returns from the running call, and from the loop if that was the first.
        macro_rules! leave {
            ($result:expr) => {{
                let result = $result;
                if self.stack.leave(r, result).is_none() {
                    return Ok(result);
                }
            }};
        }

        // SAFETY: each arm reads the operands and has the stack effect of its row in the opcode
        // table, which is what `Registers` requires. Each collects only as its last act, when the
        // stack holds every value still in use.
        unsafe {
            loop {
                match self.fetch::<TRACE>(r, out)? {
                    OpCode::Constant => {
                        let value = r.read_constant::<1>();
                        r.push(value);
                    }
                    OpCode::ConstantLong => {
                        let value = r.read_constant::<3>();
                        r.push(value);
                    }
                    OpCode::Nil => r.push(Value::NIL),
                    OpCode::True => r.push(Value::TRUE),
                    OpCode::False => r.push(Value::FALSE),
                    OpCode::Pop => _ = r.pop(),

                    OpCode::GetLocal => {
                        let value = *r.read_slot::<1>();
                        r.push(value);
                    }
                    OpCode::GetLocalLong => {
                        let value = *r.read_slot::<3>();
                        r.push(value);
                    }
                    OpCode::SetLocal => *r.read_slot::<1>() = *r.peek(0),
                    OpCode::SetLocalLong => *r.read_slot::<3>() = *r.peek(0),
                    OpCode::SetLocalPop => *r.read_slot::<1>() = r.pop(),

                    OpCode::GetUpvalue => {
                        let value = self.stack.get_upvalue(r.read_upvalue::<1>());
                        r.push(value);
                    }
                    OpCode::GetUpvalueLong => {
                        let value = self.stack.get_upvalue(r.read_upvalue::<3>());
                        r.push(value);
                    }
                    OpCode::SetUpvalue => self.stack.set_upvalue(r.read_upvalue::<1>(), *r.peek(0)),
                    OpCode::SetUpvalueLong => {
                        self.stack.set_upvalue(r.read_upvalue::<3>(), *r.peek(0));
                    }
                    OpCode::SetUpvaluePop => self.stack.set_upvalue(r.read_upvalue::<1>(), r.pop()),
                    OpCode::CloseUpvalue => {
                        self.stack.close_upvalues(r.peek(0));
                        r.pop();
                    }

                    OpCode::GetGlobal => {
                        let value = self.globals.get(r.read_name::<1>())?;
                        r.push(value);
                    }
                    OpCode::GetGlobalSlot => {
                        let value = self.globals.get(r.read_global())?;
                        r.push(value);
                    }
                    OpCode::DefineGlobal => self.globals.define(r.read_name::<1>(), r.pop()),
                    OpCode::DefineGlobalSlot => self.globals.define(r.read_global(), r.pop()),
                    OpCode::SetGlobal => self.globals.set(r.read_name::<1>(), *r.peek(0))?,
                    OpCode::SetGlobalSlot => self.globals.set(r.read_global(), *r.peek(0))?,
                    OpCode::SetGlobalPop => self.globals.set(r.read_global(), r.pop())?,

                    OpCode::GetProperty => {
                        let name = r.read_name::<1>();
                        let instance = property::instance(r.pop(), NO_PROPERTIES)?;
                        let found = property::find(instance.shape(), name)?;
                        self.push_property(r, instance, found)?;
                    }
                    OpCode::GetPropertyCached => {
                        let receiver = r.pop();
                        self.get_property_cached(r, receiver)?;
                    }
                    OpCode::GetLocalProperty => {
                        let receiver = *r.read_slot::<1>();
                        self.get_property_cached(r, receiver)?;
                    }
                    OpCode::SetProperty => {
                        let (name, value) = (r.read_name::<1>(), r.pop());
                        self.assign(property::instance(r.pop(), NO_FIELDS)?, name, value)?;
                        self.push_new(r, value)?;
                    }
                    OpCode::SetPropertyCached => {
                        let (value, receiver) = (r.pop(), r.pop());
                        r.push(value);
                        self.set_property_cached(r, receiver, value)?;
                    }
                    OpCode::SetPropertyPop => {
                        let (value, receiver) = (r.pop(), r.pop());
                        self.set_property_cached(r, receiver, value)?;
                    }
                    OpCode::GetSuper => self.get_super::<1>(r)?,
                    OpCode::GetSuperLong => self.get_super::<3>(r)?,

                    OpCode::Equal => apply!(equal, r.pop()),
                    OpCode::Greater => apply!(greater, r.pop()),
                    OpCode::Less => apply!(less, r.pop()),
                    OpCode::Not => *r.peek(0) = Value::bool((*r.peek(0)).is_falsey()),
                    OpCode::Negate => *r.peek(0) = negate(*r.peek(0))?,

                    OpCode::Add => {
                        let right = r.pop();
                        self.add_or_concatenate(r, right)?;
                    }
                    OpCode::AddLocal => {
                        let right = *r.read_slot::<1>();
                        self.add_or_concatenate(r, right)?;
                    }
                    OpCode::AddNumber => apply!(add, r.read_number()),
                    OpCode::Subtract => apply!(subtract, r.pop()),
                    OpCode::SubtractLocal => apply!(subtract, *r.read_slot::<1>()),
                    OpCode::SubtractNumber => apply!(subtract, r.read_number()),
                    OpCode::Multiply => apply!(multiply, r.pop()),
                    OpCode::MultiplyLocal => apply!(multiply, *r.read_slot::<1>()),
                    OpCode::MultiplyNumber => apply!(multiply, r.read_number()),
                    OpCode::Divide => apply!(divide, r.pop()),
                    OpCode::DivideNumber => apply!(divide, r.read_number()),
                    OpCode::LocalAddNumber => {
                        let sum = add(*r.read_slot::<1>(), r.read_number())?;
                        r.push(sum);
                    }
                    OpCode::LocalSubtractNumber => {
                        let difference = subtract(*r.read_slot::<1>(), r.read_number())?;
                        r.push(difference);
                    }
                    OpCode::IncrementLocal => {
                        let slot = r.read_slot::<1>();
                        *slot = add(*slot, r.read_number())?;
                    }
                    OpCode::Join => {
                        let count = r.read_index::<1>();
                        let string = self.join(r.pop_many(count))?;
                        self.push_new(r, string)?;
                    }
                    OpCode::Print => self.print(r.pop(), out)?,

                    OpCode::Jump => r.jump_if::<2>(true),
                    OpCode::JumpLong => r.jump_if::<4>(true),
                    OpCode::JumpIfFalse => r.jump_if::<2>((*r.peek(0)).is_falsey()),
                    OpCode::JumpIfFalseLong => r.jump_if::<4>((*r.peek(0)).is_falsey()),
                    OpCode::PopJumpIfFalse => {
                        let condition = r.pop();
                        r.jump_if::<4>(condition.is_falsey());
                    }
                    OpCode::PopJumpIfTrue => {
                        let condition = r.pop();
                        r.jump_if::<4>(!condition.is_falsey());
                    }
                    OpCode::JumpUnless => {
                        let (right, left) = (r.pop(), r.pop());
                        let holds = compare(left, r.read_relation(), right)?;
                        r.jump_if::<4>(!holds);
                    }
                    OpCode::JumpUnlessNumber => {
                        let holds = compare(r.pop(), r.read_relation(), r.read_number())?;
                        r.jump_if::<4>(!holds);
                    }
                    OpCode::JumpUnlessLocal => {
                        let left = *r.read_slot::<1>();
                        let holds = compare(left, r.read_relation(), r.read_number())?;
                        r.jump_if::<4>(!holds);
                    }
                    OpCode::Loop => self.jump_back::<2>(r)?,
                    OpCode::LoopLong => self.jump_back::<4>(r)?,

                    OpCode::Call => {
                        let count = r.read_index::<1>();
                        self.call_value(r, count)?;
                    }
                    OpCode::Invoke => {
                        let (name, count) = (r.read_name::<1>(), r.read_index::<1>());
                        let instance = property::instance(*r.peek(count), NO_METHODS)?;
                        let found = property::find(instance.shape(), name)?;
                        self.invoke(r, instance, found, count)?;
                    }
                    OpCode::InvokeCached => {
                        let (site, count) = (r.read_site(), r.read_index::<1>());
                        let instance = property::instance(*r.peek(count), NO_METHODS)?;
                        let found = self.find_cached(instance.shape(), site)?;
                        self.invoke(r, instance, found, count)?;
                    }
                    // A class's empty shape has no fields, so looking there finds only methods.
                    OpCode::SuperInvoke => {
                        let (name, count) = (r.read_name::<1>(), r.read_index::<1>());
                        let shape = property::superclass(r.pop())?.empty_shape();
                        self.call(r, property::find(shape, name)?.method(), count)?;
                    }
                    OpCode::SuperInvokeCached => {
                        let (site, count) = (r.read_site(), r.read_index::<1>());
                        let shape = property::superclass(r.pop())?.empty_shape();
                        let method = self.find_cached(shape, site)?.method();
                        self.call(r, method, count)?;
                    }
                    OpCode::Return => leave!(r.pop()),
                    OpCode::ReturnNil => leave!(Value::NIL),
                    OpCode::ReturnLocal => leave!(*r.read_slot::<1>()),

                    OpCode::Closure => self.closure::<1>(r)?,
                    OpCode::ClosureLong => self.closure::<3>(r)?,
                    OpCode::Class => self.class::<1>(r)?,
                    OpCode::ClassLong => self.class::<3>(r)?,
                    OpCode::Inherit => {
                        self.inherit(r.pop(), *r.peek(0))?;
                        self.safe_point(r)?;
                    }
                    OpCode::Method => self.method::<1>(r)?,
                    OpCode::MethodLong => self.method::<3>(r)?,
                }
            }
        }
    }
}

#[inline(always)]
fn equal(a: Value, b: Value) -> Result<Value, Fault> {
    Ok(Value::bool(a.equals(b)))
}

#[inline(always)]
fn greater(a: Value, b: Value) -> Result<Value, Fault> {
    compare(a, Relation::GREATER, b).map(Value::bool)
}

#[inline(always)]
fn less(a: Value, b: Value) -> Result<Value, Fault> {
    compare(a, Relation::LESS, b).map(Value::bool)
}
