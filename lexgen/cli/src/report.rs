//! Errors, warnings and notes on standard error, with the source that they are about.

use std::io::{self, Write};
use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use lexgen_automata::diagnostic::Diagnostic;

use crate::output;

/// One message. Build it, then [`show`](Report::show) it.
#[must_use]
pub struct Report<'a> {
    level: Level<'static>,
    message: String,
    help: Vec<String>,
    excerpt: Option<Excerpt<'a>>,
}

struct Excerpt<'a> {
    file: &'a str,
    text: &'a str,
    span: Range<usize>,
    related: Option<(Range<usize>, String)>,
}

impl Excerpt<'_> {
    /// Only the marked lines and those between: the renderer is slow on a large file.
    fn snippet(&self) -> Snippet<'_, Annotation<'_>> {
        let other = self.related.as_ref().map_or(&self.span, |(span, _)| span);
        let before = self.text.get(..self.span.start.min(other.start));
        let start = before
            .and_then(|text| text.rfind('\n'))
            .map_or(0, |at| at + 1);
        let end = self.span.end.max(other.end);
        let end = (self.text.get(end..).and_then(|text| text.find('\n')))
            .map_or(self.text.len(), |at| end + at + 1);
        let shift = |span: &Range<usize>| span.start - start..span.end - start;
        let related = (self.related.iter())
            .map(|(span, label)| AnnotationKind::Context.span(shift(span)).label(label));
        Snippet::source(&self.text[start..end])
            .path(self.file)
            .line_start(1 + self.text[..start].matches('\n').count())
            .annotation(AnnotationKind::Primary.span(shift(&self.span)))
            .annotations(related)
    }
}

impl<'a> Report<'a> {
    pub fn error(message: impl Into<String>) -> Self {
        Self::new(Level::ERROR, message.into())
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self::new(Level::WARNING, message.into())
    }

    pub fn note(message: impl Into<String>) -> Self {
        Self::new(Level::NOTE, message.into())
    }

    /// The words of a diagnostic. Only the front end knows its place, so add that with `at`.
    pub fn of(diagnostic: &Diagnostic) -> Self {
        let mut report = if diagnostic.is_error() {
            Self::error(&diagnostic.message)
        } else {
            Self::warning(&diagnostic.message)
        };
        report.help.extend(diagnostic.help.clone());
        report
    }

    fn new(level: Level<'static>, message: String) -> Self {
        Self {
            level,
            message,
            help: Vec::new(),
            excerpt: None,
        }
    }

    /// Marks the bytes `span` of `text`, which is the whole of `file`.
    pub fn at(mut self, file: &'a str, text: &'a str, span: Range<usize>) -> Self {
        self.excerpt = Some(Excerpt {
            file,
            text,
            span,
            related: None,
        });
        self
    }

    /// Marks a second place in the text given to `at`.
    pub fn related(mut self, span: Range<usize>, label: impl Into<String>) -> Self {
        if let Some(excerpt) = &mut self.excerpt {
            excerpt.related = Some((span, label.into()));
        }
        self
    }

    /// Adds what to do about it.
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help.push(help.into());
        self
    }

    /// Writes it to standard error.
    pub fn show(self) {
        let mut group = Group::with_title(self.level.primary_title(&self.message));
        if let Some(excerpt) = &self.excerpt {
            group = group.element(excerpt.snippet());
        }
        let group = group.elements(self.help.iter().map(|help| Level::HELP.message(help)));
        let renderer = if output::has_color(&io::stderr()) {
            Renderer::styled()
        } else {
            Renderer::plain()
        };
        let gap = if self.excerpt.is_some() { "\n" } else { "" };
        // If standard error is closed there is nowhere left to complain.
        let _ = writeln!(anstream::stderr(), "{}{gap}", renderer.render(&[group]));
    }
}
