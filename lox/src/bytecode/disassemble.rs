//! Bytecode as text, in the book's format.

use std::io::{self, Write};

use super::{Chunk, Constant, Function, Instruction, Operand, Relation, Symbol, Symbols};
use crate::dialect::Dialect;

/// What it takes to show operands as names and numbers.
#[derive(Clone, Copy)]
pub struct Disassembler<'a> {
    pub symbols: &'a Symbols,
    pub dialect: Dialect,
}

impl Disassembler<'_> {
    pub fn function(self, out: &mut dyn Write, function: &Function) -> io::Result<()> {
        let name = function
            .name
            .map_or("<script>", |name| self.symbols.name(name));
        self.chunk(out, &function.chunk, name)
    }

    fn chunk(self, out: &mut dyn Write, chunk: &Chunk, name: &str) -> io::Result<()> {
        writeln!(out, "== {name} ==")?;
        let mut offset = 0;
        while offset < chunk.code.len() {
            offset = self.instruction(out, chunk, offset)?;
        }
        Ok(())
    }

    /// Writes the instruction at `offset`, and gives the offset of the next.
    pub fn instruction(
        self,
        out: &mut dyn Write,
        chunk: &Chunk,
        offset: usize,
    ) -> io::Result<usize> {
        let decoded = Instruction::decode(chunk, offset).expect("an instruction starts here");
        let line = chunk.line(offset);
        if offset > 0 && line == chunk.line(offset - 1) {
            write!(out, "{offset:04}    | ")?;
        } else {
            write!(out, "{offset:04} {line:4} ")?;
        }

        let mut operands: Vec<_> = decoded.instruction.operands().collect();
        let op = decoded.instruction.op;
        match operands[..] {
            [] => write!(out, "{op}")?,
            // The book shows a method call's argument count before its name.
            [_, (Operand::Arguments, count)] => {
                write!(out, "{op:16} ({count} args)")?;
                operands.pop();
            }
            _ => write!(out, "{op:16}")?,
        }
        for (operand, value) in operands {
            write!(
                out,
                " {}",
                self.operand(chunk, operand, value, offset..decoded.end)
            )?;
        }
        writeln!(out)?;

        for (offset, capture) in decoded.captures {
            let kind = if capture.is_local { "local" } else { "upvalue" };
            writeln!(out, "{offset:04}      |{:21}{kind} {}", "", capture.index)?;
        }
        Ok(decoded.end)
    }

    fn operand(
        self,
        chunk: &Chunk,
        operand: Operand,
        value: u64,
        instruction: std::ops::Range<usize>,
    ) -> String {
        let index = value as usize;
        match operand {
            Operand::Literal(_) | Operand::Name(_) => {
                format!("{index:4} '{}'", self.constant(&chunk.constants[index]))
            }
            Operand::Function(_) => format!("{index:4} {}", self.constant(&chunk.constants[index])),
            Operand::Local(_) | Operand::Upvalue(_) | Operand::Arguments => format!("{index:4}"),
            Operand::Global => format!("{index:4} '{}'", self.symbols.name(Symbol(value as u32))),
            Operand::Site => format!("{index:4} '{}'", self.symbols.name(chunk.sites[index])),
            Operand::Comparison => Relation(value as u8).to_string(),
            Operand::Number => format!("'{}'", self.constant(&Constant::Number(value))),
            Operand::Forward(_) => {
                format!("{:4} -> {}", instruction.start, instruction.end + index)
            }
            Operand::Backward(_) => {
                format!("{:4} -> {}", instruction.start, instruction.end - index)
            }
        }
    }

    fn constant(self, constant: &Constant) -> String {
        match constant {
            Constant::Number(bits) => self.dialect.number(f64::from_bits(*bits)).to_string(),
            Constant::String(text) => text.to_string(),
            Constant::Name(name) => self.symbols.name(*name).to_owned(),
            Constant::Function(function) => format!("<fn {}>", self.symbols.name(function.name)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bytecode::OpCode;

    #[test]
    fn the_books_first_chunk() {
        let mut chunk = Chunk::default();
        chunk.constants.push(Constant::Number(1.2f64.to_bits()));
        chunk.write(Instruction::new(OpCode::Constant, &[0]), 123, None);
        chunk.write(Instruction::new(OpCode::Return, &[]), 123, None);

        let mut listing = Vec::new();
        let disassembler = Disassembler {
            symbols: &Symbols::new(),
            dialect: Dialect::Clox,
        };
        disassembler
            .chunk(&mut listing, &chunk, "test chunk")
            .unwrap();
        assert_eq!(
            String::from_utf8(listing).unwrap(),
            "== test chunk ==\n0000  123 OP_CONSTANT         0 '1.2'\n0002    | OP_RETURN\n"
        );
    }
}
