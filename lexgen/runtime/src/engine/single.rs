//! Walks the DFA over one token, without a thought for backing up.

use super::vector;
use crate::tables::{Row, Table};

/// Goes on from `row` until the DFA dies or `bytes` end. Returns how many it took, and the last
/// live row.
#[inline(always)]
pub(super) fn scan(table: Table, mut row: Row, bytes: &[u8]) -> (usize, Row) {
    let (dtran, first_without_run) = (table.dtran(), table.first_without_run());
    let mut length = 0;
    loop {
        if let Some(run) = table.run(row) {
            length += vector::cross(run, &bytes[length..]);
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
