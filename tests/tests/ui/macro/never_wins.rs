use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("if|else")]
    Keyword,
    #[token("+")]
    Plus,
    #[token("+")]
    Add,
    #[regex("[0-9]")]
    Digit,
    #[regex("[x1]")]
    TakenByTwo,
    #[regex("[a&&b]")]
    Nothing,
    #[eof]
    End,
    #[eof]
    SecondEnd,
}

fn main() {}
