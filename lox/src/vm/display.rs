//! Values as text.

use std::{fmt, io};

use super::{Fault, Machine};
use crate::heap::{AnyGc, Function, Typed, Value};

/// A value as `print` shows it.
pub struct Shown<'m>(&'m Machine, Value);

impl Machine {
    pub fn show(&self, value: Value) -> Shown<'_> {
        Shown(self, value)
    }

    #[inline(never)]
    pub fn print(&self, value: Value, out: &mut dyn io::Write) -> Result<(), Fault> {
        writeln!(out, "{}", self.show(value))?;
        self.budget.check_interrupt()
    }

    fn write_object(&self, f: &mut fmt::Formatter<'_>, object: AnyGc) -> fmt::Result {
        match object.typed() {
            Typed::Str(string) => f.write_str(&string.text()),
            Typed::Function(function) => self.write_function(f, &function),
            Typed::Closure(closure) => self.write_function(f, &closure.function),
            Typed::BoundMethod(bound) => self.write_function(f, &bound.method.function),
            Typed::Native(_) => f.write_str("<native fn>"),
            Typed::Class(class) => f.write_str(self.symbols.name(class.name)),
            Typed::Instance(instance) => {
                write!(
                    f,
                    "{} instance",
                    self.symbols.name(instance.shape().class.name)
                )
            }
            Typed::Upvalue(_) | Typed::Shape(_) | Typed::Overflow(_) | Typed::Buckets(_) => {
                unreachable!("no instruction makes a value of these")
            }
        }
    }

    fn write_function(&self, f: &mut fmt::Formatter<'_>, function: &Function) -> fmt::Result {
        match function.code().name {
            Some(name) => write!(f, "<fn {}>", self.symbols.name(name)),
            None => f.write_str("<script>"),
        }
    }
}

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(machine, value) = *self;
        if let Some(number) = value.as_number() {
            machine.options.dialect.number(number).fmt(f)
        } else if let Some(object) = value.as_object() {
            machine.write_object(f, object)
        } else if value.is(Value::NIL) {
            f.write_str("nil")
        } else {
            value.is(Value::TRUE).fmt(f)
        }
    }
}
