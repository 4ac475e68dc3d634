//! Shows the scanner's errors in their source, with `annotate-snippets`.
//!
//! `echo 'width = 300 ?' | cargo run --bin snippets`

use std::io;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip = r"\s+")]
enum Token {
    #[regex("[a-z]+|=")]
    Other,
    #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().map(drop))]
    Byte,
}

fn main() -> io::Result<()> {
    let text = io::read_to_string(io::stdin())?;
    for error in Token::lexer(&text).filter_map(Result::err) {
        let label = error.message().unwrap_or("no token starts with this");
        let mark = AnnotationKind::Primary.span(error.span()).label(label);
        let snippet = Snippet::source(&text).path("input").annotation(mark);
        let report = Level::ERROR.primary_title("invalid token").element(snippet);
        println!("{}", Renderer::plain().render(&[report]));
    }
    Ok(())
}
