//! The loops that are timed. Each adds up the kind, start and end of every token.

use anyhow::{Result, ensure};
use lexgen::Lexer;
use logos::Logos;

use crate::languages::Language;

const NO_ERRORS: &str = "every language has a rule for any character";

/// Fails unless logos and lexgen give the same tokens, one by one.
pub fn check_equal<L: Language>(text: &str) -> Result<()> {
    let ours = <L as Lexer>::lexer(text).spanned();
    let theirs = <L as Logos>::lexer(text).spanned();
    let mut theirs = theirs.map(|(token, span)| (token.ok().map(L::kind), span));
    for (token, span) in ours {
        let (ours, theirs) = ((token.ok().map(L::kind), span), theirs.next());
        ensure!(
            theirs.as_ref() == Some(&ours),
            "{ours:?}, but logos has {theirs:?}"
        );
    }
    ensure!(theirs.next().is_none(), "logos has more tokens");
    Ok(())
}

#[inline(never)]
pub fn logos<L: Language>(text: &str) -> usize {
    let (mut lexer, mut sum) = (<L as Logos>::lexer(text), 0);
    while let Some(token) = lexer.next() {
        sum += token.expect(NO_ERRORS).kind() + lexer.span().start + lexer.span().end;
    }
    sum
}

#[inline(never)]
pub fn iterator<L: Language>(text: &str) -> usize {
    let (mut lexer, mut sum) = (<L as Lexer>::lexer(text), 0);
    while let Some(token) = lexer.next() {
        sum += token.expect(NO_ERRORS).kind() + lexer.span().start + lexer.span().end;
    }
    sum
}

#[inline(never)]
pub fn fill<L: Language>(text: &str) -> usize {
    let (mut lexer, mut buffer, mut sum) = (<L as Lexer>::lexer(text), Vec::new(), 0);
    while let Some(status) = lexer.fill(&mut buffer) {
        for (token, span) in &buffer {
            sum += token.kind() + span.start + span.end;
        }
        status.expect(NO_ERRORS);
    }
    sum
}

#[inline(never)]
pub fn stream<L: Language>(text: &str) -> usize {
    let (mut lexer, mut sum) = (<L as Lexer>::stream(text.as_bytes()), 0);
    while let Some(token) = lexer.next() {
        sum += token.expect(NO_ERRORS).kind() + lexer.span().start + lexer.span().end;
    }
    sum
}
