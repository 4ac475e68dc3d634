//! The value stack, the call frames, and the upvalues that point into the stack.
//!
//! As in the book, a call's frame is a window on the one stack, which starts at the callee:
//!
//! ```text
//! [ <script> ][ a ][ <fn f> ][ argument ][ local ][ temporary ]
//! ^ the caller's slots      ^ slots                            ^ top
//! ```
//!
//! Unlike the book's, this stack starts small and grows, so a VM is cheap to make.

use std::cell::Cell;
use std::ptr;

use super::fault::{Cause, Fault};
use super::registers::Registers;
use crate::dialect::MAX_STACK;
use crate::heap::{Closure, Function, Gc, Heap, Location, Marker, OutOfMemory, Upvalue, Value};

/// A call in progress.
#[derive(Clone, Copy)]
pub struct Frame {
    pub ip: *const u8,
    pub slots: *mut Value,
    pub closure: Gc<Closure>,
    /// The closure's function, one load nearer.
    pub function: Gc<Function>,
}

impl Frame {
    #[inline(always)]
    fn new(closure: Gc<Closure>, slots: *mut Value) -> Self {
        let function = closure.function;
        Self {
            ip: function.code().chunk.code.as_ptr(),
            slots,
            closure,
            function,
        }
    }

    /// The offset of `ip` in the function's code.
    pub fn offset(self) -> usize {
        self.ip.addr() - self.function.code().chunk.code.as_ptr().addr()
    }
}

pub struct Stack {
    /// Its length is the room available. The VM keeps the top in a register, and reaches the
    /// values only through raw pointers. Those above the top may point to freed objects.
    values: Vec<Value>,
    /// Just past the last of `values`.
    end: *mut Value,
    /// Likewise: those above the running frame are stale.
    frames: Vec<Frame>,
    /// The last of `frames`.
    last_frame: *mut Frame,
    max_frames: usize,
    /// The running frame and the top of the stack, as of the last [`Stack::save`].
    running: *mut Frame,
    top: *mut Value,
    /// The open upvalues with their slots, lowest first.
    open: Vec<(usize, Gc<Upvalue>)>,
    /// The highest slot with an open upvalue, or null: all that a return has to look at.
    highest_open: *mut Value,
}

impl Stack {
    pub fn new(max_frames: usize) -> Self {
        Self {
            values: Vec::new(),
            end: ptr::null_mut(),
            frames: Vec::new(),
            last_frame: ptr::null_mut(),
            max_frames,
            running: ptr::null_mut(),
            top: ptr::null_mut(),
            open: Vec::new(),
            highest_open: ptr::null_mut(),
        }
    }

    /// Drops whatever calls a failed run left. Closures that escaped keep their variables.
    pub fn reset(&mut self) {
        self.close_from(0);
    }

    /// Makes the first frame of a run.
    pub fn start(&mut self, closure: Gc<Closure>, arguments: &[Value]) -> Result<(), Fault> {
        let code = closure.function.code();
        assert_eq!(arguments.len(), code.arity);
        self.reset();
        self.reserve_values(code.max_depth())?;
        self.values[0] = closure.into();
        self.values[1..=arguments.len()].copy_from_slice(arguments);
        let first = Frame::new(closure, self.slot(0));
        self.frames.clear();
        self.frames.push(first);
        self.last_frame = self.frames.as_mut_ptr();
        (self.running, self.top) = (self.last_frame, self.slot(1 + arguments.len()));
        Ok(())
    }

    /// Writes the registers down for code outside the dispatch loop. Handing them over directly
    /// would make the optimiser keep them in memory all the time.
    ///
    /// # Safety
    /// `r` must be the running call.
    #[inline(always)]
    pub unsafe fn save(&mut self, r: &Registers) {
        // SAFETY: the running frame is one of `frames`.
        unsafe { (*r.frame).ip = r.ip };
        (self.running, self.top) = (r.frame, r.top);
    }

    /// The registers as last saved, or as [`Self::start`] set them.
    #[inline(always)]
    pub fn registers(&self) -> Registers {
        let Frame { ip, slots, .. } = *self.frames().last().expect("a call is running");
        Registers {
            ip,
            top: self.top,
            slots,
            frame: self.running,
        }
    }

    /// Suspends the running call and starts one of `closure`.
    ///
    /// # Safety
    /// `r` must be the running call, whose top values are a callee and `count` arguments, as many
    /// as the closure takes.
    #[inline(always)]
    pub unsafe fn enter(
        &mut self,
        r: &mut Registers,
        closure: Gc<Closure>,
        count: usize,
    ) -> Result<(), Fault> {
        // Counting from the top asks for a little more room than the frame needs.
        let needed = closure.function.code().max_depth();
        if r.top.wrapping_add(needed) > self.end || r.frame == self.last_frame {
            // SAFETY: passed on from our caller.
            unsafe { self.save(r) };
            self.grow(needed)?;
            *r = self.registers();
        }
        // SAFETY: there is room for one more frame now, and the callee is on the stack.
        unsafe {
            let frame = Frame::new(closure, r.peek(count));
            (*r.frame).ip = r.ip;
            r.frame = r.frame.add(1);
            r.frame.write(frame);
            (r.ip, r.slots) = (frame.ip, frame.slots);
        }
        Ok(())
    }

