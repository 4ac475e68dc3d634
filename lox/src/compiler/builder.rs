//! Builds one chunk: appends instructions, fuses neighbours, and patches jumps.

use rustc_hash::FxHashMap;

use super::fuse::fuse;
use crate::bytecode::{Capture, Chunk, Constant, Instruction, Snippet, Symbol, Width};
use crate::dialect::Dialect;
use crate::source::Span;

/// An offset that a jump may land on.
#[derive(Clone, Copy)]
pub struct Label(usize);

/// A forward jump that does not know its target yet.
#[must_use]
pub struct Jump {
    /// The end of the instruction. Its distance is its last operand.
    end: usize,
    width: Width,
}

/// An instruction that may still be fused with the next.
struct Recent {
    instruction: Instruction,
    offset: usize,
    span: Option<Span>,
}

pub struct ChunkBuilder {
    chunk: Chunk,
    dialect: Dialect,
    constant_indexes: FxHashMap<Constant, usize>,
    /// The instructions since the last label or change of line. Fusing across a label would break
    /// the jump to it, and fusing across lines would blur the line of an error.
    recent: Vec<Recent>,
    line: u32,
}

impl ChunkBuilder {
    pub fn new(dialect: Dialect) -> Self {
        let constant_indexes = FxHashMap::default();
        Self {
            chunk: Chunk::default(),
            dialect,
            constant_indexes,
            recent: Vec::new(),
            line: 0,
        }
    }

    pub fn finish(self) -> Chunk {
        self.chunk
    }

    /// Appends an instruction. `span` is the text to mark if it can fail.
    pub fn push(&mut self, mut instruction: Instruction, line: u32, mut span: Option<Span>) {
        if self.dialect == Dialect::Tuned {
            self.trim_recent(line);
            // What two instructions fuse into may fuse again with the one before.
            while let Some(last) = self.recent.last()
                && let Some(fused) = fuse(last.instruction, instruction, &self.chunk.constants)
            {
                (instruction, span) = (fused, span.or(last.span));
                self.chunk.truncate(last.offset);
                self.recent.pop();
            }
            self.recent.push(Recent {
                instruction,
                offset: self.chunk.code.len(),
                span,
            });
        }
        self.chunk.write(instruction, line, span);
    }

    fn trim_recent(&mut self, line: u32) {
        /// No fused instruction stands for more plain ones than this.
        const WINDOW: usize = 8;
        if std::mem::replace(&mut self.line, line) != line {
            self.recent.clear();
        } else if self.recent.len() == 4 * WINDOW {
            self.recent.drain(..3 * WINDOW);
        }
    }

    /// Appends the captures that follow `OP_CLOSURE`.
    pub fn push_captures(&mut self, captures: &[Capture], width: Width) {
        self.recent.clear();
        for capture in captures {
            capture.encode(width, &mut self.chunk.code);
        }
    }

    /// Gives the constant's index, or `None` if the table is full.
    pub fn constant(&mut self, constant: Constant) -> Option<usize> {
        if let Some(&index) = self.constant_indexes.get(&constant) {
            return Some(index);
        }
        let index = self.chunk.constants.len();
        if index == self.dialect.limits().constants {
            return None;
        }
        // The book never reuses a constant.
        if self.dialect == Dialect::Tuned {
            self.constant_indexes.insert(constant.clone(), index);
        }
        self.chunk.constants.push(constant);
        Some(index)
    }

    /// Gives the index of a new site for this property name.
    pub fn site(&mut self, name: Symbol) -> usize {
        self.chunk.sites.push(name);
        self.chunk.sites.len() - 1
    }

    pub fn label(&mut self) -> Label {
        self.recent.clear();
        Label(self.chunk.code.len())
    }

    pub fn distance_from(&self, label: Label) -> usize {
        self.chunk.code.len() - label.0
    }

    /// The forward jump that was just pushed.
    pub fn last_jump(&mut self, width: Width) -> Jump {
        Jump {
            end: self.label().0,
            width,
        }
    }

    /// Makes the jump land here. Gives `None` if that is too far.
    pub fn patch(&mut self, Jump { end, width }: Jump) -> Option<()> {
        let distance = (self.label().0 - end) as u64;
        let operand = &mut self.chunk.code[end - width.bytes()..end];
        operand.copy_from_slice(&distance.to_le_bytes()[..width.bytes()]);
        width.holds(distance).then_some(())
    }

    pub fn cut(&mut self, from: Label) -> Snippet {
        self.recent.clear();
        self.chunk.cut(from.0)
    }

    pub fn paste(&mut self, snippet: Snippet) {
        self.recent.clear();
        self.chunk.paste(snippet);
    }
}
