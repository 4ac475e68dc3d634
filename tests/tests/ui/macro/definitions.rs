use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(define(digit = "[0-9]", digit = "[0-7]", list = r"\({list}*\)"))]
#[lexer(define(early = "{late}", late = "x"))]
enum Token {
    #[regex("{digti}+")]
    Misspelt,
    #[regex("{letter}")]
    Unknown,
    #[regex("{list}|{early}")]
    Recursive,
}

fn main() {}
