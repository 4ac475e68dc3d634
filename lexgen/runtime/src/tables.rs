//! The tables that generated code holds, and the one step that every scan loop takes on them.
//!
//! `lexgen-automata` builds them, and its `pack` module explains the order of the rows.

#![allow(unsafe_code, reason = "the inner loops index without checks")]

use core::sync::atomic::{AtomicBool, Ordering};

use crate::engine::Code;

/// A lexer's tables, as generated code writes them.
pub struct Layout {
    /// The column of each byte.
    pub columns: &'static [u8; 256],
    /// The next row, at `column * rows + row`.
    pub cells: Words,
    /// For each row, the rule that wins if the token ends there. Skips have 0x8000 added, and
    /// 0xFFFF means that the row alone does not tell.
    pub finish: Words,
    /// For each row that `finish` leaves undecided, an index into `accepts`. For the others, 0.
    pub accept_index: Words,
    /// The distinct ways in which states accept. The first is not at all.
    pub accepts: &'static [Accept],
    /// For each of the first rows, the ordinary row that it is a copy of.
    pub restarts: Words,
    /// The bytes on which each of the rows after the restarts stays where it is.
    pub runs: &'static [Run],
    /// The modes.
    pub modes: &'static [Mode],
    /// The rules that need more than a match, in the order of their numbers.
    pub special_rules: &'static [SpecialRule],
}

/// Which rules have matched on reaching a state.
pub struct Accept {
    /// The first of these whose guard holds is the winner.
    pub rules: &'static [u16],
    /// The winner if the input ends here.
    pub at_end: Option<u16>,
}

/// The bytes on which a state stays where it is.
pub struct Run {
    /// Bit `byte >> 4` of entry `byte & 15` is set for each ASCII byte that leaves the state.
    pub ascii_exits: &'static [u8; 16],
    /// Everything outside ASCII comes back to the state.
    pub crosses_non_ascii: bool,
}

/// How scanning starts and ends in a mode.
pub struct Mode {
    /// The start row elsewhere, and at the start of a line.
    pub starts: [u16; 2],
    /// The rule for the end of input.
    pub eof: Option<u16>,
}

/// A rule with a condition on what follows it.
pub struct SpecialRule {
    /// The rule.
    pub rule: u16,
    /// The characters that must not come next, as sorted inclusive ranges.
    pub guard: &'static [(u32, u32)],
    /// Where the token ends in a match.
    pub split: Split,
    /// The same for a match of `$` at the end of input.
    pub split_at_end: Split,
}

/// How to find the end of the token in a match with trailing context.
pub enum Split {
    /// The token is this many bytes long.
    Head(usize),
    /// The context is this many bytes long.
    Context(usize),
    /// Both vary: the automata for the head, and for the context read backward.
    Search(Matcher, Matcher),
}

/// A plain DFA table. Row 0 is the dead state and row 1 the start.
pub struct Matcher {
    /// The column of each byte.
    pub columns: &'static [u8; 256],
    /// The next row, at `column * rows + row`.
    pub cells: Words,
    /// Whether each row accepts.
    pub accepting: &'static [bool],
}

/// A list of 16-bit numbers. The compiler reads one byte string far faster than an array.
#[derive(Clone, Copy)]
pub struct Words {
    bytes: &'static [u8],
    native: bool,
}

impl Words {
    /// From numbers.
    pub const fn new(words: &'static [u16]) -> Self {
        // SAFETY: the bytes are those of `words`, which has no padding.
        let bytes = unsafe { core::slice::from_raw_parts(words.as_ptr().cast(), 2 * words.len()) };
        Self {
            bytes,
            native: true,
        }
    }

    /// From pairs of bytes, the low one first.
    pub const fn from_le_bytes(bytes: &'static [u8]) -> Self {
        Self {
            bytes,
            native: false,
        }
    }

    const fn len(self) -> usize {
        self.bytes.len() / 2
    }

    #[inline(always)]
    pub(crate) fn get(self, index: usize) -> u16 {
        assert!(index < self.len());
        // SAFETY: just checked.
        unsafe { self.read(self.bytes.as_ptr().cast::<u16>().add(index)) }
    }

    /// # Safety
    /// `word` must point into this list.
    #[inline(always)]
    unsafe fn read(self, word: *const u16) -> u16 {
        // SAFETY: the caller's promise.
        let word = unsafe { word.read_unaligned() };
        if self.native {
            word
        } else {
            u16::from_le(word)
        }
    }

    fn all_below(self, bound: usize) -> bool {
        (0..self.len()).all(|index| usize::from(self.get(index)) < bound)
    }
}

