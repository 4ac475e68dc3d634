//! Values as the host sees them, and their way in and out of a VM.

use std::fmt;

use super::Object;
use crate::heap::{self, Str};
use crate::number::Number;
use crate::vm::{Fault, Machine};

/// A Lox value outside the VM. It is owned, so it stays valid whatever the VM does next.
///
/// ```
/// use lox::Value;
///
/// let mut vm = lox::Vm::new(std::io::sink());
/// vm.set_global("name", "Lox")?;
/// assert_eq!(vm.eval("name + \"!\"")?, Some(Value::String("Lox!".into())));
/// assert_eq!(Value::from(0.5).to_string(), "0.5");
/// # Ok::<(), lox::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// `nil`.
    #[default]
    Nil,
    /// `true` or `false`.
    Bool(bool),
    /// A number.
    Number(f64),
    /// A copy of a string.
    String(String),
    /// A function, class, instance or bound method.
    Object(Object),
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Bool(truth)
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::String(text.to_owned())
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::String(text)
    }
}

/// As `print` shows it with the default options.
impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Nil => f.pad("nil"),
            Self::Bool(truth) => truth.fmt(f),
            Self::Number(number) => f.pad(&Number::Full(*number).to_string()),
            Self::String(text) => text.fmt(f),
            Self::Object(object) => object.fmt(f),
        }
    }
}

impl Machine {
    pub(crate) fn export(&mut self, value: heap::Value) -> Value {
        if let Some(number) = value.as_number() {
            Value::Number(number)
        } else if let Some(string) = value.cast::<Str>() {
            Value::String(string.text().into_owned())
        } else if value.as_object().is_some() {
            let text = self.show(value).to_string();
            Value::Object(self.handles.hold(value, text))
        } else if value.is(heap::Value::NIL) {
            Value::Nil
        } else {
            Value::Bool(!value.is_falsey())
        }
    }

    pub(crate) fn import(&mut self, value: &Value) -> Result<heap::Value, Fault> {
        match value {
            Value::Nil => Ok(heap::Value::NIL),
            Value::Bool(truth) => Ok(heap::Value::bool(*truth)),
            Value::Number(number) => Ok(heap::Value::number(*number)),
            Value::String(text) => self.new_string(text),
            Value::Object(object) => self
                .handles
                .open(object)
                .ok_or_else(|| "Object belongs to another VM.".into()),
        }
    }
}
