//! Running the command.

use std::io::Write;
use std::process::{Command, Output, Stdio};

pub const LOX: &str = env!("CARGO_BIN_EXE_lox");

/// What a run of the command left behind.
#[derive(Debug, PartialEq)]
pub struct Outcome {
    /// `None` if a signal killed it.
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Outcome {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).expect("lox writes UTF-8");
        Self {
            code: output.status.code(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}

pub fn outcome(code: i32, stdout: &str, stderr: &str) -> Outcome {
    Outcome {
        code: Some(code),
        stdout: stdout.to_owned(),
        stderr: stderr.to_owned(),
    }
}

pub fn lox(arguments: &[&str]) -> Outcome {
    lox_with_input(arguments, "")
}

pub fn lox_with_input(arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    run(Command::new(LOX).args(arguments), input)
}

pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Outcome {
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    std::thread::scope(|scope| {
        // The command may rightly stop before it has read everything.
        scope.spawn(move || _ = stdin.write_all(input));
        child.wait_with_output().unwrap().into()
    })
}
