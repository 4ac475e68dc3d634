//! From what is in the editor to a lesson, or to the places where it is wrong.

use std::ops::Range;

use lexgen_automata::limits::Limits;
use lexgen_codegen::load::{Located, Settings};
use lexgen_codegen::source::Source;
use lexgen_explain::{Error, Format, Lesson, Options};
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::lessons::load;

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

/// The most problems that are listed. Text of the wrong kind has one on every line.
const PROBLEMS: usize = 20;

/// A JSON object with the `lesson`, if there is one, and the `problems`.
pub fn to(question: &Question) -> String {
    let text = &question.text;
    let mut problems = Vec::new();
    let lesson = match question.kind {
        Kind::Regex => Lesson::from_regex(text).map(Some),
        Kind::Automaton => Lesson::from_automaton("automaton", text).map(Some),
        Kind::Lex => Ok(spec("scanner.l", text, &mut problems)),
        Kind::Rust => Ok(spec("scanner.rs", text, &mut problems)),
    };
    let options = Options {
        stage: None,
        dead_state: question.dead,
    };
    let data = lesson.and_then(|lesson| {
        lesson
            .map(|lesson| lesson.render(Format::PageData, options))
            .transpose()
    });
    let data = data.unwrap_or_else(|error| {
        problems.push(Problem::of_lesson(error, text));
        None
    });
    let lesson = data.map_or("null".into(), |data| data.text);
    format!("{{\"problems\":{},\"lesson\":{lesson}}}", json!(problems))
}

/// The loader tells the kind of a spec by its `name`. No file of that name is opened.
fn spec(name: &str, text: &str, problems: &mut Vec<Problem>) -> Option<Lesson> {
    let source = Source::decode(name, text.as_bytes()).map_err(|not_text| {
        problems.push(Problem {
            error: true,
            message: not_text.to_string(),
            help: None,
            span: None,
        });
    });
    let source = source.ok()?;
    // A spec may raise its own limit, which would let one request take all the memory.
    let settings = Settings {
        state_limit: Some(Limits::DEFAULT_DFA_STATES),
        ..Settings::default()
    };
    let (lesson, found) = match load::spec(&source, settings) {
        Ok((lesson, warnings)) => (Some(lesson), warnings),
        Err(errors) => (
            None,
            errors
                .into_iter()
                .filter(|found| found.diagnostic.is_error())
                .collect(),
        ),
    };
    problems.extend(
        found
            .into_iter()
            .take(PROBLEMS)
            .map(|found| Problem::of_spec(found, source.text())),
    );
    lesson
}

impl Problem {
    fn of_lesson(error: Error, text: &str) -> Self {
        Self {
            error: true,
            message: error.message,
            help: error.help,
            span: error.span.map(|span| in_utf16(span, text)),
        }
    }

    fn of_spec(
        Located {
            diagnostic, span, ..
        }: Located,
        text: &str,
    ) -> Self {
        Self {
            error: diagnostic.is_error(),
            message: diagnostic.message,
            help: diagnostic.help,
            span: Some(in_utf16(span, text)),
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
