//! What an action does, as far as that shows without running it.
//!
//! `{ BEGIN(STR); return QUOTE; }` changes the start condition and returns a token named `QUOTE`.
//! In `{ if (--depth == 0) BEGIN(INITIAL); }` the change depends on the program's state, so all
//! that can be known is where it stands.

use lexgen_automata::spec::{ModeChange, ModeId};

use super::code::{self, Kind, Token};
use super::file::{File, Span};
use super::helpers::{Helpers, nesting};

const PRINTING: &str = "ECHO cout echo fprintf fputs print printf println putchar puts";

/// What an action does.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Effects {
    /// The most that it does for the scanner's caller.
    pub output: Output,
    /// The name of the token, if every `return` gives the same.
    pub name: Option<String>,
    /// The changes of start condition that it always makes, in order.
    pub changes: Vec<ModeChange>,
    /// The first word that steers the scanner in some other way.
    pub unfollowed: Option<Span>,
    /// It may pass its match on to the next best rule.
    pub rejects: bool,
}

/// What an action does besides steering the scanner, from the least to the most.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Output {
    /// Nothing.
    #[default]
    None,
    /// Something unknown, such as counting.
    Other,
    /// It prints.
    Prints,
    /// It may return a token.
    Returns,
}

pub(super) fn of(text: &str, action: &Span, file: &File, helpers: &Helpers<'_>) -> Effects {
    let tokens = code::significant(text, action);
    let mut effects = Effects {
        rejects: tokens.iter().any(|token| token.text == "REJECT"),
        ..Effects::default()
    };
    let mut names = Vec::new();
    // After a statement that may leave the action, no other is sure to run.
    let mut certain = true;
    for statement in statements(&tokens) {
        if let Some(change) = mode_change(statement, file).filter(|_| certain) {
            effects.changes.push(change);
            continue;
        }
        effects.output = effects.output.max(Output::Other);
        for (index, token) in statement.iter().enumerate() {
            if effects.unfollowed.is_none() && helpers.steers(statement, index) {
                effects.unfollowed = Some(token.span());
            }
            if token.text == "return" || helpers.returns(token.text) {
                names.push(token_name(&statement[index + 1..]));
                effects.output = Output::Returns;
                certain = false;
            } else if PRINTING.split(' ').any(|word| word == token.text) {
                effects.output = effects.output.max(Output::Prints);
            }
            certain &= !matches!(token.text, "goto" | "REJECT" | "#");
        }
        let is_loop = matches!(
            statement[0].text,
            "for" | "while" | "do" | "loop" | "switch"
        );
        certain &= is_loop || !(statement.iter()).any(|t| matches!(t.text, "break" | "continue"));
    }
    names.dedup();
    if let [Some(name)] = names[..] {
        effects.name = Some(name.into());
    }
    effects
}

/// The statements that stand in nothing but plain blocks, without their semicolons.
fn statements<'t, 'a>(tokens: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let mut statements = Vec::new();
    let (mut start, mut depth) = (0, 0_usize);
    for (index, token) in tokens.iter().enumerate() {
        let end = match (token.text, depth) {
            ("{", 0) if index == start => index,
            (";" | "}", 0) => index,
            ("}", 1) => index + 1,
            _ => {
                depth = depth.saturating_add_signed(nesting(token));
                continue;
            }
        };
        statements.push(&tokens[start..end]);
        (start, depth) = (index + 1, 0);
    }
    statements.push(&tokens[start..]);
    statements.retain(|statement| !statement.is_empty());
    statements
}

/// The change that `statement` makes, if it does nothing else.
fn mode_change(statement: &[Token<'_>], file: &File) -> Option<ModeChange> {
    let mode = |name: &str| match name {
        "0" => Some(ModeId::INITIAL),
        _ => (file.conditions.iter().position(|known| known.name == name)).map(ModeId::new),
    };
    let words: Vec<&str> = statement.iter().map(|token| token.text).collect();
    match words[..] {
        ["BEGIN", name]
        | ["BEGIN" | "yybegin", "(", name, ")"]
        | ["lex", ".", "begin", "(", name, ")"] => mode(name).map(ModeChange::Goto),
        // A reentrant scanner passes itself as a last argument.
        ["yy_push_state", "(", name, ")"]
        | ["yy_push_state", "(", name, ",", _, ")"]
        | ["lex", ".", "push", "(", name, ")"] => mode(name).map(ModeChange::Push),
        ["yy_pop_state", "(", ")"]
        | ["yy_pop_state", "(", _, ")"]
        | ["lex", ".", "pop", "(", ")"] => Some(ModeChange::Pop),
        _ => None,
    }
}

/// The name in the value after a `return`: `IF` in `(IF)`, `Some(Token::IF)`, `make_IF(here)` and
/// `token(IF, yytext)`. A value that is computed, such as `yytext[0]`, has none.
fn token_name<'a>(value: &[Token<'a>]) -> Option<&'a str> {
    const LONGEST: usize = 64;
    let value = value.iter().take(LONGEST).take_while(|t| t.text != ";");
    let value: Vec<&Token<'a>> = value.collect();
    for (index, token) in value.iter().enumerate() {
        let next = value.get(index + 1).map_or("", |next| next.text);
        let name = token.text.strip_prefix("make_").unwrap_or(token.text);
        let is_name = name.starts_with(char::is_uppercase) || name.starts_with('\'');
        match (token.kind, token.text, next) {
            (_, "(" | ":" | "Some" | "Ok", _) | (Kind::Word, _, ":") => {}
            (_, "None", _) | (_, _, "?" | "[" | "-" | "+" | "=") => return None,
            (Kind::Word | Kind::Literal, _, _) if is_name => return Some(name),
            (Kind::Word, _, "(") => {}
            // A name in lower case counts only if it is the whole value.
            (Kind::Word, _, "" | ")" | "}") if value[..index].iter().all(|t| t.text == "(") => {
                return Some(name).filter(|name| name.starts_with(char::is_alphabetic));
            }
            _ => return None,
        }
    }
    None
}
