//! From an argument or a file to a lesson, with what is wrong shown on standard error.

use std::path::Path;

use lexgen_explain::{Error, Lesson};

use crate::failure::Failure;
use crate::files;
use crate::report::Report;
use crate::source::Source;

pub fn regex(pattern: &str) -> Result<Lesson, Failure> {
    let lesson = Lesson::from_regex(pattern).map_err(|error| show(&error, "regex", pattern))?;
    show_notes(&lesson);
    if pattern.contains('.') && Path::new(pattern).is_file() {
        Report::note(format!(
            "`{pattern}` is read as a regular expression, though a file has that name"
        ))
        .show();
    }
    Ok(lesson)
}

/// A spec, a transition table or a JFLAP file.
pub fn file(path: &Path) -> Result<Lesson, Failure> {
    let source = files::read(path)?;
    let lesson = automaton(&source).map_err(|error| show(&error, source.name(), source.text()))?;
    show_notes(&lesson);
    Ok(lesson)
}

/// A transition table or a JFLAP file.
pub fn automaton(source: &Source) -> Result<Lesson, Error> {
    Lesson::from_automaton(&title(source), source.text()).map_err(|mut error| {
        if error
            .span
            .clone()
            .is_some_and(|span| !source.stray_bytes(span).is_empty())
        {
            error.help = Some("this has a byte that is not UTF-8; save the file as UTF-8".into());
        }
        error
    })
}

/// The file's name without its folder, which has no place on a slide.
fn title(source: &Source) -> String {
    let name = Path::new(source.name()).file_name();
    name.map_or(source.name().into(), |name| name.to_string_lossy().into())
}

pub fn show_notes(lesson: &Lesson) {
    lesson
        .notes()
        .iter()
        .for_each(|note| Report::note(note).show());
}

/// Shows an error that has no place.
pub fn refuse(error: &Error) -> Failure {
    with_help(Report::error(&error.message), error)
}

/// Shows an error in `text`, which messages call `name`.
pub fn show(error: &Error, name: &str, text: &str) -> Failure {
    let report = match &error.span {
        Some(span) => Report::error(&error.message).at(name, text, span.clone()),
        None => Report::error(format!("{name}: {}", error.message)),
    };
    with_help(report, error)
}

fn with_help(report: Report<'_>, error: &Error) -> Failure {
    error.help.iter().fold(report, Report::help).show();
    Failure::Finding
}
