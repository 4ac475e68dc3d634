//! The parts of instructions that are too long for the dispatch loop, or that several share.
//!
//! All of these are inlined, because a real call would force [`Registers`] into memory.
//!
//! # Safety
//! Each function here finishes the current instruction. Its caller must meet the requirement of
//! [`Registers`], and must hold no value that is not on the stack, since the function may collect.

#![allow(clippy::missing_safety_doc)]

use std::io::Write;

use super::call::check_arity;
use super::property::{self, NO_FIELDS, NO_PROPERTIES};
use super::registers::Registers;
use super::{Fault, Machine};
use crate::bytecode::OpCode;
use crate::heap::{BoundMethod, Class, Closure, Function, Gc, Instance, Native, Property, Value};

impl Machine {
    /// Starts the next instruction.
    #[inline(always)]
    pub(super) unsafe fn fetch<const TRACE: bool>(
        &mut self,
        r: &mut Registers,
        out: &mut dyn Write,
    ) -> Result<OpCode, Fault> {
        // SAFETY: see the module.
        unsafe {
            if TRACE {
                self.stack.save(r);
                self.trace(out)?;
            }
            Ok(r.read_opcode())
        }
    }

    /// Collects garbage if it is time to.
    #[inline(always)]
    pub(super) unsafe fn safe_point(&mut self, r: &Registers) -> Result<(), Fault> {
        if self.heap.collection_is_due() {
            // SAFETY: the instruction is over, so all that is in use is on the stack.
            unsafe {
                self.stack.save(r);
                self.collect()?;
            }
        }
        Ok(())
    }

    /// Pushes the result of an instruction that may have allocated.
    #[inline(always)]
    pub(super) unsafe fn push_new(&mut self, r: &mut Registers, value: Value) -> Result<(), Fault> {
        // SAFETY: see the module.
        unsafe {
            r.push(value);
            self.safe_point(r)
        }
    }

