//! Where a scanner stands: all of its state that a callback can see or change.

use core::cell::Cell;

use crate::error::Message;
use crate::input::Input;
use crate::modes::{ModeChange, Modes, Top};
use crate::{Error, ErrorKind, Position, Span};

/// How often a scanner may come back to one place. Python's `DEDENT`s take one turn for each level.
pub(crate) const STALL_LIMIT: usize = 1024;

#[derive(Clone)]
pub(crate) struct Cursor {
    /// The start of the lexeme: the Dragon Book's `lexemeBegin`.
    pub(crate) start: usize,
    /// The end of the lexeme, where the next match starts.
    pub(crate) end: usize,
    /// The next match is to be added to this lexeme.
    pub(crate) more: bool,
    pub(crate) modes: Modes,
    /// A misuse that becomes the next error. Methods that take `&self` can find one.
    pub(crate) fault: Cell<Option<ErrorKind>>,
    pub(crate) finish: Finish,
    stall: Stall,
    last_position: Cell<Position>,
}

/// How far the `#[eof]` rules have come.
#[derive(Clone, Copy)]
pub(crate) enum Finish {
    NotBegun,
    /// One has run with the modes at `top`, and `turns` more may.
    Running {
        top: Top,
        turns: usize,
    },
    Done,
}

/// Counts the calls of `less` that reach no new ground.
#[derive(Clone, Default)]
struct Stall {
    lexeme_start: usize,
    furthest: usize,
    turns: usize,
}

impl Default for Cursor {
    #[inline]
    fn default() -> Self {
        Self {
            start: 0,
            end: 0,
            more: false,
            modes: Modes::default(),
            fault: Cell::new(None),
            finish: Finish::NotBegun,
            stall: Stall::default(),
            last_position: Cell::new(Position::START),
        }
    }
}

impl Cursor {
    #[inline]
    pub(crate) fn span(&self) -> Span {
        self.start..self.end
    }

    /// The same place, for a lexer that has other modes.
    pub(crate) fn in_initial_mode(self) -> Self {
        Self {
            modes: Modes::default(),
            finish: Finish::NotBegun,
            ..self
        }
    }

    /// Makes the text up to `end` the lexeme.
    #[inline]
    pub(crate) fn take_match(&mut self, end: usize) {
        if !core::mem::take(&mut self.more) {
            self.start = self.end;
        }
        self.end = end;
    }

    /// Ends the lexeme at `end`, unless the scanner is going round in circles.
    pub(crate) fn give_back(&mut self, end: usize) {
        // The start of the lexeme never moves back, so in an endless loop it stands still.
        if self.start > self.stall.lexeme_start {
            self.stall = Stall {
                lexeme_start: self.start,
                ..Stall::default()
            };
        }
        if end > self.stall.furthest.max(self.start) {
            self.stall.furthest = end;
        } else if self.stall.turns == STALL_LIMIT {
            return self.fault.set(Some(ErrorKind::Stalled));
        } else {
            self.stall.turns += 1;
        }
        self.end = end;
    }

    /// Whether the change could be made.
    #[inline]
    pub(crate) fn change_mode(&mut self, change: ModeChange) -> bool {
        let result = self.modes.change(change);
        result.map_err(|kind| self.fault.set(Some(kind))).is_ok()
    }

    /// The `#[eof]` rule to run now: `rule` the first time, and then after each change of modes.
    pub(crate) fn next_eof_rule(&mut self, rule: Option<u16>) -> Result<Option<u16>, ErrorKind> {
        let now = self.modes.top();
        let turns = match core::mem::replace(&mut self.finish, Finish::Done) {
            Finish::Done => return Ok(None),
            _ if rule.is_none() => return Ok(None),
            Finish::NotBegun => now.depth + STALL_LIMIT,
            Finish::Running { top, .. } if top == now => return Ok(None),
            Finish::Running { turns, .. } => turns.checked_sub(1).ok_or(ErrorKind::Stalled)?,
        };
        self.finish = Finish::Running { top: now, turns };
        Ok(rule)
    }

    pub(crate) fn position(&self, offset: usize, input: &Input<'_>) -> Position {
        let position = self.last_position.get().move_to(offset, input);
        self.last_position.set(position);
        position
    }

    /// An error for the lexeme, which is thereby used up.
    #[cold]
    pub(crate) fn error(&mut self, kind: ErrorKind, message: Message, input: &Input<'_>) -> Error {
        // A stream does not keep invalid UTF-8, so an error right after some has an empty span.
        (self.more, self.start) = (false, self.start.max(input.origin.offset()));
        let position = self.position(self.start, input);
        Error::new(kind, position, self.end, input, message)
    }
}
