use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip = " *")]
enum Token {
    #[token("")]
    Empty,
    #[regex("[0-9]*", followed_by = "x")]
    EmptyHead,
    #[token("#", until = "\n?")]
    EmptyCloser,
}

fn main() {}
