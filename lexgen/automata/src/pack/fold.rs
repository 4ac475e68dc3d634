//! Folds the restart into the transition table.
//!
//! The textbook loop stops when the DFA dies, and starts again on the same byte. With the rules
//! `[a-z]+` and `[0-9]+`, the state for letters dies on `1`, and the start state then moves to the
//! state for digits. Here that cell leads straight to a *copy* of the state for digits, whose low
//! number says "a token ended before this byte". No cell is dead, so the loop never has to branch.
//!
//! Where a state dies without a plain winner, the scanner will stop and work the token out with the
//! textbook loop. The cell is then only a guess at how the text goes on. The scanner checks a guess
//! before it relies on it, so a bad one costs time and nothing else.

use super::rows::{Row, Rows};
use super::{SILENT, UNDECIDED, likely_next_mode};
use crate::dfa::{Dfa, DfaId};
use crate::limits;
use crate::spec::{ModeId, RuleId, Spec};

pub(super) struct Folded {
    /// The ordinary rows that have copies.
    pub(super) restarts: Vec<usize>,
    /// For each class, the cells of all rows: two sets of copies, then the ordinary rows.
    pub(super) columns: Vec<Vec<u16>>,
}

/// A cell before the rows have their final numbers. Each holds an ordinary row.
#[derive(Clone, Copy)]
enum Cell {
    Continue(u16),
    AfterToken(u16),
    AfterSkip(u16),
}

/// Where a row goes on the classes on which its state dies.
type Restart = Vec<u16>;

/// `None` if the copies make too many rows.
pub(super) fn fold(spec: &Spec, dfa: &Dfa, rows: &Rows, finish: &[u16]) -> Option<Folded> {
    let entries = Entries::of(dfa);
    let modes = (0..spec.modes.len()).map(ModeId::new);
    let restarts: Vec<Restarts> = modes.map(|mode| Restarts::new(dfa, rows, mode)).collect();

    let width = dfa.classes.count();
    let all_dead = vec![None; width];
    let mut cells = Vec::with_capacity(rows.len() * width);
    for &(mode, row) in &rows.all {
        let own = &restarts[mode.index()];
        let (moves, restart, silent) = match row {
            Row::Unmatched => (&all_dead[..], &own.recovery, false),
            Row::Unsure => (&all_dead[..], &own.mid_line, false),
            Row::State(state) => {
                let code = finish[state.index()];
                let entry = entries[state.index()];
                let restart = if code != UNDECIDED {
                    let next_mode = likely_next_mode(spec, RuleId((code & !SILENT).into()), mode);
                    restarts[next_mode.index()].after(entry)
                } else if entry.after_accepting {
                    &own.mid_line
                } else {
                    &own.recovery
                };
                (
                    dfa.row(state),
                    restart,
                    code != UNDECIDED && code & SILENT != 0,
                )
            }
        };
        cells.extend(
            moves
                .iter()
                .zip(restart)
                .map(|(target, &restart)| match *target {
                    Some(target) => Cell::Continue(rows.number(mode, Row::State(target)) as u16),
                    None if silent => Cell::AfterSkip(restart),
                    None => Cell::AfterToken(restart),
                }),
        );
    }
    number_rows(&cells, rows.len(), width, &restarts)
}

fn number_rows(cells: &[Cell], rows: usize, width: usize, modes: &[Restarts]) -> Option<Folded> {
    let targets = modes
        .iter()
        .flat_map(|m| [&m.mid_line, &m.line_start, &m.either, &m.recovery]);
    let mut restarts: Vec<usize> = targets.flatten().map(|&row| row.into()).collect();
    restarts.sort_unstable();
    restarts.dedup();
    if 2 * restarts.len() + rows > limits::TABLE_ROWS {
        return None;
    }
    let mut copy_of = vec![0; rows];
    restarts
        .iter()
        .enumerate()
        .for_each(|(copy, &row)| copy_of[row] = copy as u16);

    let copies = restarts.len() as u16;
    let order: Vec<usize> = restarts
        .iter()
        .chain(&restarts)
        .copied()
        .chain(0..rows)
        .collect();
    let column = |class: usize| {
        let cell = |&row: &usize| match cells[row * width + class] {
            Cell::AfterToken(row) => copy_of[row as usize],
            Cell::AfterSkip(row) => copies + copy_of[row as usize],
            Cell::Continue(row) => 2 * copies + row,
        };
        order.iter().map(cell).collect()
    };
    Some(Folded {
        columns: (0..width).map(column).collect(),
        restarts,
    })
}

/// The ways in which the next token can start in one mode.
struct Restarts {
    mid_line: Restart,
    line_start: Restart,
    either: Restart,
    /// After text that no rule matches. If the scanner began at a guessed state, this most likely
    /// means that it is really inside a string or a comment, so it goes on as if in one.
    recovery: Restart,
}

impl Restarts {
    fn new(dfa: &Dfa, rows: &Rows, mode: ModeId) -> Self {
        let number = |row: Row| rows.number(mode, row) as u16;
        let moves = |from: DfaId| -> Restart {
            dfa.row(from)
                .iter()
                .map(|to| number(to.map_or(Row::Unmatched, Row::State)))
                .collect()
        };
        let [mid_line, line_start] = rows.start_states(mode).map(moves);
        let either = (mid_line.iter().zip(&line_start))
            .map(|(&a, &b)| if a == b { a } else { number(Row::Unsure) })
            .collect();

        // A wrong guess of a line comment mends itself at the end of the line, so it is the safest.
        let long_tokens = (0..rows.runs.len()).filter(|&row| rows.all[row].0 == mode);
        let long_token = long_tokens
            .filter_map(|row| rows.state(row))
            .min_by_key(|&s| {
                (
                    !dfa.accept(s).is_accepting(),
                    dfa.step(s, b'\n'.into()).is_some(),
                )
            });
        let mut recovery = long_token.map_or_else(|| mid_line.clone(), moves);
        for (cell, &restart) in recovery.iter_mut().zip(&mid_line) {
            if *cell == number(Row::Unmatched) {
                *cell = restart;
            }
        }
        Self {
            mid_line,
            line_start,
            either,
            recovery,
        }
    }

    fn after(&self, entry: Entries) -> &Restart {
        match (entry.on_newline, entry.on_other) {
            (true, true) => &self.either,
            (true, false) => &self.line_start,
            (false, _) => &self.mid_line,
        }
    }
}

/// How a state can be reached.
#[derive(Clone, Copy, Default)]
struct Entries {
    on_newline: bool,
    on_other: bool,
    /// It accepts, or comes at most two steps after a state that does: dying there is a back-up.
    after_accepting: bool,
}

impl Entries {
    fn of(dfa: &Dfa) -> Vec<Self> {
        let newline = dfa.classes.class_of(b'\n'.into()).index();
        let mut entries = vec![Self::default(); dfa.len()];
        for state in dfa.states() {
            for (class, target) in dfa.row(state).iter().enumerate() {
                let Some(target) = target else { continue };
                let entry = &mut entries[target.index()];
                *(if class == newline {
                    &mut entry.on_newline
                } else {
                    &mut entry.on_other
                }) = true;
            }
        }
        let mut near: Vec<DfaId> = dfa
            .states()
            .filter(|&s| dfa.accept(s).is_accepting())
            .collect();
        for _ in 0..=2 {
            near.retain(|s| !std::mem::replace(&mut entries[s.index()].after_accepting, true));
            near = near
                .iter()
                .flat_map(|&state| dfa.row(state))
                .flatten()
                .copied()
                .collect();
        }
        entries
    }
}
