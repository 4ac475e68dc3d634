//! Remembers where the DFA has read on in vain, so that backing up takes linear time.
//!
//! With the rules `a` and `a*b`, each token in a run of `a` would read to the end of the run. But a
//! DFA that is in the same state at the same place must fail the same way, so the second token can
//! give up there (Reps, "Maximal-munch" tokenization in linear time, 1998). Unlike Reps we note only
//! every 32nd place, which saves memory and costs each token at most that many more steps.

use crate::tables::Row;

pub(super) const SPACING: usize = 32;

#[cfg(feature = "alloc")]
pub(super) use self::remembering::Memo;

#[cfg(feature = "alloc")]
mod remembering {
    use alloc::collections::VecDeque;
    use alloc::vec;
    use alloc::vec::Vec;

    use super::{Row, SPACING};

    #[derive(Default)]
    pub(in crate::engine) struct Memo {
        /// For each checkpoint from `first` on, the rows that fail from there. Most scanners never
        /// need it, and `None` is quicker to drop.
        failures: Option<VecDeque<Rows>>,
        first: usize,
        /// The offset of the last checkpoint.
        frontier: usize,
    }

    #[derive(Clone)]
    enum Rows {
        None,
        One(u16),
        Sorted(Vec<u16>),
    }

    impl Memo {
        /// Whether a token at `start` can meet a failure. Only the exact loop looks for them.
        #[inline]
        pub(in crate::engine) fn covers(&self, start: usize) -> bool {
            start < self.frontier
        }

        #[inline]
        pub(in crate::engine) fn has_failed(&self, offset: usize, row: Row) -> bool {
            offset <= self.frontier
                && offset.is_multiple_of(SPACING)
                && match (self.failures.as_ref())
                    .and_then(|all| all.get((offset / SPACING).wrapping_sub(self.first)))
                {
                    None | Some(Rows::None) => false,
                    Some(Rows::One(failed)) => *failed == row.number(),
                    Some(Rows::Sorted(failed)) => failed.binary_search(&row.number()).is_ok(),
                }
        }

        pub(in crate::engine) fn forget_before(&mut self, offset: usize) {
            let passed = (offset / SPACING).saturating_sub(self.first);
            let failures = self.failures.get_or_insert_default();
            failures.drain(..passed.min(failures.len()));
            self.first += passed;
        }

        #[inline]
        pub(in crate::engine) fn add_failure(&mut self, offset: usize, row: Row) {
            // `less` can go back to places that are forgotten.
            if !offset.is_multiple_of(SPACING) || offset / SPACING < self.first {
                return;
            }
            let (index, row) = (offset / SPACING - self.first, row.number());
            let failures = self.failures.get_or_insert_default();
            if index >= failures.len() {
                failures.resize(index + 1, Rows::None);
                self.frontier = offset;
            }
            match &mut failures[index] {
                rows @ Rows::None => *rows = Rows::One(row),
                &mut Rows::One(other) => {
                    failures[index] = Rows::Sorted(vec![row.min(other), row.max(other)]);
                }
                Rows::Sorted(rows) => rows.insert(rows.partition_point(|&r| r < row), row),
            }
        }
    }
}

/// Without an allocator nothing is remembered.
#[cfg(not(feature = "alloc"))]
#[derive(Default)]
pub(super) struct Memo {}

#[cfg(not(feature = "alloc"))]
impl Memo {
    pub(super) fn covers(&self, _: usize) -> bool {
        false
    }

    pub(super) fn has_failed(&self, _: usize, _: Row) -> bool {
        false
    }

    pub(super) fn forget_before(&mut self, _: usize) {}

    pub(super) fn add_failure(&mut self, _: usize, _: Row) {}
}
