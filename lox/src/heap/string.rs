//! Strings.
//!
//! The book interns every string, so that its tables can compare names by address. Our names are
//! symbols instead, so a string need not be hashed, and `+` is just two copies.

use std::borrow::Cow;

use super::{Gc, Heap, OutOfMemory};

/// A string. Its text is its tail.
pub struct Str(());

impl Str {
    pub fn new(heap: &mut Heap, text: &str) -> Result<Gc<Self>, OutOfMemory> {
        heap.allocate_joined(Self(()), text.as_bytes(), &[])
    }
}

impl Gc<Str> {
    pub fn len(&self) -> usize {
        self.tail().len()
    }

    /// Always borrowed, since strings are only ever made from whole strings.
    pub fn text(&self) -> Cow<'_, str> {
        String::from_utf8_lossy(self.tail())
    }

    #[inline]
    pub fn equals(self, other: Self) -> bool {
        self.tail() == other.tail()
    }

    #[inline]
    pub fn concatenate(self, other: Self, heap: &mut Heap) -> Result<Self, OutOfMemory> {
        heap.allocate_joined(Str(()), self.tail(), other.tail())
    }
}
