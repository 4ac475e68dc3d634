//! Lines and columns, worked out on request from the last position that was asked for.

use core::fmt;

use crate::input::{Input, continues_character};

/// A place in the input. It displays as `line:column`.
///
/// A line ends after `\n`, so CRLF ends one line. Columns count characters, or bytes for a lexer of
/// bytes; a tab is one.
///
/// ```
/// # use lexgen::Lexer;
/// #[derive(Lexer)]
/// #[lexer(skip = r"\s+")]
/// enum Token {
///     #[regex(r"\w+")]
///     Word,
/// }
///
/// let mut scanner = Token::lexer("one\r\nüber alles");
/// scanner.nth(2);
/// assert_eq!(scanner.position().to_string(), "2:6");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    offset: usize,
    line: usize,
    column: usize,
}

impl Position {
    pub(crate) const START: Self = Self {
        offset: 0,
        line: 1,
        column: 1,
    };

    /// The number of bytes before this place.
    #[inline]
    pub fn offset(self) -> usize {
        self.offset
    }

    /// The line, from 1.
    #[inline]
    pub fn line(self) -> usize {
        self.line
    }

    /// The column, from 1.
    #[inline]
    pub fn column(self) -> usize {
        self.column
    }

    /// The position of `offset`, found by reading only the text between it and `self`, and, when
    /// that goes back over a line break, the start of the line.
    pub(crate) fn move_to(self, offset: usize, input: &Input<'_>) -> Self {
        let near = self.max(input.origin);
        let between = input.span(near.offset.min(offset)..near.offset.max(offset));
        let breaks = count(between, |byte| byte == b'\n');
        let width = |text| count(text, |byte| !(input.unicode && continues_character(byte)));
        let column = match breaks {
            0 if offset >= near.offset => near.column + width(between),
            0 => near.column - width(between),
            _ => {
                let before = input.span(input.origin.offset..offset);
                match before.iter().rposition(|&byte| byte == b'\n') {
                    Some(line_break) => 1 + width(&before[line_break + 1..]),
                    None => input.origin.column + width(before),
                }
            }
        };
        let line = if offset >= near.offset {
            near.line + breaks
        } else {
            near.line - breaks
        };
        Self {
            offset,
            line,
            column,
        }
    }

    /// The position after `length` bytes of invalid UTF-8, which take one column.
    #[cfg(feature = "std")]
    pub(crate) fn after_invalid(self, length: usize) -> Self {
        Self {
            offset: self.offset + length,
            column: self.column + 1,
            ..self
        }
    }
}

/// Sums of a byte's width let the compiler count a whole vector at a time.
fn count(bytes: &[u8], test: impl Fn(u8) -> bool) -> usize {
    let in_chunk = |chunk: &[u8]| chunk.iter().map(|&byte| u8::from(test(byte))).sum::<u8>();
    bytes.chunks(224).map(in_chunk).map(usize::from).sum()
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}
