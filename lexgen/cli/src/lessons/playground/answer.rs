//! From what is in the editor to a lesson, or to the places where it is wrong.

use std::ops::Range;

use lexgen_explain::{Error, Format, Lesson, Options};
use serde::{Deserialize, Serialize};
use serde_json::json;

/// What is in the editor.
#[derive(Deserialize)]
pub struct Question {
    kind: Kind,
    text: String,
    dead: bool,
}

/// How to read the text. Links to the playground hold these names.
#[derive(Clone, Copy, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Regex,
    Automaton,
    Lex,
    Rust,
}

/// An error or a warning.
#[derive(Serialize)]
struct Problem {
    error: bool,
    message: String,
    help: Option<String>,
    /// In UTF-16 units, as JavaScript counts.
    span: Option<Range<usize>>,
}

/// A JSON object with the `lesson`, if there is one, and the `problems`.
pub fn to(question: &Question) -> String {
    let text = &question.text;
    let mut problems = Vec::new();
    let lesson = match question.kind {
        Kind::Regex => Lesson::from_regex(text),
        _ => Lesson::from_automaton("automaton", text),
    };
    let options = Options {
        stage: None,
        dead_state: question.dead,
    };
    let data = lesson.and_then(|lesson| lesson.render(Format::PageData, options));
    let data = data.map_err(|error| problems.push(Problem::of(error, text)));
    let lesson = data.map_or("null".into(), |data| data.text);
    format!("{{\"problems\":{},\"lesson\":{lesson}}}", json!(problems))
}

impl Problem {
    fn of(error: Error, text: &str) -> Self {
        Self {
            error: true,
            message: error.message,
            help: error.help,
            span: error.span.map(|span| in_utf16(span, text)),
        }
    }
}

fn in_utf16(span: Range<usize>, text: &str) -> Range<usize> {
    let units = |offset| {
        text.char_indices()
            .take_while(|&(at, _)| at < offset)
            .map(|(_, c)| c.len_utf16())
            .sum()
    };
    units(span.start)..units(span.end)
}
