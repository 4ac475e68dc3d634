//! A user's crate at its strictest. `.ci/install` builds it outside the checkout, in two editions,
//! with the runtime renamed to `scan`.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, clippy::pedantic, clippy::nursery)]

use scan::Lexer;

/// A token.
#[derive(Lexer)]
#[lexer(crate = scan, extras = u32, error = (), skip("\n", |lex| lex.extras += 1))]
#[lexer(skip(r"/\*", until = r"\*/"), define(digit = "[0-9]"))]
pub enum Token<'s> {
    /// A name.
    #[regex(r"\p{L}+", not_followed_by = "!")]
    Name(&'s str),
    /// A number before a list.
    #[regex("{digit}+", followed_by = " *<", |lex| lex.slice().parse().ok())]
    Count(u32),
    /// Either end of a list.
    #[token("<", push = List)]
    #[token(">", mode = List, pop)]
    Bracket,
    /// The end of input in a list.
    #[eof(mode = List)]
    Unclosed,
}

/// How many tokens `text` has.
#[must_use]
pub fn count(text: &str) -> usize {
    Token::lexer(text).flatten().count()
}

// This clashes with the standard library's handler if anything has linked that.
#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
