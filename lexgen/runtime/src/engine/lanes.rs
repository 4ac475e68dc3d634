//! Runs the DFA over a block of the input, several stretches at once.
//!
//! Each step of a DFA waits for the one before, and the processor idles meanwhile. Walks that do
//! not depend on each other fill that time. Only the first lane knows the row that it starts in;
//! the others have a `guess`. Where a guess was wrong, the lane is walked again from the true row
//! until the two walks meet, so it costs time and nothing else.

use super::guess::Guesser;
use super::vector;
use super::window::WIDTH;
use crate::tables::{Dtran, Row, Run, Table, Walker};

const LANES: usize = 6;

/// How many steps each lane takes in one round of the loop.
const UNROLL: usize = 4;

/// The lengths of a lane: the long one where the input has room. Neither is a power of two, so
/// that the lanes do not compete for the same lines of the cache.
const LONG: usize = 17 * WIDTH;
const SHORT: usize = 3 * WIDTH;

pub(super) const SHORTEST_BLOCK: usize = LANES * SHORT;
pub(super) const LONGEST_BLOCK: usize = LANES * LONG;

/// The row after each byte of a block.
pub(super) type Rows = [Row; LONGEST_BLOCK];

/// Fills `rows` for the start of `bytes`, before which the DFA is in `first`. Returns how many.
pub(super) fn run(table: Table, mode: u16, first: Row, bytes: &[u8], rows: &mut Rows) -> usize {
    let length = if bytes.len() >= LONGEST_BLOCK {
        LONG
    } else {
        SHORT
    };
    let mut guesser = Guesser::new(table, mode, first, bytes);
    let mut starts = [first; LANES];
    for (lane, start) in starts.iter_mut().enumerate().skip(1) {
        *start = guesser.row_before(lane * length);
    }
    match length {
        LONG => walk::<LONG>(table.dtran(), starts, bytes, rows),
        _ => walk::<SHORT>(table.dtran(), starts, bytes, rows),
    }
    for start in (1..LANES).map(|lane| lane * length) {
        let lane = start..start + length;
        repair(
            table,
            rows[start - 1],
            &bytes[lane.clone()],
            &mut rows[lane],
        );
    }
    LANES * length
}

/// With `LENGTH` a constant, one register addresses all the lanes.
#[inline(never)]
fn walk<const LENGTH: usize>(dtran: Dtran, starts: [Row; LANES], bytes: &[u8], rows: &mut Rows) {
    let (bytes, later) = bytes.split_at(LANES * LENGTH);
    let mut walkers = starts.map(Walker::from);
    for round in 0..LENGTH / UNROLL {
        // The processor does not foresee reads that hop between lanes.
        vector::prefetch(later, round * UNROLL * LANES);
        for step in 0..UNROLL {
            for (lane, walker) in walkers.iter_mut().enumerate() {
                let index = lane * LENGTH + round * UNROLL + step;
                rows[index] = walker.step(dtran, bytes[index]);
            }
        }
    }
}

/// Walks a lane from its true `row` until it comes to a row that the lane has already.
fn repair(table: Table, mut row: Row, bytes: &[u8], rows: &mut [Row]) {
    let mut index = 0;
    while let Some(&byte) = bytes.get(index) {
        row = table.dtran().step(row, byte);
        if core::mem::replace(&mut rows[index], row) == row {
            return;
        }
        index += 1;
        if let Some(run) = table.run(row) {
            // The rows inside a character differ from the run's own.
            let run = Run {
                crosses_non_ascii: false,
                ..*run
            };
            let length = vector::cross(&run, &bytes[index..]);
            rows[index..index + length].fill(row);
            index += length;
        }
    }
}
