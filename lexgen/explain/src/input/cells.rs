//! Cuts the text of a table into lines and cells, each of which knows where it stands.

use std::ops::Range;

/// A piece of the file.
#[derive(Clone, Copy, Debug)]
pub struct Cell<'t> {
    pub text: &'t str,
    offset: usize,
}

impl<'t> Cell<'t> {
    pub fn span(self) -> Range<usize> {
        self.offset..self.offset + self.text.len()
    }

    /// All but the first `skipped` bytes.
    pub fn tail(self, skipped: usize) -> Self {
        self.part(skipped..self.text.len())
    }

    /// What follows one of `marks`, if the text starts with any.
    pub fn after(self, marks: &[&str]) -> Option<Self> {
        let mark = marks.iter().find(|mark| self.text.starts_with(**mark))?;
        Some(self.tail(mark.len()).trim())
    }

    pub fn trim(self) -> Self {
        let rest = self.tail(self.text.len() - self.text.trim_start().len());
        rest.part(0..rest.text.trim_end().len())
    }

    /// What stands between `open` and `close`, or all of it if they are not at its ends.
    pub fn inside(self, open: char, close: char) -> Self {
        match self
            .text
            .strip_prefix(open)
            .and_then(|rest| rest.strip_suffix(close))
        {
            Some(text) => Self {
                text,
                offset: self.offset + open.len_utf8(),
            },
            None => self,
        }
    }

    /// The names in a list.
    pub fn words(self) -> impl Iterator<Item = Self> {
        let pieces = self.cut(|c| c == ',' || c.is_whitespace());
        pieces.into_iter().filter(|word| !word.text.is_empty())
    }

    fn part(self, range: Range<usize>) -> Self {
        Self {
            offset: self.offset + range.start,
            text: &self.text[range],
        }
    }

    /// The pieces between separators. One inside `{}`, `[]` or quotes does not count.
    fn cut(self, is_separator: impl Fn(char) -> bool) -> Vec<Self> {
        let mut pieces = Vec::new();
        let (mut start, mut protected_until) = (0, 0);
        // Searching again for a closer that is not there would take quadratic time.
        let mut unclosed = Vec::new();
        for (at, c) in self.text.char_indices() {
            if at < protected_until {
                continue;
            }
            let before = &self.text[start..at];
            let closer = match c {
                _ if before.ends_with('\\') => None,
                '{' => Some('}'),
                '[' => Some(']'),
                // As in CSV, a quote within a cell is an ordinary character.
                '"' if before.trim_end().is_empty() => Some('"'),
                _ => None,
            };
            if let Some(closer) = closer.filter(|_| !unclosed.contains(&c)) {
                match self.text[at + 1..].find(closer) {
                    Some(length) => protected_until = at + length + 2,
                    None => unclosed.push(c),
                }
            } else if is_separator(c) {
                pieces.push(self.part(start..at));
                start = at + c.len_utf8();
            }
        }
        pieces.push(self.tail(start));
        pieces
    }
}

/// How a comment starts, and Markdown's fence, and the line on which Excel names its separator.
const ASIDES: [&str; 3] = ["#", "```", "sep="];

/// The lines that hold cells: not asides, empty rows or rules such as `|---|---|`.
pub fn lines(text: &str) -> impl Iterator<Item = Cell<'_>> {
    let mut offset = 0;
    let lines = text.split_inclusive(['\n', '\r']).map(move |line| {
        let cell = Cell {
            text: line.trim_end_matches(['\n', '\r']),
            offset,
        };
        offset += line.len();
        cell
    });
    lines.filter(|line| {
        let is_ruling = |c: char| c.is_whitespace() || "-=+|:,;\"─┼".contains(c);
        let text = line.text.trim_start().trim_start_matches('"');
        !ASIDES.iter().any(|aside| text.starts_with(aside)) && !line.text.chars().all(is_ruling)
    })
}

/// What stands between the cells of a line.
#[derive(Clone, Copy)]
pub enum Separator {
    /// Any run of blanks.
    Blanks,
    /// One tab, as a spreadsheet writes, for this many cells; or else blanks.
    Tab(usize),
    Mark(char),
}

impl Separator {
    /// The separator that a table's heading uses.
    pub fn of(heading: Cell<'_>) -> Self {
        let cells = |mark: char| heading.cut(|c| c == mark).len();
        let spaced = Self::Blanks.split(heading).len();
        // In `state a , b` the comma is a symbol, since it does not stand between all the others.
        let separates = |mark: char| cells(mark) > 1 && 2 * cells(mark) > spaced;
        match ['|', ',', ';']
            .into_iter()
            .filter(|&mark| separates(mark))
            .max_by_key(|&m| cells(m))
        {
            Some(mark) => Self::Mark(mark),
            None if cells('\t') > 1 && !heading.text.trim().contains("\t\t") => {
                Self::Tab(cells('\t'))
            }
            None => Self::Blanks,
        }
    }

    pub fn split(self, line: Cell<'_>) -> Vec<Cell<'_>> {
        let cells = match self {
            Self::Mark('|') => line.trim().inside('|', '|').cut(|c| c == '|'),
            Self::Mark(mark) => line.cut(|c| c == mark),
            Self::Tab(count) => match line.cut(|c| c == '\t') {
                cells if cells.len() == count => cells,
                _ => return Self::Blanks.split(line),
            },
            Self::Blanks => {
                let mut cells = line.cut(char::is_whitespace);
                cells.retain(|cell| !cell.text.is_empty());
                cells
            }
        };
        cells
            .into_iter()
            .map(|cell| cell.trim().inside('"', '"').trim())
            .collect()
    }
}
