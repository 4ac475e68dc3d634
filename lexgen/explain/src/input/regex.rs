//! A regular expression in the derive's syntax, with the textbook's `ε` and `∅`.

use lexgen_automata::expand::expand;
use lexgen_automata::regex::{Kind, Regex};
use lexgen_automata::spec::{Pattern, Rule, Spec, Strictness};
use lexgen_automata::symbols::SymbolSet;

use super::{EPSILONS, Written};
use crate::error::Error;
use crate::{limits, words};

/// What books print as operators, and what to type for each.
const BOOK_SIGNS: [(&str, &str); 6] = [
    ("∪", "For union, write |"),
    ("∗", "For repetition, write the keyboard's *"),
    ("⁺", "For one or more, write +"),
    ("·", "For concatenation, leave it out."),
    ("∘", "For concatenation, leave it out."),
    ("Σ", "For the alphabet, write a class such as [01]"),
];

pub fn parse(pattern: &str) -> Result<Written, Error> {
    if pattern.len() > limits::PATTERN {
        let limit = limits::PATTERN;
        return Err(Error::new(format!(
            "a regular expression may have at most {limit} bytes"
        )));
    }
    let spec = Spec {
        rules: vec![Rule::new("regex", Pattern::rust(pattern))],
        // A language may hold the empty string, though a token may not.
        strictness: Strictness::Lenient,
        ..Spec::default()
    };
    let mut diagnostics = Vec::new();
    let rule = expand(&spec, &mut diagnostics).rules.pop();
    if let Some(error) = diagnostics.into_iter().find(|found| found.is_error()) {
        return Err(Error {
            message: error.message,
            // Advice about the derive's options is of no use to a lone expression.
            help: error
                .help
                .filter(|help| !help.contains(" = ") && !help.contains("#[")),
            span: error.place.within.or(Some(0..pattern.len())),
        });
    }
    let rule = rule.expect("a rule without errors is expanded");
    let mut notes = hints(&rule.head, pattern);
    if rule.line_start || rule.line_end {
        notes.push("^ and $ change nothing here, since the whole string must match.".into());
    }
    Ok(Written {
        regex: with_textbook_symbols(&rule.head, pattern),
        notes,
    })
}

/// To the parser `ε` is a Greek letter. `[ε]` still is, since that leaf has other text.
fn with_textbook_symbols(regex: &Regex, pattern: &str) -> Regex {
    let convert = |part: &Regex| with_textbook_symbols(part, pattern);
    let kind = match regex.kind() {
        Kind::Chars(_) if EPSILONS.contains(&&pattern[regex.span()]) => Kind::Empty,
        Kind::Chars(_) if &pattern[regex.span()] == "∅" => Kind::Chars(SymbolSet::default()),
        Kind::Concat(parts) => Kind::Concat(parts.iter().map(convert).collect()),
        Kind::Union(parts) => Kind::Union(parts.iter().map(convert).collect()),
        Kind::Repeat { inner, min, max } => Kind::Repeat {
            inner: convert(inner),
            min: *min,
            max: *max,
        },
        _ => return regex.clone(),
    };
    Regex::new(kind, regex.span())
}

/// Notes on what courses write differently.
fn hints(regex: &Regex, pattern: &str) -> Vec<String> {
    let mut hints = Vec::new();
    if plus_seems_union(pattern) {
        let fixed = words::excerpt(&pattern.replace(' ', "").replace('+', "|"));
        hints.push(format!(
            "+ means \"one or more\" here. If you mean union, write {fixed}"
        ));
    }
    for (sign, advice) in BOOK_SIGNS {
        if has_leaf(regex, pattern, sign) {
            hints.push(format!("{sign} is an ordinary character here. {advice}"));
        }
    }
    let beside_operator = [" |", "| ", " +", "+ ", "* ", ") ("]
        .iter()
        .any(|s| pattern.contains(s));
    if beside_operator && has_leaf(regex, pattern, " ") {
        hints.push("A space matches a space. Leave out those that are only for looks.".into());
    }
    hints
}

/// Every `+` stands between two operands, and nothing shows that the author knows Lex's notation.
fn plus_seems_union(pattern: &str) -> bool {
    let starts_operand = |rest: &str| {
        rest.trim_start()
            .starts_with(|c: char| c.is_alphanumeric() || c == '(' || c == '∅')
    };
    pattern.contains('+')
        && !pattern.contains(['|', '[', '\\', '?', '{', '.'])
        && pattern.split('+').skip(1).all(starts_operand)
}

fn has_leaf(regex: &Regex, pattern: &str, text: &str) -> bool {
    match regex.kind() {
        Kind::Chars(_) => &pattern[regex.span()] == text,
        kind => kind
            .parts()
            .iter()
            .any(|part| has_leaf(part, pattern, text)),
    }
}
