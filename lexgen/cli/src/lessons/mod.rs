//! The commands that teach. `lexgen-explain` does their work; here are their arguments and files.

mod equiv;
mod explain;
mod grade;
mod load;
mod playground;
mod trace;

use std::io::Write;

use crate::failure::Outcome;
use crate::output;

#[derive(clap::Subcommand)]
pub enum Command {
    Explain(explain::Args),
    Trace(trace::Args),
    Equiv(equiv::Args),
    Grade(grade::Args),
    Playground(playground::Args),
}

impl Command {
    pub fn run(self) -> Outcome {
        match self {
            Self::Explain(args) => explain::run(&args),
            Self::Trace(args) => trace::run(&args),
            Self::Equiv(args) => equiv::run(&args),
            Self::Grade(args) => grade::run(&args),
            Self::Playground(args) => playground::run(&args),
        }
    }
}

/// The formats of a verdict.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum VerdictFormat {
    Text,
    Json,
}

/// A pattern such as `-?[0-9]+` needs no `--` before it, but `--word` is more likely a slip.
fn not_an_option(text: &str) -> Result<String, &'static str> {
    let is_word = text
        .strip_prefix("--")
        .is_some_and(|rest| rest.starts_with(char::is_alphabetic));
    if is_word && !std::env::args_os().any(|arg| arg == "--") {
        return Err(
            "there is no such option; if you mean this text, put `--` before the arguments",
        );
    }
    Ok(text.into())
}

fn print(text: &str) -> Outcome {
    let mut out = output::stdout();
    out.write_all(text.as_bytes())?;
    Ok(out.flush()?)
}
