//! Any text compiles to code that passes the verifier, or gives errors that point into it. Short of
//! the book's limits, both dialects give the same errors.

#![no_main]

use libfuzzer_sys::fuzz_target;
use lox::{Error, Options, Vm};

/// The errors and warnings, as text.
fn compile(source: &str, options: Options) -> Vec<String> {
    let options = options
        .disassemble(true)
        .step_limit(0)
        .memory_limit(1 << 20);
    let mut vm = Vm::with_options(std::io::sink(), options);
    let diagnostics = match vm.check(source) {
        Ok(warnings) => {
            // Code is verified as it is loaded, which a check does not do.
            assert!(!matches!(vm.eval(source), Err(Error::Compile(_))));
            warnings
        }
        Err(Error::Compile(errors)) => {
            assert!(!errors.is_empty());
            errors
        }
        Err(other) => panic!("a check runs nothing: {other}"),
    };
    for diagnostic in &diagnostics {
        let place = diagnostic.place();
        let line_ends = place.source()[..place.span().end].matches('\n').count();
        assert_eq!(diagnostic.line(), 1 + line_ends);
    }
    diagnostics.iter().map(ToString::to_string).collect()
}

fuzz_target!(|data: &[u8]| {
    let source = String::from_utf8_lossy(data);
    let options = Options::new().interpolation(data.len().is_multiple_of(2));
    let tuned = compile(&source, options.clone());
    let clox = compile(&source, options.clox(true));
    let is_a_limit = |error: &String| error.contains("Too m") || error.ends_with("too large.");
    if !clox.iter().any(is_a_limit) {
        assert_eq!(tuned, clox);
    }
});
