//! Gives each state of the DFA a row of the table for each mode that can reach it.
//!
//! Two modes may share a state, but the next token starts differently in each, and the folded table
//! holds that start in the row.

use super::runs::{self, Run};
use crate::dfa::{Dfa, DfaId};
use crate::limits;
use crate::nfa::start_index;
use crate::spec::{ModeId, Spec};

/// What a row stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Row {
    State(DfaId),
    /// No rule starts with the byte just read.
    Unmatched,
    /// The byte just read starts a token, but which depends on whether a line starts there.
    Unsure,
}

/// The ordinary rows, numbered from 0: those with a [`Run`] come first.
pub(super) struct Rows {
    pub(super) all: Vec<(ModeId, Row)>,
    pub(super) runs: Vec<Run>,
    modes: Vec<ModeRows>,
}

struct ModeRows {
    starts: [DfaId; 2],
    /// The row of each state that the mode reaches, and of the two rows that are no states.
    by_state: Vec<u16>,
    unmatched: usize,
    unsure: usize,
}

impl Rows {
    /// `None` if there are too many.
    pub(super) fn new(spec: &Spec, dfa: &Dfa) -> Option<Self> {
        let run_of = runs::find(dfa, spec.unit);
        let mut all = Vec::new();
        let mut modes = Vec::new();
        for mode in (0..spec.modes.len()).map(ModeId::new) {
            let starts = [false, true].map(|line_start| dfa.starts[start_index(mode, line_start)]);
            all.extend(
                reachable(dfa, starts)
                    .into_iter()
                    .map(|state| (mode, Row::State(state))),
            );
            all.extend([(mode, Row::Unmatched), (mode, Row::Unsure)]);
            if all.len() > limits::TABLE_ROWS {
                return None;
            }
            modes.push(ModeRows {
                starts,
                by_state: vec![0; dfa.len()],
                unmatched: 0,
                unsure: 0,
            });
        }
        let run = |&(_, row): &(ModeId, Row)| match row {
            Row::State(state) => run_of[state.index()],
            Row::Unmatched | Row::Unsure => None,
        };
        all.sort_by_key(|row| run(row).is_none());
        for (number, &(mode, row)) in all.iter().enumerate() {
            let mode = &mut modes[mode.index()];
            match row {
                Row::State(state) => mode.by_state[state.index()] = number as u16,
                Row::Unmatched => mode.unmatched = number,
                Row::Unsure => mode.unsure = number,
            }
        }
        Some(Self {
            runs: all.iter().map_while(run).collect(),
            all,
            modes,
        })
    }

    pub(super) fn len(&self) -> usize {
        self.all.len()
    }

    pub(super) fn state(&self, row: usize) -> Option<DfaId> {
        match self.all[row].1 {
            Row::State(state) => Some(state),
            Row::Unmatched | Row::Unsure => None,
        }
    }

    pub(super) fn number(&self, mode: ModeId, row: Row) -> usize {
        let mode = &self.modes[mode.index()];
        match row {
            Row::State(state) => mode.by_state[state.index()].into(),
            Row::Unmatched => mode.unmatched,
            Row::Unsure => mode.unsure,
        }
    }

    pub(super) fn start_states(&self, mode: ModeId) -> [DfaId; 2] {
        self.modes[mode.index()].starts
    }

    pub(super) fn starts(&self, mode: ModeId) -> [usize; 2] {
        self.start_states(mode)
            .map(|state| self.number(mode, Row::State(state)))
    }
}

/// The states that ASCII reaches come first, so that the busy rows share cache lines.
fn reachable(dfa: &Dfa, starts: [DfaId; 2]) -> Vec<DfaId> {
    let mut order = starts.to_vec();
    order.dedup();
    let mut seen = vec![false; dfa.len()];
    order.iter().for_each(|start| seen[start.index()] = true);
    // Classes are numbered by their first bytes, so those with ASCII in them come first.
    let ascii_classes = (0..0x80)
        .map(|byte| dfa.classes.class_of(byte).index() + 1)
        .max();
    for width in [ascii_classes.unwrap_or(0), dfa.classes.count()] {
        let mut next = 0;
        while let Some(&state) = order.get(next) {
            for target in &dfa.row(state)[..width] {
                if let Some(target) = *target
                    && !seen[target.index()]
                {
                    seen[target.index()] = true;
                    order.push(target);
                }
            }
            next += 1;
        }
    }
    order
}
