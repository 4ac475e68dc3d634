//! From the engine's matches to the user's tokens.

use super::Scanner;
use crate::callback::Step;
use crate::engine::Code;
use crate::error::Message;
use crate::{ErrorKind, Lexer};

/// What a match came to.
pub(crate) enum Found<T, E> {
    Item(Result<T, E>),
    Skipped,
    End,
}

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let code = self.engine.pop(&mut self.cursor);
        if let Some(token) = self.plain(code) {
            return Some(Ok(token));
        } else if code == Code::END {
            return None;
        }
        // Were the whole item returned through memory, the token above would go that way too.
        let mut error = None;
        match self.token_from(code, &mut error) {
            Some(token) => Some(Ok(token)),
            None => error.map(Err),
        }
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[inline(always)]
    pub(super) fn plain(&self, code: Code) -> Option<T> {
        T::__plain(code.0, self.slice(), &self.extras)
    }

    #[inline(always)]
    fn advance(&mut self) -> Code {
        if self.peeked.is_some() {
            return Code::PEEKED;
        } else if self.partial {
            self.require_whole_input();
            return Code::END;
        }
        let input = self.input();
        self.engine.advance(&mut self.cursor, &input)
    }

    /// The first token from `code` on, unless an error or the end comes first. Skips go round a loop,
    /// so a million of them take no more stack than one.
    #[inline(never)]
    pub(super) fn token_from(&mut self, mut code: Code, error: &mut Option<T::Error>) -> Option<T> {
        loop {
            match self.respond(code) {
                Found::Item(Ok(token)) => return Some(token),
                Found::Item(Err(found)) => break *error = Some(found),
                Found::End => break,
                Found::Skipped => code = self.engine.pop(&mut self.cursor),
            }
        }
        None
    }

    /// What the next match comes to, be it only a skip.
    pub(crate) fn next_found(&mut self) -> Found<T, T::Error> {
        // A peek has passed over the skips before its item.
        if self.peeked.is_some() {
            self.interrupt();
        }
        let code = self.engine.pop(&mut self.cursor);
        self.respond(code)
    }

    /// Whether the last skip gave its text back or kept it for the next lexeme.
    pub(crate) fn dropped_nothing(&self) -> bool {
        self.cursor.more || self.span().is_empty()
    }

    #[inline(always)]
    fn respond(&mut self, mut code: Code) -> Found<T, T::Error> {
        if code == Code::EMPTY {
            code = self.advance();
        }
        if code == Code::UNDECIDED {
            let input = self.input();
            code = self.engine.decide(&mut self.cursor, &input);
        }
        let step = match code {
            Code::END => return Found::End,
            Code::PEEKED => return self.take_peeked().map_or(Found::End, Found::Item),
            Code::FAULT => Step::Skip,
            _ if code.is_silent() => return Found::Skipped,
            _ => match self.plain(code) {
                Some(token) => return Found::Item(Ok(token)),
                None => self.act(code),
            },
        };
        if let Some(fault) = self.cursor.fault.take() {
            return Found::Item(Err(self.error(fault, Message::default())));
        }
        match step {
            Step::Emit(token) => Found::Item(Ok(token)),
            Step::Skip => Found::Skipped,
            Step::Fail(error) => Found::Item(Err(error)),
            Step::Reject(message) => Found::Item(Err(self.error(ErrorKind::Rejected, message))),
        }
    }

    #[inline(always)]
    fn act(&mut self, code: Code) -> Step<T, T::Error> {
        // A callback may call `next`, so this can nest.
        let was_in_callback = core::mem::replace(&mut self.in_callback, true);
        let step = T::__act(code.0, self);
        self.in_callback = was_in_callback;
        step
    }

    #[cold]
    fn error(&mut self, kind: ErrorKind, message: Message) -> T::Error {
        let input = self.input();
        T::__error(self.cursor.error(kind, message, &input))
    }

    /// Responds to a match in a stream, through a scanner that lives for just that long.
    #[cfg(feature = "std")]
    pub(crate) fn respond_in_stream(
        code: Code,
        (source, origin): (&'s T::Source, crate::Position),
        cursor: &mut crate::cursor::Cursor,
        engine: &mut crate::engine::Engine,
        extras: T::Extras,
    ) -> (Found<T, T::Error>, T::Extras) {
        let mut scanner = Self {
            extras,
            source,
            origin,
            partial: true,
            in_callback: false,
            cursor: core::mem::take(cursor),
            engine: crate::engine::Engine::new(engine.table()),
            peeked: None,
        };
        scanner.engine.resume(crate::engine::Paused::FOLLOWED);
        let found = scanner.respond(code);
        if scanner.engine.is_interrupted() {
            engine.interrupt();
        }
        *cursor = scanner.cursor;
        (found, scanner.extras)
    }
}
