//! Finds the next match. The engine knows rules only by number, so one copy serves every lexer.
//!
//! Three loops give the same matches at different speeds:
//!
//! - `window` runs the DFA across 64 bytes without a branch, and marks where tokens end. On long
//!   inputs `lanes` has done that work ahead, several stretches at a time.
//! - `single` finds one token, crossing its long stretches with vector instructions (`runs`).
//! - `exact` is the textbook's loop. It alone backs up and looks ahead, so the other two leave to it
//!   each token that they cannot decide.
//!
//! `pace` chooses between the first two.

mod exact;
#[cfg(feature = "alloc")]
mod lanes;
mod masks;
mod memo;
mod pace;
mod runs;
mod single;
mod split;
mod window;

use self::exact::Attempt;
use self::memo::Memo;
use self::pace::{Gear, Pace};
pub(crate) use self::window::Paused;
use self::window::Window;
use crate::ErrorKind;
use crate::cursor::Cursor;
use crate::input::{Ending, Input};
use crate::tables::{Row, Table};

/// What the engine found: the number of a rule, or one of the constants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Code(pub(crate) u16);

impl Code {
    /// Added to the number of a rule whose matches are dropped unseen.
    const SILENT: u16 = 0x8000;
    /// Ask [`Engine::decide`].
    pub(crate) const UNDECIDED: Self = Self(0xFFFF);
    /// The cursor holds a fault.
    pub(crate) const FAULT: Self = Self(0xFFFE);
    /// Everything up to the end of input, or up to a break in it, has been scanned.
    pub(crate) const END: Self = Self(0xFFFD);
    /// The next match depends on input that has not been read.
    pub(crate) const STARVED: Self = Self(0xFFFC);
    /// The scanner holds a token from `peek`.
    pub(crate) const PEEKED: Self = Self(0xFFFB);

    #[inline]
    pub(crate) fn is_silent(self) -> bool {
        (Self::SILENT..Self::PEEKED.0).contains(&self.0)
    }
}

pub(crate) struct Engine {
    table: Table,
    window: Window,
    pace: Pace,
    #[cfg(feature = "alloc")]
    lanes: lanes::Lanes,
    memo: Memo,
    /// A run of the exact loop that waits for input.
    waiting: Option<Attempt>,
    /// Stop for silent rules too.
    keep_skips: bool,
    /// How many bytes the loops have read, for the tests of linear time.
    steps: usize,
}

