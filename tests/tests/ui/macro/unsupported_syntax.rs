use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex(r#"".*?""#)]
    Lazy,
    #[regex("a(?=b)")]
    Lookahead,
    #[regex(r"(a)\1")]
    Backreference,
    #[regex(r"if\b")]
    Boundary,
    #[regex("a^b$c")]
    Anchors,
    #[regex(r"\Aa\z")]
    TextAnchors,
    #[regex("(?&digit)")]
    Subpattern,
}

fn main() {}
