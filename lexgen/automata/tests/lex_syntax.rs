//! Lex's pattern syntax, and the search for input that no rule covers.

use lexgen_automata::coverage::gap;
use lexgen_automata::diagnostic::Diagnostic;
use lexgen_automata::parse::lex::extent;
use lexgen_automata::spec::{
    Definition, Dialect, ModeId, Origin, Pattern, Rule, Spec, Strictness, Syntax, Unit,
};
use lexgen_automata::symbols::Alphabet;
use lexgen_automata::{Automata, build_automata};

const DEFINITIONS: [(&str, &str); 7] = [
    ("a-or-b", "a|b"),
    ("later", "{last}x"),
    ("first", "^a"),
    ("end", "a$"),
    ("spaced", "a b"),
    ("self", "^{self}"),
    ("last", "z"),
];

fn spec(text: &str, dialect: Dialect) -> Spec {
    let pattern = |text: &str| Pattern {
        syntax: Syntax::Lex(dialect),
        ..Pattern::rust(text)
    };
    let definitions = DEFINITIONS.map(|(name, text)| Definition {
        name: name.into(),
        origin: Origin::default(),
        pattern: pattern(text),
    });
    Spec {
        unit: if extent(text).needs_bytes {
            Unit::Bytes
        } else {
            Unit::Chars
        },
        definitions: definitions.into(),
        rules: vec![Rule::new("r", pattern(text))],
        strictness: Strictness::Lenient,
        ..Spec::default()
    }
}

fn build(text: &str, dialect: Dialect) -> Result<Automata, Vec<Diagnostic>> {
    build_automata(&spec(text, dialect), Alphabet::Bytes, &mut ())
}

fn matches(text: &str, dialect: Dialect, input: &[u8]) -> bool {
    let dfa = build(text, dialect).unwrap().minimal.dfa;
    let end = (input.iter()).try_fold(dfa.starts[1], |state, &byte| dfa.step(state, byte.into()));
    end.is_some_and(|state| dfa.accept(state).is_accepting())
}

