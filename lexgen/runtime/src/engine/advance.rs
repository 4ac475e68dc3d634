//! What the engine does when no match is ready: it picks a loop, and runs it.
//!
//! The functions here give [`Code::EMPTY`] when they have made progress but have no match to show.
//! Most are kept out of line, so that each saves only the registers that it needs.

use super::pace::Gear;
use super::{Code, Engine, single, vector};
use crate::ErrorKind;
use crate::cursor::Cursor;
use crate::input::{Ending, Input};
use crate::tables::Row;

impl Engine {
    /// The next match, when [`Engine::pop`] has none.
    #[inline(always)]
    pub(crate) fn advance(&mut self, cursor: &mut Cursor, input: &Input<'_>) -> Code {
        loop {
            let code = if !self.window.is_followed() {
                match self.pace.is_single(cursor.end) {
                    true => self.singles(cursor, input),
                    false => self.restart(cursor, input),
                }
            } else if self.window.end() == input.end() {
                self.leave_window(cursor, input)
            } else {
                self.slide(cursor, input)
            };
            if code != Code::EMPTY {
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

    /// Works out the next window, or a block of them. Gives nothing if no token ends there, or if
    /// another loop is to take over.
    #[inline(never)]
    fn slide(&mut self, cursor: &mut Cursor, input: &Input<'_>) -> Code {
        let (table, offset, row) = (self.table, self.window.end(), self.window.last_row());
        match self.pace.gear(offset) {
            Gear::Hops => self.hop(cursor, input),
            _ if self.window.is_inside_one_token() && table.run(row).is_some() => {
                self.hop(cursor, input)
            }
            Gear::Single => {
                self.window.pause();
                cursor.end = self.window.open_token();
                Code::EMPTY
            }
            #[cfg(feature = "alloc")]
            Gear::Lanes if self.block.fits(offset, input.from(offset)) => {
                let before = (cursor.modes.outermost(), row);
                let (length, matches) = self.block.fill(table, before, offset, input.from(offset));
                self.steps += length;
                self.pace.count_tokens(matches);
                self.pop_from_block(cursor)
            }
            _ => self.run_window(cursor, input),
        }
    }

    /// Crosses the run that the window ends in, if any, and works out a window up to the next.
    #[inline(never)]
    fn hop(&mut self, cursor: &mut Cursor, input: &Input<'_>) -> Code {
        let (table, offset, row) = (self.table, self.window.end(), self.window.last_row());
        let rest = input.from(offset);
        let crossed = table.run(row).map_or(0, |run| vector::cross(run, rest));
        self.window
            .open(self.window.open_token(), offset + crossed, row);
        let (length, matches) = self.window.run_short(table, &rest[crossed..]);
        self.steps += crossed + length;
        self.pace.count_tokens(matches);
        self.pop_first(cursor)
    }

    #[inline(never)]
    fn run_window(&mut self, cursor: &mut Cursor, input: &Input<'_>) -> Code {
        let (rest, is_last) = (input.from(self.window.end()), input.ending == Ending::End);
        let (length, matches) = self.window.run(self.table, rest, is_last);
        self.steps += length;
        self.pace.count_tokens(matches);
        self.pop_first(cursor)
    }

    /// The window has reached the last byte in memory.
    #[inline(never)]
    fn leave_window(&mut self, cursor: &mut Cursor, input: &Input<'_>) -> Code {
        self.window.pause();
        cursor.end = self.window.open_token();
        if cursor.end == input.end() {
            return self.end_of_input(cursor, input);
        }
        self.conclude(self.window.last_row(), input.end(), cursor, input)
    }

    /// Starts a match at the cursor. Gives nothing if another loop is to take over, or after a skip.
    #[inline(never)]
    fn restart(&mut self, cursor: &mut Cursor, input: &Input<'_>) -> Code {
        let start = cursor.end;
        let Some(row) = self.first_step(cursor, input) else {
            return self.start_with_care(cursor, input);
        };
        if self.pace.gear_afresh(start) == Gear::Single {
            return Code::EMPTY;
        }
        #[cfg(feature = "alloc")]
        if !self.window.covers(start) {
            self.block.seek(start, &mut self.window);
        }
        if !self.window.covers(start) {
            self.window.open(start, start + 1, row);
            return self.run_window(cursor, input);
        }
        if self.rejoin(start, row) {
            return self.pop(cursor);
        }
        self.single(row, cursor, input)
    }

    /// Finds one match after another until one is not a skip.
    #[inline(never)]
    fn singles(&mut self, cursor: &mut Cursor, input: &Input<'_>) -> Code {
        loop {
            let Some(row) = self.first_step(cursor, input) else {
                return self.start_with_care(cursor, input);
            };
            self.pace.count_tokens(1);
            let code = self.single(row, cursor, input);
            if code != Code::EMPTY || self.pace.is_due(cursor.end) {
                return code;
            }
        }
    }

    /// The row after the byte at the cursor, if the match there is one for the fast loops.
    #[inline(always)]
    fn first_step(&self, cursor: &Cursor, input: &Input<'_>) -> Option<Row> {
        let (table, start) = (self.table, cursor.end);
        let &byte = input.from(start).first()?;
        let start_row = table.start(cursor.modes.current, || input.starts_line(start));
        let row = table.dtran().step(start_row, byte);
        let is_special = cursor.fault.get().is_some() || cursor.more || self.waiting.is_some();
        (!is_special && !table.died(row) && !self.memo.covers(start)).then_some(row)
    }

    #[inline(never)]
    fn start_with_care(&mut self, cursor: &mut Cursor, input: &Input<'_>) -> Code {
        if cursor.fault.get().is_some() {
            Code::FAULT
        } else if cursor.end == input.end() {
            self.end_of_input(cursor, input)
        } else {
            self.exact(cursor, input)
        }
    }

    /// Finds the rest of the token whose first byte has led to `row`.
    #[inline(always)]
    fn single(&mut self, row: Row, cursor: &mut Cursor, input: &Input<'_>) -> Code {
        let (length, row) = single::scan(self.table, row, input.from(cursor.end + 1));
        self.steps += 1 + length;
        self.conclude(row, cursor.end + 1 + length, cursor, input)
    }

    /// Follows the window again, unless it is wrong about the token whose first byte, at `start`, has
    /// led to `row`.
    #[inline]
    fn rejoin(&mut self, start: usize, row: Row) -> bool {
        let rejoined = self.window.rejoin(self.table, start, row);
        #[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
        let is_lost = self.pace.count_rejoin(rejoined);
        #[cfg(feature = "alloc")]
        if is_lost {
            self.block.abandon();
        }
        rejoined
    }

    /// Takes the match from the cursor to `end`, after which `row` could not go on.
    #[inline]
    fn conclude(&mut self, row: Row, end: usize, cursor: &mut Cursor, input: &Input<'_>) -> Code {
        let code = self.table.finish(row);
        if code == Code::UNDECIDED || (end == input.end() && input.ending == Ending::More) {
            return self.exact(cursor, input);
        }
        cursor.take_match(end);
        if self.table.stops_for(code) {
            code
        } else {
            Code::EMPTY
        }
    }

    #[inline]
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
