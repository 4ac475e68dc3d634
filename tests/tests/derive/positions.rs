//! Lines and columns.

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = r"\s+")]
enum Token {
    #[regex(r"\w+|'[^']*'", |lex| lex.position().to_string())]
    At(String),
    #[regex("-+", |_| false)]
    Refused,
}

#[test]
fn columns_count_characters_and_lines_end_at_lf() {
    let found = crate::tokens::<Token>("a\r\néé b\n\n'x\ny' c\rd\te");
    assert_eq!(
        found,
        ["1:1", "2:1", "2:4", "4:1", "5:4", "5:6", "5:8"].map(|at| Token::At(at.into()))
    );
}

#[test]
fn any_offset_may_be_asked_in_any_order() {
    let scanner = Token::lexer("é\nab\n𝄞x");
    let at = |offset| scanner.position_at(offset).to_string();
    assert_eq!(
        [10, 0, 4, 1, 99, 6, 2].map(at),
        ["3:2", "1:1", "2:2", "1:2", "3:3", "3:1", "1:2"]
    );
}

#[test]
fn an_error_shows_invisible_text_and_cuts_long_text() {
    let message = |text: &str| Token::lexer(text).next().unwrap().unwrap_err().to_string();
    assert_eq!(
        message("\n \u{7}"),
        r#"unexpected "\u{7}" at line 2, column 2"#
    );
    assert_eq!(
        message("\u{FEFF}"),
        r#"unexpected "\u{feff}" at line 1, column 1"#
    );
    assert_eq!(
        message(&"-".repeat(99)),
        r#"invalid token "---------------------"... at line 1, column 1"#
    );
}
