/* Fortran ignores blanks and reserves no words. DO5I=1,25 starts a loop, and DO5I=1.25 assigns to
   the variable DO5I: only the comma tells them apart. Trailing context looks that far ahead. */
%option nodefault

%{
#[derive(Debug)]
#[allow(dead_code, reason = "the tokens are only printed")]
enum Token<'s> {
    Do,
    If,
    Name(&'s str),
    Number(&'s str),
    Mark(&'s str),
}
%}

letter  [A-Z]
alnum   [A-Z0-9]

%%

DO/{alnum}*={alnum}*,   return Some(Token::Do);
IF/\(.*\){letter}       return Some(Token::If);
{letter}{alnum}*        return Some(Token::Name(lex.slice()));
[0-9]+(\.[0-9]+)?       return Some(Token::Number(lex.slice()));
[-+*/=(),.]             return Some(Token::Mark(lex.slice()));
\r?\n                   ;
