//! What only a stream can meet. The property tests compare its tokens with the reference.

use std::cell::Cell;
use std::io::{self, Read};

use lexgen::{Lexer, StreamError};

/// A reader that gives each of its items in one read.
pub struct Reads<I>(pub I);

impl<I: Iterator<Item = io::Result<Vec<u8>>>> Read for Reads<I> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let bytes = self.0.next().unwrap_or(Ok(Vec::new()))?;
        buffer[..bytes.len()].copy_from_slice(&bytes);
        Ok(bytes.len())
    }
}

#[derive(Lexer, Debug)]
#[lexer(skip = r"\s+")]
enum Token {
    #[regex(r"\w+|;|<=?")]
    Plain,
    #[token("!", |lex| lex.remainder().is_empty())]
    Nosy,
}

/// Each item's text, or its error.
fn items(reader: impl Read) -> Vec<String> {
    let (mut stream, mut items) = (Token::stream(reader), Vec::new());
    while let Some((item, lexeme)) = stream.next_token() {
        items.push(item.map_or_else(|error| error.to_string(), |_| lexeme.slice().into()));
    }
    items
}

#[test]
fn a_token_comes_as_soon_as_it_is_certain() {
    let count = Cell::new(0);
    let reads = ["a;", "<", "=", "b", "c\n", "<", "d"].iter().map(|text| {
        count.set(count.get() + 1);
        Ok(text.as_bytes().to_vec())
    });
    let reads_so_far: Vec<_> = Token::stream(Reads(reads)).map(|_| count.get()).collect();
    assert_eq!(reads_so_far, [1, 1, 3, 5, 7, 7]);
}

#[test]
fn invalid_utf8_is_an_error_with_its_place_however_the_reads_are_cut() {
    let bytes = b"ab\xFFc\n\xE2\x82 \xC3\xA9\xF0\x9D";
    let expected = [
        "ab",
        "invalid UTF-8 at line 1, column 3 (byte 2)",
        "c",
        "invalid UTF-8 at line 2, column 1 (byte 5)",
        "é",
        "invalid UTF-8 at line 2, column 4 (byte 10)",
    ];
    for size in 1..=bytes.len() {
        assert_eq!(
            items(Reads(bytes.chunks(size).map(|chunk| Ok(chunk.to_vec())))),
            expected
        );
    }
}

#[test]
fn an_error_may_follow_invalid_utf8_at_once() {
    let mut stream = Token::stream(&b"ab \xFF cd"[..]);
    assert!(matches!(
        stream.nth(1),
        Some(Err(StreamError::InvalidUtf8 { .. }))
    ));
    stream.pop_mode();
    let expected = "unexpected empty text at line 1, column 5: there is no mode to return to";
    assert_eq!(stream.next().unwrap().unwrap_err().to_string(), expected);
    assert_eq!((stream.next().is_some(), stream.slice()), (true, "cd"));
}

#[test]
fn a_failed_read_is_an_error_with_its_offset_and_ends_the_stream() {
    let reads = || {
        [
            Ok(b"a bc".to_vec()),
            Err(io::Error::other("unplugged")),
            Ok(b"d".to_vec()),
        ]
    };
    assert_eq!(
        items(Reads(reads().into_iter())),
        ["a", "cannot read past byte 4: unplugged"]
    );
    let error = Token::stream(Reads(reads().into_iter())).find_map(Result::err);
    assert!(matches!(error, Some(StreamError::Io { offset: 4, .. })));
}

#[test]
fn a_read_that_would_block_can_be_tried_again_in_the_middle_of_a_token() {
    let reads = [
        Ok(b"a".to_vec()),
        Err(io::ErrorKind::WouldBlock.into()),
        Ok(b"b".to_vec()),
    ];
    assert_eq!(items(Reads(reads.into_iter()))[1..], ["ab"]);
}

#[test]
fn a_callback_cannot_see_what_the_reads_happened_to_bring() {
    let expected = r#"cannot scan "!" at line 1, column 1: in a stream, a callback cannot look beyond its lexeme"#;
    assert_eq!(items(&b"! a"[..]), [expected, "a"]);
}

#[test]
fn a_token_may_be_longer_than_any_read() {
    let word = "é".repeat(300_000);
    assert_eq!(items(format!("a {word};").as_bytes()), ["a", &word, ";"]);
}
