//! Chunks of bytecode, and the functions that own them.

use std::rc::Rc;

use super::runs::Runs;
use super::{Instruction, Symbol};
use crate::source::{Source, Span};

/// A compiled function, or the top level of a script.
#[derive(Debug)]
pub struct Function {
    /// `None` for a script.
    pub name: Option<Symbol>,
    pub arity: usize,
    pub upvalue_count: usize,
    pub chunk: Chunk,
    /// Kept for error messages: in the REPL a function outlives the entry that declared it.
    pub source: Source,
}

/// An entry in a chunk's constant table.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    /// The bits of a number, which unlike an `f64` can be hashed.
    Number(u64),
    String(Rc<str>),
    Name(Symbol),
    Function(FunctionRef),
}

/// A function declared inside another.
///
/// The compiler returns a flat list of functions, inner ones first, so that nothing after it has
/// to recurse however deeply they nest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FunctionRef {
    /// Where the function stands in that list.
    pub index: u32,
    pub name: Symbol,
    pub upvalue_count: u32,
}

/// A sequence of instructions with the tables they refer to.
#[derive(Debug, Default)]
pub struct Chunk {
    pub code: Vec<u8>,
    pub constants: Vec<Constant>,
    /// The property name at each site. The VM gives every site an inline cache.
    pub sites: Vec<Symbol>,
    lines: Runs<u32>,
    /// The text to mark when an instruction fails. Only those that can fail start a run.
    spans: Runs<Span>,
}

/// Code taken from the end of a chunk, to be put back later. Jumps are relative, so they survive.
pub struct Snippet {
    code: Vec<u8>,
    lines: Runs<u32>,
    spans: Runs<Span>,
}

impl Chunk {
    pub fn write(&mut self, instruction: Instruction, line: u32, span: Option<Span>) {
        self.lines.push(self.code.len(), line);
        if let Some(span) = span {
            self.spans.push(self.code.len(), span);
        }
        instruction.encode(&mut self.code);
    }

    pub fn line(&self, offset: usize) -> u32 {
        self.lines.at(offset)
    }

    pub fn span(&self, offset: usize) -> Span {
        self.spans.at(offset)
    }

    /// The constant at `index`, which must be a name.
    pub fn name(&self, index: usize) -> Symbol {
        match self.constants[index] {
            Constant::Name(name) => name,
            _ => unreachable!("the verifier checks the kind of each constant"),
        }
    }

    pub fn truncate(&mut self, offset: usize) {
        self.code.truncate(offset);
        self.lines.truncate(offset);
        self.spans.truncate(offset);
    }

    pub fn cut(&mut self, offset: usize) -> Snippet {
        Snippet {
            code: self.code.split_off(offset),
            lines: self.lines.split_off(offset),
            spans: self.spans.split_off(offset),
        }
    }

    pub fn paste(&mut self, snippet: Snippet) {
        self.lines.append(self.code.len(), snippet.lines);
        self.spans.append(self.code.len(), snippet.spans);
        self.code.extend(snippet.code);
    }
}