/// A [`Layout`] made ready for the scan loops.
pub struct Tables {
    layout: Layout,
    /// Where each byte's column starts in the cells. Choosing it does not wait for the state, so
    /// the chain from one state to the next is a single load.
    column_starts: [u32; 256],
    checked: AtomicBool,
}

impl Tables {
    /// Prepares `layout`, at compile time if it is a constant.
    pub const fn new(layout: Layout) -> Self {
        let mut column_starts = [0; 256];
        let mut byte = 0;
        while byte < 256 {
            column_starts[byte] = (layout.columns[byte] as usize * layout.finish.len()) as u32;
            byte += 1;
        }
        Self {
            layout,
            column_starts,
            checked: AtomicBool::new(false),
        }
    }

    /// Anyone can write a `Layout`, so it is checked once before any loop trusts it. Doing that at
    /// compile time would take the compiler a second for a large lexer.
    #[cold]
    fn check(&self) {
        let (layout, rows) = (&self.layout, self.layout.finish.len());
        let mut starts = layout.modes.iter().flat_map(|mode| mode.starts);
        let mut columns = self.column_starts.iter();
        let sound = (1..=usize::from(u16::MAX)).contains(&rows)
            && 2 * layout.restarts.len() + layout.runs.len() <= rows
            && columns.all(|&start| start as usize + rows <= layout.cells.len())
            && layout.cells.all_below(rows)
            && layout.restarts.all_below(rows)
            && starts.all(|row| usize::from(row) < rows);
        assert!(sound, "the lexer's tables are damaged: generate them again");
        self.checked.store(true, Ordering::Relaxed);
    }
}

/// A row of a [`Table`]. Only the table makes one, so it is in range. An `Engine` keeps one table
/// for life, and no row leaves it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
#[repr(transparent)]
pub(crate) struct Row(u16);

impl Row {
    #[inline(always)]
    pub(crate) fn number(self) -> u16 {
        self.0
    }
}

/// [`Tables`] that have been checked.
#[derive(Clone, Copy)]
pub(crate) struct Table {
    tables: &'static Tables,
    /// Copied here to save the fast path a load.
    finish: Words,
    limits: Limits,
}

/// The address of a [`Tables`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct TableId(usize);

/// The first rows tell the scanner that the DFA died and began again.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    /// A step into a row below this one ended a match that the scanner must stop for.
    pub(crate) stops: u16,
    /// A step into a row below this one ended any match.
    pub(crate) bounds: u16,
}

impl Table {
    #[inline]
    pub(crate) fn new(tables: &'static Tables) -> Self {
        if !tables.checked.load(Ordering::Relaxed) {
            tables.check();
        }
        let stops = tables.layout.restarts.len() as u16;
        Self {
            tables,
            finish: tables.layout.finish,
            limits: Limits {
                stops,
                bounds: 2 * stops,
            },
        }
    }

    /// Tells one lexer's tables from another's.
    pub(crate) fn id(self) -> TableId {
        TableId(core::ptr::from_ref(self.tables).addr())
    }

    /// Makes the scanner stop for skips too.
    pub(crate) fn keep_skips(&mut self) {
        self.limits.stops = self.limits.bounds;
    }

    #[inline]
    pub(crate) fn stops_for(self, code: Code) -> bool {
        !code.is_silent() || self.limits.stops == self.limits.bounds
    }

    /// The transition function, for a loop to keep in registers.
    #[inline(always)]
    pub(crate) fn dtran(self) -> Dtran {
        Dtran {
            column_starts: &self.tables.column_starts,
            cells: self.tables.layout.cells,
        }
    }

    /// A mode without `^` rules does not wait to learn whether a line starts.
    #[inline]
    pub(crate) fn start(self, mode: u16, starts_line: impl FnOnce() -> bool) -> Row {
        let [elsewhere, at_line_start] = self.tables.layout.modes[usize::from(mode)].starts;
        Row(if elsewhere != at_line_start && starts_line() {
            at_line_start
        } else {
            elsewhere
        })
    }

    #[inline]
    pub(crate) fn eof_rule(self, mode: u16) -> Option<u16> {
        self.tables.layout.modes[usize::from(mode)].eof
    }

    #[inline(always)]
    pub(crate) fn limits(self) -> Limits {
        self.limits
    }

    /// The ordinary rows below this one have a [`Run`].
    #[inline(always)]
    pub(crate) fn first_without_run(self) -> u16 {
        self.limits.bounds + self.tables.layout.runs.len() as u16
    }

