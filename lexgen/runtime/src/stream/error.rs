//! What can go wrong in a stream.

use std::{error, fmt, io};

use crate::{Position, Span};

/// An error from a [`Stream`](crate::Stream). `E` is the lexer's error type.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError<E = crate::Error> {
    /// Input that gave no token. The stream goes on after it.
    Scan(E),
    /// Bytes that are not UTF-8. No token reaches across them, and the stream goes on after them.
    #[non_exhaustive]
    InvalidUtf8 {
        /// The bytes: at most three.
        span: Span,
        /// Where they start. They take one column.
        position: Position,
    },
    /// A read failed. After `WouldBlock` or `TimedOut` the next call reads again; after any other
    /// kind the stream has ended. A read that is `Interrupted` is simply repeated.
    #[non_exhaustive]
    Io {
        /// How many bytes had been read.
        offset: usize,
        /// The reader's error.
        error: io::Error,
    },
}

impl<E: fmt::Display> fmt::Display for StreamError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Scan(error) => error.fmt(f),
            Self::InvalidUtf8 { span, position } => write!(
                f,
                "invalid UTF-8 at line {}, column {} (byte {})",
                position.line(),
                position.column(),
                span.start
            ),
            Self::Io { offset, error } => write!(f, "cannot read past byte {offset}: {error}"),
        }
    }
}

impl<E: fmt::Display + fmt::Debug> error::Error for StreamError<E> {}
