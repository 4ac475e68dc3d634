//! Prints the tokens of the Fortran on standard input, by the scanner that `build.rs` makes.

use lexgen::Lexer;

include!(concat!(env!("OUT_DIR"), "/fortran.rs"));

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let program = std::io::read_to_string(std::io::stdin())?.replace(' ', "");
    for token in Token::lexer(&program) {
        println!("{:?}", token?);
    }
    Ok(())
}
