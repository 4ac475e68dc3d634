//! Finds the macros and functions of a `.l` file that act for an action.
//!
//! After `#define TOKEN(t) return t`, the action `TOKEN(IF);` returns a token without saying so.

use std::collections::HashMap;

use super::code::{self, Kind, Token};
use super::file::File;

/// The words by which code steers the scanner: flex's, and the methods of ours.
const STEERING: &str = "BEGIN REJECT input unput yy_pop_state yy_push_state yy_set_bol \
    yy_switch_to_buffer yybegin yyinput yyless yymore yypop_buffer_state yypush_buffer_state \
    yyrestart yyterminate yyunput";
const STEERING_METHODS: [&str; 5] = ["begin", "less", "more", "pop", "push"];

/// What the body of a macro or a function does.
#[derive(Clone, Copy, Default)]
struct Helper {
    returns: bool,
    steers: bool,
}

#[derive(Default)]
pub(super) struct Helpers<'a>(HashMap<&'a str, Helper>);

impl<'a> Helpers<'a> {
    pub fn of(text: &'a str, file: &File) -> Self {
        let tokens: Vec<Token<'a>> = (file.outer_code())
            .flat_map(|span| code::tokens(text, span).chain([newline(span.end)]))
            .filter(|token| token.kind != Kind::Comment)
            .collect();
        let mut helpers = Self::default();
        // Twice, for a helper that uses a later one.
        for _ in 0..2 {
            let outside_macros = helpers.add_macros(&tokens);
            helpers.add_functions(&outside_macros);
        }
        helpers
    }

    /// Whether `word` is a macro that returns. One from a header is known only by its name.
    pub fn returns(&self, word: &str) -> bool {
        match self.0.get(word) {
            Some(helper) => helper.returns,
            None => word.split('_').any(|part| part == "RETURN"),
        }
    }

    /// Whether the token at `index` changes the start condition, or what is read next.
    pub fn steers(&self, tokens: &[Token<'_>], index: usize) -> bool {
        let back = |steps| index.checked_sub(steps).map_or("", |at| tokens[at].text);
        let word = tokens[index].text;
        let is_call = tokens.get(index + 1).is_some_and(|next| next.text == "(");
        if back(1) == "." || (back(2), back(1)) == ("-", ">") {
            return back(2) == "lex" && is_call && STEERING_METHODS.contains(&word);
        }
        let is_known = STEERING.split(' ').any(|known| known == word);
        is_known && (is_call || matches!(word, "BEGIN" | "REJECT"))
            || self.0.get(word).is_some_and(|helper| helper.steers)
    }

    /// Returns the tokens outside all preprocessor lines.
    fn add_macros(&mut self, tokens: &[Token<'a>]) -> Vec<Token<'a>> {
        let mut others = Vec::new();
        let same_line = |a: &Token<'_>, b: &Token<'_>| b.kind != Kind::Newline || a.text == "\\";
        for line in tokens.chunk_by(same_line) {
            match &line[usize::from(line[0].kind == Kind::Newline)..] {
                [hash, define, name, body @ ..] if (hash.text, define.text) == ("#", "define") => {
                    let returns =
                        |token: &Token<'_>| token.text == "return" || self.returns(token.text);
                    self.add(name.text, body, body.iter().any(returns));
                }
                [hash, word, ..] if hash.text == "#" && word.kind == Kind::Word => {}
                code => others.extend(code),
            }
        }
        others
    }

    /// A function is an outermost block, named by the word before the last outermost `(`.
    fn add_functions(&mut self, tokens: &[Token<'a>]) {
        let (mut name, mut start, mut depth) = (None, 0, 0_usize);
        for (index, token) in tokens.iter().enumerate() {
            match (token.text, depth) {
                ("(", 0) if index > 0 => name = Some(tokens[index - 1].text),
                ("{", 0) => start = index,
                ("}", 1) if start > 0 => {
                    if let Some(name) = name.take() {
                        self.add(name, &tokens[start..index], false);
                    }
                    start = 0;
                }
                _ => {}
            }
            depth = depth.saturating_add_signed(nesting(token));
        }
    }

    fn add(&mut self, name: &'a str, body: &[Token<'_>], returns: bool) {
        let steers = (0..body.len()).any(|index| self.steers(body, index));
        self.0.insert(name, Helper { returns, steers });
    }
}

/// How a token changes the depth of brackets.
pub(super) fn nesting(token: &Token<'_>) -> isize {
    match token.text {
        "(" | "[" | "{" => 1,
        ")" | "]" | "}" => -1,
        _ => 0,
    }
}

fn newline(at: usize) -> Token<'static> {
    Token {
        kind: Kind::Newline,
        text: "\n",
        at,
    }
}
