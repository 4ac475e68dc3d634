//! Copies standard input without its comments. The whole program is in `uncomment.l`.

lexgen::include_lex!("uncomment.l");
