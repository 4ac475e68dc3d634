//! Under a step limit, any script does the same on the tuned instructions, on the book's, and with
//! a stressed collector. Start from the files in `lox/tests/scripts`: few random bytes are Lox.

#![no_main]

use std::io::Cursor;

use libfuzzer_sys::fuzz_target;
use lox::{Error, Options, RuntimeErrorKind, Vm};

const MAX_OUTPUT: usize = 1 << 14;

/// What two runs of the script print, and their errors. The second run meets the first one's
/// globals and garbage. Gives `None` at a limit, which each way of running reaches at its own time.
fn run(source: &str, options: Options) -> Option<Vec<String>> {
    let options = options.step_limit(500).memory_limit(1 << 18);
    let mut vm = Vm::with_options(Cursor::new([0; MAX_OUTPUT]), options);
    vm.define_native("clock", 0, |_| Ok(1.5.into()));
    let mut transcript = Vec::new();
    for _ in 0..2 {
        match vm.run(source) {
            Ok(()) => {}
            Err(Error::Runtime(error)) if error.kind() == RuntimeErrorKind::Script => {
                let place = error.place().expect("Lox code was running");
                transcript.push(format!("{error} at {}", &place.source()[place.span()]));
            }
            Err(_) => return None,
        }
    }
    let output = vm.output();
    let printed = str::from_utf8(&output.get_ref()[..output.position() as usize]).unwrap();
    transcript.extend(printed.lines().map(six_digits));
    Some(transcript)
}

/// Rounds a number as clox prints it.
fn six_digits(line: &str) -> String {
    line.parse()
        .map_or_else(|_| line.to_owned(), |number: f64| format!("{number:.5e}"))
}

fuzz_target!(|data: &[u8]| {
    let source = String::from_utf8_lossy(data);
    let options = Options::new().interpolation(true);
    let Some(tuned) = run(&source, options.clone()) else {
        return;
    };
    if let Some(stressed) = run(&source, options.clone().gc_stress(true)) {
        assert_eq!(tuned, stressed);
    }
    // Inside a string, a number keeps the digits of its dialect.
    let clox = run(&source, options.clox(true));
    if let Some(clox) = clox.filter(|_| !source.contains("${")) {
        assert_eq!(tuned, clox);
    }
});
