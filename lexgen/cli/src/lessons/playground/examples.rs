//! The ready examples in the playground's menu.

use serde::Serialize;

use super::answer::Kind;

#[derive(Serialize)]
struct Example {
    name: &'static str,
    kind: Kind,
    text: &'static str,
    /// Something worth running it on.
    input: &'static str,
}

const EXAMPLES: &[Example] = &[
    Example {
        name: "Ends in abb",
        kind: Kind::Regex,
        text: "(a|b)*abb",
        input: "ababb",
    },
    Example {
        name: "A number",
        kind: Kind::Regex,
        text: r"[0-9]+(\.[0-9]+)?(E[+-]?[0-9]+)?",
        input: "12.3E4",
    },
    Example {
        name: "A C comment",
        kind: Kind::Regex,
        text: r"/\*([^*]|\*+[^*/])*\*+/",
        input: "/* a **/",
    },
    Example {
        name: "Blow-up: third from the end",
        kind: Kind::Regex,
        text: "(a|b)*a(a|b){2}",
        input: "babb",
    },
    Example {
        name: "An NFA as a table",
        kind: Kind::Automaton,
        text: "state  a      b\n-> 0   {0,1}  0\n   1   -      2\n   2   -      3\n * 3   -      -\n",
        input: "aabb",
    },
    Example {
        name: "The Dragon Book's scanner",
        kind: Kind::Lex,
        text: include_str!("examples/tokens.l"),
        input: "if 1.<x",
    },
    Example {
        name: "Fortran's DO: lookahead",
        kind: Kind::Lex,
        text: include_str!("examples/fortran.l"),
        input: "DO5I=1,25",
    },
    Example {
        name: "The Lox scanner",
        kind: Kind::Rust,
        text: include_str!("examples/lox.rs.txt"),
        input: "var fort = 1.;",
    },
];

pub fn json() -> String {
    serde_json::json!(EXAMPLES).to_string()
}
