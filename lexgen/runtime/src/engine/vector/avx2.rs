//! The vector jobs, for x86-64 processors since 2013.

use core::arch::x86_64::{
    __m256i, _mm256_and_si256, _mm256_cmpeq_epi8, _mm256_movemask_epi8, _mm256_or_si256,
    _mm256_packs_epi16, _mm256_permute4x64_epi64, _mm256_set1_epi8, _mm256_set1_epi16,
    _mm256_set1_epi64x, _mm256_shuffle_epi8, _mm256_srli_epi16, _mm256_subs_epi16,
    _mm256_xor_si256,
};
use core::mem::transmute;

use super::portable;
use crate::engine::window::{Masks, WIDTH};
use crate::tables::{Limits, Row, Run};

/// How far ahead `cross` asks for input. It outruns the processor's own guesses.
const LEAD: usize = 2048;

#[inline]
pub(super) fn is_available() -> bool {
    #[cfg(feature = "std")]
    return std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("popcnt");
    #[cfg(not(feature = "std"))]
    cfg!(all(target_feature = "avx2", target_feature = "popcnt"))
}

#[target_feature(enable = "avx2")]
pub(super) fn cross(run: &Run, bytes: &[u8]) -> usize {
    match run.crosses_non_ascii {
        true => cross_with::<false>(run, bytes),
        false => cross_with::<true>(run, bytes),
    }
}

/// Looks up 32 bytes at once: the low half of each picks an entry of `ascii_exits`, and the high
/// half a bit of it.
#[target_feature(enable = "avx2")]
#[inline]
fn cross_with<const HIGH_EXITS: bool>(run: &Run, bytes: &[u8]) -> usize {
    // SAFETY: both types are 32 plain bytes.
    let exits: __m256i = unsafe { transmute([*run.ascii_exits; 2]) };
    let bits = _mm256_set1_epi64x(i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]));
    let high_exits = _mm256_set1_epi8(-i8::from(HIGH_EXITS));
    let leaving = |chunk: __m256i| {
        // The shuffle gives 0 for a byte outside ASCII.
        let entry = _mm256_shuffle_epi8(exits, chunk);
        let high_half = _mm256_and_si256(_mm256_srli_epi16(chunk, 4), _mm256_set1_epi8(15));
        let bit = _mm256_shuffle_epi8(bits, high_half);
        let ascii = _mm256_cmpeq_epi8(_mm256_and_si256(entry, bit), bit);
        top_bits(_mm256_or_si256(ascii, _mm256_and_si256(chunk, high_exits)))
    };

    let mut rest = bytes;
    while let Some((&chunk, later)) = rest.split_first_chunk::<64>() {
        super::prefetch(rest, LEAD);
        // SAFETY: both types are 64 plain bytes.
        let [low, high]: [__m256i; 2] = unsafe { transmute(chunk) };
        let mask = leaving(low) | leaving(high) << 32;
        if mask != 0 {
            return bytes.len() - rest.len() + mask.trailing_zeros() as usize;
        }
        rest = later;
    }
    bytes.len() - rest.len() + portable::cross(run, rest)
}

/// A row is below a limit if their difference is negative, and packing keeps the sign.
#[target_feature(enable = "avx2,popcnt")]
pub(super) fn mark(windows: &[[Row; WIDTH]], limits: Limits, masks: &mut [Masks]) -> usize {
    let signed = |words| _mm256_xor_si256(words, _mm256_set1_epi16(i16::MIN));
    let below = |low, high, limit: u16| {
        let limit = signed(_mm256_set1_epi16(limit as i16));
        let difference = |rows| _mm256_subs_epi16(signed(rows), limit);
        // Packing works within each half of a vector, which leaves the quarters out of order.
        let packed = _mm256_packs_epi16(difference(low), difference(high));
        top_bits(_mm256_permute4x64_epi64::<0b11_01_10_00>(packed))
    };
    let mut count = 0;
    for (&rows, masks) in windows.iter().zip(masks) {
        // SAFETY: both types are 128 bytes of plain integers.
        let [a, b, c, d]: [__m256i; 4] = unsafe { transmute(rows) };
        masks.stops = below(a, b, limits.stops) | below(c, d, limits.stops) << 32;
        masks.bounds = below(a, b, limits.bounds) | below(c, d, limits.bounds) << 32;
        count += masks.bounds.count_ones() as usize;
    }
    count
}

#[target_feature(enable = "avx2")]
#[inline]
fn top_bits(bytes: __m256i) -> u64 {
    (_mm256_movemask_epi8(bytes) as u32).into()
}
