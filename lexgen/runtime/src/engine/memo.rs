//! Remembers where the DFA has read on in vain, so that backing up takes linear time.
//!
//! With the rules `a` and `a*b`, each token in a run of `a` would read to the end of the run. But a
//! DFA that is in the same state at the same place must fail the same way, so the second token can
//! give up there (Reps, "Maximal-munch" tokenization in linear time, 1998). Unlike Reps we note only
//! every 32nd place, which saves memory and costs each token at most that many more steps.

use crate::tables::{Row, TableId};

pub(super) const SPACING: usize = 32;

#[cfg(feature = "alloc")]
pub(super) use self::remembering::Memo;

#[cfg(feature = "alloc")]
mod remembering {
    use alloc::collections::VecDeque;
    #[cfg(not(target_has_atomic = "ptr"))]
    use alloc::rc::Rc as Shared;
    #[cfg(target_has_atomic = "ptr")]
    use alloc::sync::Arc as Shared;
    use alloc::vec;
    use alloc::vec::Vec;

    use super::{Row, SPACING, TableId};

    /// Clones share what they know until one of them learns more.
    #[derive(Clone, Default)]
    pub(in crate::engine) struct Memo {
        /// Most scanners never need any.
        known: Option<Shared<Known>>,
        /// The offset of the last checkpoint with a failure.
        frontier: usize,
    }

    #[derive(Clone, Default)]
    struct Known {
        failures: Shared<Failures>,
        /// Those of the lexers that the scanner has morphed from, and may morph back to.
        set_aside: Vec<(TableId, Shared<Failures>)>,
    }

    /// For each checkpoint from `first` on, the rows that fail from there.
    #[derive(Clone, Default)]
    struct Failures {
        rows: VecDeque<Rows>,
        first: usize,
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
                && (self.known.as_ref())
                    .is_some_and(|known| known.failures.has(offset / SPACING, row.number()))
        }

        /// Notes that no token gets past `places`, and forgets what lies before `start`.
        pub(in crate::engine) fn add(
            &mut self,
            start: usize,
            places: impl Iterator<Item = (usize, Row)>,
        ) {
            let known = Shared::make_mut(self.known.get_or_insert_default());
            let failures = Shared::make_mut(&mut known.failures);
            failures.forget_before(start / SPACING);
            for (offset, row) in places.filter(|(offset, _)| offset.is_multiple_of(SPACING)) {
                failures.add(offset / SPACING, row.number());
                self.frontier = self.frontier.max(offset);
            }
        }

        #[inline]
        pub(in crate::engine) fn change_table(&mut self, from: TableId, to: TableId) {
            if let Some(known) = &mut self.known {
                let Known {
                    failures,
                    set_aside,
                } = Shared::make_mut(known);
                set_aside.push((from, failures.clone()));
                let index = set_aside.iter().position(|(table, _)| *table == to);
                *failures = index.map_or_else(Shared::default, |i| set_aside.swap_remove(i).1);
            }
        }
    }

    impl Failures {
        fn has(&self, checkpoint: usize, row: u16) -> bool {
            match self.rows.get(checkpoint.wrapping_sub(self.first)) {
                None | Some(Rows::None) => false,
                Some(Rows::One(failed)) => *failed == row,
                Some(Rows::Sorted(failed)) => failed.binary_search(&row).is_ok(),
            }
        }

        fn forget_before(&mut self, checkpoint: usize) {
            let passed = checkpoint.saturating_sub(self.first);
            self.rows.drain(..passed.min(self.rows.len()));
            self.first += passed;
        }

        fn add(&mut self, checkpoint: usize, row: u16) {
            // `less` can go back to places that are forgotten.
            let Some(index) = checkpoint.checked_sub(self.first) else {
                return;
            };
            if index >= self.rows.len() {
                self.rows.resize(index + 1, Rows::None);
            }
            match &mut self.rows[index] {
                rows @ Rows::None => *rows = Rows::One(row),
                &mut Rows::One(other) => {
                    self.rows[index] = Rows::Sorted(vec![row.min(other), row.max(other)]);
                }
                Rows::Sorted(rows) => rows.insert(rows.partition_point(|&r| r < row), row),
            }
        }
    }
}

/// Without an allocator nothing is remembered.
#[cfg(not(feature = "alloc"))]
#[derive(Clone, Default)]
pub(super) struct Memo {}

#[cfg(not(feature = "alloc"))]
impl Memo {
    pub(super) fn covers(&self, _: usize) -> bool {
        false
    }

    pub(super) fn has_failed(&self, _: usize, _: Row) -> bool {
        false
    }

    pub(super) fn add(&mut self, _: usize, _: impl Iterator<Item = (usize, Row)>) {}

    pub(super) fn change_table(&mut self, _: TableId, _: TableId) {}
}
