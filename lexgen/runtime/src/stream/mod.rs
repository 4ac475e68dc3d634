//! The scanner over a reader.

mod buffer;
mod error;

use std::io::Read;

use self::buffer::Buffer;
pub use self::error::StreamError;
use crate::cursor::Cursor;
use crate::engine::{Code, Engine};
use crate::modes::{ModeChange, ModeNumber};
use crate::scanner::Found;
use crate::tables::Table;
use crate::{Lexer, Position, Scanner, Source, Span, Streamable};

/// The tokens of a reader. [`Lexer::stream`] makes one.
///
/// It keeps only the current token and its lookahead in memory, and reads only when the next token
/// is not yet certain. The tokens are those of a [`Scanner`], however the reads are cut. A callback
/// can see only its lexeme: `remainder`, `source` or `bump` there gives an error of kind
/// [`NeedsWholeInput`](crate::ErrorKind::NeedsWholeInput).
///
/// A stream is an iterator if its tokens do not borrow. If they do, use [`Stream::next_token`].
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer)]
/// #[lexer(skip = r"\s+")]
/// enum Token {
///     #[regex("[0-9]+", |lex| lex.slice().parse())]
///     Number(u64),
/// }
///
/// let mut sum = 0;
/// for token in Token::stream("1 20\n300".as_bytes()) {
///     let Token::Number(number) = token?;
///     sum += number;
/// }
/// assert_eq!(sum, 321);
/// # Ok::<(), lexgen::StreamError>(())
/// ```
pub struct Stream<T: Streamable, R> {
    reader: R,
    buffer: Buffer<T::Source>,
    cursor: Cursor,
    engine: Engine,
    /// Missing only while a callback has them.
    extras: Option<T::Extras>,
}

/// The text and place of a token from a [`Stream`].
pub struct Lexeme<'b, S: Source + ?Sized> {
    buffer: &'b Buffer<S>,
    cursor: &'b Cursor,
}

type Item<'b, T> = Result<<T as Streamable>::Token<'b>, StreamError<<T as Streamable>::Error>>;

const EXTRAS_LOST: &str = "the stream was used after a callback panicked";

impl<T: Streamable, R: Read> Stream<T, R> {
    pub(crate) fn new(reader: R, extras: T::Extras) -> Self {
        Self {
            reader,
            buffer: Buffer::new(),
            cursor: Cursor::default(),
            engine: Engine::new(Table::new(T::Token::__tables(&extras))),
            extras: Some(extras),
        }
    }

    /// The next item and its lexeme, both of which may borrow from the stream.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(skip = r"\s+")]
    /// enum Token<'s> {
    ///     #[regex(r"\w+")]
    ///     Word(&'s str),
    /// }
    ///
    /// let mut stream = Token::stream("one\n two".as_bytes());
    /// let mut index = Vec::new();
    /// while let Some((token, lexeme)) = stream.next_token() {
    ///     let Token::Word(word) = token?;
    ///     index.push(format!("{word} {}", lexeme.position()));
    /// }
    /// assert_eq!(index, ["one 1:1", "two 2:2"]);
    /// # Ok::<(), lexgen::StreamError>(())
    /// ```
    #[inline(always)]
    pub fn next_token(&mut self) -> Option<(Item<'_, T>, Lexeme<'_, T::Source>)> {
        // SAFETY: the item borrows the stream for as long as the lexeme does.
        #[allow(unsafe_code)]
        let item = unsafe { self.next_item() }?;
        Some((item, self.lexeme()))
    }

    /// # Safety
    /// As for [`Stream::lend`].
    #[inline(always)]
    #[allow(unsafe_code)]
    unsafe fn next_item<'b>(&mut self) -> Option<Item<'b, T>> {
        let code = self.engine.pop(&mut self.cursor);
        // SAFETY: the caller's promise covers a token. Without one, the borrow is over.
        if let Some(token) = unsafe { self.plain(code) } {
            return Some(Ok(token));
        }
        // As in `Scanner::next`, the error goes apart so that tokens stay in registers.
        let mut error = None;
        // SAFETY: the caller's promise.
        match unsafe { self.token_from(code, &mut error) } {
            Some(token) => Some(Ok(token)),
            None => error.map(Err),
        }
    }

    /// The buffer, borrowed for any `'b`. The borrow checker cannot see that a loop which returns a
    /// borrowed token on one path is free to read on along the others.
    ///
    /// # Safety
    /// The buffer must not be changed or dropped while anything made from the result is in use.
    #[inline(always)]
    #[allow(unsafe_code)]
    unsafe fn lend<'b>(&self) -> &'b Buffer<T::Source> {
        // SAFETY: the caller's promise.
        unsafe { &*core::ptr::from_ref(&self.buffer) }
    }

    /// # Safety
    /// As for [`Stream::lend`].
    #[inline(always)]
    #[allow(unsafe_code)]
    unsafe fn plain<'b>(&self, code: Code) -> Option<T::Token<'b>> {
        // SAFETY: the caller's promise.
        let lexeme = unsafe { self.lend() }.part(self.cursor.span());
        T::Token::__plain(code.0, lexeme, self.extras.as_ref()?)
    }

