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
    #[regex("[A-Z]+", priority = 2)]
    Capitals,
    #[token("END")]
    Outranked,
    #[eof]
    End,
    #[eof]
    SecondEnd,
}

fn main() {}
