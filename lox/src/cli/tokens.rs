//! The token listing, in the format of the book's scanner chapter.

use std::io::{self, Write};

use crate::dialect::{Dialect, MAX_DIAGNOSTICS};
use crate::error::Error;
use crate::options::Options;
use crate::scanner::{Scanner, Token, TokenKind};
use crate::source::Source;
use crate::spelling::screaming_snake;

/// Lists every token, even after an error.
pub fn list(text: &str, options: &Options, out: &mut dyn Write) -> Result<(), Error> {
    let source = &Source::new(text);
    let scanner = Scanner::new(source, options.interpolation);
    let mut scanner = scanner.map_err(|error| Error::Compile(vec![error]))?;
    let mut errors = Vec::new();
    let mut line = None;
    loop {
        let token = scanner.scan_token();
        let same_line = line.replace(token.line) == Some(token.line);
        write_token(out, token, same_line, options.dialect).map_err(Error::Output)?;
        if let Some(message) = token.error()
            && errors.len() < MAX_DIAGNOSTICS
        {
            errors.push(token.diagnostic(source, message));
        }
        if token.kind == TokenKind::Eof {
            out.flush().map_err(Error::Output)?;
            return if errors.is_empty() {
                Ok(())
            } else {
                Err(Error::Compile(errors))
            };
        }
    }
}

fn write_token(
    out: &mut dyn Write,
    token: Token<'_>,
    same_line: bool,
    dialect: Dialect,
) -> io::Result<()> {
    if same_line {
        write!(out, "   | ")?
    } else {
        write!(out, "{:4} ", token.line)?
    }
    match dialect {
        // The book's error token holds its message in place of a lexeme.
        Dialect::Clox => {
            writeln!(
                out,
                "{:2} '{}'",
                token.kind as u8,
                token.error().unwrap_or(token.lexeme)
            )
        }
        Dialect::Tuned => writeln!(out, "{:13} '{}'", screaming_snake(token.kind), token.lexeme),
    }
}
