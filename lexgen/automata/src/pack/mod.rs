//! Pass 6: from the minimal DFA to the tables that the scanner runs on.
//!
//! The transition table has the restart folded in (`fold`), so that one loop can run across many
//! tokens. Beside it stand the states that are worth crossing with vector instructions (`runs`) and
//! the means to cut trailing context off a match (`split`). The runtime's `tables` module reads
//! this layout.

mod fold;
mod rows;
mod runs;
mod split;

use std::collections::BTreeMap;

pub use self::runs::Run;
pub use self::split::{Matcher, Split};
use crate::dfa::{Accept, Dfa};
use crate::diagnostic::{Diagnostic, Problem};
use crate::expand::ExpandedRule;
use crate::limits;
use crate::spec::{ModeChange, ModeId, RuleId, Spec, Unit};
use crate::symbols::SymbolSet;

/// In [`Tables::finish`]: the row alone does not say which token ends here.
pub const UNDECIDED: u16 = 0xFFFF;

/// In [`Tables::finish`]: added to the number of a rule that the scanner need not stop for.
pub const SILENT: u16 = 0x8000;

/// Everything that a scanner needs to know about its rules.
///
/// Rows come in this order, so that one comparison tells what a step has done:
///
/// | Rows | A step into one means |
/// |---|---|
/// | `restarts` rows | a token ended before this byte, or the scanner must look closer |
/// | `restarts` rows | skipped text ended before this byte |
/// | one for each of `runs` | the token goes on, probably for long |
/// | the rest | the token goes on |
#[derive(Clone, Debug)]
pub struct Tables {
    /// What the input consists of.
    pub unit: Unit,
    /// The column of each byte.
    pub columns: [u8; 256],
    /// The next row, at `column * rows + row`.
    pub cells: Vec<u16>,
    /// For each row, the rule that wins if the token ends there, or [`UNDECIDED`].
    pub finish: Vec<u16>,
    /// For each row that `finish` leaves undecided, an index into `accepts`. For the others, 0.
    pub accept_index: Vec<u16>,
    /// The distinct ways in which states accept. The first is not at all.
    pub accepts: Vec<Accept>,
    /// For each of the first rows, the ordinary row that it is a copy of.
    pub restarts: Vec<u16>,
    /// The bytes on which each of the rows after the restarts stays where it is.
    pub runs: Vec<Run>,
    /// The modes.
    pub modes: Vec<ModeTable>,
    /// The rules that need more than a match, in the order of their ids.
    pub special_rules: Vec<SpecialRule>,
}

/// How scanning starts and ends in a mode.
#[derive(Clone, Debug)]
pub struct ModeTable {
    /// The start row elsewhere, and at the start of a line.
    pub starts: [u16; 2],
    /// The rule for the end of input.
    pub eof: Option<RuleId>,
}

/// A rule with a condition on what follows it.
#[derive(Clone, Debug)]
pub struct SpecialRule {
    /// The rule.
    pub id: RuleId,
    /// The characters that must not come next.
    pub guard: SymbolSet,
    /// Where the token ends in a match.
    pub split: Split,
    /// The same for a match of `$` at the end of input, which holds no line break.
    pub split_at_end: Split,
}

impl Tables {
    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.finish.len()
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.cells.len() / self.rows()
    }

    /// The bytes that the arrays take in a program.
    pub fn size(&self) -> usize {
        let words = self.cells.len() + 2 * self.rows() + self.restarts.len();
        let splits = self
            .special_rules
            .iter()
            .map(|r| r.split.size() + r.split_at_end.size());
        self.columns.len() + 2 * words + size_of::<Run>() * self.runs.len() + splits.sum::<usize>()
    }
}

