//! Patterns, the order of rules, and the shapes that an enum may have.

use lexgen::ErrorKind::Unmatched;
use lexgen::Lexer;

use crate::{scan, tokens};

#[derive(Lexer, Debug, Clone, PartialEq)]
#[lexer(define(digit = "[0-9]", letter = "[A-Za-z_]"))]
#[lexer(skip = r"[ \t\r\n]+", skip = "//.*")]
enum Token<'s> {
    #[regex("{letter}({letter}|{digit})*")]
    Ident(&'s str),
    #[token("if")]
    If,
    #[regex(r"{digit}+(\.{digit}+)?", |lex| lex.slice().parse())]
    Number(f64),
}

#[test]
fn a_keyword_beats_an_earlier_identifier_but_not_a_longer_one() {
    use Token::*;
    let expected = [If, Ident("iffy"), Number(3.5), Ident("i")];
    assert_eq!(tokens::<Token>("if iffy 3.5 // if\ni"), expected);
}

#[test]
fn unmatched_input_is_an_error_for_each_character() {
    let expected = [
        (Ok(Token::Number(1.0)), "1"),
        (Err(Unmatched), "."),
        (Err(Unmatched), "é"),
        (Err(Unmatched), "𝄞"),
        (Ok(Token::If), "if"),
    ];
    assert_eq!(scan("1.é𝄞if"), expected);
}

#[test]
fn after_the_end_the_scanner_stays_there() {
    let mut scanner = Token::lexer("if  ");
    assert_eq!(scanner.next(), Some(Ok(Token::If)));
    for _ in 0..3 {
        assert_eq!(
            (scanner.next(), scanner.span(), scanner.remainder()),
            (None, 4..4, "")
        );
    }
    assert_eq!(Token::lexer("").next(), None);
}

#[test]
fn priority_comes_before_literals_and_literals_before_order() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Rule {
        #[regex("[a-c]")]
        First,
        #[regex("[a-d]")]
        Second,
        #[token("b")]
        #[token("e")]
        #[token("f", priority = -1, ignore(case))]
        Literal,
        #[regex("[cf]", priority = 1)]
        Urgent,
    }
    use Rule::*;
    assert_eq!(
        tokens::<Rule>("abcdefF"),
        [First, Literal, Urgent, Second, Literal, Urgent, Literal]
    );
}

#[test]
fn case_is_ignored_in_all_of_unicode_and_inside_definitions() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(define(hex = "[0-9a-f]"), skip = " ")]
    enum Word {
        #[token("élan", ignore(case))]
        Elan,
        #[regex("0x{hex}{2}", ignore(case))]
        Byte,
    }
    assert_eq!(tokens::<Word>("ÉLan 0XfF"), [Word::Elan, Word::Byte]);
}

#[test]
fn a_literal_has_no_operators_and_a_definition_is_a_group() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(define(sign = r"\+|-"))]
    enum Mark {
        #[token("{sign}*$")]
        Literal,
        #[regex(r"{sign}\p{Greek}")]
        Signed,
    }
    assert_eq!(
        tokens::<Mark>("+α{sign}*$-β"),
        [Mark::Signed, Mark::Literal, Mark::Signed]
    );
}

#[test]
fn a_byte_lexer_takes_any_bytes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bytes)]
    enum Packet<'s> {
        #[token(b"\xFF\xD8")]
        Magic,
        #[regex(r"\x00.")]
        Pair(&'s [u8]),
        #[regex(r"(?u:\p{Greek})+")]
        Greek(Vec<u8>),
    }
    let expected = [
        Packet::Magic,
        Packet::Pair(b"\0\xC3"),
        Packet::Greek("αβ".into()),
    ];
    assert_eq!(
        tokens::<Packet>(b"\xFF\xD8\0\xC3\xCE\xB1\xCE\xB2"),
        expected
    );

    let errors = Packet::lexer("é".as_bytes()).map(|item| item.unwrap_err().to_string());
    let expected = [
        r#"unexpected "\xc3" at line 1, column 1"#,
        r#"unexpected "\xa9" at line 1, column 2"#,
    ];
    assert_eq!(errors.collect::<Vec<_>>(), expected);
}

#[test]
fn an_enum_may_be_generic_and_have_variants_without_rules() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Value<'text, N, const LIMIT: usize>
    where
        N: std::str::FromStr,
    {
        #[regex("[0-9]+", |lex| lex.slice().get(..LIMIT)?.parse().ok())]
        Number(N),
        #[regex("[a-z]+")]
        Name(std::borrow::Cow<'text, str>),
        #[token("()")]
        Empty(),
        Made {
            by: u8,
            hand: u8,
        },
    }
    let found = tokens::<Value<u8, 2>>("123 x ()");
    assert_eq!(
        found,
        [Value::Number(12), Value::Name("x".into()), Value::Empty()]
    );
    assert!(!found.contains(&Value::Made { by: 0, hand: 0 }));
}

#[test]
fn a_macro_may_supply_the_patterns_and_callbacks() {
    macro_rules! lexer {
        ($pattern:literal, $other:expr, $callback:expr, $field:ty) => {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(skip = $other)]
            enum Made {
                #[regex($pattern, $callback)]
                Length($field),
            }
        };
    }
    lexer!("a+", " ", |lex| lex.slice().len(), usize);
    assert_eq!(tokens::<Made>("aa a"), [Made::Length(2), Made::Length(1)]);
}

#[test]
fn a_variant_that_is_configured_out_has_no_rule() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Letter {
        #[cfg(any())]
        #[token("a")]
        Absent,
        #[cfg_attr(test, regex("[a-z]"))]
        Any,
    }
    assert_eq!(tokens::<Letter>("a"), [Letter::Any]);
}

mod prelude_names {
    use self::Option::*;

    #[derive(lexgen::Lexer, Debug, PartialEq)]
    enum Option {
        #[token("s")]
        Some,
        #[token("n", |_| true)]
        None,
        #[token("e")]
        Error,
        #[token("m")]
        Mode,
    }

    #[test]
    fn may_be_taken() {
        assert_eq!(crate::tokens::<Option>("snem"), [Some, None, Error, Mode]);
    }
}
