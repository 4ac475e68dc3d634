//! Where the script comes from, and the exit codes.

use crate::support::{lox, lox_with_input, outcome};

#[test]
fn a_script_comes_from_a_file_a_pipe_or_the_command_line() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "print 1;").unwrap();
    assert_eq!(lox(&[file.path().to_str().unwrap()]), outcome(0, "1\n", ""));
    assert_eq!(lox_with_input(&["-"], "print 2;"), outcome(0, "2\n", ""));
    assert_eq!(lox(&["-e", "-1; print 3;"]), outcome(0, "3\n", ""));
    assert_eq!(lox(&["-e", ""]), outcome(0, "", ""));
}

#[test]
fn a_wrong_call_exits_64() {
    for arguments in [
        &["a", "b"][..],
        &["--fast"],
        &["-e"],
        &["-e", "1;", "a"],
        &["--check", "--trace"],
    ] {
        let result = lox(arguments);
        assert_eq!((result.code, &*result.stdout), (Some(64), ""));
        assert!(result.stderr.contains("--help"), "{result:?}");
    }
    assert_eq!(lox(&["--help"]).code, Some(0));
}

#[test]
fn an_unreadable_file_exits_74() {
    for path in ["missing.lox", "."] {
        let result = lox(&[path]);
        assert_eq!(result.code, Some(74));
        assert!(
            result.stderr.contains(&format!("file \"{path}\": ")),
            "{result:?}"
        );
    }
}

#[test]
fn clox_prints_six_digits() {
    let script = "print 1234567; print 1 / 3;";
    assert_eq!(
        lox(&["--clox", "-e", script]),
        outcome(0, "1.23457e+06\n0.333333\n", "")
    );
}
