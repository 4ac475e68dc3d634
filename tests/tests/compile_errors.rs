//! Each error of the derive, as the compiler shows it. `TRYBUILD=overwrite` rewrites the answers.

#[test]
fn errors_that_the_macro_finds() {
    trybuild::TestCases::new().compile_fail("tests/ui/macro/*.rs");
}

#[test]
#[ignore = "the compiler words these differently in each release; CI runs them"]
fn errors_that_the_compiler_finds() {
    trybuild::TestCases::new().compile_fail("tests/ui/compiler/*.rs");
}
