//! The stack of modes, which can be wound back to where it stood before a `peek`.

use crate::ErrorKind;

/// An enum of modes. The tables number them from 0, the initial one.
pub trait ModeNumber: Copy {
    /// The mode's number.
    fn number(self) -> u16;

    /// The mode with this number.
    fn from_number(number: u16) -> Self;
}

impl ModeNumber for () {
    fn number(self) -> u16 {
        0
    }

    fn from_number(_: u16) {}
}

/// What a rule or a callback does to the stack.
#[derive(Clone, Copy, Debug)]
pub enum ModeChange {
    /// Save the current mode and enter this one.
    Push(u16),
    /// Return to the mode saved last.
    Pop,
    /// Replace the current mode.
    Goto(u16),
}

/// The current mode, and how many are saved beneath it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Top {
    pub(crate) mode: u16,
    pub(crate) depth: usize,
}

#[derive(Clone, Default)]
pub(crate) struct Modes {
    pub(crate) current: u16,
    saved: Stack,
    /// The entries of `saved` that have not been touched since [`Modes::mark`].
    untouched: Option<usize>,
    /// The others that were there at the mark, from the top down.
    undo: Stack,
}

impl Modes {
    #[inline]
    pub(crate) fn top(&self) -> Top {
        Top {
            mode: self.current,
            depth: self.saved.len(),
        }
    }

    /// The mode beneath all that were pushed.
    #[cfg(feature = "alloc")]
    pub(crate) fn outermost(&self) -> u16 {
        self.saved.first().copied().unwrap_or(self.current)
    }

    #[inline]
    pub(crate) fn change(&mut self, change: ModeChange) -> Result<(), ErrorKind> {
        self.current = match change {
            ModeChange::Goto(mode) => mode,
            ModeChange::Push(_) if self.saved.len() == CAPACITY => {
                return Err(ErrorKind::FullModeStack);
            }
            ModeChange::Push(mode) => {
                self.saved.push(self.current);
                mode
            }
            ModeChange::Pop => {
                let mode = self.saved.pop().ok_or(ErrorKind::EmptyModeStack)?;
                if Some(self.saved.len()) < self.untouched {
                    self.untouched = Some(self.saved.len());
                    self.undo.push(mode);
                }
                mode
            }
        };
        Ok(())
    }

    /// Starts to note what is needed to come back here.
    pub(crate) fn mark(&mut self) {
        self.undo.truncate(0);
        self.untouched = Some(self.saved.len());
    }

    pub(crate) fn unmark(&mut self) {
        self.untouched = None;
    }

    /// Undoes every change since the mark, where the modes stood at `top`.
    pub(crate) fn rewind(&mut self, top: Top) {
        // A callback that replaced the scanner has taken the mark with it.
        let Some(untouched) = self.untouched.take() else {
            return self.current = top.mode;
        };
        self.saved.truncate(untouched);
        while let Some(mode) = self.undo.pop() {
            self.saved.push(mode);
        }
        self.current = top.mode;
    }
}

#[cfg(feature = "alloc")]
const CAPACITY: usize = usize::MAX;
#[cfg(feature = "alloc")]
type Stack = alloc::vec::Vec<u16>;

#[cfg(not(feature = "alloc"))]
use fixed::{CAPACITY, Stack};

#[cfg(not(feature = "alloc"))]
mod fixed {
    pub(super) const CAPACITY: usize = 64;

    /// As much of a `Vec` as the modes need. The caller keeps within the capacity.
    #[derive(Clone)]
    pub(super) struct Stack {
        items: [u16; CAPACITY],
        length: usize,
    }

    impl Default for Stack {
        fn default() -> Self {
            Self {
                items: [0; CAPACITY],
                length: 0,
            }
        }
    }

    impl Stack {
        pub(super) fn len(&self) -> usize {
            self.length
        }

        pub(super) fn push(&mut self, mode: u16) {
            self.items[self.length] = mode;
            self.length += 1;
        }

        pub(super) fn pop(&mut self) -> Option<u16> {
            self.length = self.length.checked_sub(1)?;
            Some(self.items[self.length])
        }

        pub(super) fn truncate(&mut self, length: usize) {
            self.length = self.length.min(length);
        }
    }
}
