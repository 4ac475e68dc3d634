//! Reads the input piece by piece, however it was saved.

use std::cell::RefCell;
use std::io::{self, BufRead, BufReader, Cursor, Read, Write};

use lexgen_codegen::source::{Encoding, NotText};

/// Reads just enough to tell whether `reader` starts with a mark. Someone may be typing.
///
/// The result is the mark's encoding if there is one, and all that was read.
pub fn read_mark(reader: &mut impl BufRead) -> io::Result<(Option<Encoding>, Vec<u8>)> {
    let mut start = Vec::new();
    for byte in reader.bytes() {
        start.push(byte?);
        let mut marks = Encoding::MARKS.iter();
        match marks.find(|(_, mark)| mark.starts_with(&start)) {
            Some(&(encoding, mark)) if mark == start => return Ok((Some(encoding), start)),
            Some(_) => {}
            None => break,
        }
    }
    Ok((None, start))
}

/// Flushes the output before each read, so that no token waits for input that is slow to come.
pub struct Flushing<'a, R, W> {
    pub reader: R,
    pub out: &'a RefCell<W>,
}

impl<R: Read, W: Write> Read for Flushing<'_, R, W> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.out.borrow_mut().flush()?;
        self.reader.read(buffer)
    }
}

/// Reads UTF-16 as UTF-8.
pub struct FromUtf16<R> {
    reader: BufReader<R>,
    encoding: Encoding,
    /// The bytes of a character that is not yet complete.
    partial: Vec<u8>,
    decoded: Cursor<Vec<u8>>,
}

impl<R: Read> FromUtf16<R> {
    pub fn new(reader: BufReader<R>, encoding: Encoding) -> Self {
        Self {
            reader,
            encoding,
            partial: Vec::new(),
            decoded: Cursor::default(),
        }
    }

    /// Decodes at least one character, unless the input has ended.
    fn refill(&mut self) -> io::Result<()> {
        const LONGEST_CHARACTER: usize = 4;
        loop {
            let chars = char::decode_utf16(self.encoding.units(&self.partial));
            let text: String = chars.map_while(Result::ok).collect();
            if !text.is_empty() {
                self.partial.drain(..2 * text.encode_utf16().count());
                self.decoded = Cursor::new(text.into_bytes());
                return Ok(());
            }
            let more = self.reader.fill_buf()?;
            if more.is_empty() && self.partial.is_empty() {
                return Ok(());
            }
            if more.is_empty() || self.partial.len() >= LONGEST_CHARACTER {
                return Err(io::Error::new(
                    io::ErrorKind::InvalidData,
                    NotText::BrokenUtf16,
                ));
            }
            self.partial.extend_from_slice(more);
            let len = more.len();
            self.reader.consume(len);
        }
    }
}

impl<R: Read> Read for FromUtf16<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.decoded.fill_buf()?.is_empty() {
            self.refill()?;
        }
        self.decoded.read(buffer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn decode(bytes: &[u8], block: usize) -> io::Result<String> {
        let reader = BufReader::with_capacity(block, bytes);
        io::read_to_string(FromUtf16::new(reader, Encoding::Utf16Le))
    }

    #[test]
    fn a_read_may_end_anywhere_in_a_character() {
        let text = "aé😀😀世\n";
        let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for block in 1..=bytes.len() {
            assert_eq!(decode(&bytes, block).unwrap(), text);
            for broken in [&bytes[..5], &bytes[..6], &bytes[6..]] {
                let error = decode(broken, block).unwrap_err();
                assert_eq!(error.kind(), io::ErrorKind::InvalidData);
            }
        }
    }
}
