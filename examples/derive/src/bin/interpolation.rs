//! Strings with code inside, with strings inside, to any depth.
//!
//! `echo '"a ${ f { "b ${x}" } } $c"' | cargo run --bin interpolation`

use std::io;

use lexgen::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip = r"\s+")]
enum Token {
    #[regex(r"\w+")]
    Name,
    #[token("\"", push = Quoted)]
    OpenQuote,
    #[token("\"", mode = Quoted, pop)]
    CloseQuote,
    #[regex(r#"([^"$\\]|\\.)+|\$"#, mode = Quoted)]
    Text,
    // A plain brace pushes too, so that each `}` returns to the mode that its opener came from.
    #[token("{", push = Initial)]
    #[token("${", mode = Quoted, push = Initial)]
    OpenBrace,
    #[token("}", pop)]
    CloseBrace,
}

fn main() -> io::Result<()> {
    let text = io::read_to_string(io::stdin())?;
    for (token, span) in Token::lexer(&text).spanned() {
        match token {
            Ok(token) => println!("{token:?} `{}`", &text[span]),
            Err(error) => println!("{error}"),
        }
    }
    Ok(())
}
