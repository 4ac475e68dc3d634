//! Writes down the steps of the passes as they run.

use lexgen_automata::classes::ClassId;
use lexgen_automata::dfa::DfaId;
use lexgen_automata::nfa::NfaId;
use lexgen_automata::observe::Observer;
use lexgen_automata::regex::Regex;

use crate::limits;

/// The steps of each pass. A pass that takes too many to read has none.
#[derive(Debug, Default)]
pub struct Record {
    pub fragments: Log<Fragment>,
    pub moves: Log<Move>,
    pub groups: Vec<Vec<DfaId>>,
    pub splits: Log<Split>,
}

/// The NFA for one node of a syntax tree: `start`, and the states from `first_new` to `accept`.
#[derive(Debug)]
pub struct Fragment {
    pub regex: Regex,
    pub start: NfaId,
    pub first_new: NfaId,
    pub accept: NfaId,
}

/// `Dtran[from, class]` is `to`, the ε-closure of `moved`.
#[derive(Debug)]
pub struct Move {
    pub from: DfaId,
    pub class: ClassId,
    pub moved: Vec<NfaId>,
    pub to: DfaId,
    pub new: bool,
}

/// On `class`, `inside` moves into some group and `outside` does not. Both are sorted.
#[derive(Debug)]
pub struct Split {
    pub inside: Vec<DfaId>,
    pub outside: Vec<DfaId>,
    pub class: ClassId,
}

/// A list that is dropped whole once its entries cost too much.
#[derive(Debug)]
pub struct Log<T> {
    entries: Option<Vec<T>>,
    spent: usize,
}

impl<T> Default for Log<T> {
    fn default() -> Self {
        Self {
            entries: Some(Vec::new()),
            spent: 0,
        }
    }
}

impl<T> Log<T> {
    /// Every entry, unless there were too many.
    pub fn entries(&self) -> Option<&[T]> {
        self.entries.as_deref()
    }

    fn push(&mut self, cost: usize, budget: usize, entry: impl FnOnce() -> T) {
        self.spent += cost;
        match &mut self.entries {
            Some(entries) if self.spent <= budget => entries.push(entry()),
            _ => self.entries = None,
        }
    }
}

impl Observer for Record {
    fn fragment(&mut self, regex: &Regex, start: NfaId, first_new: NfaId, accept: NfaId) {
        self.fragments.push(1, limits::FRAGMENTS, || Fragment {
            regex: regex.clone(),
            start,
            first_new,
            accept,
        });
    }

    fn transition(&mut self, from: DfaId, class: ClassId, moved: &[NfaId], to: DfaId, new: bool) {
        self.moves
            .push(moved.len(), limits::NARRATED_ENTRIES, || Move {
                from,
                class,
                moved: moved.to_vec(),
                to,
                new,
            });
    }

    fn initial_partition(&mut self, groups: &[Vec<DfaId>]) {
        self.groups = groups.to_vec();
        self.groups.sort();
    }

    fn split(&mut self, inside: &[DfaId], outside: &[DfaId], class: ClassId, _: &[DfaId]) {
        let sorted = |states: &[DfaId]| {
            let mut states = states.to_vec();
            states.sort_unstable();
            states
        };
        let cost = inside.len() + outside.len();
        self.splits.push(cost, limits::NARRATED_ENTRIES, || Split {
            inside: sorted(inside),
            outside: sorted(outside),
            class,
        });
    }
}
