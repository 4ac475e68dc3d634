//! Lists the tokens of JSON, each with its line and column.
//!
//! `cargo metadata --format-version 1 | cargo run --bin json`

use std::error::Error;
use std::io::{self, BufWriter, Write};

use lexgen::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip = r"[ \t\r\n]+")]
#[lexer(define(digits = "[0-9]+", escape = r#"\\(["\\/bfnrt]|u[0-9a-fA-F]{4})"#))]
#[expect(dead_code, reason = "the fields are only printed")]
enum Token<'s> {
    #[regex(r"[\[\]{}:,]")]
    Mark(&'s str),
    #[token("null")]
    Null,
    #[token("true", |_| true)]
    #[token("false", |_| false)]
    Bool(bool),
    #[regex(r"-?(0|[1-9][0-9]*)(\.{digits})?([eE][+-]?{digits})?", |lex| lex.slice().parse())]
    Number(f64),
    /// The text between the quotes, with its escapes as they stand.
    #[regex(r#""([^"\\\x00-\x1F]|{escape})*""#, |lex| lex.slice().get(1..lex.slice().len() - 1))]
    String(&'s str),
}

fn main() -> Result<(), Box<dyn Error>> {
    let text = io::read_to_string(io::stdin())?;
    let (mut scanner, mut out) = (Token::lexer(&text), BufWriter::new(io::stdout()));
    while let Some(token) = scanner.next() {
        let token = token.map_err(|error| error.to_string())?;
        writeln!(out, "{} {token:?}", scanner.position())?;
    }
    Ok(out.flush()?)
}
