//! The jobs that vector instructions do many bytes at a time. Each has a portable version too, and
//! the choice is made at run time.

#![allow(unsafe_code, reason = "vector instructions")]

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
mod portable;

use super::window::{Masks, WIDTH};
use crate::tables::{Limits, Row, Run};

/// The number of `bytes` before the first that leaves `run`: the rest of a comment or a string.
#[inline]
pub(super) fn cross(run: &Run, bytes: &[u8]) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if avx2::is_available() {
        // SAFETY: just checked.
        return unsafe { avx2::cross(run, bytes) };
    }
    portable::cross(run, bytes)
}

/// Finds the masks of each window of rows. Returns the number of bounds in all.
#[inline]
pub(super) fn mark(windows: &[[Row; WIDTH]], limits: Limits, masks: &mut [Masks]) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if avx2::is_available() {
        // SAFETY: just checked.
        return unsafe { avx2::mark(windows, limits, masks) };
    }
    portable::mark(windows, limits, masks)
}

/// Asks for the byte at `index` to be brought into the cache. It need not exist.
#[inline(always)]
#[allow(unused, reason = "most targets have no stable way to ask")]
pub(super) fn prefetch(bytes: &[u8], index: usize) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    // SAFETY: the target has SSE, and a prefetch of any address is harmless.
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(bytes.as_ptr().wrapping_add(index).cast());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_versions_of_cross_stop_at_exactly_the_bytes_that_leave() {
        let exits = [0x00, 0x0A, 0x22, 0x2A, 0x5C, 0x7F];
        for crosses_non_ascii in [false, true] {
            let run = Run {
                ascii_exits: &[1, 0, 4, 0, 0, 0, 0, 0, 0, 0, 1 | 4, 0, 32, 0, 0, 128],
                crosses_non_ascii,
            };
            for (byte, place) in (0..=255).flat_map(|b| (0..140).map(move |p| (b, p))) {
                let mut text = [b'x'; 140];
                text[place] = byte;
                let leaves = exits.contains(&byte) || (byte >= 0x80 && !crosses_non_ascii);
                let expected = if leaves { place } else { text.len() };
                assert_eq!(cross(&run, &text), expected);
                assert_eq!(portable::cross(&run, &text), expected);
            }
        }
    }

    #[test]
    fn both_versions_of_mark_set_a_bit_for_each_row_below_the_limit() {
        let numbers: [u16; WIDTH] = core::array::from_fn(|i| (i as u16).wrapping_mul(40_503));
        // SAFETY: `Row` is transparent, and these rows index no table.
        let rows: [Row; WIDTH] = unsafe { core::mem::transmute(numbers) };
        let below = |limit| (0..WIDTH).map(|i| u64::from(numbers[i] < limit) << i).sum();
        for bounds in numbers.into_iter().chain([1, 0x7FFF, 0x8000, 0xFFFF]) {
            for version in [mark, portable::mark] {
                let (stops, mut masks) = (bounds / 2, [Masks::default(); 2]);
                let count = version(&[rows; 2], Limits { stops, bounds }, &mut masks);
                assert_eq!(
                    (masks[1].stops, masks[1].bounds),
                    (below(stops), below(bounds))
                );
                assert_eq!(count, 2 * numbers.iter().filter(|&&n| n < bounds).count());
            }
        }
    }
}
