//! Finds the states that loop on nearly every byte: the insides of comments and strings.
//!
//! The scanner crosses such a run with vector instructions instead of a step for each byte.

use crate::dfa::{Dfa, DfaId};
use crate::spec::Unit;

/// Identifiers loop on 63 bytes and are too short to gain anything.
const FEWEST_LOOPING_BYTES: u32 = 80;

/// The bytes on which a state stays where it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    /// Bit `byte >> 4` of entry `byte & 15` is set for each ASCII byte that leaves the state.
    pub ascii_exits: [u8; 16],
    /// Everything outside ASCII comes back to the state.
    pub crosses_non_ascii: bool,
}

/// The run of each state that has one.
pub(super) fn find(dfa: &Dfa, unit: Unit) -> Vec<Option<Run>> {
    let class_of: Vec<usize> = (0..=0xFF)
        .map(|byte| dfa.classes.class_of(byte).index())
        .collect();
    let run = |state: DfaId| {
        let row = dfa.row(state);
        if !row.contains(&Some(state)) {
            return None;
        }
        let stays = |byte: usize| row[class_of[byte]] == Some(state);
        let mut ascii_exits = [0_u8; 16];
        (0..0x80)
            .filter(|&b| !stays(b))
            .for_each(|b| ascii_exits[b & 15] |= 1 << (b >> 4));
        let looping: u32 = ascii_exits.iter().map(|exits| exits.count_zeros()).sum();
        (looping >= FEWEST_LOOPING_BYTES).then(|| Run {
            ascii_exits,
            crosses_non_ascii: match unit {
                Unit::Bytes => (0x80..=0xFF).all(stays),
                Unit::Chars => every_character_returns(dfa, &class_of, state),
            },
        })
    };
    dfa.states().map(run).collect()
}

/// Text is valid UTF-8, so its other bytes can be crossed unread if all characters loop.
fn every_character_returns(dfa: &Dfa, class_of: &[usize], state: DfaId) -> bool {
    regex_syntax::utf8::Utf8Sequences::new('\u{80}', char::MAX).all(|sequence| {
        let mut reached = vec![Some(state)];
        for range in sequence.as_slice() {
            let bytes = usize::from(range.start)..=usize::from(range.end);
            let step =
                |from: Option<DfaId>| bytes.clone().map(move |b| dfa.row(from?)[class_of[b]]);
            reached = reached.into_iter().flat_map(step).collect();
            reached.sort_unstable();
            reached.dedup();
        }
        reached == [Some(state)]
    })
}
