//! `async` is a keyword before `fn`, and a name anywhere else.
//!
//! `echo 'async fn async' | cargo run --bin contextual-keyword`

use std::io;

use lexgen::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip = r"\s+")]
enum Token {
    // The last part keeps `async fnord` out: after `fn` comes no letter, or else the line's end.
    #[token("async", followed_by = r"\s+fn\W")]
    #[token("async", followed_by = r"\s+fn$")]
    Async,
    #[token("fn")]
    Fn,
    #[regex(r"\w+")]
    Name,
}

fn main() -> io::Result<()> {
    let text = io::read_to_string(io::stdin())?;
    for (token, span) in Token::lexer(&text).spanned() {
        match token {
            Ok(token) => println!("{token:?} {}", &text[span]),
            Err(error) => println!("{error}"),
        }
    }
    Ok(())
}
