//! Standard output, and whether it has colour.

use std::io::{self, BufWriter, StdoutLock, Write};

use anstream::stream::RawStream;
use anstream::{AutoStream, ColorChoice};
use anstyle::Style;

/// Applies `--color` to both output streams.
pub fn choose_color(choice: clap::ColorChoice) {
    match choice {
        clap::ColorChoice::Auto => ColorChoice::Auto,
        clap::ColorChoice::Always => ColorChoice::Always,
        clap::ColorChoice::Never => ColorChoice::Never,
    }
    .write_global();
}

/// Buffered standard output. Flush it at the end, or a failed write goes unnoticed.
///
/// `println!` would panic on a closed pipe; a write to this gives an error that ends the command
/// quietly.
pub fn stdout() -> BufWriter<AutoStream<StdoutLock<'static>>> {
    let out = io::stdout().lock();
    // Without colour, bytes pass untouched: a `Palette` has left the styles out already.
    let stream = if has_color(&out) {
        AutoStream::always(out)
    } else {
        AutoStream::always_ansi(out)
    };
    BufWriter::with_capacity(1 << 16, stream)
}

/// Writes `value` as one line of JSON.
pub fn json_line(out: &mut impl Write, value: &impl serde::Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

/// Whether text written to `stream` should be styled.
pub fn has_color(stream: &impl RawStream) -> bool {
    AutoStream::choice(stream) != ColorChoice::Never
}

/// Gives the styles for standard output: plain ones where it has no colour.
#[derive(Clone, Copy)]
pub struct Palette {
    color: bool,
}

impl Palette {
    pub fn for_stdout() -> Self {
        Self {
            color: has_color(&io::stdout()),
        }
    }

    /// Use the result as in `write!(out, "{style}text{style:#}")`.
    pub fn style(self, style: Style) -> Style {
        if self.color { style } else { Style::new() }
    }
}
