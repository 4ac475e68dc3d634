//! The REPL on a pipe.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use crate::support::{LOX, lox_with_input, outcome};

#[test]
fn only_a_bare_expression_is_printed() {
    let input = "1 + 2\n4;\nvar a = \"x\";\na + a\n\n// nothing\nnil\nprint 5; 6";
    assert_eq!(
        lox_with_input(&[], input),
        outcome(0, "3\nxx\nnil\n5\n6\n", "")
    );
    assert_eq!(
        lox_with_input(&["--clox"], "1234567").stdout,
        "1.23457e+06\n"
    );
}

#[test]
fn an_entry_goes_on_while_something_is_open() {
    let input = "fun f(\nx) {\n\n// }\nreturn \"{\n\" + x;\n}\nf(\"!\")\n";
    assert_eq!(lox_with_input(&[], input), outcome(0, "{\n!\n", ""));
    let input = "\"a${\n\"b${1 +\n2}\"\n}c\"\n4\n";
    assert_eq!(
        lox_with_input(&["--interpolation"], input),
        outcome(0, "ab3c\n4\n", "")
    );
}

#[test]
fn brackets_that_cannot_match_are_reported() {
    let errors = "[line 1] Error at '}': Expect expression.\n\
                  [line 1] Error at end: Expect '}' after block.\n";
    assert_eq!(lox_with_input(&[], "}\n1\n{\n"), outcome(0, "1\n", errors));
}

#[test]
fn state_outlives_errors() {
    let input = "var a = 1;\nvar b = ;\na = 2; c = 3; a = 4;\na\nc\n";
    let errors = "[line 1] Error at ';': Expect expression.\n\
                  Undefined variable 'c'.\n[line 1] in script\n\
                  Undefined variable 'c'.\n[line 1] in script\n";
    assert_eq!(lox_with_input(&[], input), outcome(0, "2\n", errors));
}

#[test]
fn a_closure_keeps_its_variable_when_its_scope_ends_in_an_error() {
    let input = "var f;\n{ var x = \"a\" + \"b\"; fun g() { return x; } f = g; -nil; }\n\
                 { var y = 1; print f(); }\n";
    assert_eq!(lox_with_input(&["--gc-stress"], input).stdout, "ab\n");
}

#[test]
fn each_entry_is_answered_before_the_next_is_read() {
    let mut child = Command::new(LOX)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (entry, answer) in [("print 1;", "1"), ("1 + 1", "2")] {
        writeln!(child.stdin.as_mut().unwrap(), "{entry}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    assert!(child.wait().unwrap().success());
}
