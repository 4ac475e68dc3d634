//! The scanner: the whole of the book's `scanner.c`, declared as patterns.
//!
//! All code is scanned in the mode `Initial`. With interpolation on, strings are scanned in the mode
//! `Template`, and each `${` pushes `Initial` again, so the stack of modes does the nesting:
//!
//! ```text
//! text    "sum: ${        a + b      }, mean: ${      m          }."
//! token   StringStart     ...        StringMiddle     ...        StringEnd
//! mode    Template        Initial    Template         Initial    Template
//! ```

use lexgen::{Filter, Lexer};

use crate::dialect::MAX_SOURCE;
use crate::error::{Diagnostic, Subject};
use crate::source::{Place, Source, Span};

/// The kinds of token, numbered as in the book.
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(extras = Extras, error = (), entered_by_code(Template))]
#[lexer(define(digit = "[0-9]", alpha = "[A-Za-z_]"))]
// The inside of a template: anything but `"` and `${`.
#[lexer(define(text = r#"([^"$]|\$+[^"${])*\$*"#))]
#[lexer(skip = r"[ \t\r\n]+", skip = "//.*")]
#[rustfmt::skip]
pub enum TokenKind {
    #[token("(")]       LeftParen,
    #[token(")")]       RightParen,
    #[token("{")]       LeftBrace,
    #[token("}", resume_template)]
                        RightBrace,
    #[token(",")]       Comma,
    #[token(".")]       Dot,
    #[token("-")]       Minus,
    #[token("+")]       Plus,
    #[token(";")]       Semicolon,
    #[token("/")]       Slash,
    #[token("*")]       Star,
    #[token("!")]       Bang,
    #[token("!=")]      BangEqual,
    #[token("=")]       Equal,
    #[token("==")]      EqualEqual,
    #[token(">")]       Greater,
    #[token(">=")]      GreaterEqual,
    #[token("<")]       Less,
    #[token("<=")]      LessEqual,

    #[regex("{alpha}({alpha}|{digit})*")]
    Identifier,
    #[regex(r#""[^"]*""#, start_template)]
    #[regex(r#""{text}""#, mode = Template, pop)]
    String,
    #[regex(r"{digit}+(\.{digit}+)?")]
    Number,

    #[token("and")]     And,
    #[token("class")]   Class,
    #[token("else")]    Else,
    #[token("false")]   False,
    #[token("for")]     For,
    #[token("fun")]     Fun,
    #[token("if")]      If,
    #[token("nil")]     Nil,
    #[token("or")]      Or,
    #[token("print")]   Print,
    #[token("return")]  Return,
    #[token("super")]   Super,
    #[token("this")]    This,
    #[token("true")]    True,
    #[token("var")]     Var,
    #[token("while")]   While,

    /// A string that never ends, or else a character that no rule matches.
    #[regex(r#""[^"]*"#, start_template)]
    #[regex(r#"["}]{text}"#, mode = Template, pop)]
    Error,
    #[eof]
    Eof,

    #[regex(r#""{text}\$\{"#, mode = Template, push = Initial)]
    StringStart,
    #[regex(r"\}{text}\$\{", mode = Template, push = Initial)]
    StringMiddle,
    #[regex(r#"\}{text}""#, mode = Template, pop)]
    StringEnd,
}

#[derive(Default)]
pub struct Extras {
    interpolation: bool,
}

/// With interpolation on, hands a string back to be scanned as a template.
fn start_template(lex: &mut lexgen::Scanner<'_, TokenKind>) -> Filter<()> {
    if !lex.extras.interpolation {
        return Filter::Emit(());
    }
    lex.less(0);
    lex.push_mode(TokenKindMode::Template);
    Filter::Skip
}

/// No expression holds a brace, so a `}` inside `${` always starts the next piece of the template.
fn resume_template(lex: &mut lexgen::Scanner<'_, TokenKind>) -> Filter<()> {
    if lex.mode_depth() == 0 {
        return Filter::Emit(());
    }
    lex.less(0);
    lex.pop_mode();
    Filter::Skip
}

/// Gives the compiler one token at a time.
pub struct Scanner<'s>(lexgen::Scanner<'s, TokenKind>);

impl<'s> Scanner<'s> {
    pub fn new(source: &'s Source, interpolation: bool) -> Result<Self, Diagnostic> {
        if source.text().len() > MAX_SOURCE {
            let start = Token {
                kind: TokenKind::Error,
                ..Token::NONE
            };
            let message = format!("Script too long; the limit is {MAX_SOURCE} bytes.");
            return Err(start.diagnostic(source, &message));
        }
        Ok(Self(TokenKind::lexer_with_extras(
            source.text(),
            Extras { interpolation },
        )))
    }

    /// An error is a token too. After the end of the source, every token is `Eof`.
    pub fn scan_token(&mut self) -> Token<'s> {
        let kind = self
            .0
            .next()
            .unwrap_or(Ok(TokenKind::Eof))
            .unwrap_or(TokenKind::Error);
        let span = self.0.span();
        Token {
            kind,
            lexeme: self.0.slice(),
            line: self.0.position_at(span.end).line() as u32,
            span: Span {
                start: span.start as u32,
                end: span.end as u32,
            },
        }
    }
}

/// A token. Its lexeme borrows from the source.
#[derive(Clone, Copy)]
pub struct Token<'s> {
    pub kind: TokenKind,
    pub lexeme: &'s str,
    pub span: Span,
    /// The line on which the token ends, as in the book.
    pub line: u32,
}

impl<'s> Token<'s> {
    /// Stands before the first token.
    pub const NONE: Self = Self {
        kind: TokenKind::Eof,
        lexeme: "",
        span: Span { start: 0, end: 0 },
        line: 1,
    };

    /// What is wrong, if this is an error token.
    pub fn error(self) -> Option<&'static str> {
        (self.kind == TokenKind::Error).then(|| {
            if self.is_unterminated_string() {
                "Unterminated string."
            } else {
                "Unexpected character."
            }
        })
    }

    pub fn is_unterminated_string(self) -> bool {
        self.kind == TokenKind::Error && self.lexeme.starts_with(['"', '}'])
    }

    /// The text of a string, or of a piece of one, without the marks at its ends.
    pub fn string_text(self) -> &'s str {
        let closer = if self.lexeme.ends_with('"') {
            "\""
        } else {
            "${"
        };
        &self.lexeme[1..self.lexeme.len() - closer.len()]
    }

    pub fn diagnostic(self, source: &Source, message: &str) -> Diagnostic {
        let subject = match self.kind {
            TokenKind::Eof => Subject::ErrorAtEnd,
            TokenKind::Error => Subject::ErrorInText,
            _ => Subject::ErrorAtToken,
        };
        let place = Place::new(source, self.span);
        Diagnostic {
            subject,
            message: message.to_owned(),
            line: self.line,
            place,
        }
    }
}