    #[inline(always)]
    pub(crate) fn died(self, row: Row) -> bool {
        row.0 < self.limits.bounds
    }

    /// The ordinary row that `row` is, or is a copy of.
    #[inline]
    pub(crate) fn ordinary(self, row: Row) -> Row {
        if !self.died(row) {
            return row;
        }
        let copy = row.0.checked_sub(self.limits.bounds / 2).unwrap_or(row.0);
        Row(self.tables.layout.restarts.get(copy.into()))
    }

    #[inline(always)]
    pub(crate) fn run(self, row: Row) -> Option<&'static Run> {
        let index = row.0.wrapping_sub(self.limits.bounds);
        self.tables.layout.runs.get(usize::from(index))
    }

    /// What has matched if the DFA dies after `row`.
    #[inline(always)]
    pub(crate) fn finish(self, row: Row) -> Code {
        let finish = self.finish;
        // SAFETY: `finish` has an entry for each row.
        Code(unsafe { finish.read(finish.bytes.as_ptr().cast::<u16>().add(row.0.into())) })
    }

    #[inline]
    pub(crate) fn accept(self, row: Row) -> Option<&'static Accept> {
        match self.tables.layout.accept_index.get(row.0.into()) {
            0 => None,
            index => self.tables.layout.accepts.get(usize::from(index)),
        }
    }

    pub(crate) fn special_rule(self, rule: u16) -> Option<&'static SpecialRule> {
        let rules = self.tables.layout.special_rules;
        let found = rules.binary_search_by_key(&rule, |special| special.rule);
        rules.get(found.ok()?)
    }
}

/// The transition function of a [`Table`].
#[derive(Clone, Copy)]
pub(crate) struct Dtran {
    column_starts: &'static [u32; 256],
    cells: Words,
}

impl Dtran {
    #[inline(always)]
    pub(crate) fn step(self, row: Row, byte: u8) -> Row {
        let start = self.column_starts[byte as usize] as usize;
        // SAFETY: `Tables::check` found that each column has a cell for every row, and that each
        // cell holds a row.
        unsafe {
            let column = self.cells.bytes.as_ptr().cast::<u16>().add(start);
            Row(self.cells.read(column.add(row.0 as usize)))
        }
    }
}

/// A [`Row`] as wide as a register. Its step has fewer instructions than [`Dtran::step`] but waits
/// longer for the step before, so it suits a loop that has other work to do meanwhile.
#[cfg(feature = "alloc")]
pub(crate) struct Walker(u32);

#[cfg(feature = "alloc")]
impl From<Row> for Walker {
    #[inline(always)]
    fn from(row: Row) -> Self {
        Self(row.0.into())
    }
}

#[cfg(feature = "alloc")]
impl Walker {
    #[inline(always)]
    pub(crate) fn step(&mut self, dtran: Dtran, byte: u8) -> Row {
        let index = (self.0 + dtran.column_starts[byte as usize]) as usize;
        // SAFETY: as in `Dtran::step`.
        let row = unsafe {
            dtran
                .cells
                .read(dtran.cells.bytes.as_ptr().cast::<u16>().add(index))
        };
        self.0 = row.into();
        Row(row)
    }
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use std::boxed::Box;
    use std::panic::catch_unwind;

    use super::*;

    fn is_accepted(change: fn(&mut Layout)) -> bool {
        let mut layout = Layout {
            columns: &[0; 256],
            cells: Words::new(&[2, 2, 0]),
            finish: Words::new(&[0; 3]),
            accept_index: Words::new(&[0; 3]),
            accepts: &[],
            restarts: Words::new(&[2]),
            runs: &[],
            modes: &[Mode {
                starts: [2, 2],
                eof: None,
            }],
            special_rules: &[],
        };
        change(&mut layout);
        let tables: &'static Tables = Box::leak(Box::new(Tables::new(layout)));
        catch_unwind(|| Table::new(tables)).is_ok()
    }

    #[test]
    fn a_layout_that_would_read_out_of_bounds_is_refused() {
        assert!(is_accepted(|_| {}));
        assert!(!is_accepted(|layout| layout.columns = &[1; 256]));
        assert!(!is_accepted(|layout| layout.cells = Words::new(&[2, 3, 0])));
        assert!(!is_accepted(|layout| layout.finish = Words::new(&[])));
        assert!(!is_accepted(|layout| layout.restarts = Words::new(&[3])));
        assert!(!is_accepted(|layout| layout.modes = &[Mode {
            starts: [2, 3],
            eof: None
        }]));
    }
}
