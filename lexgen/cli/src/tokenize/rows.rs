//! Prints matches, as a table or as JSON.

use std::borrow::Cow;
use std::fmt::Write as _;
use std::io::{self, Write};
use std::ops::Range;

use anstyle::{AnsiColor, Style};
use lexgen::Position;
use lexgen_automata::spec::RuleId;
use lexgen_codegen::load::Loaded;
use serde::Serialize;

use crate::output::{self, Palette};

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub enum Format {
    /// A table for reading
    #[default]
    Text,
    /// An object a line, for a program
    Json,
}

/// A piece of the input.
pub struct Row<'a> {
    /// `None` for unmatched input.
    pub rule: Option<RuleId>,
    pub span: Range<usize>,
    pub position: Position,
    pub text: &'a [u8],
}

#[derive(Serialize)]
struct Object<'a> {
    rule: Option<usize>,
    name: Option<&'a str>,
    start: usize,
    end: usize,
    line: usize,
    column: usize,
    text: Cow<'a, str>,
}

const UNMATCHED: &str = "(no rule)";

pub struct Printer<'a> {
    loaded: &'a Loaded,
    format: Format,
    /// Whether skipped text is shown.
    all: bool,
    palette: Palette,
    /// The rows are not known in advance, so the names have room for the longest.
    width: usize,
}

impl<'a> Printer<'a> {
    pub fn new(loaded: &'a Loaded, format: Format, all: bool) -> Self {
        let shown = (loaded.spec.rules()).filter(|&(id, _)| all || loaded.gives_token(id));
        let widths = shown.map(|(_, rule)| rule.name.chars().count());
        Self {
            loaded,
            format,
            all,
            palette: Palette::for_stdout(),
            width: widths.fold(UNMATCHED.len(), usize::max),
        }
    }

    pub fn header(&self, out: &mut impl Write) -> io::Result<()> {
        let (bold, width) = (self.palette.style(Style::new().bold()), self.width);
        match self.format {
            Format::Text => writeln!(out, "{bold}line:col  rule  {:width$}  text{bold:#}", "name"),
            Format::Json => Ok(()),
        }
    }

    pub fn row(&self, out: &mut impl Write, row: &Row<'_>) -> io::Result<()> {
        let skipped = row.rule.is_some_and(|rule| !self.loaded.gives_token(rule));
        if skipped && !self.all {
            return Ok(());
        }
        let rule = row.rule.map(|rule| rule.index() + 1);
        let name = row.rule.map(|rule| &*self.loaded.spec.rule(rule).name);
        let (line, column) = (row.position.line(), row.position.column());
        if let Format::Json = self.format {
            let object = Object {
                rule,
                name,
                start: row.span.start,
                end: row.span.end,
                line,
                column,
                text: String::from_utf8_lossy(row.text),
            };
            return output::json_line(out, &object);
        }
        let style = self.palette.style(match rule {
            None => AnsiColor::Red.on_default().bold(),
            Some(_) if skipped => Style::new().dimmed(),
            Some(number) => color(number).on_default(),
        });
        let rule = rule.map_or("-".into(), |number| number.to_string());
        let (name, text, width) = (name.unwrap_or(UNMATCHED), quoted(row.text), self.width);
        writeln!(
            out,
            "{line:>4}:{column:<3}  {rule:>4}  {style}{name:width$}{style:#}  {text}"
        )
    }
}

/// Neighbouring rules differ. Red is kept for unmatched input.
fn color(rule: usize) -> AnsiColor {
    use AnsiColor::{Blue, Cyan, Green, Magenta, Yellow};
    let colors = [Green, Cyan, Yellow, Magenta, Blue];
    colors[rule % colors.len()]
}

/// Blanks, line breaks, control characters and stray bytes must all be visible.
fn quoted(text: &[u8]) -> String {
    let mut quoted = String::from('"');
    for chunk in text.utf8_chunks() {
        let valid = format!("{:?}", chunk.valid());
        let _ = write!(
            quoted,
            "{}{}",
            &valid[1..valid.len() - 1],
            chunk.invalid().escape_ascii()
        );
    }
    quoted + "\""
}
