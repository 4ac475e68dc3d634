/* The running example of the Dragon Book's chapter 3, whose Lex program is figure 3.18. */
%option nodefault extra-type="Symbols"

%{
/// Identifiers and numbers carry their entry in the symbol table.
#[derive(Debug)]
#[allow(dead_code, reason = "the tokens are only printed")]
enum Token {
    If,
    Then,
    Else,
    Id(usize),
    Number(usize),
    Relop(Relop),
}

#[derive(Debug)]
enum Relop { Lt, Le, Eq, Ne, Gt, Ge }
%}

letter  [A-Za-z]
digit   [0-9]
digits  {digit}+
id      {letter}({letter}|{digit})*
number  {digits}(\.{digits})?(E[+-]?{digits})?

%%

[ \t\r\n]+  ;
if          return Some(Token::If);
then        return Some(Token::Then);
else        return Some(Token::Else);
{id}        return Some(Token::Id(lex.extras.install(lex.slice())));
{number}    return Some(Token::Number(lex.extras.install(lex.slice())));
"<"         return Some(Token::Relop(Relop::Lt));
"<="        return Some(Token::Relop(Relop::Le));
"="         return Some(Token::Relop(Relop::Eq));
"<>"        return Some(Token::Relop(Relop::Ne));
">"         return Some(Token::Relop(Relop::Gt));
">="        return Some(Token::Relop(Relop::Ge));

%%

#[derive(Default)]
struct Symbols(std::collections::HashMap<String, usize>);

impl Symbols {
    /// The entry of `lexeme`, which is added if it is new.
    fn install(&mut self, lexeme: &str) -> usize {
        let next = self.0.len();
        *self.0.entry(lexeme.to_owned()).or_insert(next)
    }
}
