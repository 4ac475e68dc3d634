//! Runs folders of `.lox` tests, one process a file: our own, and the book's public suite.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;
use std::{env, fs, thread};

use crate::expectation::Expectation;
use crate::support::{LOX, Outcome};

const VALGRIND: &[&str] = &[
    "valgrind",
    "--quiet",
    "--error-exitcode=99",
    "--leak-check=full",
    "--errors-for-leak-kinds=definite,indirect",
    "--show-possibly-lost=no",
];

pub fn lox_files(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap_or_else(|e| panic!("{}: {e}", folder.display()));
    let mut files = Vec::new();
    for path in entries.map(|entry| entry.unwrap().path()) {
        if path.is_dir() && !path.ends_with("benchmark") {
            files.extend(lox_files(&path));
        } else if path.extension().is_some_and(|extension| extension == "lox") {
            files.push(path);
        }
    }
    files
}

/// Runs each file as `WRAPPER lox FLAGS FILE`. Gives those that fail, sorted by name.
fn failures(files: &[PathBuf], wrapper: &[&str], flags: &[&str]) -> Vec<(PathBuf, Outcome)> {
    assert!(!files.is_empty(), "no tests found");
    let words = [wrapper, &[LOX], flags].concat();
    let queue = Mutex::new(files.iter());
    let failed = Mutex::new(Vec::new());
    let next = || queue.lock().unwrap().next();
    let work = || {
        while let Some(file) = next() {
            let expectation = Expectation::parse(&fs::read_to_string(file).unwrap());
            let mut command = Command::new(words[0]);
            command.args(&words[1..]).args(&expectation.flags).arg(file);
            let outcome = command
                .output()
                .unwrap_or_else(|e| panic!("{}: {e}", words[0]))
                .into();
            if !expectation.is_met_by(&outcome) {
                failed.lock().unwrap().push((file.clone(), outcome));
            }
        }
    };
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(work);
        }
    });
    let mut failed = failed.into_inner().unwrap();
    failed.sort_by(|(a, _), (b, _)| a.cmp(b));
    println!(
        "{} of {} files pass with {flags:?}",
        files.len() - failed.len(),
        files.len()
    );
    failed
}

pub fn assert_all_pass(files: &[PathBuf], wrapper: &[&str], flags: &[&str]) {
    let failed = failures(files, wrapper, flags);
    assert!(failed.is_empty(), "{failed:#?}");
}

/// Our own tests. Those under `tuned` go beyond the book's limits or number format.
fn own(with_tuned: bool) -> Vec<PathBuf> {
    let mut files = lox_files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/scripts"));
    files.retain(|file| with_tuned || !file.parent().unwrap().ends_with("tuned"));
    files
}

fn public() -> Vec<PathBuf> {
    let folder = env::var_os("LOX_SUITE").expect("LOX_SUITE names the folder of public tests");
    // Cargo starts a test in its package's folder, not where the user typed the path.
    let files = lox_files(&Path::new(&env::var_os("PWD").unwrap_or_default()).join(folder));
    assert_eq!(
        files.len(),
        246,
        "the suite is the 246 files that a finished clox passes"
    );
    files
}

#[test]
fn own_scripts() {
    assert_all_pass(&own(true), &[], &[]);
}

#[test]
fn own_scripts_under_gc_stress() {
    assert_all_pass(&own(true), &[], &["--gc-stress"]);
}

#[test]
fn own_scripts_as_clox() {
    assert_all_pass(&own(false), &[], &["--clox"]);
    assert_all_pass(&own(false), &[], &["--clox", "--gc-stress"]);
}

#[test]
#[ignore = "needs valgrind; .ci/lox runs it"]
fn own_scripts_under_valgrind() {
    assert_all_pass(&own(true), VALGRIND, &["--gc-stress"]);
}

#[test]
#[ignore = "needs LOX_SUITE; .ci/lox runs it"]
fn public_suite_as_clox() {
    assert_all_pass(&public(), &[], &["--clox"]);
    assert_all_pass(&public(), &[], &["--clox", "--gc-stress"]);
}

#[test]
#[ignore = "needs LOX_SUITE; .ci/lox runs it"]
fn public_suite_differs_only_in_the_lifted_limits() {
    let lifted = [
        "limit/loop_too_large.lox",
        "limit/no_reuse_constants.lox",
        "limit/too_many_constants.lox",
        "limit/too_many_locals.lox",
        "limit/too_many_upvalues.lox",
    ];
    for flags in [&[][..], &["--gc-stress"]] {
        let failed = failures(&public(), &[], flags);
        assert_eq!(failed.len(), lifted.len(), "{failed:#?}");
        for ((file, outcome), name) in failed.iter().zip(lifted) {
            assert!(file.ends_with(name), "{}: {outcome:?}", file.display());
            assert_eq!(
                (outcome.code, &*outcome.stderr),
                (Some(0), ""),
                "{name} now runs"
            );
        }
    }
}

#[test]
#[ignore = "needs LOX_SUITE and valgrind; .ci/lox runs it"]
fn public_suite_under_valgrind() {
    assert_all_pass(&public(), VALGRIND, &["--clox", "--gc-stress"]);
}
