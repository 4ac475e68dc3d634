//! Python's `INDENT` and `DEDENT`.
//!
//! One line can close several blocks. The callback closes one and gives the text back with
//! `less(0)`, so that it runs again for the next.
//!
//! `printf 'if a:\n  if b:\n    c\nd\n' | cargo run --bin indentation`

use std::cmp::Ordering;
use std::io;

use lexgen::{Lexer, Scanner};

#[derive(Lexer, Debug)]
#[lexer(extras = Vec<usize>, skip = "[ \r]+|#.*")]
enum Token {
    #[regex(r"\w+|[^\w\s#]")]
    Code,
    /// A line break, any empty lines after it, and the next line's indentation.
    #[regex(r"\n( *(#.*)?\r?\n)* *", indentation)]
    Newline,
    Indent,
    Dedent,
}

/// The extras are the widths of the open blocks.
fn indentation(lex: &mut Scanner<'_, Token>) -> Result<Token, &'static str> {
    let width = lex
        .slice()
        .bytes()
        .rev()
        .take_while(|&byte| byte == b' ')
        .count();
    let innermost = |blocks: &[usize]| blocks.last().copied().unwrap_or(0);
    match width.cmp(&innermost(&lex.extras)) {
        Ordering::Equal => Ok(Token::Newline),
        Ordering::Greater => {
            lex.extras.push(width);
            Ok(Token::Indent)
        }
        Ordering::Less => {
            lex.extras.pop();
            if width > innermost(&lex.extras) {
                return Err("no open block is indented this far");
            }
            lex.less(0);
            Ok(Token::Dedent)
        }
    }
}

fn main() -> io::Result<()> {
    // With a last line break, the end of input closes the open blocks as any other line would.
    let text = io::read_to_string(io::stdin())? + "\n";
    for (token, span) in Token::lexer(&text).spanned() {
        match token {
            Ok(Token::Code) => print!("{} ", &text[span]),
            Ok(Token::Newline) => println!("NEWLINE"),
            Ok(Token::Indent) => println!("INDENT"),
            Ok(Token::Dedent) => print!("DEDENT "),
            Err(error) => println!("{error}"),
        }
    }
    Ok(())
}
