//! From the bytes of a file to text.

/// Why the bytes of a script are not text that Lox can read.
pub struct DecodeError {
    /// How many whole lines came before the first byte that could not be read.
    pub lines_before: usize,
    pub cause: String,
}

impl DecodeError {
    fn after(text: &[u8], cause: impl Into<String>) -> Self {
        let lines_before = text.iter().filter(|&&byte| byte == b'\n').count();
        Self {
            lines_before,
            cause: cause.into(),
        }
    }
}

/// Reads the bytes of a script: UTF-8, or UTF-16 that starts with a byte-order mark.
///
/// Any other encoding is refused, because a guess could silently change the script's strings.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err(DecodeError::after(b"", "The text is UTF-32."))
        }
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        // A script starts with an ASCII character, which wider encodings pad with zeros.
        [0, _, ..] | [_, 0, ..] => Err(DecodeError::after(
            b"",
            "The text looks like UTF-16 without a byte-order mark.",
        )),
        _ => utf8(bytes),
    }
}

fn utf8(bytes: &[u8]) -> Result<String, DecodeError> {
    str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
        let (valid, rest) = bytes.split_at(error.valid_up_to());
        let cause = format!(
            "Byte 0x{:02X} is not UTF-8; the text may be in a code page such as Windows-1252.",
            rest[0]
        );
        DecodeError::after(valid, cause)
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, DecodeError> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::new();
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        let cause = "The UTF-16 text holds half of a surrogate pair.";
        text.push(character.map_err(|_| DecodeError::after(text.as_bytes(), cause))?);
    }
    if !odd_byte.is_empty() {
        let cause = "The UTF-16 text ends in the middle of a character.";
        return Err(DecodeError::after(text.as_bytes(), cause));
    }
    Ok(text)
}
