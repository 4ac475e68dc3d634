use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip(" ", |_| 1_u8))]
enum Token {
    #[regex("[0-9]+")]
    NoCallback(u32),
    #[token("a", |lex| lex.slice())]
    WrongValue(u32),
    #[token("b", |_| 1_u8)]
    NoField,
}

fn main() {}
