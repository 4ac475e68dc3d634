//! Keeps the samples in the manual true.

use super::*;

/// The language and the text of each sample on a page.
fn samples(page: &str) -> Vec<(String, String)> {
    let text = fs::read_to_string(project(page)).unwrap();
    let blocks = text.split("```").skip(1).step_by(2);
    let parts = blocks.map(|block| block.split_once('\n').unwrap());
    parts
        .map(|(kind, text)| (kind.into(), text.into()))
        .collect()
}

/// Runs each command in `folder`, and returns what a terminal would show.
fn replay(session: &str, folder: &Folder) -> String {
    let mut shown = String::new();
    for line in session.lines().filter_map(|line| line.strip_prefix("$ ")) {
        let script =
            format!("exec 2>&1; lexgen() {{ \"$0\" --color never \"$@\"; }}; {line}; true");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_lexgen")]);
        shown += &format!("$ {line}\n{}", finish(shell.current_dir(&folder.0), 0).out);
    }
    shown
}

#[test]
fn each_sample_is_run_here_or_is_part_of_an_example() {
    let folder = Folder(tempfile::tempdir().unwrap());
    for name in ["examples", "lox"] {
        std::os::unix::fs::symlink(project(name), folder.path(name)).unwrap();
    }
    let compiled = [
        "build.rs",
        "dragon.l",
        "uncomment.l",
        "src/bin/dragon.rs",
        "src/bin/fortran.rs",
    ];
    let compiled = compiled.map(|name| folder.read(&format!("examples/lex/{name}")));
    for (kind, text) in ["docs/cli.md", "docs/lex.md"].into_iter().flat_map(samples) {
        if kind == "console" {
            assert_eq!(replay(&text, &folder).trim_end(), text.trim_end());
        } else {
            assert!(compiled.iter().any(|file| file.contains(&text)), "{text}");
        }
    }
}
