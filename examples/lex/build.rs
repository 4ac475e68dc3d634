//! Makes the scanner of `fortran.l`. The other examples use the macro instead.

fn main() -> Result<(), lexgen_codegen::BuildError> {
    lexgen_codegen::build("fortran.l")
}
