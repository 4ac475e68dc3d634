//! Many tokens in one call.

use alloc::vec::Vec;

use super::Scanner;
use crate::engine::Code;
use crate::source::sealed::Sealed;
use crate::{Lexer, Span};

/// Few enough tokens to be still in the cache when the caller reads them.
const BATCH: usize = 512;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Replaces the contents of `buffer` with the next few hundred tokens and their spans, for a
    /// parser that works on a list. It is about as fast as `next`.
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
        buffer.reserve(BATCH);
        let mut error = None;
        while buffer.len() < BATCH {
            let code = self.append_plain_tokens(buffer);
            match self
                .plain(code)
                .or_else(|| self.token_from(code, &mut error))
            {
                Some(token) => buffer.push((token, self.span())),
                None => break,
            }
        }
        error.map(Err).or((!buffer.is_empty()).then_some(Ok(())))
    }

    /// Appends the tokens that the engine has ready and that run no code. Returns the next match, for
    /// which it leaves room in the batch.
    #[inline(always)]
    #[allow(
        unsafe_code,
        reason = "`push` would store the length after every token"
    )]
    fn append_plain_tokens(&mut self, buffer: &mut Vec<(T, Span)>) -> Code {
        let (source, origin, extras) = (self.source, self.origin.offset(), &self.extras);
        let room = BATCH - 1 - buffer.len();
        let mut slots = buffer.spare_capacity_mut()[..room].iter_mut();
        let code = self.engine.pop_while(&mut self.cursor, |code, span| {
            let lexeme = source.part(span.start - origin..span.end - origin);
            let token = T::__plain(code.0, lexeme, extras);
            token
                .and_then(|token| Some(slots.next()?.write((token, span))))
                .is_some()
        });
        let written = room - slots.len();
        // SAFETY: each slot that was taken from `slots` has been written.
        unsafe { buffer.set_len(buffer.len() + written) };
        if let (Code::EMPTY, 1.., Some((_, span))) = (code, written, buffer.last()) {
            (self.cursor.start, self.cursor.end) = (span.start, span.end);
        }
        code
    }
}
