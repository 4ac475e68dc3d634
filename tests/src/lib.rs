//! Random lexers, a slow matcher that shares no code with the real one, and the checks that the two
//! agree. The property tests and the fuzzer both use them.

pub mod case;
pub mod check;
pub mod generate;
pub mod reference;
mod scripted;
