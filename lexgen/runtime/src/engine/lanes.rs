//! Runs the DFA over several stretches of the input at once.
//!
//! Each step of a DFA waits for the one before, and the processor idles meanwhile. Walks that do
//! not depend on each other fill that time. Only the first lane knows its true start; the others
//! begin a little early, as if a token started there, and have nearly always fallen into step by the
//! time they reach their own stretch. The engine uses a lane only from a place where its row equals
//! the true one, so a wrong guess costs time and nothing else.

use alloc::boxed::Box;

use super::window::WIDTH;
use crate::input::Input;
use crate::tables::{Dtran, Row, Table};

const LANES: usize = 6;

/// How many bytes a lane reads before its stretch.
const WARM_UP: usize = 24;

/// The lengths of a lane: the long one where the input has room. Neither is a power of two, so
/// that the lanes do not compete for the same lines of the cache.
const LONG: usize = 17 * WIDTH;
const SHORT: usize = 3 * WIDTH;

/// The row before each byte, and room to read a whole window from any of them.
type Lane = [Row; LONG + WIDTH];

#[derive(Default)]
pub(super) struct Lanes {
    lanes: Option<Box<[Lane; LANES]>>,
    /// The offset of the first lane's first byte.
    start: usize,
    lane_length: usize,
}

impl Lanes {
    #[inline]
    pub(super) fn end(&self) -> usize {
        self.start + LANES * self.lane_length
    }

    /// Walks the input from `offset`, where the DFA is in `row`, if enough of it is left. Returns
    /// the number of steps.
    #[inline(never)]
    pub(super) fn run(
        &mut self,
        table: Table,
        row: Row,
        guess: Row,
        offset: usize,
        input: &Input<'_>,
    ) -> usize {
        let bytes = input.from(offset);
        if bytes.len() < LANES * SHORT {
            return 0;
        }
        let blank = || Box::new([[Row::default(); LONG + WIDTH]; LANES]);
        let lanes = self.lanes.get_or_insert_with(blank);
        self.start = offset;
        self.lane_length = if bytes.len() >= LANES * LONG {
            walk::<LONG>(table.dtran(), row, guess, bytes, lanes)
        } else {
            walk::<SHORT>(table.dtran(), row, guess, bytes, lanes)
        };
        LANES * (WARM_UP + self.lane_length)
    }

    /// The rows of a window at `offset`, and how many of its bytes are in the same lane.
    #[inline]
    pub(super) fn rows_from(&self, offset: usize) -> Option<(&[Row; WIDTH + 1], usize)> {
        let index = offset.checked_sub(self.start)?;
        // Dividing by a constant takes only a multiplication.
        let lane = if self.lane_length == LONG {
            index / LONG
        } else {
            index / SHORT
        };
        let within = index - lane * self.lane_length;
        let rows = self.lanes.as_ref()?.get(lane)?[within..].first_chunk()?;
        Some((rows, WIDTH.min(self.lane_length - within)))
    }
}

/// With `LENGTH` a constant, one register addresses all the lanes. Returns `LENGTH`.
#[inline(never)]
fn walk<const LENGTH: usize>(
    dtran: Dtran,
    first: Row,
    guess: Row,
    bytes: &[u8],
    lanes: &mut [Lane; LANES],
) -> usize {
    let bytes = &bytes[..LANES * LENGTH];
    let mut rows = [guess; LANES];
    for index in LENGTH - WARM_UP..LENGTH {
        for lane in 1..LANES {
            rows[lane] = dtran.step(rows[lane], bytes[(lane - 1) * LENGTH + index]);
        }
    }
    rows[0] = first;
    for lane in 0..LANES {
        lanes[lane][0] = rows[lane];
    }
    for index in 0..LENGTH {
        for lane in 0..LANES {
            rows[lane] = dtran.step(rows[lane], bytes[lane * LENGTH + index]);
            lanes[lane][index + 1] = rows[lane];
        }
    }
    LENGTH
}
