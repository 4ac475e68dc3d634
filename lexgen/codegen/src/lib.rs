//! The front ends, which read a lexer into a `Spec`, and the emitter, which writes it as Rust.
//!
//! This crate is a part of lexgen's implementation. Its items may change in any release.

#![forbid(unsafe_code)]

pub mod derive;
pub mod emit;
#[cfg(feature = "lex")]
pub mod lex;
#[cfg(feature = "lex")]
pub mod load;
#[cfg(feature = "lex")]
pub mod source;
