//! The engine's answers, in 16 bits so that a table can hold them.

/// What the engine found: the number of a rule, or one of the constants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Code(pub(crate) u16);

impl Code {
    /// Added to the number of a rule whose matches are dropped unseen.
    const SILENT: u16 = 0x8000;
    /// Ask `Engine::decide`.
    pub(crate) const UNDECIDED: Self = Self(0xFFFF);
    /// The cursor holds a fault.
    pub(crate) const FAULT: Self = Self(0xFFFE);
    /// Everything up to the end of input, or up to a break in it, has been scanned.
    pub(crate) const END: Self = Self(0xFFFD);
    /// The next match depends on input that has not been read.
    pub(crate) const STARVED: Self = Self(0xFFFC);
    /// The scanner holds a token from `peek`.
    pub(crate) const PEEKED: Self = Self(0xFFFB);
    /// The window has no match ready: ask `Engine::advance`.
    pub(crate) const EMPTY: Self = Self(0xFFFA);

    #[inline]
    pub(crate) fn is_silent(self) -> bool {
        (Self::SILENT..Self::EMPTY.0).contains(&self.0)
    }
}
