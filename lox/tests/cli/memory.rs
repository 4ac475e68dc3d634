//! Small scripts that could ask for far more memory than their size, run under a cap.

use std::process::Command;

use crate::support::{LOX, Outcome, outcome, run};

const CAP_IN_KIB: usize = 100_000;

fn capped(flags: &[&str], script: &str) -> Outcome {
    let line = format!("ulimit -v {CAP_IN_KIB} && exec \"$0\" \"$@\" -");
    run(
        Command::new("sh").args(["-c", &line, LOX]).args(flags),
        script,
    )
}

const OUT_OF_MEMORY: &str = "Out of memory.\n[line 1] in script\n";

#[test]
fn running_out_of_memory_is_a_runtime_error() {
    let list = "class N {} var l; while (true) { var n = N(); n.a = n.b = n.c = n.d = l; l = n; }";
    let string = "var s = \"x\"; while (true) s = s + s;";
    let name = "A".repeat(500_000);
    let join = format!(
        "class {name} {{}} var a = {name}; \"{}\";",
        "${a}".repeat(250)
    );
    for script in [list, string, &join] {
        assert_eq!(
            capped(&["--interpolation"], script),
            outcome(70, "", OUT_OF_MEMORY)
        );
    }
}

#[test]
fn a_trace_does_not_copy_a_name_for_each_call() {
    let name = "f".repeat(10_000);
    let result = capped(&[], &format!("fun {name}() {{ {name}(); }} {name}();"));
    assert_eq!(result.code, Some(70));
    assert!(result.stderr.starts_with("Stack overflow.\n"));
}

#[test]
fn clock_does_not_copy_its_arguments() {
    let script = format!(
        "var s = \"x\"; for (var i = 0; i < 20; i = i + 1) s = s + s; clock({});",
        ["s"; 255].join(",")
    );
    assert_eq!(capped(&[], &script), outcome(0, "", ""));
}

#[test]
fn a_check_does_not_keep_the_locals_for_every_use() {
    let locals: String = (0..64).map(|n| format!("var local{n};")).collect();
    let uses: String = (0..100_000).map(|n| format!("g{n};")).collect();
    let result = capped(&["--check"], &format!("{{ {locals} {uses} }}"));
    assert_eq!(
        (result.code, result.stderr.lines().count()),
        (Some(0), 10_000)
    );
}

#[test]
fn a_token_listing_keeps_only_the_first_errors() {
    let result = capped(&["--tokens"], &"@".repeat(10_001));
    assert_eq!(result.stdout.matches("ERROR").count(), 10_001);
    assert_eq!(
        (result.code, result.stderr.lines().count()),
        (Some(65), 10_000)
    );
}
