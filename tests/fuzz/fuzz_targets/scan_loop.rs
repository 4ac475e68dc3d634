//! Every way of scanning agrees with the reference matcher, on any lexer and input.

#![no_main]

use lexgen_tests::check::Checker;
use lexgen_tests::generate::{Features, Generator};
use libfuzzer_sys::fuzz_target;

fuzz_target!(|data: &[u8]| {
    // Once the choices run out, the input would be one letter repeated.
    let choices: Vec<u8> = data.iter().copied().cycle().take(1 << 16).collect();
    let mut generator = Generator::new(&choices);
    let features = [Features::Plain, Features::Declared, Features::Callbacks][generator.below(3)];
    let length = [0, 0, 60, 120, 250, 1400, 1400, 7000][generator.below(8)] + generator.below(64);
    let case = generator.case(features);
    if let Some(checker) = Checker::new(&case) {
        let input = generator.input(&case, length);
        let _was_quick_enough = checker.scanners(&input, &mut generator);
    }
});
