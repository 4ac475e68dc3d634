use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = " ")]
enum Token {
    #[token("if")]
    If,
    #[regex("[a-z]+")]
    Id,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Num,
    #[token(".")]
    Dot,
}

fn main() {
    use Token::*;
    let tokens: Result<Vec<Token>, _> = Token::lexer("if 1.x").collect();
    assert_eq!(tokens, Ok(vec![If, Num, Dot, Id]));
}
