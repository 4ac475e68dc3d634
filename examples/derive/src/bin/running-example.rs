//! The Dragon Book's running example, with its regular definitions and its symbol table.
//!
//! `echo 'if x1 <= 12.3E4 then x1' | cargo run --bin running-example`

use std::io;

use lexgen::{Lexer, Scanner};

#[derive(Lexer, Debug)]
#[lexer(extras = Vec<String>, skip = "{delim}+")]
#[lexer(define(delim = r"[ \t\r\n]", letter = "[A-Za-z]", digit = "[0-9]"))]
enum Token {
    #[token("if")]
    If,
    #[token("then")]
    Then,
    #[token("else")]
    Else,
    #[regex("{letter}({letter}|{digit})*", install)]
    Id(usize),
    #[regex(r"{digit}+(\.{digit}+)?(E[+-]?{digit}+)?", install)]
    Num(usize),
    #[token("<", |_| Relation::Lt)]
    #[token("<=", |_| Relation::Le)]
    #[token("=", |_| Relation::Eq)]
    #[token("<>", |_| Relation::Ne)]
    #[token(">", |_| Relation::Gt)]
    #[token(">=", |_| Relation::Ge)]
    Relop(Relation),
}

#[derive(Debug)]
enum Relation {
    Lt,
    Le,
    Eq,
    Ne,
    Gt,
    Ge,
}

/// The lexeme's entry in the symbol table, made if it is new.
fn install(lex: &mut Scanner<'_, Token>) -> usize {
    let lexeme = lex.slice();
    let known = lex.extras.iter().position(|entry| entry == lexeme);
    known.unwrap_or_else(|| {
        lex.extras.push(lexeme.into());
        lex.extras.len() - 1
    })
}

fn main() -> io::Result<()> {
    let text = io::read_to_string(io::stdin())?;
    let mut scanner = Token::lexer(&text);
    while let Some(token) = scanner.next() {
        match token {
            Ok(Token::Id(entry)) => println!("id {entry} {}", scanner.extras[entry]),
            Ok(Token::Num(entry)) => println!("num {entry} {}", scanner.extras[entry]),
            Ok(Token::Relop(relation)) => {
                println!("relop {}", format!("{relation:?}").to_uppercase())
            }
            Ok(_) => println!("{}", scanner.slice()),
            Err(error) => println!("{error}"),
        }
    }
    Ok(())
}
