//! Large inputs take constant stack and linear time. Time is counted in the DFA's steps.

use lexgen::Lexer;
use lexgen::interpreter::{steps, stream_steps};

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = " ", skip("\t", |_| {}))]
enum Token {
    #[token("a")]
    A,
    #[regex("a*b")]
    Ab,
    #[regex("[/*]")]
    Operator,
    #[token("/*", until = r"\*/")]
    Comment,
    #[regex("(xy)+z|x|y")]
    Pairs,
    #[regex(r#""[^"]*""#)]
    Text,
    #[token("q", followed_by = "q*!")]
    Q,
    #[token("<", goto = Inner)]
    #[token("<", mode = Inner, goto = Initial)]
    #[regex("<+>", mode = [Initial, Inner])]
    Angle,
}

#[test]
fn a_token_of_ten_megabytes() {
    let run = "a".repeat(10_000_000);
    assert_eq!(
        crate::tokens::<Token>(&format!("{run}b\"{run}\"")),
        [Token::Ab, Token::Text]
    );
}

#[test]
fn a_million_skips_in_a_row() {
    for blank in [" ", "\t"] {
        let text = blank.repeat(1_000_000) + "a";
        assert_eq!(crate::tokens::<Token>(&text), [Token::A]);
        assert_eq!(Token::stream(text.as_bytes()).count(), 1);
    }
}

/// Each of these makes a plain maximal-munch scanner read to the end of input for every token.
const WORST_CASES: [&str; 6] = ["a", "/* ", "xy", "q", "<", "/* a\t?"];

fn assert_linear(steps_for: impl Fn(&str) -> usize) {
    for unit in WORST_CASES {
        let [small, large] =
            [3000, 30_000].map(|length| steps_for(&unit.repeat(length / unit.len())));
        assert!(
            small >= 3000 && large < 12 * small,
            "{unit:?}: {small} steps, then {large}"
        );
        assert!(large < 64 * 30_000, "{unit:?}: {large} steps");
    }
}

#[test]
fn backing_up_takes_linear_time() {
    assert_linear(|text| {
        let mut scanner = Token::lexer(text);
        scanner.by_ref().for_each(drop);
        steps(&scanner)
    });
}

#[test]
fn backing_up_takes_linear_time_with_a_peek_at_each_token() {
    assert_linear(|text| {
        let mut scanner = Token::lexer(text);
        while scanner.peek().is_some() {
            scanner.next();
        }
        steps(&scanner)
    });
}

#[test]
fn backing_up_takes_linear_time_with_a_clone_at_each_token() {
    assert_linear(|text| {
        let (mut scanner, mut in_clones) = (Token::lexer(text), 0);
        while scanner.next().is_some() {
            let mut clone = scanner.clone();
            clone.next();
            in_clones += steps(&clone);
        }
        in_clones
    });
}

#[test]
fn backing_up_takes_linear_time_with_a_morph_at_each_token() {
    #[derive(Lexer)]
    enum Other {
        #[regex("(?s).|.+%")]
        Any,
    }
    assert_linear(|text| {
        let mut scanner = Token::lexer(text);
        while scanner.next().is_some() {
            let mut other = scanner.morph::<Other>();
            other.next();
            scanner = other.morph();
        }
        steps(&scanner)
    });
}

#[test]
fn backing_up_takes_linear_time_in_a_stream_of_single_bytes() {
    assert_linear(|text| {
        let reads = text.as_bytes().chunks(1).map(|byte| Ok(byte.to_vec()));
        let mut stream = Token::stream(crate::streams::Reads(reads));
        stream.by_ref().for_each(drop);
        stream_steps(&stream)
    });
}
