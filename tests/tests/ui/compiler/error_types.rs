use lexgen::Lexer;

struct Opaque;

#[derive(Lexer)]
#[lexer(error = Opaque)]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse::<u8>())]
    Number(u8),
}

fn main() {}
