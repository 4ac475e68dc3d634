//! The three automata of a lesson as they are shown: with names, and the dead state on request.

use std::collections::BTreeMap;

use lexgen_automata::classes::ClassId;
use lexgen_automata::dfa::{Accept, Dfa, DfaId};
use lexgen_automata::nfa::NfaId;
use lexgen_automata::symbols::SymbolSet;

use crate::lesson::Lesson;
use crate::words;

/// One of the automata of a lesson.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Thompson's NFA, or the NFA that was given.
    Nfa,
    /// The DFA from the subset construction.
    Dfa,
    /// The minimal DFA.
    Minimal,
}

impl Stage {
    pub(crate) const ALL: [Self; 3] = [Self::Nfa, Self::Dfa, Self::Minimal];

    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Nfa => "NFA",
            Self::Dfa => "Subset DFA",
            Self::Minimal => "Minimal DFA",
        }
    }

    /// The title within a sentence.
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::Nfa => "NFA",
            Self::Dfa => "subset DFA",
            Self::Minimal => "minimal DFA",
        }
    }

    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Nfa => "nfa",
            Self::Dfa => "dfa",
            Self::Minimal => "minimal",
        }
    }
}

/// The subset DFA or the minimal one. If the dead state is shown, it is the last.
pub struct DfaView<'l> {
    lesson: &'l Lesson,
    pub dfa: &'l Dfa,
    pub columns: Vec<ClassId>,
    is_minimal: bool,
    dead: Option<DfaId>,
}

impl<'l> DfaView<'l> {
    pub fn new(lesson: &'l Lesson, stage: Stage, dead_state: bool) -> Self {
        let is_minimal = stage == Stage::Minimal;
        let dfa = if is_minimal {
            &lesson.minimal.dfa
        } else {
            &lesson.subsets.dfa
        };
        let columns = lesson.columns();
        let has_gap = |state| {
            columns
                .iter()
                .any(|&class| dfa.next(state, class).is_none())
        };
        // The minimal DFA of the empty language is nothing but the dead state.
        let index = if is_minimal && lesson.accepts_nothing() {
            0
        } else {
            dfa.len()
        };
        let dead = (dead_state && dfa.states().any(has_gap)).then_some(DfaId::new(index));
        Self {
            lesson,
            dfa,
            columns,
            is_minimal,
            dead,
        }
    }

    pub fn states(&self) -> impl ExactSizeIterator<Item = DfaId> + use<> {
        let count = self.dead.map_or(self.dfa.len(), |dead| dead.index() + 1);
        (0..count).map(DfaId::new)
    }

    fn is_added(&self, state: DfaId) -> bool {
        state.index() == self.dfa.len()
    }

    /// A state of the minimal DFA is named for its first member.
    pub fn name(&self, state: DfaId) -> String {
        match self.is_minimal {
            _ if self.is_added(state) => "∅".into(),
            true => self
                .lesson
                .dfa_name(self.lesson.minimal.merged[state.index()][0]),
            false => self.lesson.dfa_name(state),
        }
    }

    pub fn next(&self, state: DfaId, class: ClassId) -> Option<DfaId> {
        if self.is_added(state) {
            return self.dead;
        }
        self.dfa.next(state, class).or(self.dead)
    }

    pub fn accept(&self, state: DfaId) -> Option<&'l Accept> {
        (!self.is_added(state))
            .then(|| self.dfa.accept(state))
            .filter(|accept| accept.is_accepting())
    }

    /// In a lexer, the rule that a state accepts for.
    pub fn rule(&self, state: DfaId) -> Option<String> {
        let (lexer, accept) = (self.lesson.lexer()?, self.accept(state)?);
        let at_end = accept
            .at_end
            .map(|rule| format!("{} at the end", lexer.rule_name(rule)));
        let rules = accept
            .rules
            .iter()
            .map(|&rule| lexer.rule_name(rule).to_string());
        Some(words::join(at_end.into_iter().chain(rules), ", else "))
    }

    /// The NFA states of a state of the subset DFA.
    pub fn subset(&self, state: DfaId) -> &'l [NfaId] {
        self.lesson
            .subsets
            .dstates
            .get(state.index())
            .map_or(&[], Vec::as_slice)
    }

    /// The states of the subset DFA that a state of the minimal DFA replaces.
    pub fn merged(&self, state: DfaId) -> Vec<DfaId> {
        let merged = self.lesson.minimal.merged.get(state.index());
        merged
            .cloned()
            .unwrap_or_else(|| self.lesson.dead_subsets())
    }

    /// What a state stands for, as a set of names.
    pub fn members(&self, state: DfaId) -> String {
        if self.is_minimal {
            self.lesson.dfa_set(&self.merged(state))
        } else {
            self.lesson.nfa_set(self.subset(state))
        }
    }

    /// One edge for each target, with all of its symbols.
    pub fn edges(&self, state: DfaId) -> Vec<(SymbolSet, DfaId)> {
        let members = |class| self.dfa.classes.members(class);
        by_target(
            self.columns
                .iter()
                .filter_map(|&class| Some((members(class), self.next(state, class)?))),
        )
    }
}

