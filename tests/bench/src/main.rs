//! Measures lexgen against logos, and against flex and re2c if they are installed.

mod build_time;
mod cliffs;
mod languages;
mod peers;
mod real_text;
mod scan;
mod seeded_text;
mod timing;
mod workloads;

use std::path::PathBuf;

use anyhow::Result;
use clap::{Parser, Subcommand, ValueEnum};

use self::languages::{C, Json, Lox, Rust};
use self::workloads::Table;

/// Measures lexgen against its peers. Without a command, runs `speed` and `cliffs`.
#[derive(Parser)]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// Leave out flex and re2c, whose scanners take a while to build
    #[arg(long, global = true)]
    no_c: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Scan C, JSON, Lox and Rust
    Speed,
    /// Scan short inputs, callbacks, back-up, non-ASCII text, long tokens and modes
    Cliffs,
    /// Time rebuilds, and give the sizes of tables
    Build,
    /// Scan a file of your own
    File { language: Name, path: PathBuf },
}

#[derive(Clone, Copy, ValueEnum)]
enum Name {
    C,
    Json,
    Lox,
    Rust,
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let with_peers = !arguments.no_c;
    match arguments.command {
        Some(Command::Speed) => speed(with_peers),
        Some(Command::Cliffs) => cliffs::report(),
        Some(Command::Build) => build_time::report(),
        Some(Command::File { language, path }) => {
            let row = match language {
                Name::C => Table::row::<C>,
                Name::Json => Table::row::<Json>,
                Name::Lox => Table::row::<Lox>,
                Name::Rust => Table::row::<Rust>,
            };
            let text = real_text::read(&path)?;
            row(&mut Table::new(with_peers), &path.to_string_lossy(), &text)
        }
        None => {
            speed(with_peers)?;
            println!();
            cliffs::report()
        }
    }
}

fn speed(with_peers: bool) -> Result<()> {
    let mut table = Table::new(with_peers);
    table.row::<C>("C", &real_text::c()?)?;
    table.row::<Json>("JSON", &seeded_text::json())?;
    table.row::<Lox>("Lox", &seeded_text::lox())?;
    table.row::<Rust>("Rust", &real_text::rust()?)?;
    table.finish();
    Ok(())
}
