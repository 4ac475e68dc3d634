//! One token of lookahead, and panic-mode error recovery.

use crate::dialect::MAX_DIAGNOSTICS;
use crate::error::Diagnostic;
use crate::scanner::{Scanner, Token, TokenKind};
use crate::source::Source;

pub struct Parser<'s> {
    source: &'s Source,
    scanner: Scanner<'s>,
    pub previous: Token<'s>,
    pub current: Token<'s>,
    errors: Vec<Diagnostic>,
    mode: Mode,
}

#[derive(PartialEq, Eq)]
enum Mode {
    Normal,
    /// After an error, more errors are likely its echoes, until the next statement.
    Panic,
    /// The rest of the source was skipped.
    GaveUp,
}

impl<'s> Parser<'s> {
    pub fn new(source: &'s Source, scanner: Scanner<'s>) -> Self {
        let (previous, current) = (Token::NONE, Token::NONE);
        let mut parser = Self {
            source,
            scanner,
            previous,
            current,
            errors: Vec::new(),
            mode: Mode::Normal,
        };
        parser.advance();
        parser
    }

    pub fn source(&self) -> &'s Source {
        self.source
    }

    pub fn finish(self) -> Result<(), Vec<Diagnostic>> {
        if self.errors.is_empty() {
            Ok(())
        } else {
            Err(self.errors)
        }
    }

    /// Moves on one token. Error tokens are reported here, so the grammar never sees them.
    pub fn advance(&mut self) {
        self.previous = self.current;
        loop {
            self.current = self.scanner.scan_token();
            match self.current.error() {
                Some(message) => self.error_at_current(message),
                None => return,
            }
        }
    }

    pub fn check(&self, kind: TokenKind) -> bool {
        self.current.kind == kind
    }

    /// Takes the current token if it is of this kind.
    pub fn matches(&mut self, kind: TokenKind) -> bool {
        let found = self.check(kind);
        if found {
            self.advance();
        }
        found
    }

    pub fn consume(&mut self, kind: TokenKind, message: &str) {
        if !self.matches(kind) {
            self.error_at_current(message);
        }
    }

    pub fn identifier(&mut self, message: &str) -> Token<'s> {
        self.consume(TokenKind::Identifier, message);
        self.previous
    }

    /// Whether a block or class body ends here, properly or not.
    pub fn at_end_of_braces(&self) -> bool {
        self.check(TokenKind::RightBrace) || self.check(TokenKind::Eof)
    }

    pub fn error(&mut self, message: &str) {
        self.error_at(self.previous, message);
    }

    pub fn error_at_current(&mut self, message: &str) {
        self.error_at(self.current, message);
    }

    fn error_at(&mut self, token: Token<'s>, message: &str) {
        if self.mode != Mode::Normal {
            return;
        }
        if self.errors.len() < MAX_DIAGNOSTICS {
            self.mode = Mode::Panic;
            self.errors.push(token.diagnostic(self.source, message));
        } else {
            let message = format!("Too many errors; the limit is {MAX_DIAGNOSTICS}.");
            self.errors.push(token.diagnostic(self.source, &message));
            self.skip_to_end();
        }
    }

    /// Reports an error from which there is no sensible way on, and skips to the end.
    pub fn give_up(&mut self, message: &str) {
        self.error_at_current(message);
        self.skip_to_end();
    }

    fn skip_to_end(&mut self) {
        self.mode = Mode::GaveUp;
        while !self.check(TokenKind::Eof) {
            self.advance();
        }
    }

    /// If in panic mode, leaves it and skips to what looks like the start of a statement.
    pub fn synchronize(&mut self) {
        use TokenKind::*;
        if self.mode != Mode::Panic {
            return;
        }
        self.mode = Mode::Normal;
        while self.previous.kind != Semicolon
            && !matches!(
                self.current.kind,
                Class | Fun | Var | For | If | While | Print | Return | Eof
            )
        {
            self.advance();
        }
    }
}
