//! One token of lookahead.
//!
//! While a token is held, the engine is paused, so `next` finds it off its fast path and a lexer
//! that never peeks pays nothing.

use super::Scanner;
use crate::cursor::Finish;
use crate::engine::Paused;
use crate::modes::Top;
use crate::{ErrorKind, Lexer, Span};

#[derive(Clone)]
pub(super) struct Peeked<T, E> {
    item: Option<Result<T, E>>,
    before: Before,
    paused: Paused,
    span: Span,
    more: bool,
}

/// What scanning an item changes in the cursor, besides the lexeme.
#[derive(Clone)]
struct Before {
    modes: Top,
    finish: Finish,
    fault: Option<ErrorKind>,
}

impl<T, E> Peeked<T, E> {
    pub(super) fn modes_before(&self) -> Top {
        self.before.modes
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The item that `next` will return. The lexeme, its span and the mode stay as they are.
    ///
    /// The item's callback runs now, and not again unless you then move the scanner, change its mode
    /// or ask for [pieces](Scanner::pieces).
    ///
    /// This is for parsers. In a callback it gives `None`, and the token becomes an error of kind
    /// [`PeekInCallback`](ErrorKind::PeekInCallback): the next token's callback could peek in turn,
    /// and so on to the end of input.
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        self.peeked()?.item.as_ref()
    }

    /// The span of the item that `next` will return.
    pub fn peek_span(&mut self) -> Option<Span> {
        let peeked = self.peeked()?;
        peeked.item.as_ref().map(|_| peeked.span.clone())
    }

    fn peeked(&mut self) -> Option<&Peeked<T, T::Error>> {
        if self.in_callback {
            self.cursor.fault.set(Some(ErrorKind::PeekInCallback));
        } else if self.peeked.is_none() {
            self.peeked = Some(self.scan_ahead());
        }
        self.peeked.as_ref()
    }

    fn scan_ahead(&mut self) -> Peeked<T, T::Error> {
        let (span, more) = (self.cursor.span(), self.cursor.more);
        let before = Before {
            modes: self.cursor.modes.top(),
            finish: self.cursor.finish,
            fault: self.cursor.fault.get(),
        };
        self.cursor.modes.mark();
        let peeked = Peeked {
            item: self.next(),
            before,
            paused: self.engine.pause(),
            span: self.cursor.span(),
            more: self.cursor.more,
        };
        self.set_lexeme(span, more);
        peeked
    }

    pub(super) fn take_peeked(&mut self) -> Option<Result<T, T::Error>> {
        let peeked = self.peeked.take()?;
        self.set_lexeme(peeked.span, peeked.more);
        self.cursor.modes.unmark();
        self.engine.resume(peeked.paused);
        peeked.item
    }

    /// Goes back to before the `peek`. What callbacks did to the extras stays done.
    #[cold]
    pub(super) fn unpeek(&mut self) {
        if let Some(Peeked { before, .. }) = self.peeked.take() {
            self.cursor.modes.rewind(before.modes);
            self.cursor.finish = before.finish;
            self.cursor
                .fault
                .set(self.cursor.fault.get().or(before.fault));
        }
    }

    fn set_lexeme(&mut self, span: Span, more: bool) {
        (self.cursor.start, self.cursor.end, self.cursor.more) = (span.start, span.end, more);
    }
}
