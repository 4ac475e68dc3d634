//! The `lox` command.

fn main() -> std::process::ExitCode {
    lox::cli::main()
}
