//! Counts the lines, words and bytes of standard input. The whole program is in `wc.l`.

lexgen::include_lex!("wc.l");
