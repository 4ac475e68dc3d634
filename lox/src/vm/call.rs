//! Native functions, and the rules that all calls share.

use super::Machine;
use super::fault::{Cause, Fault};
use crate::heap::{Gc, Native, Value};
use crate::host;

type Body = dyn FnMut(&[host::Value]) -> Result<host::Value, String>;

/// A function written in Rust. It sees copies and handles, never the VM's own values.
pub struct NativeFunction {
    /// `None` takes any number of arguments and ignores them, as the book's `clock` does.
    pub arity: Option<u8>,
    pub body: Box<Body>,
}

#[inline(always)]
pub fn check_arity(expected: usize, got: usize) -> Result<(), Fault> {
    if expected == got {
        Ok(())
    } else {
        Err(Cause::Arity { expected, got }.into())
    }
}

impl Machine {
    pub fn new_native(&mut self, function: NativeFunction) -> Result<Value, Fault> {
        let native = self.heap.allocate(Native {
            index: self.natives.len(),
        })?;
        self.natives.push(function);
        Ok(native.into())
    }

    #[inline(never)]
    pub(super) fn call_native(
        &mut self,
        native: Gc<Native>,
        arguments: &[Value],
    ) -> Result<Value, Fault> {
        let arguments = match self.natives[native.index].arity {
            Some(arity) => check_arity(arity.into(), arguments.len()).map(|()| arguments)?,
            None => &[],
        };
        let arguments: Vec<_> = arguments
            .iter()
            .map(|&argument| self.export(argument))
            .collect();
        let result = (self.natives[native.index].body)(&arguments).map_err(Cause::Native)?;
        self.budget.check_interrupt()?;
        self.import(&result)
    }
}
