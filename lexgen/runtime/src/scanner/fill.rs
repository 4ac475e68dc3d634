//! Many tokens in one call.

use alloc::vec::Vec;

use super::Scanner;
use crate::{Lexer, Span};

/// Few enough tokens to be still in the cache when the caller reads them.
const BATCH: usize = 512;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Replaces the contents of `buffer` with the next few hundred tokens and their spans. For rules
    /// without callbacks this is faster than `next`.
    ///
    /// An error ends the batch early: it comes after the tokens in `buffer`. `None` means that the
    /// input has ended and `buffer` is empty.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(skip = " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut scanner = Token::lexer("count the letters");
    /// let (mut buffer, mut letters) = (Vec::new(), 0);
    /// while let Some(status) = scanner.fill(&mut buffer) {
    ///     letters += buffer.iter().map(|(_, span)| span.len()).sum::<usize>();
    ///     status?;
    /// }
    /// assert_eq!(letters, 15);
    /// # Ok::<(), lexgen::Error>(())
    /// ```
    pub fn fill(&mut self, buffer: &mut Vec<(T, Span)>) -> Option<Result<(), T::Error>> {
        buffer.clear();
        while buffer.len() < BATCH {
            match self.next() {
                Some(Ok(token)) => buffer.push((token, self.span())),
                Some(Err(error)) => return Some(Err(error)),
                None => break,
            }
        }
        (!buffer.is_empty()).then_some(Ok(()))
    }
}
