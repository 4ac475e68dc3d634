//! Fortran ignores blanks and reserves no words, so only what follows tells a keyword from a name.
//!
//! `echo 'DO 5 I = 1,25' | cargo run --bin do-and-if`

use std::io;

use lexgen::Lexer;

#[derive(Lexer, Debug)]
#[lexer(define(letter = "[A-Z]", alphanumeric = "[A-Z0-9]"), skip = r"\s+")]
enum Token {
    // The context counts toward the length, which is how `DO` beats the name `DO5I`.
    #[token("DO", followed_by = "{alphanumeric}*={alphanumeric}*,")]
    Do,
    #[token("IF", followed_by = r"\(.*\){letter}")]
    If,
    #[regex("{letter}{alphanumeric}*")]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex("[-+*/=(),]")]
    Mark,
}

fn main() -> io::Result<()> {
    let text = io::read_to_string(io::stdin())?.replace(' ', "");
    for (token, span) in Token::lexer(&text).spanned() {
        match token {
            Ok(token) => println!("{token:?} {}", &text[span]),
            Err(error) => println!("{error}"),
        }
    }
    Ok(())
}
