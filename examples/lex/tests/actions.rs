//! Everything that a Rust action can do, from `actions.l`.

use lexgen::{ErrorKind, Lexer};

lexgen::include_lex!("tests/actions.l");

const INPUT: &str = "One\n>>>{'a b'}two";

fn expected() -> [Piece<'static>; 8] {
    use Piece::{Brace, End, Quoted, Shift, Word};
    [
        Word("One"),
        Shift,
        Shift,
        Brace('{'),
        Quoted("'a b'"),
        Brace('}'),
        Word("two"),
        End,
    ]
}

#[test]
fn actions_steer_a_scanner() {
    let mut scanner = Piece::lexer(INPUT);
    let pieces: Result<Vec<_>, _> = scanner.by_ref().collect();
    assert_eq!(pieces.unwrap(), expected());
    assert_eq!(scanner.extras, "{O:1}{t:2}");
    assert_eq!(scanner.mode(), PieceMode::INITIAL);
}

#[test]
fn actions_steer_a_stream_alike() {
    let mut stream = Piece::stream(INPUT.as_bytes());
    for piece in expected() {
        assert_eq!(stream.next_token().unwrap().0.unwrap(), piece);
    }
    assert!(stream.next_token().is_none());
}

#[test]
fn faults_are_error_values() {
    let kinds: Vec<_> = Piece::lexer("?)")
        .filter_map(|item| Some(item.err()?.kind()))
        .collect();
    assert_eq!(kinds, [ErrorKind::Unmatched, ErrorKind::EmptyModeStack]);
}
