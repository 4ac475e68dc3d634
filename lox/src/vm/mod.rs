//! The virtual machine.
//!
//! `run` is the dispatch loop, and the place to start reading. `steps` holds its longer arms, and
//! `execute` starts and stops it. These three work on the raw pointers in `registers` and `stack`.
//! Whatever an instruction does beyond moving values on the stack is safe code in the other modules.

mod budget;
mod call;
mod display;
#[allow(unsafe_code)]
mod execute;
mod fault;
mod globals;
mod operator;
mod property;
#[allow(unsafe_code)]
mod registers;
#[allow(unsafe_code)]
mod run;
#[allow(unsafe_code)]
mod stack;
#[allow(unsafe_code)]
mod steps;

use crate::bytecode::{Disassembler, Symbols};
use crate::heap::{Gc, Heap, Upvalue};
use crate::host::Handles;
use crate::options::Options;
use budget::Budget;
pub use call::NativeFunction;
pub use fault::Fault;
use globals::Globals;
use stack::Stack;

/// All the state of one interpreter.
///
/// Between runs, only `globals` and `handles` keep objects alive.
pub struct Machine {
    pub options: Options,
    pub symbols: Symbols,
    pub globals: Globals,
    pub handles: Handles,
    pub budget: Budget,
    pub heap: Heap,
    natives: Vec<NativeFunction>,
    stack: Stack,
    /// Scratch space for the upvalues of the closure being made.
    captured: Vec<Gc<Upvalue>>,
}

impl Machine {
    pub fn new(options: Options) -> Self {
        Self {
            symbols: Symbols::new(),
            globals: Globals::default(),
            handles: Handles::default(),
            budget: Budget::default(),
            heap: Heap::new(options.gc_stress),
            natives: Vec::new(),
            stack: Stack::new(options.dialect.limits().frames),
            captured: Vec::new(),
            options,
        }
    }

    pub fn disassembler(&self) -> Disassembler<'_> {
        Disassembler {
            symbols: &self.symbols,
            dialect: self.options.dialect,
        }
    }
}