/// A parser may clone a scanner for each token, so a clone leaves the large caches behind.
impl Clone for Engine {
    fn clone(&self) -> Self {
        Self {
            window: self.window.clone(),
            pace: Pace::starting_at(self.window.end()),
            keep_skips: self.keep_skips,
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
            lanes: lanes::Lanes::default(),
            memo: Memo::default(),
            waiting: None,
            keep_skips: false,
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
        self.keep_skips = true;
        self.window = Window::default();
    }

    /// The next match, if the window has one ready. This is the path that nearly all tokens take.
    #[inline(always)]
    pub(crate) fn pop(&mut self, cursor: &mut Cursor) -> Option<Code> {
        let (row, span) = self.window.pop()?;
        (cursor.start, cursor.end) = (span.start, span.end);
        Some(self.table.finish(row))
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

    /// The next match, when [`Engine::pop`] has none.
    pub(crate) fn advance(&mut self, cursor: &mut Cursor, input: &Input<'_>) -> Code {
        loop {
            let found = if self.window.is_followed() {
                self.slide(cursor, input)
            } else {
                self.restart(cursor, input)
            };
            if let Some(code) = found {
                return code;
            }
        }
    }

    /// Works out the match at the start of a lexeme that came with [`Code::UNDECIDED`].
    pub(crate) fn decide(&mut self, cursor: &mut Cursor, input: &Input<'_>) -> Code {
        self.window.pause();
        cursor.end = cursor.start;
        self.exact(cursor, input)
    }

    /// Moves the window on until a token ends in it. `None` if another loop is to take over.
    #[inline]
    fn slide(&mut self, cursor: &mut Cursor, input: &Input<'_>) -> Option<Code> {
        let table = self.table;
        loop {
            let (start, mut offset) = (self.window.open_token(), self.window.end());
            let row = table.ordinary(self.window.last_row());
            if self.window.is_inside_one_token()
                && let Some(run) = table.run(row)
            {
                let length = runs::cross(run, input.from(offset));
                self.steps += length;
                offset += length;
            }
            if offset == input.end() {
                self.window.pause();
                cursor.end = start;
                return self.conclude(row, offset, cursor, input);
            }
            let gear = self.pace.gear(offset);
            if gear == Gear::Single {
                self.window.pause();
                cursor.end = start;
                return None;
            }
            self.load_window(gear, row, offset, cursor.modes.current, input);
            self.window.mark(table, start, self.keep_skips);
            self.pace.count_tokens(self.window.tokens());
            if let Some((row, span)) = self.window.pop_first() {
                (cursor.start, cursor.end) = (span.start, span.end);
                return Some(table.finish(row));
            }
        }
    }

    #[inline]
    #[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
    fn load_window(&mut self, gear: Gear, row: Row, offset: usize, mode: u16, input: &Input<'_>) {
        #[cfg(feature = "alloc")]
        {
            if gear == Gear::Lanes && offset >= self.lanes.end() {
                let guess = self.table.start(mode, false);
                self.steps += self.lanes.run(self.table, row, guess, offset, input);
            }
            if let Some((rows, length)) = self.lanes.rows_from(offset)
                && self.table.ordinary(rows[0]) == row
            {
                return self.window.copy(offset, rows, length);
            }
        }
        self.steps += self.window.run(self.table, offset, row, input.from(offset));
    }

    /// Starts a match at the cursor. `None` if the window took over or the match was a skip.
    fn restart(&mut self, cursor: &mut Cursor, input: &Input<'_>) -> Option<Code> {
        let (table, start) = (self.table, cursor.end);
        if cursor.fault.get().is_some() {
            return Some(Code::FAULT);
        }
        let rest = input.from(start);
        let Some(&byte) = rest.first() else {
            return Some(self.end_of_input(cursor, input));
        };
        let start_row = table.start(cursor.modes.current, input.starts_line(start));
        let row = table.dtran().step(start_row, byte);
        if table.died(row) || cursor.more || self.memo.covers(start) || self.waiting.is_some() {
            return Some(self.exact(cursor, input));
        }
        if self.pace.gear(start) != Gear::Single {
            if !self.window.covers(start) {
                self.window.open(start, row);
                return None;
            }
            if self.window.rejoin(table, start, row) {
                return self.pop(cursor);
            }
            self.pace.count_miss();
        }
        let (length, row) = single::scan(table, row, rest);
        self.steps += length;
        self.pace.count_single();
        self.conclude(row, start + length, cursor, input)
    }

    /// Takes the match from the cursor to `end`, after which `row` could not go on.
    #[inline]
    fn conclude(
        &mut self,
        row: Row,
        end: usize,
        cursor: &mut Cursor,
        input: &Input<'_>,
    ) -> Option<Code> {
        let code = self.table.finish(row);
        if code == Code::UNDECIDED || (end == input.end() && input.ending == Ending::More) {
            return Some(self.exact(cursor, input));
        }
        cursor.take_match(end);
        (self.keep_skips || !code.is_silent()).then_some(code)
    }

    fn end_of_input(&mut self, cursor: &mut Cursor, input: &Input<'_>) -> Code {
        let rule = match input.ending {
            Ending::More => return Code::STARVED,
            Ending::Break => Ok(None),
            Ending::End => cursor.next_eof_rule(self.table.eof_rule(cursor.modes.current)),
        };
        cursor.take_match(cursor.end);
        let fault = match rule {
            Ok(Some(rule)) => return Code(rule),
            Ok(None) if cursor.start == cursor.end => return Code::END,
            Ok(None) => ErrorKind::Unfinished,
            Err(fault) => fault,
        };
        cursor.fault.set(Some(fault));
        Code::FAULT
    }
}