/// Packs `dfa`, the automaton over bytes for `rules`.
pub fn pack(spec: &Spec, rules: &[ExpandedRule], dfa: &Dfa) -> Result<Tables, Vec<Diagnostic>> {
    let special_rules = rules
        .iter()
        .filter(|rule| rule.guard.is_some() || rule.looks_ahead())
        .map(|rule| {
            split::special_rule(spec, rule)
                .map_err(|_| vec![crate::pipeline::rule_too_large(spec, rule.id)])
        })
        .collect::<Result<Vec<_>, _>>()?;
    let finish_code = |accept: &Accept| match (&accept.rules[..], accept.at_end) {
        (&[id], None)
            if special_rules
                .binary_search_by_key(&id, |rule| rule.id)
                .is_err() =>
        {
            let rule = spec.rule(id);
            id.0 as u16
                | if rule.skip && rule.mode_change.is_none() {
                    SILENT
                } else {
                    0
                }
        }
        _ => UNDECIDED,
    };
    let finish_of_state: Vec<u16> = dfa.states().map(|s| finish_code(dfa.accept(s))).collect();

    let too_many_rows = || {
        let message = format!(
            "the scanner's table would have more than {} rows",
            limits::TABLE_ROWS
        );
        let origin = spec
            .rules
            .first()
            .map(|rule| rule.origin)
            .unwrap_or_default();
        let help = "a row holds one state of the minimal DFA in one mode, and this limit cannot be raised; shorten counted repeats, or put fewer rules in every mode";
        vec![Diagnostic::error(Problem::FixedLimit, origin, message).with_help(help)]
    };
    let rows = rows::Rows::new(spec, dfa).ok_or_else(too_many_rows)?;
    let folded = fold::fold(spec, dfa, &rows, &finish_of_state).ok_or_else(too_many_rows)?;

    let mut accepts = vec![Accept::default()];
    let mut accept_ids = BTreeMap::from([(Accept::default(), 0)]);
    let mut accept_id = |accept: &Accept| {
        *accept_ids.entry(accept.clone()).or_insert_with(|| {
            accepts.push(accept.clone());
            accepts.len() as u16 - 1
        })
    };
    let states = || {
        folded
            .restarts
            .iter()
            .chain(&folded.restarts)
            .map(|&row| rows.state(row))
    };
    let states: Vec<_> = states()
        .chain((0..rows.len()).map(|row| rows.state(row)))
        .collect();
    let accept_index = states
        .iter()
        .map(|s| s.filter(|s| finish_of_state[s.index()] == UNDECIDED))
        .map(|s| s.map_or(0, |s| accept_id(dfa.accept(s))))
        .collect();
    let finish = states
        .iter()
        .map(|s| s.map_or(UNDECIDED, |s| finish_of_state[s.index()]));

    let number = |row: usize| (2 * folded.restarts.len() + row) as u16;
    let modes = (0..)
        .map(ModeId)
        .zip(spec.eof_rules())
        .map(|(mode, eof)| ModeTable {
            starts: rows.starts(mode).map(number),
            eof,
        });
    let (columns, cells) = share_equal_columns(dfa, &folded.columns);
    Ok(Tables {
        unit: spec.unit,
        columns,
        cells,
        finish: finish.collect(),
        accept_index,
        accepts,
        restarts: folded.restarts.iter().map(|&row| number(row)).collect(),
        modes: modes.collect(),
        runs: rows.runs,
        special_rules,
    })
}

/// Minimisation can make classes alike that the NFA told apart.
fn share_equal_columns(dfa: &Dfa, by_class: &[Vec<u16>]) -> ([u8; 256], Vec<u16>) {
    let mut distinct: Vec<&Vec<u16>> = Vec::new();
    let mut columns = [0; 256];
    for (class, cells) in dfa.classes.ids().zip(by_class) {
        let column = distinct
            .iter()
            .position(|&known| known == cells)
            .unwrap_or_else(|| {
                distinct.push(cells);
                distinct.len() - 1
            });
        dfa.classes
            .members(class)
            .symbols()
            .for_each(|byte| columns[byte as usize] = column as u8);
    }
    (
        columns,
        distinct
            .into_iter()
            .map(Vec::as_slice)
            .collect::<Vec<_>>()
            .concat(),
    )
}

/// The mode in which scanning probably goes on after `rule` has matched in `mode`.
fn likely_next_mode(spec: &Spec, rule: RuleId, mode: ModeId) -> ModeId {
    match spec.rule(rule).mode_change {
        None => mode,
        Some(ModeChange::Push(next) | ModeChange::Goto(next)) => next,
        Some(ModeChange::Pop) => {
            let pushers = spec
                .rules
                .iter()
                .filter(|r| r.mode_change == Some(ModeChange::Push(mode)));
            let mut callers = pushers.flat_map(|rule| &rule.modes);
            callers
                .find(|&&caller| caller != mode)
                .copied()
                .unwrap_or(mode)
        }
    }
}
