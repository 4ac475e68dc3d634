//! The symbols on an automaton's edges, and sets of them.

use std::fmt::Write;

/// A byte or a Unicode scalar value, as the [`Alphabet`] says.
pub type Symbol = u32;

/// What an automaton reads in one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alphabet {
    /// A byte, so a character takes up to four steps. Scanners run on this.
    Bytes,
    /// A character. Lessons show this; on ASCII the two give the same automata.
    Chars,
}

impl Alphabet {
    /// Every symbol.
    pub fn all(self) -> SymbolSet {
        match self {
            Self::Bytes => SymbolSet::from_ranges([(0, 0xFF)]),
            Self::Chars => SymbolSet::from_ranges([(0, 0xD7FF), (0xE000, 0x10_FFFF)]),
        }
    }

    /// A string of symbols as a quoted Rust literal.
    pub fn quote(self, symbols: &[Symbol]) -> String {
        let bytes: Vec<u8> = symbols.iter().map(|&symbol| symbol as u8).collect();
        match (self, std::str::from_utf8(&bytes)) {
            (Self::Chars, _) => {
                let text: String = symbols.iter().filter_map(|&c| char::from_u32(c)).collect();
                format!("{text:?}")
            }
            (Self::Bytes, Ok(text)) => format!("{text:?}"),
            (Self::Bytes, Err(_)) => format!("b\"{}\"", bytes.escape_ascii()),
        }
    }

    /// A set in regex notation: `a`, `[0-9]` or `[^\n]`.
    pub fn describe(self, set: &SymbolSet) -> String {
        if let Some(symbol) = set.single() {
            return self.escape(symbol, false);
        }
        let rest = self.all().difference(set);
        let negate = !rest.is_empty() && set.len() > rest.len() && set.contains(self.last());
        let mut text = String::from(if negate { "[^" } else { "[" });
        for &(first, last) in if negate { rest.ranges() } else { set.ranges() } {
            text += &self.escape(first, true);
            if last > first {
                let dash = if last > first + 1 { "-" } else { "" };
                let _ = write!(text, "{dash}{}", self.escape(last, true));
            }
        }
        text + "]"
    }

    fn last(self) -> Symbol {
        match self {
            Self::Bytes => 0xFF,
            Self::Chars => char::MAX.into(),
        }
    }

    fn escape(self, symbol: Symbol, in_class: bool) -> String {
        match char::from_u32(symbol) {
            Some(c @ ('\\' | '[' | ']' | '^' | '-')) if in_class => format!("\\{c}"),
            Some(c @ ('\n' | '\r' | '\t')) => c.escape_default().to_string(),
            Some(c) if c.is_ascii_graphic() || (c == ' ' && in_class) => c.into(),
            Some(' ') => "[ ]".into(),
            _ if self == Self::Bytes || symbol < 0x80 => format!("\\x{symbol:02X}"),
            Some(c) if c.escape_debug().len() == 1 => c.into(),
            _ => format!("\\u{{{symbol:X}}}"),
        }
    }
}

/// A set of symbols, as sorted ranges that neither overlap nor touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolSet(Vec<(Symbol, Symbol)>);

impl SymbolSet {
    /// The set of one symbol.
    pub fn of(symbol: impl Into<Symbol>) -> Self {
        let symbol = symbol.into();
        Self(vec![(symbol, symbol)])
    }

    /// The union of inclusive ranges, in any order.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (Symbol, Symbol)>) -> Self {
        let mut ranges: Vec<(Symbol, Symbol)> = ranges.into_iter().collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let joins = next.0 <= kept.1 + 1;
            if joins {
                kept.1 = kept.1.max(next.1);
            }
            joins
        });
        Self(ranges)
    }

    /// The inclusive ranges.
    pub fn ranges(&self) -> &[(Symbol, Symbol)] {
        &self.0
    }

    /// Every symbol, in order.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> {
        self.0.iter().flat_map(|&(first, last)| first..=last)
    }

    /// How many symbols there are.
    pub fn len(&self) -> usize {
        self.0
            .iter()
            .map(|&(first, last)| (last - first) as usize + 1)
            .sum()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The only symbol, if there is exactly one.
    pub fn single(&self) -> Option<Symbol> {
        match self.0[..] {
            [(first, last)] if first == last => Some(first),
            _ => None,
        }
    }

    /// Whether every symbol is below 128, where bytes and characters agree.
    pub fn is_ascii(&self) -> bool {
        self.0.last().is_none_or(|&(_, last)| last < 0x80)
    }

    /// Whether `symbol` is a member.
    pub fn contains(&self, symbol: Symbol) -> bool {
        let index = self.0.partition_point(|&(_, last)| last < symbol);
        self.0.get(index).is_some_and(|&(first, _)| first <= symbol)
    }

    /// The symbols in either set.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        Self::from_ranges(self.0.iter().chain(&other.0).copied())
    }

    /// The symbols in both sets.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        self.difference(&self.difference(other))
    }

    /// The symbols in this set alone.
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        let mut kept = Vec::new();
        for &(mut first, last) in &self.0 {
            let holes = &other.0[other.0.partition_point(|hole| hole.1 < first)..];
            for hole in holes.iter().take_while(|hole| hole.0 <= last) {
                if first < hole.0 {
                    kept.push((first, hole.0 - 1));
                }
                first = hole.1 + 1;
            }
            if first <= last {
                kept.push((first, last));
            }
        }
        Self(kept)
    }

    /// The member that reads best in an example, after a key that is lower for better ones.
    pub fn example(&self) -> Option<(usize, Symbol)> {
        const READABLE: [(u8, u8); 6] = [
            (b'a', b'z'),
            (b'0', b'9'),
            (b'A', b'Z'),
            (b'!', b'~'),
            (b' ', b' '),
            (b'\n', b'\n'),
        ];
        let readable = READABLE
            .iter()
            .enumerate()
            .find_map(|(key, &(first, last))| {
                let member = (first..=last).find(|&byte| self.contains(byte.into()))?;
                Some((key, member.into()))
            });
        readable.or_else(|| Some((READABLE.len(), self.0.first()?.0)))
    }
}
