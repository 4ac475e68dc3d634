//! Keywords the other way: one rule for all words, and a symbol table that starts with the keywords
//! in it. The DFA stays tiny, and the keywords can change at run time.
//!
//! `echo 'if a then b else a' | cargo run --bin symbol-table`

use std::collections::HashMap;
use std::io;

use lexgen::{Lexer, Scanner};

type Symbols<'s> = HashMap<&'s str, Symbol>;

#[derive(Clone, Copy)]
enum Symbol {
    Keyword,
    /// The number of its entry.
    Name(usize),
}

#[derive(Lexer)]
#[lexer(extras = Symbols<'s>, skip = r"\s+")]
enum Token {
    #[regex("[A-Za-z][A-Za-z0-9]*", look_up)]
    Word(Symbol),
}

fn look_up(lex: &mut Scanner<'_, Token>) -> Symbol {
    let (word, new) = (lex.slice(), Symbol::Name(lex.extras.len()));
    *lex.extras.entry(word).or_insert(new)
}

fn main() -> io::Result<()> {
    let text = io::read_to_string(io::stdin())?;
    let keywords = ["if", "then", "else"].map(|word| (word, Symbol::Keyword));
    for (token, span) in Token::lexer_with_extras(&text, keywords.into()).spanned() {
        match token {
            Ok(Token::Word(Symbol::Keyword)) => println!("keyword {}", &text[span]),
            Ok(Token::Word(Symbol::Name(entry))) => println!("name {entry}"),
            Err(error) => println!("{error}"),
        }
    }
    Ok(())
}
