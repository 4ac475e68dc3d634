//! A window on the steps inside the passes. The lessons are written from these calls.

use crate::classes::ClassId;
use crate::dfa::DfaId;
use crate::nfa::NfaId;
use crate::regex::Regex;

/// Receives the steps of the passes, in order. `()` ignores them all.
#[allow(unused_variables)]
pub trait Observer {
    /// Thompson's construction finished the fragment for a node, after those for its operands.
    /// The fragment's states are `start` and those from `first_new` to `accept`.
    fn fragment(&mut self, regex: &Regex, start: NfaId, first_new: NfaId, accept: NfaId) {}

    /// The subset construction set `Dtran[from, class]` to `to`, the ε-closure of `moved`.
    /// It is not called where the move is empty.
    fn transition(&mut self, from: DfaId, class: ClassId, moved: &[NfaId], to: DfaId, new: bool) {}

    /// Minimisation began with these groups. States that cannot lead to a match are in none.
    fn initial_partition(&mut self, groups: &[Vec<DfaId>]) {}

    /// Minimisation split a group: on `class`, `inside` moves into `splitter` and `outside` does
    /// not. The slices are in no particular order.
    fn split(&mut self, inside: &[DfaId], outside: &[DfaId], class: ClassId, splitter: &[DfaId]) {}
}

impl Observer for () {}
