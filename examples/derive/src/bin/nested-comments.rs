//! Comments that nest. No regular expression can count, so the stack of modes does.
//!
//! `echo 'a /* b /* c */ d */ e' | cargo run --bin nested-comments`

use std::io;

use lexgen::Lexer;

#[derive(Lexer, Debug)]
#[lexer(skip = r"\s+")]
#[lexer(skip(r"/\*", mode = [Initial, Comment], push = Comment))]
#[lexer(skip(r"\*/", mode = Comment, pop), skip("[^*/]+|[*/]", mode = Comment))]
enum Token {
    #[regex(r"\w+")]
    Word,
    #[eof(mode = Comment)]
    UnclosedComment,
}

fn main() -> io::Result<()> {
    let text = io::read_to_string(io::stdin())?;
    let mut scanner = Token::lexer(&text);
    while let Some(token) = scanner.next() {
        match token {
            Ok(Token::Word) => println!("{}", scanner.slice()),
            Ok(Token::UnclosedComment) => println!("comments left open: {}", scanner.mode_depth()),
            Err(error) => println!("{error}"),
        }
    }
    Ok(())
}
