%option 8bit nodefault token-type="Line<'s>"
%x VALUE
%{
#[derive(Debug, PartialEq)]
pub enum Line<'s> { Key(&'s [u8]), Value(&'s [u8]), End }
%}
%%
^[a-z]+/" "*=   return Some(Line::Key(lex.slice()));
=               lex.push(VALUE);
<VALUE>.+$      { lex.pop(); return Some(Line::Value(lex.slice())); }
[ \n]           ;
<<EOF>>         return Some(Line::End);
