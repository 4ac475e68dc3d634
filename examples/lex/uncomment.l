/* Copies its input without the comments, which may nest. What no rule matches is echoed. */
%option main
%x COMMENT

%%

\"([^"\\]|\\.)*\"       lex.echo();
<*>"/*"                 lex.push(COMMENT);
<COMMENT>{
    "*/"                lex.pop();
    .|\n                ;
    <<EOF>>             eprintln!("line {}: a comment is still open", lex.line());
}