    /// # Safety
    /// As for [`Stream::lend`].
    #[inline(never)]
    #[allow(unsafe_code)]
    unsafe fn token_from<'b>(
        &mut self,
        code: Code,
        error: &mut Option<StreamError<T::Error>>,
    ) -> Option<T::Token<'b>> {
        // SAFETY: the caller's promise.
        let item = unsafe { self.item_from(code) }?;
        item.map_err(|found| *error = Some(found)).ok()
    }

    /// The first item from `code` on, reading as much as it takes.
    ///
    /// # Safety
    /// As for [`Stream::lend`].
    #[inline(always)]
    #[allow(unsafe_code)]
    unsafe fn item_from<'b>(&mut self, mut code: Code) -> Option<Item<'b, T>> {
        loop {
            if code == Code::EMPTY {
                code = self.engine.advance(&mut self.cursor, &self.buffer.input());
            }
            // SAFETY: the caller's promise.
            if let Some(token) = unsafe { self.plain(code) } {
                return Some(Ok(token));
            }
            match code {
                Code::UNDECIDED => {
                    code = self.engine.decide(&mut self.cursor, &self.buffer.input());
                    continue;
                }
                Code::STARVED => {
                    if let Err(error) = self.buffer.read(&mut self.reader, &mut self.cursor)? {
                        return Some(Err(error));
                    }
                }
                Code::END => return self.buffer.cross_break(&mut self.cursor).map(Err),
                _ if code.is_silent() => {}
                _ => {
                    // SAFETY: the caller's promise covers an item. A skip leaves only the extras,
                    // whose type is the same for every `'b` and so cannot borrow for it.
                    let text = unsafe { self.lend() }.text();
                    let extras = self.extras.take().expect(EXTRAS_LOST);
                    let (cursor, engine) = (&mut self.cursor, &mut self.engine);
                    let (found, extras) =
                        Scanner::respond_in_stream(code, text, cursor, engine, extras);
                    self.extras = Some(extras);
                    if let Found::Item(item) = found {
                        return Some(item.map_err(StreamError::Scan));
                    }
                }
            }
            code = self.engine.pop(&mut self.cursor);
        }
    }
}

impl<T: Streamable, R> Stream<T, R> {
    #[inline]
    fn lexeme(&self) -> Lexeme<'_, T::Source> {
        Lexeme {
            buffer: &self.buffer,
            cursor: &self.cursor,
        }
    }

    /// Where the last item is, in bytes from the start of the input.
    #[inline]
    pub fn span(&self) -> Span {
        self.lexeme().span()
    }

    /// The text of the last item.
    #[inline]
    pub fn slice(&self) -> &T::Source {
        self.lexeme().slice()
    }

    /// The line and column at which the last item starts.
    pub fn position(&mut self) -> Position {
        self.lexeme().position()
    }

    /// The state that callbacks share.
    pub fn extras(&self) -> &T::Extras {
        self.extras.as_ref().expect(EXTRAS_LOST)
    }

    /// The state that callbacks share, to change it.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.extras.as_mut().expect(EXTRAS_LOST)
    }

    /// Ends the stream, and returns the state that callbacks shared.
    pub fn into_extras(self) -> T::Extras {
        self.extras.expect(EXTRAS_LOST)
    }

    /// The current mode.
    pub fn mode(&self) -> T::Mode {
        T::Mode::from_number(self.cursor.modes.current)
    }

    /// How many modes are saved for [`Stream::pop_mode`] to return to.
    pub fn mode_depth(&self) -> usize {
        self.cursor.modes.top().depth
    }

    /// Saves the current mode and enters `mode`.
    pub fn push_mode(&mut self, mode: T::Mode) {
        self.change_mode(ModeChange::Push(mode.number()));
    }

    /// Returns to the mode saved last. If there is none, the next item is an error.
    pub fn pop_mode(&mut self) {
        self.change_mode(ModeChange::Pop);
    }

    /// Replaces the current mode.
    pub fn goto_mode(&mut self, mode: T::Mode) {
        self.change_mode(ModeChange::Goto(mode.number()));
    }

    fn change_mode(&mut self, change: ModeChange) {
        self.engine.interrupt();
        self.cursor.change_mode(change);
    }

    #[cfg(feature = "interpreter")]
    pub(crate) fn steps(&self) -> usize {
        self.engine.steps()
    }
}

impl<T, R: Read> Iterator for Stream<T, R>
where
    T: for<'b> Streamable<Token<'b> = T>,
{
    type Item = Result<T, StreamError<T::Error>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        // SAFETY: the token's type is the same for every `'b`, so it borrows nothing.
        #[allow(unsafe_code)]
        unsafe {
            self.next_item()
        }
    }
}

impl<'b, S: Source + ?Sized> Lexeme<'b, S> {
    /// Where it is, in bytes from the start of the input.
    #[inline]
    pub fn span(&self) -> Span {
        self.cursor.span()
    }

    /// Its text. Empty for invalid UTF-8 and for a failed read.
    #[inline]
    pub fn slice(&self) -> &'b S {
        self.buffer.part(self.span())
    }

    /// The line and column at which it starts.
    pub fn position(&self) -> Position {
        self.buffer.position(self.cursor)
    }
}
