//! Counts the words and numbers in input of any size, in constant memory.
//!
//! `yes 'one 2 three' | head -c 1000000000 | cargo run --release --bin stream-count`

use std::io;

use lexgen::{Lexer, StreamError};

#[derive(Lexer)]
#[lexer(skip = r"[^\p{L}0-9]")]
enum Token {
    #[regex(r"\p{L}+")]
    Word,
    #[regex("[0-9]+")]
    Number,
}

fn main() -> Result<(), StreamError> {
    let (mut words, mut numbers) = (0_u64, 0_u64);
    for token in Token::stream(io::stdin()) {
        match token? {
            Token::Word => words += 1,
            Token::Number => numbers += 1,
        }
    }
    println!("{words} words, {numbers} numbers");
    Ok(())
}
