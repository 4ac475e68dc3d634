//! The `>>` in `Vec<Vec<u8>>` closes two lists. Only the parser knows that, so it splits the token.
//!
//! `echo 'Map<K, Vec<V>>' | cargo run --bin generics`

use std::error::Error;
use std::io;

use lexgen::{Lexer, Scanner};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = r"\s+")]
enum Token<'s> {
    #[regex(r"\w+")]
    Name(&'s str),
    #[token(",")]
    Comma,
    #[token("<")]
    Less,
    #[token(">")]
    Greater,
    #[token(">>")]
    ShiftRight,
}

/// `type → name ( "<" type ( "," type )* ">" )?`, written back as a list in brackets.
fn parse_type<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Result<String, String> {
    let Some(Ok(Token::Name(name))) = scanner.next() else {
        return Err(format!("expected a name at {}", scanner.position()));
    };
    if scanner.peek() != Some(&Ok(Token::Less)) {
        return Ok(name.into());
    }
    scanner.next();
    let mut list = format!("({name}");
    loop {
        list = format!("{list} {}", parse_type(scanner)?);
        match scanner.next() {
            Some(Ok(Token::Comma)) => continue,
            Some(Ok(Token::Greater)) => {}
            Some(Ok(Token::ShiftRight)) => scanner.less(1),
            _ => return Err(format!("expected `,` or `>` at {}", scanner.position())),
        }
        return Ok(list + ")");
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let text = io::read_to_string(io::stdin())?;
    println!("{}", parse_type(&mut Token::lexer(&text))?);
    Ok(())
}