fn by_target<'s, Id: Ord>(
    edges: impl Iterator<Item = (&'s SymbolSet, Id)>,
) -> Vec<(SymbolSet, Id)> {
    let mut ranges: BTreeMap<Id, Vec<_>> = BTreeMap::new();
    for (symbols, to) in edges {
        ranges.entry(to).or_default().extend(symbols.ranges());
    }
    ranges
        .into_iter()
        .map(|(to, on)| (SymbolSet::from_ranges(on), to))
        .collect()
}

impl Lesson {
    pub(crate) fn nfa_states(&self) -> impl Iterator<Item = NfaId> + use<> {
        (0..self.nfa.states.len()).map(NfaId::new)
    }

    /// The edges that leave an NFA state and read something: one for each target.
    pub(crate) fn nfa_edges(&self, state: NfaId) -> Vec<(SymbolSet, NfaId)> {
        let edges = self.nfa.states[state.index()].edges.iter();
        by_target(edges.map(|&(label, to)| (self.nfa.label(label), to)))
    }

    /// All edges that leave an NFA state, with their labels.
    pub(crate) fn nfa_arrows(&self, state: NfaId) -> Vec<(String, NfaId)> {
        let epsilon = self.nfa.states[state.index()].epsilon.iter();
        let mut arrows: BTreeMap<NfaId, String> = epsilon.map(|&to| (to, "ε".into())).collect();
        for (symbols, to) in self.nfa_edges(state) {
            let label = self.labels.on_edge(&symbols);
            arrows
                .entry(to)
                .and_modify(|epsilon| *epsilon = format!("{epsilon},{label}"))
                .or_insert(label);
        }
        arrows.into_iter().map(|(to, label)| (label, to)).collect()
    }

    pub(crate) fn nfa_accepts(&self, state: NfaId) -> bool {
        let state = &self.nfa.states[state.index()];
        state.accept.or(state.accept_at_end).is_some()
    }

    /// In a lexer, the rule that an NFA state accepts for.
    pub(crate) fn nfa_rule(&self, state: NfaId) -> Option<String> {
        let state = &self.nfa.states[state.index()];
        Some(
            self.lexer()?
                .rule_name(state.accept.or(state.accept_at_end)?)
                .into(),
        )
    }

    pub(crate) fn accepts_nothing(&self) -> bool {
        let dfa = &self.minimal.dfa;
        dfa.len() == 1 && !dfa.accept(DfaId(0)).is_accepting()
    }

    /// The subsets that minimisation drops, since no match can follow from them.
    pub(crate) fn dead_subsets(&self) -> Vec<DfaId> {
        let mut kept = vec![false; self.subsets.dfa.len()];
        self.minimal
            .merged
            .iter()
            .flatten()
            .for_each(|state| kept[state.index()] = true);
        self.subsets
            .dfa
            .states()
            .filter(|state| !kept[state.index()])
            .collect()
    }

    /// Each distinct state among an automaton's `starts`, with the label of its arrow.
    pub(crate) fn start_labels<Id: Copy + Ord>(&self, starts: &[Id]) -> BTreeMap<Id, String> {
        let modes = self
            .lexer()
            .map(|lexer| &lexer.spec.modes)
            .filter(|modes| modes.len() > 1);
        let mut labels: BTreeMap<Id, Vec<String>> = BTreeMap::new();
        for (mode, pair) in starts.chunks(2).enumerate() {
            let name = modes.map_or("start".into(), |modes| words::excerpt(&modes[mode].name));
            if let [anywhere, at_line_start] = pair
                && anywhere != at_line_start
            {
                labels
                    .entry(*at_line_start)
                    .or_default()
                    .push(format!("{name} ^"));
            }
            labels.entry(pair[0]).or_default().push(name);
        }
        labels
            .into_iter()
            .map(|(state, names)| (state, words::excerpt(&names.join(", "))))
            .collect()
    }
}
