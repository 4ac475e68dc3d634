//! Runs the examples, and the samples in the manual. They lie outside the package.

use std::path::{Path, PathBuf};
use std::{fs, process::Command};

const LOX: &str = env!("CARGO_BIN_EXE_lox");

fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

/// The fenced blocks in one language.
fn samples(language: &str) -> Vec<String> {
    let pages =
        ["docs/lox.md", "docs/lox-vm.md"].map(|page| fs::read_to_string(repository(page)).unwrap());
    let text = pages.concat().replace("\r\n", "\n");
    let blocks = text.split("```").skip(1).step_by(2);
    let found: Vec<_> = blocks
        .filter_map(|block| block.strip_prefix(language))
        .map(str::to_owned)
        .collect();
    assert!(!found.is_empty());
    found
}

fn stdout(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn examples_print_what_their_comments_say() {
    let files: Vec<_> = fs::read_dir(repository("examples/lox")).unwrap().collect();
    assert!(!files.is_empty());
    for path in files.into_iter().map(|entry| entry.unwrap().path()) {
        let script = fs::read_to_string(&path).unwrap();
        let expected = script
            .lines()
            .filter_map(|line| line.split_once("// expect: "));
        let expected: String = expected.flat_map(|(_, text)| [text, "\n"]).collect();
        assert_eq!(
            stdout(Command::new(LOX).arg(&path)),
            expected,
            "{}",
            path.display()
        );
    }
}

#[test]
#[cfg(unix)]
fn commands_print_what_the_manual_shows() {
    for session in samples("console") {
        for exchange in session.trim_end().split("\n$ ").skip(1) {
            let (command, expected) = exchange.split_once('\n').unwrap();
            let script = format!("lox() {{ \"$0\" \"$@\" 2>&1; }}; {command}");
            assert_eq!(
                stdout(Command::new("sh").args(["-c", &script, LOX])).trim_end(),
                expected
            );
        }
    }
}

#[test]
fn the_rust_sample_is_the_crates_own_doctest() {
    let lines = include_str!("../src/lib.rs")
        .lines()
        .filter_map(|line| line.strip_prefix("//!"));
    let documentation: String = lines.flat_map(|line| [line.trim_start(), "\n"]).collect();
    for sample in samples("rust") {
        assert!(documentation.contains(&format!("```{sample}")), "{sample}");
    }
}
