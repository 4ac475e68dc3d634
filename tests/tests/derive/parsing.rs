//! What parsers and formatters use: `peek`, `clone`, `fill` and the adapters.

use lexgen::{Lexer, Piece};

#[derive(Lexer, Debug, PartialEq, Clone)]
#[lexer(extras = u32, skip = " +", skip = "#.*")]
enum Token {
    #[regex("[a-z]+", |lex| lex.extras += 1)]
    Word,
    #[token("'", push = Quoted)]
    Quote,
    #[regex("[a-z ]+'", mode = Quoted, pop)]
    Quoted,
    #[token("!", |lex| lex.peek().is_some())]
    Peeker,
    #[token(";")]
    Semicolon,
}

use Token::*;

#[test]
fn peek_keeps_the_span_and_runs_the_callback_once() {
    let mut scanner = Token::lexer("; ab");
    scanner.next();
    for _ in 0..3 {
        assert_eq!(scanner.peek(), Some(&Ok(Word)));
        assert_eq!((scanner.span(), scanner.peek_span()), (0..1, Some(2..4)));
    }
    assert_eq!(
        (scanner.next(), scanner.span(), scanner.extras),
        (Some(Ok(Word)), 2..4, 1)
    );
    assert_eq!(scanner.peek(), None);
    assert_eq!((scanner.peek_span(), scanner.slice()), (None, "ab"));
}

#[test]
fn a_peeked_change_of_mode_waits_for_its_token() {
    let mut scanner = Token::lexer("'a b'");
    assert_eq!(scanner.peek(), Some(&Ok(Quote)));
    assert_eq!(scanner.mode(), TokenMode::Initial);
    scanner.next();
    assert_eq!(scanner.mode(), TokenMode::Quoted);
    assert_eq!(scanner.peek(), Some(&Ok(Quoted)));
    scanner.goto_mode(TokenMode::Initial);
    assert_eq!(
        (scanner.next(), scanner.slice(), scanner.mode_depth()),
        (Some(Ok(Word)), "a", 1)
    );
}

#[test]
fn a_callback_that_peeks_gets_an_error_and_not_a_deep_recursion() {
    let text = "! ".repeat(100_000);
    let mut scanner = Token::lexer(&text);
    let error = scanner.peek().unwrap().clone().unwrap_err();
    let expected = r#"cannot scan "!" at line 1, column 1: a callback cannot peek; use `followed_by` or `remainder`"#;
    assert_eq!(error.to_string(), expected);
    assert_eq!(scanner.filter(Result::is_err).count(), 100_000);
}

#[test]
fn pieces_lose_nothing_to_a_peek() {
    let (mut pieces, mut spans) = (Token::lexer("a b #c").pieces(), Vec::new());
    while let Some((_, span)) = pieces.next() {
        spans.push(span);
        pieces.peek();
    }
    assert_eq!(spans, [0..1, 1..2, 2..3, 3..4, 4..6]);
}

#[test]
fn a_clone_goes_its_own_way() {
    let mut scanner = Token::lexer("a 'b' c");
    scanner.nth(1);
    let mut saved = scanner.clone();
    assert_eq!((scanner.by_ref().count(), scanner.extras), (2, 2));
    assert_eq!((saved.next(), saved.extras), (Some(Ok(Quoted)), 1));
}

#[test]
fn triples_suit_a_parser_generator() {
    let triples: Result<Vec<_>, _> = Token::lexer("ab ;").triples().collect();
    assert_eq!(triples.unwrap(), [(0, Word, 2), (3, Semicolon, 4)]);
}

#[test]
fn pieces_cover_the_input() {
    let pieces = Token::lexer("a ?# b")
        .pieces()
        .map(|(piece, span)| match piece {
            Piece::Token(_) => ("token", span),
            Piece::Skipped => ("skipped", span),
            Piece::Error(_) => ("error", span),
        });
    assert_eq!(
        pieces.collect::<Vec<_>>(),
        [
            ("token", 0..1),
            ("skipped", 1..2),
            ("error", 2..3),
            ("skipped", 3..6)
        ]
    );
}

#[test]
fn fill_gives_a_peeked_token_first_and_an_error_last() {
    let (mut scanner, mut buffer) = (Token::lexer("a;;?;"), vec![(Quote, 9..9)]);
    scanner.peek();
    assert_eq!(scanner.fill(&mut buffer).unwrap().unwrap_err().span(), 3..4);
    assert_eq!(buffer, [(Word, 0..1), (Semicolon, 1..2), (Semicolon, 2..3)]);
    assert_eq!(
        (scanner.fill(&mut buffer), &buffer[..]),
        (Some(Ok(())), &[(Semicolon, 4..5)][..])
    );
    assert_eq!((scanner.fill(&mut buffer), buffer.len()), (None, 0));
}

#[test]
fn fill_and_next_may_take_turns() {
    let text = "; ".repeat(20_000);
    let (mut scanner, mut buffer, mut starts) = (Token::lexer(&text), Vec::new(), Vec::new());
    while scanner.fill(&mut buffer).is_some() {
        starts.extend(buffer.iter().map(|(_, span)| span.start));
        starts.extend(scanner.next().map(|_| scanner.span().start));
    }
    assert!(starts.into_iter().eq((0..text.len()).step_by(2)));
}
