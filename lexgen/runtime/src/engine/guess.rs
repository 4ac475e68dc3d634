//! Guesses the DFA's row at a place that it has not reached yet.
//!
//! Started anywhere in a text, a lexer's DFA soon falls into step with the true run, with one
//! exception: it can take the inside of a string or comment for the outside. So we start it at a
//! place where that is unlikely, shortly before the one we want.

use core::hint::select_unpredictable;

use crate::tables::{Row, Table};

/// How far back we look for such a place.
const REACH: usize = 160;

/// How much text is read to learn where tokens meet.
const SAMPLE: usize = 64;

const SLOTS: usize = 64;

pub(super) struct Guesser<'b> {
    table: Table,
    mode: u16,
    bytes: &'b [u8],
    /// The true row before `bytes`.
    first: Row,
    /// Pairs of bytes between which a token ended in the sample, each with the row after it, at the
    /// pair's `slot`.
    joints: Option<[([u8; 2], Row); SLOTS]>,
}

impl<'b> Guesser<'b> {
    pub(super) fn new(table: Table, mode: u16, first: Row, bytes: &'b [u8]) -> Self {
        Self {
            table,
            mode,
            bytes,
            first,
            joints: None,
        }
    }

    /// The likely row before the byte at `index`.
    pub(super) fn row_before(&mut self, index: usize) -> Row {
        let before = &self.bytes[index.saturating_sub(REACH)..index];
        let (start, row) = match last_line_break(before) {
            Some(line_break) => (line_break + 1, self.table.start(self.mode, || true)),
            None => (self.last_joint(before)).unwrap_or((0, self.table.start(self.mode, || false))),
        };
        let dtran = self.table.dtran();
        (before[start..].iter()).fold(row, |row, &byte| dtran.step(row, byte))
    }

    /// For text without lines. In compact JSON, `:"` and `,"` are soon seen to open strings.
    fn last_joint(&mut self, before: &[u8]) -> Option<(usize, Row)> {
        let (table, bytes, mut row) = (self.table, self.bytes, self.first);
        let joints = self.joints.get_or_insert_with(|| {
            let mut joints = [([0; 2], row); SLOTS];
            row = table.dtran().step(row, bytes[0]);
            for pair in bytes[..SAMPLE].windows(2).map(|pair| [pair[0], pair[1]]) {
                row = table.dtran().step(row, pair[1]);
                let entry = &mut joints[slot(pair)];
                *entry = select_unpredictable(table.died(row), (pair, row), *entry);
            }
            joints
        });
        (2..before.len() + 1)
            .rev()
            .take(SAMPLE / 2)
            .find_map(|end| {
                let pair = [before[end - 2], before[end - 1]];
                let (known, row) = joints[slot(pair)];
                (known == pair).then_some((end, row))
            })
    }
}

fn slot([first, second]: [u8; 2]) -> usize {
    (usize::from(first) * 7 + usize::from(second)) % SLOTS
}

/// `contains` reads a word at a time, which matters where there are no lines.
fn last_line_break(bytes: &[u8]) -> Option<usize> {
    let found = bytes.contains(&b'\n');
    found.then(|| bytes.iter().rposition(|&byte| byte == b'\n'))?
}
