//! Tests that use Lox as a library.

mod embedding;
mod generator;
mod limits;
mod random_programs;

use lox::{Error, Options, RuntimeError, Vm};

/// What a script prints, followed by its error if it has one.
fn transcript(options: Options, script: &str) -> String {
    let mut vm = Vm::with_options(Vec::new(), options);
    let error = vm.run(script).err().map(|error| error.to_string());
    String::from_utf8(vm.into_output()).unwrap() + &error.unwrap_or_default()
}

#[track_caller]
fn runtime_error<T: std::fmt::Debug>(result: Result<T, Error>) -> RuntimeError {
    match result {
        Err(Error::Runtime(error)) => error,
        other => panic!("expected a runtime error, got {other:?}"),
    }
}
