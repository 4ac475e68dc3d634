%option nodefault
%{
#[derive(Debug, PartialEq)]
enum Token<'s> { Number(&'s str), Plus }
%}
%%
[0-9]+  return Some(Token::Number(lex.slice()));
"+"     return Some(Token::Plus);
" "     ;
