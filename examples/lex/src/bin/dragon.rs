//! Prints the tokens of standard input as they are typed, by the rules in `dragon.l`.

use lexgen::{Lexer, StreamError};

lexgen::include_lex!("dragon.l");

fn main() -> Result<(), StreamError> {
    for item in Token::stream(std::io::stdin()) {
        match item {
            Ok(token) => println!("{token:?}"),
            Err(StreamError::Scan(error)) => println!("{error}"),
            Err(error) => return Err(error),
        }
    }
    Ok(())
}