    #[inline(always)]
    pub(super) unsafe fn add_or_concatenate(
        &mut self,
        r: &mut Registers,
        right: Value,
    ) -> Result<(), Fault> {
        // SAFETY: see the module.
        unsafe {
            let left = r.pop();
            let sum = left.number_or_nan() + right.number_or_nan();
            if sum.is_nan() {
                let result = self.concatenate(left, right)?;
                return self.push_new(r, result);
            }
            r.push(Value::number(sum));
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) unsafe fn jump_back<const N: usize>(
        &mut self,
        r: &mut Registers,
    ) -> Result<(), Fault> {
        // SAFETY: the target is an instruction of this function.
        unsafe {
            let distance = r.read_index::<N>();
            self.budget.step()?;
            r.ip = r.ip.sub(distance);
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) unsafe fn get_property_cached(
        &mut self,
        r: &mut Registers,
        receiver: Value,
    ) -> Result<(), Fault> {
        // SAFETY: see the module.
        unsafe {
            let site = r.read_site();
            let instance = property::instance(receiver, NO_PROPERTIES)?;
            let found = self.find_cached(instance.shape(), site)?;
            self.push_property(r, instance, found)
        }
    }

    /// Pushes a field's value, or a method bound to the instance.
    #[inline(always)]
    pub(super) unsafe fn push_property(
        &mut self,
        r: &mut Registers,
        instance: Gc<Instance>,
        found: Property,
    ) -> Result<(), Fault> {
        // SAFETY: see the module.
        unsafe {
            if let Property::Field(slot) = found {
                r.push(instance.field(slot));
                return Ok(());
            }
            let bound = self.bind(instance.into(), found.method())?;
            self.push_new(r, bound)
        }
    }

    #[inline(always)]
    pub(super) unsafe fn set_property_cached(
        &mut self,
        r: &mut Registers,
        receiver: Value,
        value: Value,
    ) -> Result<(), Fault> {
        // SAFETY: see the module.
        unsafe {
            let site = r.read_site();
            let instance = property::instance(receiver, NO_FIELDS)?;
            if property::try_assign_cached(instance, site, value).is_none() {
                self.assign_and_cache(instance, site, value)?;
                self.safe_point(r)?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) unsafe fn get_super<const N: usize>(
        &mut self,
        r: &mut Registers,
    ) -> Result<(), Fault> {
        // SAFETY: see the module.
        unsafe {
            let name = r.read_name::<N>();
            let shape = property::superclass(r.pop())?.empty_shape();
            let bound = self.bind(r.pop(), property::find(shape, name)?.method())?;
            self.push_new(r, bound)
        }
    }

    /// Calls a method of the instance, or the value of a field that hides it.
    #[inline(always)]
    pub(super) unsafe fn invoke(
        &mut self,
        r: &mut Registers,
        instance: Gc<Instance>,
        found: Property,
        count: usize,
    ) -> Result<(), Fault> {
        // SAFETY: see the module.
        unsafe {
            if let Property::Field(slot) = found {
                *r.peek(count) = instance.field(slot);
                return self.call_value(r, count);
            }
            self.call(r, found.method(), count)
        }
    }

    /// Calls the value that lies under `count` arguments.
    #[inline(always)]
    pub(super) unsafe fn call_value(
        &mut self,
        r: &mut Registers,
        count: usize,
    ) -> Result<(), Fault> {
        // SAFETY: see the module.
        unsafe {
            let slot = r.peek(count);
            let callee = *slot;
            if let Some(closure) = callee.cast::<Closure>() {
                self.call(r, closure, count)
            } else if let Some(class) = callee.cast::<Class>() {
                *slot = Instance::new(&mut self.heap, class)?.into();
                match class.initializer() {
                    Some(initializer) => self.call_after_allocating(r, initializer, count),
                    None => check_arity(0, count).and_then(|()| self.safe_point(r)),
                }
            } else if let Some(bound) = callee.cast::<BoundMethod>() {
                *slot = bound.receiver;
                self.call(r, bound.method, count)
            } else if let Some(native) = callee.cast::<Native>() {
                let result = self.call_native(native, r.pop_many(count))?;
                r.pop();
                self.push_new(r, result)
            } else {
                Err("Can only call functions and classes.".into())
            }
        }
    }

    /// Collects before the call, so that running out of memory is blamed on the caller's line.
    #[inline(always)]
    unsafe fn call_after_allocating(
        &mut self,
        r: &mut Registers,
        initializer: Gc<Closure>,
        count: usize,
    ) -> Result<(), Fault> {
        // SAFETY: see the module. The new instance on the stack keeps the initializer alive.
        unsafe {
            self.safe_point(r)?;
            self.call(r, initializer, count)
        }
    }

    #[inline(always)]
    pub(super) unsafe fn call(
        &mut self,
        r: &mut Registers,
        closure: Gc<Closure>,
        count: usize,
    ) -> Result<(), Fault> {
        check_arity(closure.function.code().arity, count)?;
        self.budget.step()?;
        // SAFETY: see the module. The arity is right.
        unsafe { self.stack.enter(r, closure, count) }
    }

    #[inline(always)]
    pub(super) unsafe fn class<const N: usize>(&mut self, r: &mut Registers) -> Result<(), Fault> {
        // SAFETY: see the module.
        unsafe {
            let class = Class::new(&mut self.heap, r.read_name::<N>())?;
            self.push_new(r, class.into())
        }
    }

    #[inline(always)]
    pub(super) unsafe fn method<const N: usize>(&mut self, r: &mut Registers) -> Result<(), Fault> {
        // SAFETY: see the module.
        unsafe {
            self.add_method(r.read_name::<N>(), r.pop(), *r.peek(0))?;
            self.safe_point(r)
        }
    }

    /// Makes a closure, reading one capture for each of its function's upvalues.
    #[inline(always)]
    pub(super) unsafe fn closure<const N: usize>(
        &mut self,
        r: &mut Registers,
    ) -> Result<(), Fault> {
        // SAFETY: see the module. `Function::load` checks the count against the verifier's.
        unsafe {
            let function = r
                .read_constant::<N>()
                .cast::<Function>()
                .expect("a function");
            // The closure may capture the slot that it will fill, so that must hold a live value.
            r.push(Value::NIL);
            self.captured.clear();
            for _ in 0..function.code().upvalue_count {
                let is_local = r.read_index::<1>() != 0;
                let upvalue = if is_local {
                    self.stack.capture(&mut self.heap, r.read_slot::<N>())?
                } else {
                    r.read_upvalue::<N>()
                };
                self.captured.push(upvalue);
            }
            *r.peek(0) = Closure::new(&mut self.heap, function, &self.captured)?.into();
            self.safe_point(r)
        }
    }
}
