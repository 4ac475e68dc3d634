//! The sets at the leaves of a tree. `regex-syntax` knows the Unicode classes and case folding.

use regex_syntax::ast::Ast;
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Class, ClassUnicode, ClassUnicodeRange, HirKind};

use super::Flags;
use crate::regex::Kind;
use crate::spec::Unit;
use crate::symbols::SymbolSet;

/// The set for a literal, a class or a dot.
pub(super) fn leaf(text: &str, ast: &Ast, flags: Flags, unit: Unit) -> Result<Kind, hir::Error> {
    let hir = TranslatorBuilder::new()
        .utf8(unit == Unit::Chars)
        .unicode(flags.unicode)
        .case_insensitive(flags.ignore_case)
        .dot_matches_new_line(flags.dot_all)
        .crlf(flags.crlf)
        .build()
        .translate(text, ast)?;
    let bytes = |set: SymbolSet| {
        if set.is_ascii() {
            Kind::Chars(set)
        } else {
            Kind::Bytes(set)
        }
    };
    Ok(match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => Kind::Chars(chars(class)),
        HirKind::Class(Class::Bytes(class)) => bytes(SymbolSet::from_ranges(
            class
                .ranges()
                .iter()
                .map(|range| (range.start().into(), range.end().into())),
        )),
        HirKind::Literal(literal) => {
            match std::str::from_utf8(&literal.0)
                .ok()
                .and_then(|text| text.chars().next())
            {
                Some(c) => Kind::Chars(SymbolSet::of(c)),
                None => bytes(SymbolSet::of(literal.0[0])),
            }
        }
        _ => unreachable!("a leaf translates to a class or a literal"),
    })
}

/// `c` in all its cases. Without the `u` flag only ASCII letters have cases.
pub(super) fn either_case(c: char, flags: Flags) -> SymbolSet {
    if !flags.unicode {
        return SymbolSet::of(c.to_ascii_lowercase()).union(&SymbolSet::of(c.to_ascii_uppercase()));
    }
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
    class.case_fold_simple();
    chars(&class)
}

/// The characters of `set` in all their cases.
pub(super) fn all_cases(set: &SymbolSet) -> SymbolSet {
    let ranges = set.ranges().iter().filter_map(|&(first, last)| {
        Some(ClassUnicodeRange::new(
            char::from_u32(first)?,
            char::from_u32(last)?,
        ))
    });
    let mut class = ClassUnicode::new(ranges);
    class.case_fold_simple();
    chars(&class)
}

/// The characters of `\p{name}`, if Unicode has such a class.
pub(super) fn property(name: &str, ignore_case: bool) -> Option<SymbolSet> {
    let text = format!(r"\p{{{name}}}");
    let ast = regex_syntax::ast::parse::Parser::new().parse(&text).ok()?;
    let flags = Flags {
        ignore_case,
        ..Flags::new(Unit::Chars)
    };
    match leaf(&text, &ast, flags, Unit::Chars).ok()? {
        Kind::Chars(set) => Some(set),
        _ => None,
    }
}

fn chars(class: &ClassUnicode) -> SymbolSet {
    let ranges = class
        .ranges()
        .iter()
        .map(|range| (range.start().into(), range.end().into()));
    // A range of characters may step over the surrogates, which are not characters.
    SymbolSet::from_ranges(ranges).difference(&SymbolSet::from_ranges([(0xD800, 0xDFFF)]))
}
