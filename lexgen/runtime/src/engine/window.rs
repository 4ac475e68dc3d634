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

use super::vector;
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

/// A bit for each byte of a window.
#[derive(Clone, Copy, Default)]
pub(super) struct Masks {
    pub(super) stops: u64,
    pub(super) bounds: u64,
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
        let (stop, earlier_bounds) = take_stop(&mut self.pending, self.bounds);
        let start = (earlier_bounds | 1).ilog2() as usize;
        Some((self.rows[stop], self.base + start..self.base + stop))
    }

    /// The same for the window's first token, which may have started before it.
    #[inline]
    pub(super) fn pop_first(&mut self) -> Option<(Row, Span)> {
        if self.pending == 0 {
            return None;
        }
        let (stop, earlier_bounds) = take_stop(&mut self.pending, self.bounds);
        Some((
            self.rows[stop],
            last_of(earlier_bounds, self.base, self.carried)..self.base + stop,
        ))
    }

    /// Pops tokens until `take` refuses one, and returns that. The rows are read from `rows`, which
    /// saves a block from copying them here, and the masks stay in registers.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(super) fn pop_while(
        &mut self,
        rows: Option<&[Row; WIDTH]>,
        take: &mut impl FnMut(Row, Span) -> bool,
    ) -> Option<(Row, Span)> {
        let (mut pending, bounds, base, carried) =
            (self.pending, self.bounds, self.base, self.carried);
        let rows = rows.map_or(&self.rows[..], |rows| rows);
        let mut refused = None;
        while pending != 0 {
            let (stop, earlier_bounds) = take_stop(&mut pending, bounds);
            let span = last_of(earlier_bounds, base, carried)..base + stop;
            if !take(rows[stop], span.clone()) {
                refused = Some((rows[stop], span));
                break;
            }
        }
        self.pending = pending;
        refused
    }

    /// Where the token starts that is still open at the end of the window.
    #[inline]
    pub(super) fn open_token(&self) -> usize {
        last_of(self.bounds, self.base, self.carried)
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

    /// Whether the window has the bound that stands for the end of input.
    #[inline]
    pub(super) fn ends_input(&self) -> bool {
        self.length < WIDTH && self.bounds >> self.length != 0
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

    /// Becomes an empty window at `base`, inside a token that began at `start` and has led to `row`.
    #[inline]
    pub(super) fn open(&mut self, start: usize, base: usize, row: Row) {
        (self.base, self.length, self.carried) = (base, 0, start);
        (self.rows[0], self.bounds, self.followed) = (row, 0, true);
    }

    /// Follows the window again if it too began a token at `start` and came to `row`. From there on
    /// a DFA can only do the same.
    #[inline]
    pub(super) fn rejoin(&mut self, table: Table, start: usize, row: Row) -> bool {
        let index = start - self.base;
        let guess = self.rows[index + 1];
        self.followed = table.died(guess) && table.ordinary(guess) == row;
        self.pending = if self.followed {
            self.stops & (!1 << index)
        } else {
            0
        };
        self.followed
    }

    /// Becomes the next window, at `base`, apart from the rows.
    #[inline(always)]
    pub(super) fn follow(&mut self, base: usize, length: usize, masks: Masks) {
        self.carried = self.open_token();
        (self.base, self.length) = (base, length);
        (self.pending, self.stops, self.bounds) = (masks.stops, masks.stops, masks.bounds);
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(super) fn copy_rows(&mut self, rows: &[Row]) {
        // In two parts, because a copy of more than 128 bytes becomes a call.
        self.rows[WIDTH] = rows[WIDTH];
        self.rows[..WIDTH].copy_from_slice(&rows[..WIDTH]);
    }

    /// Becomes the next window, over the first of `bytes`. If `is_last`, the input ends with `bytes`.
    /// Returns how many it read, and about how many matches end in them.
    #[inline(always)]
    pub(super) fn run(&mut self, table: Table, bytes: &[u8], is_last: bool) -> (usize, usize) {
        let (dtran, length, mut row) = (table.dtran(), bytes.len().min(WIDTH), self.last_row());
        let [first, after @ ..] = &mut self.rows;
        *first = row;
        for (after, &byte) in after.iter_mut().zip(bytes) {
            row = dtran.step(row, byte);
            *after = row;
        }
        let mut masks = [Masks::default()];
        let matches = vector::mark(core::slice::from_ref(after), table.limits(), &mut masks);
        let [mut masks] = masks;
        if length < WIDTH {
            // The end of input ends a token as a byte would.
            let end = u64::from(is_last) << length;
            let is_stop = table.stops_for(table.finish(row));
            masks.bounds = masks.bounds & ((1 << length) - 1) | end;
            masks.stops = masks.stops & ((1 << length) - 1) | if is_stop { end } else { 0 };
        }
        self.follow(self.end(), length, masks);
        (length, matches)
    }

    /// Like [`Window::run`], but ends at the first row that has a run. That is mostly a few bytes
    /// on, so the bits are set one by one.
    #[inline(always)]
    pub(super) fn run_short(&mut self, table: Table, bytes: &[u8]) -> (usize, usize) {
        let (dtran, limits, mut row) = (table.dtran(), table.limits(), self.last_row());
        let (mut masks, mut length, mut matches) = (Masks::default(), 0, 0);
        let [first, after @ ..] = &mut self.rows;
        *first = row;
        for (after, &byte) in after.iter_mut().zip(bytes) {
            row = dtran.step(row, byte);
            *after = row;
            masks.stops |= u64::from(row.number() < limits.stops) << length;
            masks.bounds |= u64::from(table.died(row)) << length;
            matches += usize::from(table.died(row));
            length += 1;
            if table.run(row).is_some() {
                break;
            }
        }
        self.follow(self.end(), length, masks);
        (length, matches)
    }
}

/// Removes the lowest of the `pending` stops. Returns its index, and the `bounds` below it.
#[inline(always)]
fn take_stop(pending: &mut u64, bounds: u64) -> (usize, u64) {
    let (stop, lower) = (pending.trailing_zeros() as usize, *pending - 1);
    *pending &= lower;
    (stop, bounds & (lower ^ *pending))
}

/// The offset of the highest of `bounds`, or else of the token that was `carried` in.
#[inline(always)]
fn last_of(bounds: u64, base: usize, carried: usize) -> usize {
    let inside = base + (bounds | 1).ilog2() as usize;
    core::hint::select_unpredictable(bounds == 0, carried, inside)
}
