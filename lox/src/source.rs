//! Source text, and places in it.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// A script's text, shared by its functions and by the errors that point into it.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Source(Arc<str>);

impl Source {
    /// Drops a byte-order mark and makes every line end `\n`, so that a script means the same
    /// whichever editor saved it, even inside a string that spans lines.
    pub fn new(text: &str) -> Self {
        let text = text.trim_start_matches('\u{feff}');
        if !text.contains('\r') {
            Self(text.into())
        } else if text.contains('\n') {
            Self(text.replace("\r\n", "\n").into())
        } else {
            Self(text.replace('\r', "\n").into())
        }
    }

    pub fn text(&self) -> &str {
        &self.0
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Source({} bytes)", self.0.len())
    }
}

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self {
            start: self.start,
            end: last.end,
        }
    }
}

/// The piece of source text that an error or warning is about.
///
/// ```
/// let mut vm = lox::Vm::new(Vec::new());
/// let Err(lox::Error::Runtime(error)) = vm.run("print 1 + nil;") else { panic!() };
/// let place = error.place().unwrap();
/// assert_eq!(&place.source()[place.span()], "+");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    source: Source,
    span: Span,
}

impl Place {
    pub(crate) fn new(source: &Source, span: Span) -> Self {
        Self {
            source: source.clone(),
            span,
        }
    }

    /// The whole script, without any byte-order mark and with `\n` for each line end.
    ///
    /// For a runtime error, this is the script that declared the failing function.
    pub fn source(&self) -> &str {
        self.source.text()
    }

    /// The bytes of [`Self::source`] to mark.
    pub fn span(&self) -> Range<usize> {
        self.span.start as usize..self.span.end as usize
    }
}
