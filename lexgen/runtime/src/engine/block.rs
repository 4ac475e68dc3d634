//! About a hundred windows' worth of rows and masks, worked out ahead in one go.

use alloc::boxed::Box;

use super::lanes::{self, LONGEST_BLOCK, SHORTEST_BLOCK};
use super::vector;
use super::window::{Masks, WIDTH, Window};
use crate::Span;
use crate::tables::{Row, Table};

const WINDOWS: usize = LONGEST_BLOCK / WIDTH;

#[derive(Default)]
pub(super) struct Block {
    contents: Option<Box<Contents>>,
    /// The offsets of its bytes.
    span: Span,
    /// The numbers of the windows that come after the engine's own.
    ahead: Span,
    /// It has been wrong too often to be worth another look.
    abandoned: bool,
}

struct Contents {
    /// The row before each byte, and after the last.
    rows: [Row; 1 + LONGEST_BLOCK],
    masks: [Masks; WINDOWS],
}

impl Block {
    /// Whether a new block can start at `offset`. No byte is in two, which keeps the work linear.
    #[inline]
    pub(super) fn fits(&self, offset: usize, bytes: &[u8]) -> bool {
        offset >= self.span.end && bytes.len() >= SHORTEST_BLOCK
    }

    /// Works out the first of `bytes`, which stand at `offset` after `row`. `mode` is the one that
    /// most lines start in. Returns how many bytes that was, and how many matches end in them.
    #[inline(never)]
    pub(super) fn fill(
        &mut self,
        table: Table,
        (mode, row): (u16, Row),
        offset: usize,
        bytes: &[u8],
    ) -> (usize, usize) {
        let contents = &mut **self.contents.get_or_insert_with(Contents::new);
        let [first, after @ ..] = &mut contents.rows;
        *first = row;
        let length = lanes::run(table, mode, row, bytes, after);
        let (windows, _) = after[..length].as_chunks();
        let matches = vector::mark(windows, table.limits(), &mut contents.masks);
        (self.span, self.ahead) = (offset..offset + length, 0..windows.len());
        self.abandoned = false;
        (length, matches)
    }

    /// Moves `window` on to the next one in which a token ends, or else to the block's last.
    #[inline(always)]
    pub(super) fn slide(&mut self, window: &mut Window) {
        let Some(contents) = &self.contents else {
            return;
        };
        while let Some(number) = self.ahead.next() {
            let masks = contents.masks[number];
            window.follow(self.span.start + number * WIDTH, WIDTH, masks);
            if masks.stops != 0 || self.ahead.is_empty() {
                return window.copy_rows(&contents.rows[number * WIDTH..]);
            }
        }
    }

    /// [`Window::pop_while`], on through all the windows ahead.
    #[inline(always)]
    pub(super) fn pop_while(
        &mut self,
        window: &mut Window,
        mut take: impl FnMut(Row, Span) -> bool,
    ) -> Option<(Row, Span)> {
        let mut refused = window.pop_while(None, &mut take);
        let (Some(contents), true) = (&self.contents, window.is_followed()) else {
            return refused;
        };
        let (rows, _) = contents.rows.as_chunks();
        let mut last = None;
        while refused.is_none()
            && let Some(number) = self.ahead.next()
        {
            window.follow(
                self.span.start + number * WIDTH,
                WIDTH,
                contents.masks[number],
            );
            (refused, last) = (
                window.pop_while(Some(&rows[number]), &mut take),
                Some(number),
            );
        }
        if let Some(number) = last {
            window.copy_rows(&contents.rows[number * WIDTH..]);
        }
        refused
    }

    /// Whether the block has a window that follows the engine's.
    #[inline(always)]
    pub(super) fn is_ahead(&self) -> bool {
        !self.ahead.is_empty()
    }

    /// Moves `window` to the one that holds `offset`, if the block has it.
    #[inline]
    pub(super) fn seek(&mut self, offset: usize, window: &mut Window) {
        self.ahead = 0..0;
        if let Some(contents) = &self.contents
            && self.span.contains(&offset)
            && !self.abandoned
        {
            let number = (offset - self.span.start) / WIDTH;
            window.follow(
                self.span.start + number * WIDTH,
                WIDTH,
                contents.masks[number],
            );
            window.copy_rows(&contents.rows[number * WIDTH..]);
            self.ahead = number + 1..self.span.len() / WIDTH;
        }
    }

    pub(super) fn abandon(&mut self) {
        (self.abandoned, self.ahead) = (true, 0..0);
    }
}

impl Contents {
    fn new() -> Box<Self> {
        Box::new(Self {
            rows: [Row::default(); 1 + LONGEST_BLOCK],
            masks: [Masks::default(); WINDOWS],
        })
    }
}
