//! A deterministic finite automaton. The dead state is left out: a missing transition leads to it.

use std::collections::BTreeMap;

use crate::classes::{ClassId, Classes};
use crate::spec::RuleId;
use crate::symbols::{Symbol, SymbolSet};

crate::index_type! {
    /// A state of a [`Dfa`].
    DfaId
}

/// A DFA over classes of symbols.
#[derive(Clone, Debug)]
pub struct Dfa {
    /// The columns of the transition table.
    pub classes: Classes,
    /// The start states, one for each of the NFA's.
    pub starts: Vec<DfaId>,
    /// The transition table, row after row.
    dtran: Vec<Option<DfaId>>,
    accepts: Vec<Accept>,
}

/// Which rules have matched on reaching a state.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Accept {
    /// The first of these whose `not_followed_by` holds is the winner. Most states have one or
    /// none, since a rule without that condition ends the list.
    pub rules: Vec<RuleId>,
    /// The winner if the input ends here. The end counts as a character for `$`, so it beats `rules`.
    pub at_end: Option<RuleId>,
}

impl Accept {
    /// Whether any rule can have matched.
    pub fn is_accepting(&self) -> bool {
        !self.rules.is_empty() || self.at_end.is_some()
    }
}

impl Dfa {
    pub(crate) fn new(classes: Classes) -> Self {
        Self {
            classes,
            starts: Vec::new(),
            dtran: Vec::new(),
            accepts: Vec::new(),
        }
    }

    pub(crate) fn add_state(&mut self, accept: Accept) -> DfaId {
        self.dtran
            .resize(self.dtran.len() + self.classes.count(), None);
        self.accepts.push(accept);
        DfaId::new(self.accepts.len() - 1)
    }

    pub(crate) fn row_mut(&mut self, state: DfaId) -> &mut [Option<DfaId>] {
        let width = self.classes.count();
        &mut self.dtran[state.index() * width..][..width]
    }

    /// Drops the edges that leave accepting states.
    pub(crate) fn stop_at_first_match(&mut self) {
        for state in self.states() {
            if self.accept(state).is_accepting() {
                self.row_mut(state).fill(None);
            }
        }
    }

    /// The number of states.
    pub fn len(&self) -> usize {
        self.accepts.len()
    }

    /// Whether there are no states.
    pub fn is_empty(&self) -> bool {
        self.accepts.is_empty()
    }

    /// Every state.
    pub fn states(&self) -> impl Iterator<Item = DfaId> + use<> {
        (0..self.len()).map(DfaId::new)
    }

    /// A state's transitions, by class.
    pub fn row(&self, state: DfaId) -> &[Option<DfaId>] {
        let width = self.classes.count();
        &self.dtran[state.index() * width..][..width]
    }

    /// `Dtran[state, class]`.
    pub fn next(&self, state: DfaId, class: ClassId) -> Option<DfaId> {
        self.row(state)[class.index()]
    }

    /// The state after reading `symbol`.
    pub fn step(&self, state: DfaId, symbol: Symbol) -> Option<DfaId> {
        self.next(state, self.classes.class_of(symbol))
    }

    /// The rules that have matched in a state.
    pub fn accept(&self, state: DfaId) -> &Accept {
        &self.accepts[state.index()]
    }

    /// A state's edges as a diagram shows them: one for each target, with all of its symbols.
    pub fn edges(&self, state: DfaId) -> Vec<(SymbolSet, DfaId)> {
        let mut ranges: BTreeMap<DfaId, Vec<(Symbol, Symbol)>> = BTreeMap::new();
        for (class, target) in self.classes.ids().zip(self.row(state)) {
            if let Some(target) = target {
                ranges
                    .entry(*target)
                    .or_default()
                    .extend(self.classes.members(class).ranges());
            }
        }
        ranges
            .into_iter()
            .map(|(to, on)| (SymbolSet::from_ranges(on), to))
            .collect()
    }
}