    /// Ends the running call and resumes its caller, if it has one, with `result` in place of the
    /// callee and arguments.
    ///
    /// # Safety
    /// `r` must be the running call.
    #[inline(always)]
    pub unsafe fn leave(&mut self, r: &mut Registers, result: Value) -> Option<()> {
        self.close_upvalues(r.slots);
        if r.frame.cast_const() == self.frames.as_ptr() {
            return None;
        }
        // SAFETY: this is the slot that the callee had, and there is a frame below.
        unsafe {
            r.top = r.slots;
            r.push(result);
            r.frame = r.frame.sub(1);
            (r.ip, r.slots) = ((*r.frame).ip, (*r.frame).slots);
        }
        Some(())
    }

    /// Makes room for one more frame and for `needed` more values, and moves the saved registers
    /// along. If this fails, nothing has moved.
    #[cold]
    #[inline(never)]
    fn grow(&mut self, needed: usize) -> Result<(), Fault> {
        let (depth, top) = (self.frames().len(), self.index(self.top));
        if depth == self.max_frames {
            return Err(Cause::StackOverflow.into());
        }
        // The new frames are built on the side, because the values may yet fail to grow.
        let mut frames = Vec::new();
        let length = (2 * depth).clamp(16, self.max_frames);
        frames.try_reserve_exact(length).map_err(|_| OutOfMemory)?;
        let old_start = self.values.as_ptr().addr();
        self.reserve_values(top + needed)?;

        let start = self.slot(0);
        frames.extend(self.frames[..depth].iter().map(|frame| Frame {
            slots: start.wrapping_byte_add(frame.slots.addr() - old_start),
            ..*frame
        }));
        frames.resize(length, frames[0]);
        self.frames = frames;
        self.last_frame = self.frames.as_mut_ptr().wrapping_add(length - 1);
        self.running = self.frames.as_mut_ptr().wrapping_add(depth - 1);
        self.top = self.slot(top);
        Ok(())
    }

    fn reserve_values(&mut self, needed: usize) -> Result<(), Fault> {
        if needed <= self.values.len() {
            return Ok(());
        } else if needed > MAX_STACK {
            return Err(Cause::StackOverflow.into());
        }
        let length = needed.next_power_of_two().max(256);
        self.values
            .try_reserve_exact(length - self.values.len())
            .map_err(|_| OutOfMemory)?;
        self.values.resize(length, Value::NIL);
        self.end = self.slot(length);
        self.find_highest_open();
        Ok(())
    }

    #[inline(always)]
    fn slot(&mut self, index: usize) -> *mut Value {
        self.values.as_mut_ptr().wrapping_add(index)
    }

    #[inline(always)]
    fn index(&self, slot: *mut Value) -> usize {
        (slot.addr() - self.values.as_ptr().addr()) / size_of::<Value>()
    }

    #[inline(always)]
    fn get(&self, index: usize) -> Value {
        assert!(index < self.values.len());
        // SAFETY: in bounds. Indexing would make a reference that overlaps the VM's pointers.
        unsafe { self.values.as_ptr().add(index).read() }
    }

    /// The values as of the last save, from the bottom.
    pub fn values(&self) -> impl Iterator<Item = Value> {
        (0..self.index(self.top)).map(|index| self.get(index))
    }

    /// The calls in progress as of the last save. The running one is last.
    #[inline(always)]
    pub fn frames(&self) -> &[Frame] {
        &self.frames[..=(self.running.addr() - self.frames.as_ptr().addr()) / size_of::<Frame>()]
    }

    pub fn mark_roots(&self, marker: &mut Marker) {
        self.values().for_each(|value| marker.root(value));
        self.frames()
            .iter()
            .for_each(|frame| marker.root(frame.closure.into()));
        for &(index, upvalue) in &self.open {
            marker.root(upvalue.into());
            // The verifier does not prove that a captured slot is closed before it is popped.
            marker.root(self.get(index));
        }
    }

    /// The upvalue for a slot. Closures that capture the same variable must share one.
    pub fn capture(&mut self, heap: &mut Heap, slot: *mut Value) -> Result<Gc<Upvalue>, Fault> {
        let index = self.index(slot);
        match self.open.binary_search_by_key(&index, |&(index, _)| index) {
            Ok(found) => Ok(self.open[found].1),
            Err(place) => {
                let upvalue = heap.allocate(Upvalue {
                    location: Cell::new(Location::Open(index)),
                })?;
                self.open.insert(place, (index, upvalue));
                self.find_highest_open();
                Ok(upvalue)
            }
        }
    }

    /// Moves each captured variable from `slot` upwards into its upvalue.
    #[inline(always)]
    pub fn close_upvalues(&mut self, slot: *mut Value) {
        if self.highest_open >= slot {
            self.close_from(self.index(slot));
        }
    }

    #[cold]
    #[inline(never)]
    fn close_from(&mut self, first: usize) {
        while let Some((index, upvalue)) = self.open.pop_if(|(index, _)| *index >= first) {
            upvalue.location.set(Location::Closed(self.get(index)));
        }
        self.find_highest_open();
    }

    fn find_highest_open(&mut self) {
        self.highest_open = match self.open.last() {
            Some(&(index, _)) => self.slot(index),
            None => ptr::null_mut(),
        };
    }

    #[inline(always)]
    pub fn get_upvalue(&self, upvalue: Gc<Upvalue>) -> Value {
        match upvalue.location.get() {
            Location::Open(index) => self.get(index),
            Location::Closed(value) => value,
        }
    }

    #[inline(always)]
    pub fn set_upvalue(&mut self, upvalue: Gc<Upvalue>, value: Value) {
        match upvalue.location.get() {
            Location::Open(index) => {
                assert!(index < self.values.len());
                // SAFETY: in bounds.
                unsafe { self.slot(index).write(value) };
            }
            Location::Closed(_) => upvalue.location.set(Location::Closed(value)),
        }
    }
}
