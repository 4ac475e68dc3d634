use lexgen::Lexer;

#[derive(Debug, Default, PartialEq)]
pub struct Bad;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = Bad, extras = usize, skip(" ", |lex| lex.extras += 1))]
pub enum Item<'s> {
    #[regex("[0-9]+", |lex| lex.slice().parse().ok(), not_followed_by = "é")]
    Number(u8),
    #[regex("é+$")]
    Last(&'s str),
    #[token("(", push = Inner)]
    Open,
    #[token(")", |_| true, mode = Inner, pop)]
    Close,
}
