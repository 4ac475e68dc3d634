use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("(a")]
    Unclosed,
    #[regex("+")]
    NothingToRepeat,
    #[regex("[z-a]")]
    Backward,
    #[regex(r"\p{Klingon}")]
    UnknownClass,
    #[regex(r"(?-u:\xFF)")]
    NotText,
    #[token(b"\xFF")]
    Bytes,
    #[token("a", not_followed_by = "bc")]
    LongGuard,
    #[token("a", followed_by = "b", not_followed_by = "c")]
    BothLookaheads,
    #[token("a", until = "^b")]
    AnchoredCloser,
}

#[derive(Lexer)]
#[lexer(bytes)]
enum Binary {
    #[regex(r"\p{Greek}")]
    Unicode,
}

fn main() {}