#[test]
fn each_construct_matches_what_flex_says() {
    let cases: &[(&str, &[&str], &[&str])] = &[
        (
            r#""a*\"\n"+"#,
            &["a*\"\n", "a*\"\na*\"\n"],
            &["a\"\n", "a*\"\n\n"],
        ),
        (r#"a""b"#, &["ab"], &["a"]),
        ("{a-or-b}c", &["ac", "bc"], &["a"]),
        ("{later}+", &["zxzx"], &["zxx"]),
        ("ab{2,3}", &["abb", "abbb"], &["ab", "abab", "abbbb"]),
        ("a{2,}b{1}", &["aab", "aaaab"], &["ab"]),
        ("a^b$c", &["a^b$c"], &["abc"]),
        ("a|b$", &["a\n", "b\n"], &["a", "b", "b\r\n"]),
        ("[[a&&b]", &["[", "a", "&", "b"], &["]"]),
        ("[+--]", &["+", ",", "-"], &["."]),
        ("[]-]", &["]", "-"], &["^"]),
        ("[^]a]", &["b", "\n", "世"], &["]", "a"]),
        ("[[:space:][:digit:]]", &["\x0B", "7"], &["a", "\u{A0}"]),
        ("[[:^alpha:]]", &["1", "é"], &["a"]),
        ("[a-z]{-}[aeiou]{+}[e]", &["b", "e"], &["a"]),
        (
            "(?i:k(?-i:s)[a-c])",
            &["KsB", "ksb"],
            &["kSb", "\u{212A}sb"],
        ),
        ("(?i:[^k]é)", &["aÉ", "\u{212A}é"], &["Ké"]),
        ("(?i:[@-C])", &["B"], &["b"]),
        ("(?i:[[:upper:]])", &["a", "A"], &["1"]),
        (".(?s:.)", &["世\n"], &["\n\n"]),
        (
            "(?x: a /* ) */\n \" \" [ ] \\  {spaced} )",
            &["a   ab"],
            &["aab"],
        ),
        ("a(?# b )c", &["ac"], &["abc"]),
        (r"\0\101\x41\x4g\1011\xz", &["\0AA\x04gA1xz"], &[]),
        (r"\a\b\f\v\d\w", &["\x07\x08\x0C\x0Bdw"], &[]),
        (r"\p{Greek}[\P{L}]\u{E9}", &["λ1é"], &["a1é", "λaé"]),
        (r"\p{2}\u{2}", &["ppuu"], &[]),
    ];
    for (pattern, yes, no) in cases {
        assert_eq!(
            extent(&format!("{pattern} x")).len,
            pattern.len(),
            "{pattern}"
        );
        for (inputs, expected) in [(yes, true), (no, false)] {
            for input in *inputs {
                let found = matches(pattern, Dialect::Flex, input.as_bytes());
                assert_eq!(found, expected, "{pattern} on {input:?}");
            }
        }
    }
}

#[test]
fn a_high_escape_is_a_byte_and_so_is_all_else() {
    assert!(matches(
        r"[\200-\377].é",
        Dialect::Flex,
        b"\xE9\xFF\xC3\xA9"
    ));
    assert!(!matches(r"\xE9", Dialect::Flex, "é".as_bytes()));
    assert!(!extent(r"\\xE9\177").needs_bytes);
}

#[test]
fn older_dialects_group_differently() {
    assert!(matches("ab{2}c", Dialect::Posix, b"ababc"));
    assert!(matches("{later}+", Dialect::Posix, b"zxzx"));
    assert!(matches("{later}+", Dialect::Att, b"zxx"));
}

#[test]
fn a_definition_can_anchor_its_rule() {
    let automata = build("{first}{end}", Dialect::Flex).unwrap();
    let rule = &automata.expanded.rules[0];
    assert!(rule.line_start && rule.context.is_some());
    assert_eq!(automata.expanded.unused_definitions, [0, 1, 4, 5, 6]);
}

#[track_caller]
fn assert_marks(pattern: &str, found: &[Diagnostic], words: &str, marked: &str) {
    assert_eq!(found.len(), 1, "{pattern}: {found:?}");
    assert!(found[0].message.contains(words), "{pattern}: {found:?}");
    assert_eq!(&pattern[found[0].place.within.clone().unwrap()], marked);
}

#[test]
fn errors_mark_their_cause() {
    for (pattern, words, marked) in [
        ("a\"bc", "no closing quote", "\"bc"),
        ("a[bc", "no closing `]`", "[bc"),
        ("a(b", "no closing `)`", "("),
        ("a)", "closes nothing", ")"),
        ("a}", "closes nothing", "}"),
        ("//.*", "missing before `/`", "/"),
        ("a|", "missing after `|`", "|"),
        ("()", "missing before `)`", ")"),
        ("$", "missing before `$`", "$"),
        ("+a", "nothing before", "+"),
        ("a/b/c", "only one `/`", "/"),
        ("a/b$", "both `/` and `$`", "$"),
        ("(a/b)", "inside parentheses", "/"),
        ("a{3,2}", "first count is larger", "{3,2}"),
        ("a{,2}", "neither", "{"),
        ("a{99999999999}", "at most 10000", "a{99999999999}"),
        ("[z-a]", "backward", "z-a"),
        ("[a-c-e]", "no single character", "-"),
        ("[[:alfa:]]", "no class named", "[:alfa:]"),
        ("{last}{-}[a]", "each side", "{-}"),
        ("(?=a)", "flags", "(?="),
        (r"\400", "at most", r"\400"),
        (r"\p{Klingon}", "no Unicode class", r"\p{Klingon}"),
        (r"\u{D800}", "no character", r"\u{D800}"),
        ("{lost}", "no definition", "{lost}"),
    ] {
        assert_marks(
            pattern,
            &build(pattern, Dialect::Flex).unwrap_err(),
            words,
            marked,
        );
    }
}

#[test]
fn habits_from_other_notations_get_warnings() {
    for (pattern, words, marked) in [
        (r"\d+", "just the letter `d`", r"\d"),
        (r"[\w]", "just the letter `w`", r"\w"),
        ("a.*?b", "not lazy", "*?"),
        ("[:digit:]+", "class of the letters", "[:digit:]"),
        ("(?i:[@-C])", "case counts", "@-C"),
    ] {
        assert_marks(
            pattern,
            &build(pattern, Dialect::Flex).unwrap().warnings,
            words,
            marked,
        );
    }
}

#[test]
fn runaway_patterns_are_errors() {
    for (pattern, words) in [
        ("(".repeat(100_000), "nests more than"),
        (format!("a{}", "*".repeat(100_000)), "nests more than"),
        ("{self}".into(), "recursive"),
        ("{spaced}".into(), "bare blank"),
    ] {
        let errors = build(&pattern, Dialect::Flex).unwrap_err();
        assert!(errors[0].message.contains(words), "{errors:?}");
    }
}

#[test]
fn a_gap_has_a_shortest_example() {
    for (pattern, example) in [
        (r".|\n", None),
        (".", Some(r#""\n""#)),
        ("ab|[^ab]", Some(r#""b""#)),
        ("ab|[^a]", Some(r#""a""#)),
        ("^(?s:.)", Some(r#""a""#)),
        (r"[\0-\177]", Some(r#""é""#)),
        ("[^世]", Some(r#""世""#)),
        (r"[^\377]", Some(r#"b"\xff""#)),
    ] {
        let dfa = build(pattern, Dialect::Flex).unwrap().minimal.dfa;
        let found = gap(&dfa, spec(pattern, Dialect::Flex).unit, ModeId::INITIAL);
        let found = found.map(|gap| Alphabet::Bytes.quote(&gap.example));
        assert_eq!(found.as_deref(), example, "{pattern}");
    }
}
