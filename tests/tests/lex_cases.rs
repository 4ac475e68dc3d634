//! Matching cases of kinds that other generators have got wrong.
//!
//! In `lex-cases.jsonl` a rule is a pattern or `[pattern, trailing context]`, and a token is
//! `[rule, lexeme]`, with `null` for an error. `by` says where the answer came from.

use lexgen::interpreter::Program;
use lexgen_automata::spec::{Pattern, Rule, Spec, Strictness};
use serde_json::{Value, json};

#[test]
fn every_case_gives_its_tokens() {
    let cases: Vec<&str> = include_str!("lex-cases.jsonl").lines().collect();
    assert_eq!(cases.len(), 12);
    for line in cases {
        let case: Value = serde_json::from_str(line).unwrap();
        let pattern = |text: &Value| Pattern::rust(text.as_str().unwrap());
        let rules = case["rules"].as_array().unwrap().iter().map(|written| {
            let mut rule = Rule::new("Rule", pattern(written.get(0).unwrap_or(written)));
            rule.patterns.as_mut().unwrap().followed_by = written.get(1).map(pattern);
            rule
        });
        let spec = Spec {
            rules: rules.collect(),
            strictness: Strictness::Lenient,
            ..Spec::default()
        };
        let program = Program::new(&spec, &lexgen_automata::compile(&spec).unwrap().tables);
        let input = case["input"].as_str().unwrap();
        let tokens = (program.lexer(input).spanned())
            .map(|(token, span)| json!([token.ok().map(|t| t.rule().0 + 1), input[span]]));
        assert_eq!(
            tokens.collect::<Value>(),
            case["tokens"],
            "{}",
            case["name"]
        );
    }
}
