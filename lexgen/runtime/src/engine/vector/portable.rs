//! The vector jobs, for any processor.

use crate::engine::window::{Masks, WIDTH};
use crate::tables::{Limits, Row, Run};

/// No step waits for the one before, so even this is faster than the DFA. It stays out of line to
/// leave the registers to callers that have vectors.
#[inline(never)]
pub(super) fn cross(run: &Run, bytes: &[u8]) -> usize {
    let leaves = |&byte: &u8| match byte {
        0..0x80 => run.ascii_exits[usize::from(byte & 15)] >> (byte >> 4) & 1 == 1,
        _ => !run.crosses_non_ascii,
    };
    bytes.iter().position(leaves).unwrap_or(bytes.len())
}

pub(super) fn mark(windows: &[[Row; WIDTH]], limits: Limits, masks: &mut [Masks]) -> usize {
    let mut count = 0;
    for (rows, masks) in windows.iter().zip(masks) {
        masks.stops = below(rows, limits.stops);
        masks.bounds = below(rows, limits.bounds);
        count += masks.bounds.count_ones() as usize;
    }
    count
}

/// The compiler vectorises the comparisons, and a multiplication gathers eight of them.
#[inline]
fn below(rows: &[Row; WIDTH], limit: u16) -> u64 {
    let flags = rows.map(|row| u8::from(row.number() < limit));
    let (eights, _) = flags.as_chunks::<8>();
    let gather = |eight| u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    (eights.iter().rev()).fold(0, |mask, &eight| mask << 8 | gather(eight))
}
