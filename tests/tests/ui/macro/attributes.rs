use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skpi = " ", extras = u8, extras = u16, state_limit = 0)]
#[lexer(subpattern digit = "[0-9]", utf8 = false, error(Fault, make_fault))]
#[token("misplaced")]
enum Token {
    #[token(a)]
    NoPattern,
    #[token("b", "c")]
    TwoPatterns,
    #[token("d", priorty = 1, colour = 2)]
    UnknownOptions,
    #[token("e", pop, goto = Initial)]
    TwoChanges,
    #[token("f", ignore(ascii_case))]
    AsciiCase,
    #[token("g", mode = [])]
    NoModes,
    #[eof(until = "h")]
    End,
    #[lexer(skip = "i")]
    Misplaced,
    #[token("j")]
    TwoFields(u8, u8),
    #[token("k")]
    NamedField { value: u8 },
}

#[derive(Lexer)]
struct NotAnEnum;

#[derive(Lexer)]
enum NoRules {
    Bare,
}

fn main() {}
