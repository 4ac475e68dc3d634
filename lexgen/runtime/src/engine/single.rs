//! Walks the DFA over one token, without a thought for backing up.

use super::runs;
use crate::tables::{Row, Table};

/// Goes on from `row`, which the first of `bytes` led to, until the DFA dies or the bytes end.
/// Returns how many it took, and the last live row.
#[inline]
pub(super) fn scan(table: Table, mut row: Row, bytes: &[u8]) -> (usize, Row) {
    let (dtran, first_without_run) = (table.dtran(), table.first_without_run());
    let mut length = 1;
    loop {
        if let Some(run) = table.run(row) {
            length += runs::cross(run, &bytes[length..]);
        }
        loop {
            let Some(&byte) = bytes.get(length) else {
                return (length, row);
            };
            let next = dtran.step(row, byte);
            let unusual = next.number() < first_without_run;
            if unusual && table.died(next) {
                return (length, row);
            }
            (row, length) = (next, length + 1);
            if unusual {
                break;
            }
        }
    }
}
