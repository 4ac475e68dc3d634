//! Users keep what `lexgen generate` wrote, and build it with later releases of the runtime.
//!
//! `lines.rs` and `items.rs` in `stored/` are what the first release wrote for the specs beside them.
//! Never generate them again: if this test breaks, so do the users' scanners.

use lexgen::Lexer;

// Included and not declared as modules, so that `cargo fmt` leaves them alone.
mod lines {
    include!("stored/lines.rs");
}
mod items {
    include!("stored/items.rs");
}

#[test]
fn a_stored_scanner_of_a_lex_file_still_scans() {
    use lines::Line::{self, End, Key, Value};
    const INPUT: &[u8] = b"ab  =c=\xFF\n?";
    let expected = [Some(Key(b"ab")), Some(Value(b"c=\xFF")), None, Some(End)];
    assert_eq!(Vec::from_iter(Line::lexer(INPUT).map(Result::ok)), expected);
    let mut stream = Line::stream(INPUT);
    for item in expected {
        assert_eq!(stream.next_token().unwrap().0.ok(), item);
    }
}

#[test]
fn a_stored_scanner_of_an_enum_still_scans() {
    use items::Bad;
    use items::Item::{self, Close, Last, Number, Open};
    let mut scanner = Item::lexer("12 300 ()7éé");
    let expected = [
        Ok(Number(12)),
        Err(Bad),
        Ok(Open),
        Ok(Close),
        Err(Bad),
        Ok(Last("éé")),
    ];
    assert_eq!(Vec::from_iter(&mut scanner), expected);
    assert_eq!(scanner.extras, 2);
}
