//! `bump`, `less`, `more` and `morph`.

use lexgen::ErrorKind::{Stalled, Unfinished};
use lexgen::{Lexer, Skip};

use crate::scan;

#[derive(Lexer, Debug, PartialEq)]
enum Token {
    #[token("+", |lex| lex.bump(1))]
    #[token("*", |lex| lex.bump(usize::MAX))]
    Longer,
    #[regex("é+", |lex| lex.less(1))]
    Shorter,
    #[token("0", |lex| { lex.less(0); Skip })]
    #[token("<", |lex| { lex.more(); Skip })]
    #[regex("[a-z]")]
    Letter,
    #[token("~", |lex| { lex.less(0); lex.more(); Skip })]
    Circle,
}

use Token::*;

#[test]
fn no_move_splits_a_character_or_leaves_the_input() {
    assert_eq!(
        scan("+𝄞éé*ab"),
        [
            (Ok(Longer), "+𝄞"),
            (Ok(Shorter), "é"),
            (Ok(Shorter), "é"),
            (Ok(Longer), "*ab")
        ]
    );
}

#[test]
fn more_joins_lexemes_and_loses_nothing_at_the_end() {
    assert_eq!(scan("<<a<"), [(Ok(Letter), "<<a"), (Err(Unfinished), "<")]);
}

#[test]
fn giving_everything_back_for_ever_ends_in_an_error() {
    assert_eq!(
        scan("0a~b"),
        [
            (Err(Stalled), "0"),
            (Ok(Letter), "a"),
            (Err(Stalled), "~"),
            (Ok(Letter), "b")
        ]
    );
}

#[test]
fn more_and_less_together_cannot_go_round_for_ever() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Circle {
        #[token("a", |lex| { lex.more(); Skip })]
        #[token("b", |lex| { lex.less(0); Skip })]
        Never,
    }
    assert_eq!(scan::<Circle>("ab"), [(Err(Stalled), "ab")]);
}

#[test]
fn morph_goes_on_at_the_same_place() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Rest<'s> {
        #[regex(".+")]
        Line(&'s str),
    }
    let mut scanner = Token::lexer("abc");
    scanner.next();
    scanner.peek();
    let mut rest = scanner.morph::<Rest>();
    assert_eq!(
        (rest.slice(), rest.next(), rest.span()),
        ("a", Some(Ok(Rest::Line("bc"))), 1..3)
    );
}
