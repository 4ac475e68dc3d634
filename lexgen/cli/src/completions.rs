//! `lexgen completions`.

use std::io::Write;

use clap::CommandFactory;

use crate::failure::Outcome;
use crate::{Cli, output};

/// Print a script that completes lexgen's arguments in a shell
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  source <(lexgen completions bash)
  lexgen completions fish > ~/.config/fish/completions/lexgen.fish")]
pub struct Args {
    /// The shell
    shell: clap_complete::Shell,
}

pub fn run(args: &Args) -> Outcome {
    // `generate` panics if it cannot write, so it does not get the real output.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "lexgen", &mut script);
    let mut out = output::stdout();
    out.write_all(&script)?;
    Ok(out.flush()?)
}
