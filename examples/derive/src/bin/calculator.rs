//! The smallest useful lexer: four operators and integers.
//!
//! `echo '2 + 3' | cargo run --bin calculator`

use std::io;
use std::process::ExitCode;

use lexgen::{ErrorKind, Lexer};

#[derive(Lexer)]
#[lexer(skip = r"\s+")]
enum Token {
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    IntLit(i64),
}

fn main() -> io::Result<ExitCode> {
    let text = io::read_to_string(io::stdin())?;
    for (token, span) in Token::lexer(&text).spanned() {
        match token {
            Ok(Token::IntLit(value)) => println!("Token intlit, value {value}"),
            Ok(_) => println!("Token {}", &text[span]),
            Err(error) if error.kind() == ErrorKind::Unmatched => {
                let line = error.position().line();
                eprintln!("Unrecognised character {} on line {line}", &text[span]);
                return Ok(ExitCode::FAILURE);
            }
            Err(error) => {
                eprintln!("{error}");
                return Ok(ExitCode::FAILURE);
            }
        }
    }
    Ok(ExitCode::SUCCESS)
}
