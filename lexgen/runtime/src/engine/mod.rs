//! Finds the next match. The engine knows rules only by number, so one copy serves every lexer.
//!
//! Three loops give the same matches at different speeds:
//!
//! - `window` runs the DFA across 64 bytes without a branch, and marks where tokens end. On long
//!   inputs the windows come from a `block`, which `lanes` works out several stretches at a time.
//!   Between windows, `vector` instructions cross the insides of long comments and strings.
//! - `single` finds one token and does no work ahead.
//! - `exact` is the textbook's loop. It alone backs up and looks ahead, so the other two leave to it
//!   each token that they cannot decide.
//!
//! `pace` chooses between the first two, and `advance` runs them.

mod advance;
#[cfg(feature = "alloc")]
mod block;
mod code;
mod exact;
#[cfg(feature = "alloc")]
mod guess;
#[cfg(feature = "alloc")]
mod lanes;
mod memo;
mod pace;
mod single;
mod split;
mod vector;
mod window;

pub(crate) use self::code::Code;
use self::exact::Attempt;
use self::memo::Memo;
use self::pace::Pace;
pub(crate) use self::window::Paused;
use self::window::Window;
use crate::Span;
use crate::cursor::{Cursor, Finish};
use crate::tables::{Row, Table};

pub(crate) struct Engine {
    table: Table,
    window: Window,
    pace: Pace,
    #[cfg(feature = "alloc")]
    block: block::Block,
    memo: Memo,
    /// A run of the exact loop that waits for input.
    waiting: Option<Attempt>,
    /// How many bytes the loops have read, for the tests of linear time.
    steps: usize,
}

/// A parser may clone a scanner for each token, so a clone leaves the block behind.
impl Clone for Engine {
    fn clone(&self) -> Self {
        Self {
            window: self.window.clone(),
            pace: Pace::starting_at(self.window.end()),
            memo: self.memo.clone(),
            ..Self::new(self.table)
        }
    }
}

impl Engine {
    #[inline]
    pub(crate) fn new(table: Table) -> Self {
        Self {
            table,
            window: Window::default(),
            pace: Pace::starting_at(0),
            #[cfg(feature = "alloc")]
            block: block::Block::default(),
            memo: Memo::default(),
            waiting: None,
            steps: 0,
        }
    }

    #[cfg(feature = "std")]
    pub(crate) fn table(&self) -> Table {
        self.table
    }

    #[cfg(feature = "interpreter")]
    pub(crate) fn steps(&self) -> usize {
        self.steps
    }

    pub(crate) fn keep_skips(&mut self) {
        self.table.keep_skips();
        *self = Self {
            memo: core::mem::take(&mut self.memo),
            ..Self::new(self.table)
        };
    }

    /// Takes over from the engine of another lexer on the same input.
    #[inline]
    pub(crate) fn inherit(&mut self, other: Self) {
        (self.memo, self.steps) = (other.memo, other.steps);
        self.memo.change_table(other.table.id(), self.table.id());
    }

    /// The next match, if the window has one ready. This is the path that nearly all tokens take.
    #[inline(always)]
    pub(crate) fn pop(&mut self, cursor: &mut Cursor) -> Code {
        let Some((row, span)) = self.window.pop() else {
            return match self.window.is_followed() {
                true => self.pop_after_window(cursor),
                false => Code::EMPTY,
            };
        };
        (cursor.start, cursor.end) = (span.start, span.end);
        self.table.finish(row)
    }

    /// Gives `take` the matches that are ready, and returns the first that it refuses. The cursor
    /// moves only to that one.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn pop_while(
        &mut self,
        cursor: &mut Cursor,
        mut take: impl FnMut(Code, Span) -> bool,
    ) -> Code {
        let table = self.table;
        let take = |row, span| take(table.finish(row), span);
        let refused = self.block.pop_while(&mut self.window, take);
        self.move_to(refused, cursor)
    }

    /// The two cheap ways on from a window: to the block's next one, or to a plain end of input.
    #[inline(never)]
    fn pop_after_window(&mut self, cursor: &mut Cursor) -> Code {
        #[cfg(feature = "alloc")]
        if self.block.is_ahead() {
            return self.pop_from_block(cursor);
        }
        if !self.window.ends_input() || self.table.eof_rule(cursor.modes.current).is_some() {
            return Code::EMPTY;
        }
        self.window.pause();
        (cursor.start, cursor.end) = (self.window.end(), self.window.end());
        cursor.finish = Finish::Done;
        Code::END
    }

    /// The first match of the block's next window. A function of its own, since it runs too often to
    /// pay for the registers that [`Engine::advance`] saves.
    #[cfg(feature = "alloc")]
    #[inline(never)]
    fn pop_from_block(&mut self, cursor: &mut Cursor) -> Code {
        self.block.slide(&mut self.window);
        self.pop_first(cursor)
    }

    #[inline(always)]
    fn pop_first(&mut self, cursor: &mut Cursor) -> Code {
        let popped = self.window.pop_first();
        self.move_to(popped, cursor)
    }

    #[inline(always)]
    fn move_to(&self, popped: Option<(Row, Span)>, cursor: &mut Cursor) -> Code {
        let Some((row, span)) = popped else {
            return Code::EMPTY;
        };
        (cursor.start, cursor.end) = (span.start, span.end);
        self.table.finish(row)
    }

    /// The cursor has moved or the mode has changed, so what was worked out ahead may be wrong.
    #[inline]
    pub(crate) fn interrupt(&mut self) {
        self.window.pause();
        self.waiting = None;
    }

    /// Makes [`Engine::pop`] find nothing until [`Engine::resume`].
    pub(crate) fn pause(&mut self) -> Paused {
        self.window.pause()
    }

    pub(crate) fn resume(&mut self, paused: Paused) {
        self.window.resume(paused);
    }

    /// Whether the engine has been interrupted since [`Engine::resume`].
    #[cfg(feature = "std")]
    pub(crate) fn is_interrupted(&self) -> bool {
        !self.window.is_followed()
    }
}
