//! A chumsky parser that pulls its tokens from the scanner, and evaluates arithmetic.
//!
//! `echo '2 * (3 + 4) - -1' | cargo run --bin chumsky-parser`

use std::io;
use std::process::ExitCode;

use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;
use lexgen::Lexer;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = r"\s+")]
enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse())]
    Number(f64),
    #[regex("[-+*/()]", |lex| lex.slice().chars().next())]
    Mark(char),
    /// Stands for an error of the scanner, so that the parser reports it in its place.
    Invalid,
}

fn expression<'t, I>() -> impl Parser<'t, I, f64, extra::Err<Rich<'t, Token>>>
where
    I: ValueInput<'t, Token = Token, Span = SimpleSpan>,
{
    let mark = |character| just(Token::Mark(character));
    recursive(|sum| {
        let number = select! { Token::Number(value) => value }.labelled("a number");
        let atom = number.or(sum.delimited_by(mark('('), mark(')')));
        let factor = mark('-').repeated().foldr(atom, |_, value: f64| -value);
        let more_factors = mark('*').or(mark('/')).then(factor.clone()).repeated();
        let term = factor.foldl(more_factors, apply);
        let more_terms = mark('+').or(mark('-')).then(term.clone()).repeated();
        term.foldl(more_terms, apply)
    })
}

fn apply(left: f64, (operator, right): (Token, f64)) -> f64 {
    match operator {
        Token::Mark('+') => left + right,
        Token::Mark('-') => left - right,
        Token::Mark('*') => left * right,
        _ => left / right,
    }
}

fn main() -> io::Result<ExitCode> {
    let text = io::read_to_string(io::stdin())?;
    let tokens = Token::lexer(&text).spanned();
    let tokens =
        tokens.map(|(token, span)| (token.unwrap_or(Token::Invalid), SimpleSpan::from(span)));
    let input = Stream::from_iter(tokens).map((text.len()..text.len()).into(), |pair| pair);
    let (value, errors) = expression().parse(input).into_output_errors();
    for error in &errors {
        let position = Token::lexer(&text).position_at(error.span().start);
        eprintln!(
            "{position}: unexpected {:?}",
            &text[error.span().into_range()]
        );
    }
    Ok(value.map_or(ExitCode::FAILURE, |value| {
        println!("{value}");
        ExitCode::SUCCESS
    }))
}
