//! Chooses the loop for the text ahead by how the text behind went.

/// The loops, from the least work ahead to the most.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Gear {
    /// A token at a time: for long tokens, or when work ahead keeps being thrown away.
    Single,
    /// A window at a time: at first, since the caller may want only a few tokens.
    Window,
    /// Windows from the lanes.
    Lanes,
}

/// How many bytes pass before the first review, and between the later ones.
const FIRST_PERIOD: usize = 256;
const PERIOD: usize = 8 * 1024;

/// Only a window can tell whether windows would now be of use, so we try one after this many bytes.
const RETRY_PERIOD: usize = 64 * 1024;

/// Matches this long on average are mostly runs, which are quicker crossed than walked.
const LONG_MATCH: usize = 28;

pub(super) struct Pace {
    gear: Gear,
    since: usize,
    review_at: usize,
    /// The matches in this period, skips included.
    tokens: usize,
    /// Those that a window had got wrong.
    misses: usize,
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
        }
    }

    #[inline]
    pub(super) fn gear(&mut self, offset: usize) -> Gear {
        if offset >= self.review_at {
            self.review(offset);
        }
        self.gear
    }

    #[cold]
    fn review(&mut self, offset: usize) {
        *self = if (offset - self.since) / LONG_MATCH > self.tokens {
            Self::new(Gear::Single, offset, PERIOD.min(2 * (offset - self.since)))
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

    #[inline]
    pub(super) fn count_single(&mut self) {
        self.tokens += usize::from(self.gear == Gear::Single);
    }

    #[inline]
    pub(super) fn count_miss(&mut self) {
        self.misses += 1;
    }
}
