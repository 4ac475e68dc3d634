//! What a `.lox` test expects, read from its comments. The markers are those of the book's suite.

use std::collections::BTreeSet;

use crate::support::{Outcome, outcome};

#[derive(Default)]
pub struct Expectation {
    /// From `// flags: ...`, which is our own addition.
    pub flags: Vec<String>,
    stdout: String,
    compile_errors: BTreeSet<String>,
    runtime_error: Option<(String, usize)>,
}

impl Expectation {
    pub fn parse(script: &str) -> Self {
        let mut expectation = Self::default();
        for (number, line) in (1..).zip(script.lines()) {
            let after = |marker| line.split_once(marker).map(|(_, rest)| rest);
            if let Some(text) = after("// expect:") {
                expectation.stdout += text.strip_prefix(' ').unwrap_or(text);
                expectation.stdout += "\n";
            } else if let Some(rest) = after("// Error") {
                expectation
                    .compile_errors
                    .insert(format!("[line {number}] Error{rest}"));
            } else if let Some(rest) = after("// [line ").or(after("// [c line ")) {
                expectation.compile_errors.insert(format!("[line {rest}"));
            } else if let Some(message) = after("// expect runtime error: ") {
                expectation.runtime_error = Some((message.to_owned(), number));
            } else if let Some(flags) = after("// flags:") {
                expectation
                    .flags
                    .extend(flags.split_whitespace().map(str::to_owned));
            }
        }
        expectation
    }

    pub fn is_met_by(&self, outcome: &Outcome) -> bool {
        let (code, stderr_fits) = match &self.runtime_error {
            Some((message, line)) => {
                let mut lines = outcome.stderr.lines();
                let place = format!("[line {line}] in ");
                let fits = lines.next() == Some(message)
                    && lines.next().is_some_and(|frame| frame.starts_with(&place));
                (70, fits)
            }
            None => {
                let errors: BTreeSet<_> = outcome.stderr.lines().map(str::to_owned).collect();
                (
                    if errors.is_empty() { 0 } else { 65 },
                    errors == self.compile_errors,
                )
            }
        };
        stderr_fits && outcome.code == Some(code) && outcome.stdout == self.stdout
    }
}

#[test]
fn the_judge_notices_each_kind_of_difference() {
    let runs = Expectation::parse("print 1; // expect: 1\n-nil; // expect runtime error: Bad.");
    assert!(runs.is_met_by(&outcome(70, "1\n", "Bad.\n[line 2] in script\n")));
    assert!(!runs.is_met_by(&outcome(70, "2\n", "Bad.\n[line 2] in script\n")));
    assert!(!runs.is_met_by(&outcome(70, "1\n", "Worse.\n[line 2] in script\n")));
    assert!(!runs.is_met_by(&outcome(70, "1\n", "Bad.\n[line 1] in script\n")));
    assert!(!runs.is_met_by(&outcome(0, "1\n", "Bad.\n[line 2] in script\n")));

    let fails = Expectation::parse("@ // Error: No.\n// [java line 9] Error: Other.");
    assert!(fails.is_met_by(&outcome(65, "", "[line 1] Error: No.\n")));
    assert!(!fails.is_met_by(&outcome(65, "", "[line 1] Error: No.\nmore\n")));
    assert!(!fails.is_met_by(&outcome(0, "", "")));
}
