//! The textbook's loop: run the DFA until it dies, then back up to the last accepting state.

use super::memo::SPACING;
use super::{Code, Engine, split};
use crate::ErrorKind;
use crate::cursor::Cursor;
use crate::input::{Ending, Input};
use crate::tables::{Row, Table};

/// A run of the DFA from the cursor. A stream keeps it while it reads more.
#[derive(Clone, Copy)]
pub(super) struct Attempt {
    /// How far the DFA has read: the Dragon Book's `forward`.
    forward: Place,
    /// The last accepting state, or the start.
    last: Place,
    winner: Option<Winner>,
}

#[derive(Clone, Copy)]
struct Place {
    offset: usize,
    row: Row,
}

#[derive(Clone, Copy)]
enum Winner {
    /// A rule that needs nothing but its match.
    Plain(Code),
    /// A rule that may have trailing context.
    Rule(u16),
    /// A rule whose `$` matched the end of input.
    AtEnd(u16),
}

impl Engine {
    /// Finds the match at the cursor, where at least one byte is left.
    pub(super) fn exact(&mut self, cursor: &mut Cursor, input: &Input<'_>) -> Code {
        let (table, start) = (self.table, cursor.end);
        let mut attempt = self.waiting.take().unwrap_or_else(|| {
            let row = table.start(cursor.modes.current, || input.starts_line(start));
            let place = Place { offset: start, row };
            Attempt {
                forward: place,
                last: place,
                winner: None,
            }
        });
        if self.read_on(&mut attempt, input) && !attempt.settle_at_end(table, input) {
            self.waiting = Some(attempt);
            return Code::STARVED;
        }
        if attempt.forward.offset - attempt.last.offset > SPACING {
            self.remember_failure(&attempt, start, input);
        }

        let matched = input.span(start..attempt.last.offset);
        let special = |rule| table.special_rule(rule);
        let (code, split) = match attempt.winner {
            Some(Winner::Plain(code)) => (code, None),
            Some(Winner::Rule(rule)) => (Code(rule), special(rule).map(|s| &s.split)),
            Some(Winner::AtEnd(rule)) => (Code(rule), special(rule).map(|s| &s.split_at_end)),
            None => {
                cursor.take_match(input.boundary_from(start + 1));
                cursor.fault.set(Some(ErrorKind::Unmatched));
                return Code::FAULT;
            }
        };
        let length = split.map_or(matched.len(), |split| split::token_length(split, matched));
        cursor.take_match(start + length);
        code
    }

    /// Steps until no longer match is possible. Returns true if the bytes ran out first.
    #[inline]
    fn read_on(&mut self, attempt: &mut Attempt, input: &Input<'_>) -> bool {
        let (table, dtran) = (self.table, self.table.dtran());
        for &byte in input.from(attempt.forward.offset) {
            self.steps += 1;
            attempt.note_accept(table, input);
            let (offset, row) = (
                attempt.forward.offset + 1,
                dtran.step(attempt.forward.row, byte),
            );
            if table.died(row) || self.memo.has_failed(offset, row) {
                return false;
            }
            attempt.forward = Place { offset, row };
        }
        true
    }

    /// Walks again what was read in vain, to tell the memo.
    #[cold]
    fn remember_failure(&mut self, attempt: &Attempt, start: usize, input: &Input<'_>) {
        let Place { offset, mut row } = attempt.last;
        let wasted = input.span(offset..attempt.forward.offset);
        let dtran = self.table.dtran();
        let rows = wasted.iter().map(|&byte| {
            row = dtran.step(row, byte);
            row
        });
        self.memo.add(start, (offset + 1..).zip(rows));
        self.steps += wasted.len();
    }
}

impl Attempt {
    /// If a rule matches up to `forward`, it is the winner so far.
    #[inline]
    fn note_accept(&mut self, table: Table, input: &Input<'_>) {
        let code = table.finish(self.forward.row);
        if code != Code::UNDECIDED {
            (self.last, self.winner) = (self.forward, Some(Winner::Plain(code)));
        } else if let Some(accept) = table.accept(self.forward.row) {
            let next = input.symbol(self.forward.offset);
            let allowed = |&&rule: &&u16| next.is_none_or(|next| !forbids(table, rule, next));
            if let Some(&rule) = accept.rules.iter().find(allowed) {
                (self.last, self.winner) = (self.forward, Some(Winner::Rule(rule)));
            }
        }
    }

    /// Decides at the last byte in memory. Returns false if the next read could change the result.
    fn settle_at_end(&mut self, table: Table, input: &Input<'_>) -> bool {
        let row = self.forward.row;
        let accept = table.accept(row);
        let at_end = accept.and_then(|accept| accept.at_end);
        if input.ending == Ending::More {
            let best = accept.and_then(|accept| table.special_rule(*accept.rules.first()?));
            let goes_on = |byte| !table.died(table.dtran().step(row, byte));
            if best.is_some_and(|rule| !rule.guard.is_empty()) || (0..=u8::MAX).any(goes_on) {
                return false;
            }
        }
        match at_end.filter(|_| input.ending == Ending::End) {
            Some(rule) => (self.last, self.winner) = (self.forward, Some(Winner::AtEnd(rule))),
            None => self.note_accept(table, input),
        }
        true
    }
}

/// Whether `next` is in the rule's `not_followed_by`.
fn forbids(table: Table, rule: u16, next: u32) -> bool {
    let guard = table.special_rule(rule).map_or(&[][..], |rule| rule.guard);
    let range = guard.get(guard.partition_point(|&(_, last)| last < next));
    range.is_some_and(|&(first, _)| first <= next)
}
