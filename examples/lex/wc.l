/* Counts lines, words and bytes. No action returns a token, so one call scans the whole input. */
%option 8bit extra-type="Counts"

%{
use lexgen::Lexer;

#[derive(Default)]
struct Counts {
    lines: usize,
    words: usize,
    bytes: usize,
}
%}

%%

[^[:space:]]+   { lex.extras.words += 1; lex.extras.bytes += lex.slice().len(); }
\n              { lex.extras.lines += 1; lex.extras.bytes += 1; }
.               { lex.extras.bytes += 1; }

%%

fn main() -> Result<(), lexgen::StreamError> {
    let mut stream = Token::stream(std::io::stdin());
    stream.next().transpose()?;
    let Counts { lines, words, bytes } = stream.into_extras();
    println!("{lines} {words} {bytes}");
    Ok(())
}
