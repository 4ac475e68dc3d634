//! Names of enum variants, spelt as the book's C spells them.

use std::fmt::Debug;

/// `LeftParen` becomes `LEFT_PAREN`.
pub fn screaming_snake(variant: impl Debug) -> String {
    let mut name = String::new();
    for letter in format!("{variant:?}").chars() {
        if letter.is_ascii_uppercase() && !name.is_empty() {
            name.push('_');
        }
        name.push(letter.to_ascii_uppercase());
    }
    name
}
