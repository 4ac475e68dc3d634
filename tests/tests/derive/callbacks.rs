//! Each thing that a callback may return, extras, and error types.

use std::num::ParseIntError;

use lexgen::ErrorKind::Rejected;
use lexgen::{Filter, FilterResult, Lexer, Scanner, Skip};

use crate::{scan, tokens};

fn digit<'s, T: Lexer<'s, Source = str>>(lex: &mut Scanner<'s, T>) -> u8 {
    lex.slice().as_bytes()[1] - b'0'
}

#[test]
fn a_variant_with_a_field() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("v[0-9]", digit)]
        #[regex("o[0-9]", callback = |lex| digit(lex).checked_sub(1))]
        #[regex("r[0-9]", |lex| digit(lex).checked_sub(1).ok_or("zero"))]
        #[regex("u[0-9]", |lex| digit(lex).checked_sub(1).ok_or(()))]
        #[regex("f[0-9]", |lex| if digit(lex) > 0 { Filter::Emit(7) } else { Filter::Skip })]
        #[regex("x[0-9]", |lex| match digit(lex) {
            0 => FilterResult::Skip,
            1 => FilterResult::Error("one"),
            n => FilterResult::Emit(n),
        })]
        Value(u8),
        #[regex("m[0-9]", |lex| digit(lex).checked_sub(1))]
        Maybe(Option<u8>),
    }
    use Token::*;
    assert_eq!(
        tokens::<Token>("v5o5r5u5f0f5x0x5m0"),
        [
            Value(5),
            Value(4),
            Value(4),
            Value(4),
            Value(7),
            Value(5),
            Maybe(None)
        ]
    );

    let errors: Vec<_> = Token::lexer("o0r0u0x1").map(Result::unwrap_err).collect();
    let errors: Vec<_> = errors.iter().map(|e| (e.kind(), e.message())).collect();
    assert_eq!(
        errors,
        [None, Some("zero"), None, Some("one")].map(|text| (Rejected, text))
    );
}

#[test]
fn a_variant_without_a_field() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("u", |_| {})]
        #[token("s", |_| Skip)]
        #[token(" ", lexgen::skip)]
        #[token("w", |_| Token::Other)]
        #[regex("b[01]", |lex| digit(lex) == 1)]
        #[regex("o[01]", |lex| (digit(lex) == 1).then_some(Self::Other))]
        #[regex("r[01]", |lex| if digit(lex) == 1 { Ok(()) } else { Err("no") })]
        #[regex("f[01]", |lex| if digit(lex) == 1 { Filter::Emit(()) } else { Filter::Skip })]
        Own,
        Other,
    }
    use Token::*;
    assert_eq!(
        tokens::<Token>("us wb1o1r1f1f0"),
        [Own, Other, Own, Other, Own, Own]
    );
    assert_eq!(
        scan::<Token>("b0o0r0"),
        ["b0", "o0", "r0"].map(|text| (Err(Rejected), text))
    );
}

#[test]
fn a_skip_may_count_or_fail() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = usize, skip("\n", |lex| lex.extras += 1))]
    #[lexer(skip("\t", |_| Err::<(), _>("no tabs")))]
    enum Token {
        #[token("x", |lex| lex.extras)]
        OnLine(usize),
    }
    let expected = [
        (Ok(Token::OnLine(0)), "x"),
        (Err(Rejected), "\t"),
        (Ok(Token::OnLine(2)), "x"),
    ];
    assert_eq!(scan("x\n\t\nx"), expected);
}

#[test]
fn extras_and_errors_may_borrow_the_input() {
    #[derive(Debug, Default, PartialEq)]
    struct Again<'s>(&'s str);

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Vec<&'s str>, error = Again<'s>, skip = " ")]
    enum Token {
        #[regex("[a-z]+", |lex| match lex.extras.contains(&lex.slice()) {
            true => Err(Again(lex.slice())),
            false => {
                lex.extras.push(lex.slice());
                Ok(())
            }
        })]
        New,
    }
    let mut scanner = Token::lexer("a b a");
    assert_eq!(scanner.nth(2), Some(Err(Again("a"))));
    assert_eq!(scanner.extras, ["a", "b"]);
}

#[test]
fn an_error_type_is_made_by_from_if_it_can_be_and_else_by_default() {
    #[derive(Debug, Default, PartialEq)]
    enum Fault {
        #[default]
        Unknown,
        At(usize),
        Number,
    }
    impl From<lexgen::Error> for Fault {
        fn from(error: lexgen::Error) -> Self {
            Self::At(error.span().start)
        }
    }
    impl From<ParseIntError> for Fault {
        fn from(_: ParseIntError) -> Self {
            Self::Number
        }
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault)]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Byte(u8),
    }
    assert_eq!(
        Token::lexer("999?").collect::<Vec<_>>(),
        [Err(Fault::Number), Err(Fault::At(3))]
    );

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = ())]
    enum Plain {
        #[token("a")]
        A,
    }
    assert_eq!(
        Plain::lexer("a?").collect::<Vec<_>>(),
        [Ok(Plain::A), Err(())]
    );
}

#[test]
fn a_callback_may_call_a_function_whose_name_the_derive_also_uses() {
    fn result() -> u8 {
        1
    }
    fn lexeme(_: &mut Scanner<'_, Token>) -> u8 {
        2
    }
    fn rule(_: &mut Scanner<'_, Token>) -> u8 {
        3
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", |_| result())]
        #[token("b", lexeme)]
        #[token("c", rule)]
        Value(u8),
    }
    assert_eq!(tokens::<Token>("abc"), [1, 2, 3].map(Token::Value));
}
