//! Cuts the trailing context off a match.

use crate::tables::{Matcher, Split};

const DEAD: usize = 0;
const START: usize = 1;

/// The length of the longest head of `matched` whose rest is the context.
pub(super) fn token_length(split: &Split, matched: &[u8]) -> usize {
    match split {
        Split::Head(length) => *length,
        Split::Context(length) => matched.len() - length,
        Split::Search(head, context) => {
            let mut marks = [0; 4];
            #[cfg(feature = "alloc")]
            if matched.len() > 64 * marks.len() {
                let mut marks = alloc::vec![0; matched.len().div_ceil(64)];
                return search(head, context, matched, &mut marks);
            }
            search(head, context, matched, &mut marks)
        }
    }
}

/// Marks where the head can end, then reads the context backward until it can start at a mark.
/// If `marks` is too short for all of `matched`, it is used for one stretch after another.
fn search(head: &Matcher, context: &Matcher, matched: &[u8], marks: &mut [u64]) -> usize {
    let mut backward = START;
    let mut length = matched.len();
    while length > 0 {
        let floor = length.saturating_sub(64 * marks.len());
        marks.fill(0);
        let mut forward = START;
        for (index, &byte) in matched[..length].iter().enumerate() {
            forward = step(head, forward, byte);
            if forward == DEAD {
                break;
            } else if head.accepting[forward] && index >= floor {
                marks[(index - floor) / 64] |= 1 << ((index - floor) % 64);
            }
        }
        while length > floor {
            let mark = length - 1 - floor;
            if context.accepting[backward] && marks[mark / 64] >> (mark % 64) & 1 == 1 {
                return length;
            }
            length -= 1;
            backward = step(context, backward, matched[length]);
        }
    }
    // The DFA accepted, so with sound tables some split was found above.
    matched.len()
}

fn step(matcher: &Matcher, row: usize, byte: u8) -> usize {
    let column = usize::from(matcher.columns[usize::from(byte)]);
    let cell = matcher.cells.get(column * matcher.accepting.len() + row);
    cell.into()
}
