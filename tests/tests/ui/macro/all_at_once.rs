use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("if")]
    Keyword,
    #[regex("[0-9")]
    Number,
    #[regex(" *", priorty = 1)]
    Blank,
}

// Using the lexer adds no errors of its own.
fn main() {
    let _: Vec<Result<Token, lexgen::Error>> = Token::lexer("").collect();
}
