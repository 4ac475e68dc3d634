//! The state that nearly every instruction touches.
//!
//! The dispatch loop keeps this in a local variable and never lets its address escape, so the
//! optimiser can hold each field in a machine register.

use super::stack::Frame;
use crate::bytecode::{OpCode, Relation, Symbol};
use crate::heap::{Function, Gc, Site, Upvalue, Value};

/// The running call.
///
/// # Safety
/// Nothing here checks bounds. Every `unsafe` method has the same requirement: its caller must be
/// carrying out the current instruction, reading operands and using the stack just as that
/// instruction's row in the opcode table says. The verifier has proved those accesses in bounds,
/// and [`Stack::enter`](super::stack::Stack::enter) has made room for the whole frame.
#[derive(Clone, Copy)]
pub struct Registers {
    /// The next byte of code.
    pub ip: *const u8,
    /// Just past the last value on the stack.
    pub top: *mut Value,
    /// The frame's slot 0.
    pub slots: *mut Value,
    /// The rest of what is known about the call. Its `ip` is out of date.
    pub frame: *mut Frame,
}

// The one safety requirement is stated on the type.
#[allow(clippy::missing_safety_doc)]
impl Registers {
    #[inline(always)]
    unsafe fn function<'i>(&self) -> &'i Function {
        // SAFETY: the frame is the running one, and keeps its function alive.
        unsafe { &(*self.frame).function }
    }

    #[inline(always)]
    unsafe fn read<const N: usize>(&mut self) -> [u8; N] {
        // SAFETY: the instruction is whole, so these bytes are within the code.
        unsafe {
            let bytes = self.ip.cast::<[u8; N]>().read();
            self.ip = self.ip.add(N);
            bytes
        }
    }

    #[inline(always)]
    pub unsafe fn read_opcode(&mut self) -> OpCode {
        // SAFETY: control only ever reaches the start of an instruction, whose byte is an opcode.
        unsafe { std::mem::transmute::<[u8; 1], OpCode>(self.read()) }
    }

    /// Reads an operand of `N` bytes.
    #[inline(always)]
    pub unsafe fn read_index<const N: usize>(&mut self) -> usize {
        let mut bytes = [0; 4];
        // SAFETY: see the type.
        bytes[..N].copy_from_slice(&unsafe { self.read::<N>() });
        u32::from_le_bytes(bytes) as usize
    }

    #[inline(always)]
    pub unsafe fn read_number(&mut self) -> f64 {
        // SAFETY: see the type.
        f64::from_le_bytes(unsafe { self.read() })
    }

    #[inline(always)]
    pub unsafe fn read_relation(&mut self) -> Relation {
        // SAFETY: see the type.
        Relation(u8::from_le_bytes(unsafe { self.read() }))
    }

    #[inline(always)]
    pub unsafe fn read_global(&mut self) -> Symbol {
        // SAFETY: see the type.
        Symbol(u32::from_le_bytes(unsafe { self.read() }))
    }

    #[inline(always)]
    pub unsafe fn read_name<const N: usize>(&mut self) -> Symbol {
        // SAFETY: see the type.
        unsafe { self.function().code().chunk.name(self.read_index::<N>()) }
    }

    #[inline(always)]
    pub unsafe fn read_constant<const N: usize>(&mut self) -> Value {
        // SAFETY: the index is within the chunk's constants, and each of those has a value.
        unsafe {
            let index = self.read_index::<N>();
            *self.function().constants().get_unchecked(index)
        }
    }

    /// The site must not be kept beyond the instruction.
    #[inline(always)]
    pub unsafe fn read_site<'i>(&mut self) -> &'i Site {
        // SAFETY: the index is within the sites, which live as long as the running function.
        unsafe {
            let index = self.read_index::<4>();
            self.function().sites().get_unchecked(index)
        }
    }

    /// Reads the number of a slot, and gives the slot.
    #[inline(always)]
    pub unsafe fn read_slot<const N: usize>(&mut self) -> *mut Value {
        // SAFETY: the slot is below the top of the stack.
        unsafe { self.slots.add(self.read_index::<N>()) }
    }

    #[inline(always)]
    pub unsafe fn read_upvalue<const N: usize>(&mut self) -> Gc<Upvalue> {
        // SAFETY: see the type.
        unsafe { (*self.frame).closure.upvalues()[self.read_index::<N>()] }
    }

    /// Reads a forward distance, and goes that far if `condition` holds.
    #[inline(always)]
    pub unsafe fn jump_if<const N: usize>(&mut self, condition: bool) {
        // SAFETY: the target is an instruction of this function.
        unsafe {
            let distance = self.read_index::<N>();
            if condition {
                self.ip = self.ip.add(distance);
            }
        }
    }

    #[inline(always)]
    pub unsafe fn push(&mut self, value: Value) {
        // SAFETY: the frame has room for its deepest stack.
        unsafe {
            self.top.write(value);
            self.top = self.top.add(1);
        }
    }

    #[inline(always)]
    pub unsafe fn pop(&mut self) -> Value {
        // SAFETY: the frame holds the values that the instruction pops.
        unsafe {
            self.top = self.top.sub(1);
            self.top.read()
        }
    }

    /// The slot that is `distance` below the last value.
    #[inline(always)]
    pub unsafe fn peek(&self, distance: usize) -> *mut Value {
        // SAFETY: the frame holds the values that the instruction pops.
        unsafe { self.top.sub(1 + distance) }
    }

    /// Pops several values. They must be used before anything is pushed.
    #[inline(always)]
    pub unsafe fn pop_many<'i>(&mut self, count: usize) -> &'i [Value] {
        // SAFETY: the frame holds the values that the instruction pops.
        unsafe {
            self.top = self.top.sub(count);
            std::slice::from_raw_parts(self.top, count)
        }
    }
}
