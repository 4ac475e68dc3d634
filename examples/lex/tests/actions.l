%top{
use std::fmt::Write as _;
}
%option nodefault caseless token-type="Piece<'s>" extra-type="String"
%x quoted

%{
#[derive(Debug, PartialEq)]
enum Piece<'s> { Word(&'s str), Shift, Quoted(&'s str), Brace(char), End }
%}

%%
    // A comment may stand before the first rule.
[a-z]+      {
    fn first<'a>(text: &'a str) -> &'a str { &text[..1] }
    write!(lex.extras, "{{{}:{}}}", first(lex.slice()), lex.line()).ok()?;
    return Some(Piece::Word(lex.slice()));
} // }
">>"        lex.less(1); return Some(Self::Shift); // the other one is scanned again
">"         |
[ \n]       /* nothing */
"{"         |
"}"         return Some(Piece::Brace(if lex.slice() == "{" { '{' } else { '}' }));
'           { lex.more(); lex.begin(quoted); }
<quoted>[^'] lex.more();
<quoted>'     { lex.begin(INITIAL); return Some(Piece::Quoted(lex.slice())); }
")"         lex.pop();
<<EOF>>     return Some(Piece::End);
