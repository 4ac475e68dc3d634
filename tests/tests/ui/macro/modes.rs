use lexgen::Lexer;

#[derive(Lexer)]
enum Unknown {
    #[token("\"", push = Txet)]
    #[token("#", goto = Directive)]
    Open,
    #[token("\"", mode = Text, pop)]
    Close,
}

#[derive(Lexer)]
enum Unreachable {
    #[token("a")]
    Start,
    #[token("b", mode = Island, push = Island)]
    Alone,
}

fn main() {}
