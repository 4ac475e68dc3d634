//! Crosses the bytes on which a state stays where it is: the inside of a comment or a string.

#![allow(unsafe_code, reason = "vector instructions")]

use crate::tables::Run;

/// The number of `bytes` before the first that leaves `run`.
#[inline]
pub(super) fn cross(run: &Run, bytes: &[u8]) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if has_avx2() {
        // SAFETY: the processor has AVX2.
        return unsafe { avx2(run, bytes) };
    }
    portable(run, bytes)
}

/// No step waits for the one before, so even this is several times as fast as the DFA.
fn portable(run: &Run, bytes: &[u8]) -> usize {
    let leaves = |&byte: &u8| match byte {
        0..0x80 => run.ascii_exits[usize::from(byte & 15)] >> (byte >> 4) & 1 == 1,
        _ => !run.crosses_non_ascii,
    };
    bytes.iter().position(leaves).unwrap_or(bytes.len())
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline]
fn has_avx2() -> bool {
    #[cfg(feature = "std")]
    return std::is_x86_feature_detected!("avx2");
    #[cfg(not(feature = "std"))]
    cfg!(target_feature = "avx2")
}

/// Looks up 32 bytes at once: the low half of each picks an entry of `ascii_exits`, and the high
/// half a bit of it.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[target_feature(enable = "avx2")]
fn avx2(run: &Run, bytes: &[u8]) -> usize {
    use core::arch::x86_64::{
        __m256i, _mm256_and_si256, _mm256_cmpeq_epi8, _mm256_movemask_epi8, _mm256_set1_epi8,
        _mm256_set1_epi64x, _mm256_shuffle_epi8, _mm256_srli_epi16,
    };
    // SAFETY: both types are 32 plain bytes.
    let exits: __m256i = unsafe { core::mem::transmute([*run.ascii_exits; 2]) };
    let bits = _mm256_set1_epi64x(i64::from_le_bytes([1, 2, 4, 8, 16, 32, 64, 128]));
    let high_exits = if run.crosses_non_ascii { 0 } else { -1 };

    let (chunks, rest) = bytes.as_chunks::<32>();
    for (index, &chunk) in chunks.iter().enumerate() {
        // SAFETY: as above.
        let chunk: __m256i = unsafe { core::mem::transmute(chunk) };
        // The shuffle gives 0 for a byte outside ASCII.
        let entry = _mm256_shuffle_epi8(exits, chunk);
        let high_half = _mm256_and_si256(_mm256_srli_epi16(chunk, 4), _mm256_set1_epi8(15));
        let bit = _mm256_shuffle_epi8(bits, high_half);
        let leaving = _mm256_movemask_epi8(_mm256_cmpeq_epi8(_mm256_and_si256(entry, bit), bit))
            | _mm256_movemask_epi8(chunk) & high_exits;
        if leaving != 0 {
            return 32 * index + leaving.trailing_zeros() as usize;
        }
    }
    32 * chunks.len() + portable(run, rest)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_ways_stop_at_exactly_the_bytes_that_leave() {
        for crosses_non_ascii in [false, true] {
            let exits = [0x00, 0x0A, 0x22, 0x2A, 0x5C, 0x7F];
            let run = Run {
                ascii_exits: &[1, 0, 4, 0, 0, 0, 0, 0, 0, 0, 1 | 4, 0, 32, 0, 0, 128],
                crosses_non_ascii,
            };
            for (byte, place) in (0..=255).flat_map(|b| (0..70).map(move |p| (b, p))) {
                let mut text = [b'x'; 70];
                text[place] = byte;
                let leaves = exits.contains(&byte) || (byte >= 0x80 && !crosses_non_ascii);
                let expected = if leaves { place } else { text.len() };
                assert_eq!(cross(&run, &text), expected);
                assert_eq!(portable(&run, &text), expected);
            }
        }
    }
}
