//! Buffered output, and errors beside it.

use std::io::{self, BufRead, BufReader, Read};
use std::process::{Command, Stdio};

use crate::support::{LOX, Outcome, lox, outcome};

#[test]
fn output_stays_in_order_with_errors() {
    let (mut reader, writer) = io::pipe().unwrap();
    let mut command = Command::new(LOX);
    command.args(["-e", "print 1;\nfun f() { -nil; }\nprint 2; f();"]);
    let status = command
        .stdout(writer.try_clone().unwrap())
        .stderr(writer)
        .status()
        .unwrap();
    drop(command);

    let mut both = String::new();
    reader.read_to_string(&mut both).unwrap();
    assert_eq!(
        both,
        "1\n2\nOperand must be a number.\n[line 2] in f()\n[line 3] in script\n"
    );
    assert_eq!(status.code(), Some(70));
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut command = Command::new(LOX);
    command
        .args(["-e", "while (true) print 1;"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
    assert_eq!(first.unwrap().unwrap(), "1");
    assert_eq!(
        Outcome::from(child.wait_with_output().unwrap()),
        outcome(0, "", "")
    );
}

#[test]
fn endless_recursion_has_a_short_trace() {
    let calls = |count| "[line 1] in f()\n".repeat(count);
    let script = "fun f() { f(); }\nf();";
    let (start, end) = (calls(8), calls(7));
    let short =
        format!("Stack overflow.\n{start}... 99984 more calls ...\n{end}[line 2] in script\n");
    assert_eq!(lox(&["-e", script]), outcome(70, "", &short));

    let whole = format!("Stack overflow.\n{}[line 2] in script\n", calls(63));
    assert_eq!(lox(&["--clox", "-e", script]), outcome(70, "", &whole));
}
