//! `lexgen grade`.

use std::path::{Path, PathBuf};

use lexgen_codegen::source::{self, Source};
use lexgen_explain::{Error, Grade, Lesson, Requirement, Side};
use serde_json::json;

use super::{VerdictFormat, load};
use crate::failure::{Failure, Outcome};
use crate::files;

/// Check students' automata against the language that they should accept
#[derive(clap::Args)]
#[command(
    group = clap::ArgGroup::new("expected").required(true),
    after_help = "\
An answer is a JFLAP file, or a table in which -> marks the start and * accepts:
  state  a      b  ε
  -> 0   {0,1}  0  -
   * 1   -      -  -

Examples:
  lexgen grade answer.jff --expect '(a|b)*abb'
  lexgen grade homework/*.jff --expect-file solution.jff --minimal --format json

Every file gets a line. The exit status is 1 if any is wrong, and 2 if any cannot be read."
)]
pub struct Args {
    /// The files to check
    #[arg(required = true, value_name = "ANSWER")]
    answers: Vec<PathBuf>,
    /// The right language, as a regular expression
    #[arg(long, group = "expected", value_name = "REGEX")]
    #[arg(allow_hyphen_values = true, value_parser = super::not_an_option)]
    expect: Option<String>,
    /// The right language, as a table or a JFLAP file
    #[arg(long, group = "expected", value_name = "FILE")]
    expect_file: Option<PathBuf>,
    /// Require a DFA. It may leave out the moves to the dead state
    #[arg(long)]
    deterministic: bool,
    /// Require a DFA with the fewest states. It may have a dead state or not
    #[arg(long)]
    minimal: bool,
    /// How to write the verdicts
    #[arg(long, default_value = "text")]
    format: VerdictFormat,
}

/// What became of one file.
enum Verdict {
    Graded {
        grade: Grade,
        notes: Vec<String>,
    },
    /// It is no automaton, for this reason.
    Invalid(String),
    Unreadable(String),
}

pub fn run(args: &Args) -> Outcome {
    let expected = match &args.expect_file {
        Some(path) => load::automaton_or_show(&files::read(path)?)?,
        None => load::regex(args.expect.as_deref().unwrap_or_default())?,
    };
    let requirement = match (args.minimal, args.deterministic) {
        (true, _) => Requirement::Minimal,
        (false, true) => Requirement::Deterministic,
        (false, false) => Requirement::Any,
    };
    let (mut correct, mut unreadable) = (0, 0);
    for path in &args.answers {
        let verdict = Verdict::of(path, &expected, requirement);
        correct += usize::from(matches!(&verdict, Verdict::Graded { grade, .. } if grade.passed()));
        unreadable += usize::from(matches!(verdict, Verdict::Unreadable(_)));
        super::print(&match args.format {
            VerdictFormat::Text => verdict.text(&files::name(path)),
            VerdictFormat::Json => verdict.json(&files::name(path)),
        })?;
    }
    let all = args.answers.len();
    if all > 1 && args.format == VerdictFormat::Text {
        super::print(&format!("{correct} of {all} correct\n"))?;
    }
    match unreadable {
        0 => (correct == all).then_some(()).ok_or(Failure::Finding),
        _ => Err(Failure::Usage(format!(
            "{unreadable} of {all} answers could not be read"
        ))),
    }
}

impl Verdict {
    /// No fault in one student's file may stop the grading of the others.
    fn of(path: &Path, expected: &Lesson, requirement: Requirement) -> Self {
        let bytes = if files::is_stdin(path) {
            source::read_bounded(std::io::stdin())
        } else {
            std::fs::File::open(path).and_then(source::read_bounded)
        };
        let source = match bytes.map(|bytes| Source::decode(files::name(path), &bytes)) {
            Ok(Ok(source)) => source,
            Ok(Err(not_text)) => return Self::Invalid(not_text.to_string()),
            Err(error) => return Self::Unreadable(error.to_string()),
        };
        match load::automaton(&source) {
            Ok(answer) => Self::Graded {
                grade: answer.grade(expected, requirement),
                notes: answer.notes().to_vec(),
            },
            Err(error) => Self::Invalid(on_one_line(&error, &source)),
        }
    }

    fn word(&self) -> &'static str {
        match self {
            Self::Graded { grade, .. } if grade.passed() => "correct",
            Self::Graded { .. } => "wrong",
            Self::Invalid(_) => "invalid",
            Self::Unreadable(_) => "unreadable",
        }
    }

    fn reasons(&self) -> Vec<String> {
        match self {
            Self::Invalid(reason) | Self::Unreadable(reason) => vec![reason.clone()],
            Self::Graded { grade, .. } => {
                let language =
                    grade
                        .counterexample
                        .as_ref()
                        .map(|example| match example.accepted_by {
                            Side::First => {
                                format!("it accepts {}, which it should reject", example.quoted())
                            }
                            Side::Second => {
                                format!("it rejects {}, which it should accept", example.quoted())
                            }
                        });
                language.into_iter().chain(grade.flaw.clone()).collect()
            }
        }
    }

    fn notes(&self) -> &[String] {
        match self {
            Self::Graded { notes, .. } => notes,
            _ => &[],
        }
    }

    fn text(&self, file: &str) -> String {
        let reasons = self.reasons().join("; ");
        let colon = if reasons.is_empty() { "" } else { ": " };
        let notes: String = self
            .notes()
            .iter()
            .map(|note| format!("  note: {note}\n"))
            .collect();
        format!("{file}: {}{colon}{reasons}\n{notes}", self.word())
    }

    fn json(&self, file: &str) -> String {
        let example = match self {
            Self::Graded { grade, .. } => grade.counterexample.as_ref(),
            _ => None,
        };
        let accepted_by = example.map(|example| match example.accepted_by {
            Side::First => "answer",
            Side::Second => "expected",
        });
        let line = json!({
            "version": 1,
            "file": file,
            "verdict": self.word(),
            "counterexample": example.map(|example| &example.text),
            "accepted_by": accepted_by,
            "reasons": self.reasons(),
            "notes": self.notes(),
        });
        format!("{line}\n")
    }
}

fn on_one_line(error: &Error, source: &Source) -> String {
    let place = error.span.as_ref().map(|span| {
        let (line, column) = source.line_and_column(span.start);
        format!("line {line}, column {column}: ")
    });
    let help = error
        .help
        .as_ref()
        .map(|help| format!(" ({})", help.replace('\n', " ")));
    format!(
        "{}{}{}",
        place.unwrap_or_default(),
        error.message,
        help.unwrap_or_default()
    )
}
