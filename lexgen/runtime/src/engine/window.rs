//! The DFA's rows across 64 bytes of input, with a bit for each place where a token ends.
//!
//! ```text
//! input    i f _ x 1 ; ;      `_` is a blank, which is skipped
//! bounds   . . 1 1 . 1 1      the DFA died on this byte, and began again
//! stops    . . 1 . . 1 1      ... and what ended there was not a skip
//! ```
//!
//! The lowest stop is the end of the next token, the bound before it is its start, and the row just
//! before the stop names its rule. No branch depends on a token's length or kind, and that is where
//! the textbook loop loses its time.

use super::masks;
use crate::Span;
use crate::tables::{Row, Table};

/// As many bytes as a mask has bits.
pub(super) const WIDTH: usize = 64;

#[derive(Clone)]
pub(super) struct Window {
    /// The stops that have not been handed out.
    pending: u64,
    bounds: u64,
    /// The offset of the first byte.
    base: usize,
    /// The row before each byte, and after the last.
    rows: [Row; WIDTH + 1],
    length: usize,
    stops: u64,
    /// Where the token started that was open at `base`.
    carried: usize,
    /// The tokens so far are the scanner's tokens, so the next window continues this one.
    followed: bool,
}

/// What [`Window::pause`] took away.
#[derive(Clone, Copy)]
pub(crate) struct Paused {
    pending: u64,
    followed: bool,
}

impl Paused {
    /// A window that is followed but has no token ready.
    #[cfg(feature = "std")]
    pub(crate) const FOLLOWED: Self = Self {
        pending: 0,
        followed: true,
    };
}

impl Default for Window {
    #[inline]
    fn default() -> Self {
        Self {
            pending: 0,
            bounds: 0,
            base: 0,
            rows: [Row::default(); WIDTH + 1],
            length: 0,
            stops: 0,
            carried: 0,
            followed: false,
        }
    }
}

impl Window {
    /// The last row and the span of the next token. It must have started inside the window.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<(Row, Span)> {
        if self.pending == 0 {
            return None;
        }
        let (stop, earlier_bounds) = self.take_stop();
        let start = (earlier_bounds | 1).ilog2() as usize;
        Some((self.rows[stop], self.base + start..self.base + stop))
    }

    /// The same for the window's first token, which may have started before it.
    #[inline]
    pub(super) fn pop_first(&mut self) -> Option<(Row, Span)> {
        if self.pending == 0 {
            return None;
        }
        let (stop, earlier_bounds) = self.take_stop();
        Some((
            self.rows[stop],
            self.last_of(earlier_bounds)..self.base + stop,
        ))
    }

    #[inline(always)]
    fn take_stop(&mut self) -> (usize, u64) {
        let stop = self.pending.trailing_zeros() as usize;
        let lower = self.pending - 1;
        self.pending &= lower;
        (stop, self.bounds & (lower ^ self.pending))
    }

    /// The offset of the highest of `bounds`, or else of the token carried in.
    #[inline]
    fn last_of(&self, bounds: u64) -> usize {
        let inside = self.base + (bounds | 1).ilog2() as usize;
        core::hint::select_unpredictable(bounds == 0, self.carried, inside)
    }

    /// Where the token starts that is still open at the end of the window.
    #[inline]
    pub(super) fn open_token(&self) -> usize {
        self.last_of(self.bounds)
    }

    #[inline]
    pub(super) fn end(&self) -> usize {
        self.base + self.length
    }

    #[inline]
    pub(super) fn last_row(&self) -> Row {
        self.rows[self.length]
    }

    #[inline]
    pub(super) fn is_inside_one_token(&self) -> bool {
        self.bounds == 0
    }

    /// How many matches end in the window.
    #[inline]
    pub(super) fn tokens(&self) -> usize {
        self.bounds.count_ones() as usize
    }

    #[inline]
    pub(super) fn covers(&self, offset: usize) -> bool {
        offset.wrapping_sub(self.base) < self.length
    }

    #[inline]
    pub(super) fn is_followed(&self) -> bool {
        self.followed
    }

    #[inline]
    pub(super) fn pause(&mut self) -> Paused {
        Paused {
            pending: core::mem::take(&mut self.pending),
            followed: core::mem::take(&mut self.followed),
        }
    }

    #[inline]
    pub(super) fn resume(&mut self, paused: Paused) {
        (self.pending, self.followed) = (paused.pending, paused.followed);
    }

    /// Becomes an empty window after the byte at `start`, which began a token and led to `row`.
    #[inline]
    pub(super) fn open(&mut self, start: usize, row: Row) {
        (self.base, self.length, self.carried) = (start + 1, 0, start);
        (self.rows[0], self.bounds, self.followed) = (row, 0, true);
    }

    /// Follows the window again if it too began a token at `start` and came to `row`. From there on
    /// a DFA can only do the same.
    #[inline]
    pub(super) fn rejoin(&mut self, table: Table, start: usize, row: Row) -> bool {
        let index = start - self.base;
        let guess = self.rows[index + 1];
        self.followed = table.died(guess) && table.ordinary(guess) == row;
        if self.followed {
            self.pending = self.stops & (!1 << index);
        }
        self.followed
    }

    /// Runs the DFA from `row` over the first of `bytes`, and returns how many it read.
    #[inline]
    pub(super) fn run(&mut self, table: Table, base: usize, mut row: Row, bytes: &[u8]) -> usize {
        let dtran = table.dtran();
        (self.base, self.length, self.rows[0]) = (base, bytes.len().min(WIDTH), row);
        for (after, &byte) in self.rows[1..].iter_mut().zip(bytes) {
            row = dtran.step(row, byte);
            *after = row;
        }
        self.length
    }

    /// Takes `length` bytes' worth of rows that were worked out ahead.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(super) fn copy(&mut self, base: usize, rows: &[Row; WIDTH + 1], length: usize) {
        (self.base, self.length, self.rows) = (base, length, *rows);
    }

    /// Finds the bounds and stops among new rows. The token open before them started at `carried`.
    #[inline]
    pub(super) fn mark(&mut self, table: Table, carried: usize, keep_skips: bool) {
        let [_, after @ ..] = &self.rows;
        let limits = [table.first_after_skip(), table.first_ordinary()];
        let in_use = u64::MAX >> (WIDTH - self.length);
        let [stops, bounds] = masks::below(after, limits).map(|mask| mask & in_use);
        self.stops = if keep_skips { bounds } else { stops };
        (self.pending, self.bounds, self.carried) = (self.stops, bounds, carried);
    }
}
