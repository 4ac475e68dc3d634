//! Chooses the loop for the text ahead by how the text behind went.

/// The loops, from the least work ahead to the most.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Gear {
    /// A token at a time: when work ahead keeps being thrown away.
    Single,
    /// Across a run, then a short window up to the next one: for long tokens.
    Hops,
    /// A window at a time: at first, since the caller may want only a few tokens.
    Window,
    /// Windows from the lanes.
    Lanes,
}

/// How many bytes pass before the first review, and between the later ones. A block's matches
/// are counted all at once, so a period shorter than a block could seem to have none.
const FIRST_PERIOD: usize = 256;
const PERIOD: usize = 7 * 1024;
#[cfg(feature = "alloc")]
const _: () = assert!(PERIOD > super::lanes::LONGEST_BLOCK);

/// Only a window can tell whether windows would now be of use, so we try one after this many bytes.
const RETRY_PERIOD: usize = 64 * 1024;

/// Matches this long on average are mostly runs, which are quicker crossed than walked.
const LONG_MATCH: usize = 28;

/// More misses in a row than this are not just a wrong idea of one string or comment.
const LOST: usize = 16;

pub(super) struct Pace {
    gear: Gear,
    since: usize,
    review_at: usize,
    /// The matches in this period, skips included.
    tokens: usize,
    /// Those that a window had got wrong.
    misses: usize,
    misses_in_a_row: usize,
}

impl Pace {
    #[inline]
    pub(super) fn starting_at(offset: usize) -> Self {
        Self::new(Gear::Window, offset, FIRST_PERIOD)
    }

    #[inline]
    fn new(gear: Gear, offset: usize, period: usize) -> Self {
        Self {
            gear,
            since: offset,
            review_at: offset.saturating_add(period),
            tokens: 0,
            misses: 0,
            misses_in_a_row: 0,
        }
    }

    #[inline]
    pub(super) fn gear(&mut self, offset: usize) -> Gear {
        if self.is_due(offset) {
            self.review(offset);
        }
        self.gear
    }

    /// The same after an interruption. It ends hops, since the tokens may be long only because
    /// callbacks extend them, and then each window would be thrown away.
    #[inline]
    pub(super) fn gear_afresh(&mut self, offset: usize) -> Gear {
        if self.gear == Gear::Hops {
            self.gear = Gear::Single;
        }
        self.gear(offset)
    }

    #[inline]
    pub(super) fn is_single(&self, offset: usize) -> bool {
        self.gear == Gear::Single && !self.is_due(offset)
    }

    #[inline]
    pub(super) fn is_due(&self, offset: usize) -> bool {
        offset >= self.review_at
    }

    #[cold]
    fn review(&mut self, offset: usize) {
        *self = if (offset - self.since) / LONG_MATCH > self.tokens {
            Self::new(Gear::Hops, offset, PERIOD.min(2 * (offset - self.since)))
        } else if 2 * self.misses > self.tokens {
            Self::new(Gear::Single, offset, RETRY_PERIOD)
        } else {
            Self::new(Gear::Lanes, offset, PERIOD)
        };
    }

    #[inline]
    pub(super) fn count_tokens(&mut self, tokens: usize) {
        self.tokens += tokens;
    }

    /// Notes whether a window had a token right after an interruption. Returns true if windows have
    /// been wrong so many times in a row that they have probably lost track for good.
    #[inline]
    pub(super) fn count_rejoin(&mut self, rejoined: bool) -> bool {
        self.misses += usize::from(!rejoined);
        self.misses_in_a_row = if rejoined {
            0
        } else {
            self.misses_in_a_row + 1
        };
        self.misses_in_a_row > LOST
    }
}
