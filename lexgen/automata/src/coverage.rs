//! Finds input that no rule matches.
//!
//! If some rule matches each character on its own, the scanner can always take a step. And if one
//! character has no rule, that character is an input on which it cannot. So a shortest example is
//! always one character long, and only the first steps of the DFA need a look.

use std::collections::BTreeMap;

use regex_syntax::utf8::Utf8Sequences;

use crate::dfa::{Dfa, DfaId};
use crate::nfa::start_index;
use crate::spec::{ModeId, Unit};
use crate::symbols::{Symbol, SymbolSet};

/// The input that the rules of a mode leave unmatched.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Gap {
    /// The bytes of a shortest such input.
    pub example: Vec<Symbol>,
    /// Every such input of one byte.
    pub bytes: SymbolSet,
}

/// The gap in `mode`, if it has one. `dfa` reads bytes.
pub fn gap(dfa: &Dfa, unit: Unit, mode: ModeId) -> Option<Gap> {
    // The start of a line only adds rules, so the other start state has every gap.
    let start = dfa.starts[start_index(mode, false)];
    let last = if unit == Unit::Bytes { 0xFF } else { 0x7F };
    let bytes_where = |wanted: &dyn Fn(Option<DfaId>) -> bool| {
        let bytes = (0..=last).filter(|&byte| wanted(dfa.step(start, byte)));
        SymbolSet::from_ranges(bytes.map(|byte| (byte, byte)))
    };
    let bytes = bytes_where(&|state| !accepts(dfa, state));
    // A character that starts no token at all is the more telling example.
    let best = bytes_where(&|state| state.is_none()).example();
    let example = match [best, bytes.example()]
        .into_iter()
        .flatten()
        .min_by_key(is_control)
    {
        Some((_, byte)) => vec![byte],
        None if unit == Unit::Chars => wide_character(dfa, start)?,
        None => return None,
    };
    Some(Gap { example, bytes })
}

fn is_control(&(_, byte): &(usize, Symbol)) -> bool {
    byte != 0x0A && !(0x20..0x7F).contains(&byte)
}

fn accepts(dfa: &Dfa, state: Option<DfaId>) -> bool {
    state.is_some_and(|state| dfa.accept(state).is_accepting())
}

/// An unmatched character outside ASCII, a legible one if possible.
fn wide_character(dfa: &Dfa, start: DfaId) -> Option<Vec<Symbol>> {
    let ranges = [('é', 'é'), ('\u{A1}', char::MAX), ('\u{80}', '\u{A0}')];
    let mut sequences = ranges
        .into_iter()
        .flat_map(|(first, last)| Utf8Sequences::new(first, last));
    sequences.find_map(|sequence| {
        // One path to each state is enough, which saves trying a million characters.
        let mut paths = BTreeMap::from([(Some(start), Vec::new())]);
        for range in sequence.as_slice() {
            for (state, path) in std::mem::take(&mut paths) {
                for byte in (range.start..=range.end).map(Symbol::from) {
                    let next = state.and_then(|state| dfa.step(state, byte));
                    (paths.entry(next)).or_insert_with(|| [&path[..], &[byte]].concat());
                }
            }
        }
        let unmatched = paths.into_iter().find(|&(state, _)| !accepts(dfa, state));
        unmatched.map(|(_, path)| path)
    })
}
