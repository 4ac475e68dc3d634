//! Runs each example as a user would.

use std::io::{self, ErrorKind, Write};
use std::process::{Command, Output, Stdio};

fn start(program: &str, input: impl AsRef<[u8]>, stdout: Stdio) -> Output {
    let mut child = Command::new(program)
        .stdin(Stdio::piped())
        .stdout(stdout)
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_ref())
        .unwrap();
    child.wait_with_output().unwrap()
}

/// The lines of the output, joined by blanks.
fn run(program: &str, input: impl AsRef<[u8]>) -> String {
    let output = start(program, input, Stdio::piped());
    assert!(output.status.success(), "{output:?}");
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    Vec::from_iter(text.lines()).join(" ")
}

#[test]
fn the_running_example_installs_symbols_and_backs_up() {
    let dragon = |input| run(env!("CARGO_BIN_EXE_dragon"), input);
    assert_eq!(
        dragon("if x1 <> 12.3E4 then iffy else x1"),
        "If Id(0) Relop(Ne) Number(1) Then Id(2) Else Id(0)"
    );
    assert_eq!(
        dragon("1.<x"),
        r#"Number(0) unexpected "." at line 1, column 2 Relop(Lt) Id(1)"#
    );
}

#[test]
fn word_count_counts_bytes() {
    assert_eq!(
        run(env!("CARGO_BIN_EXE_wc"), b"one  two\n\tcaf\xE9\n"),
        "2 3 15"
    );
}

#[test]
fn fortran_knows_a_keyword_by_what_follows() {
    let fortran = |input| run(env!("CARGO_BIN_EXE_fortran"), input).replace('"', "");
    assert_eq!(
        fortran("DO 5 I = 1,25"),
        "Do Number(5) Name(I) Mark(=) Number(1) Mark(,) Number(25)"
    );
    assert_eq!(fortran("DO 5 I = 1.25"), "Name(DO5I) Mark(=) Number(1.25)");
    assert_eq!(fortran("IF(A)B"), "If Mark(() Name(A) Mark()) Name(B)");
    assert!(fortran("IF(I,J)=3").starts_with("Name(IF) "));
}

#[test]
fn unmatched_input_is_echoed() {
    let uncomment = |input| run(env!("CARGO_BIN_EXE_uncomment"), input);
    assert_eq!(uncomment(r#"é/* b /* c */ */"/*"d"#), r#"é"/*"d"#);
    assert_eq!(uncomment("a\n/* b\n"), "a line 3: a comment is still open");
}

#[test]
fn an_echo_that_fails_is_an_error() {
    let (reader, mut writer) = io::pipe().unwrap();
    drop(reader);
    // A child that another test is starting holds the reader for a moment, so wait for the break.
    let broken = io::copy(&mut io::repeat(0), &mut writer).unwrap_err();
    assert_eq!(broken.kind(), ErrorKind::BrokenPipe);

    let output = start(env!("CARGO_BIN_EXE_uncomment"), "a\n", writer.into());
    assert_eq!(output.status.code(), Some(1));
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(message.contains("cannot echo"), "{message}");
}
