//! Compares a window of rows with a limit, and gives a bit for each.

#![allow(unsafe_code, reason = "vector instructions")]

use super::window::WIDTH;
use crate::tables::Row;

/// For each of `limits`, a mask of the rows whose numbers are below it.
#[inline(always)]
pub(super) fn below(rows: &[Row; WIDTH], limits: [u16; 2]) -> [u64; 2] {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    // SAFETY: the target has SSE2.
    return unsafe { sse2(rows, limits) };
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    portable(rows, limits)
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[target_feature(enable = "sse2")]
#[inline]
fn sse2(rows: &[Row; WIDTH], limits: [u16; 2]) -> [u64; 2] {
    use core::arch::x86_64::{
        __m128i, _mm_cmpeq_epi16, _mm_movemask_epi8, _mm_packs_epi16, _mm_set1_epi16,
        _mm_setzero_si128, _mm_subs_epu16,
    };
    // SAFETY: both types are 128 bytes of plain integers.
    let vectors: [__m128i; 8] = unsafe { core::mem::transmute(*rows) };
    let mut masks = [0; 2];
    for (mask, limit) in masks.iter_mut().zip(limits) {
        let limit = _mm_set1_epi16(limit as i16);
        let not_below = |rows| _mm_cmpeq_epi16(_mm_subs_epu16(limit, rows), _mm_setzero_si128());
        for pair in 0..4 {
            let bytes = _mm_packs_epi16(
                not_below(vectors[2 * pair]),
                not_below(vectors[2 * pair + 1]),
            );
            *mask |= (_mm_movemask_epi8(bytes) as u64) << (16 * pair);
        }
        *mask = !*mask;
    }
    masks
}

/// The comparisons vectorise on any target, and a multiplication gathers eight of them.
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
#[inline]
fn portable(rows: &[Row; WIDTH], limits: [u16; 2]) -> [u64; 2] {
    limits.map(|limit| {
        let flags = rows.map(|row| u8::from(row.number() < limit));
        let (eights, _) = flags.as_chunks::<8>();
        let gather = |eight| u64::from_le_bytes(eight).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        (eights.iter().rev()).fold(0, |mask, &eight| mask << 8 | gather(eight))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_ways_give_a_bit_for_each_row_below_the_limit() {
        let numbers: [u16; WIDTH] = core::array::from_fn(|i| (i as u16).wrapping_mul(40_503));
        // SAFETY: `Row` is transparent, and these rows index no table.
        let rows: [Row; WIDTH] = unsafe { core::mem::transmute(numbers) };
        for limit in numbers.into_iter().chain([1, 0x7FFF, 0x8000, 0xFFFF]) {
            let limits = [limit / 2, limit];
            let expected = limits.map(|l| (0..WIDTH).map(|i| u64::from(numbers[i] < l) << i).sum());
            assert_eq!(below(&rows, limits), expected);
            assert_eq!(portable(&rows, limits), expected);
        }
    }
}
