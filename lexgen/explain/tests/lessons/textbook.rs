//! Students hold a lesson beside the Dragon Book, so these must come out as printed there.

use serde_json::json;

use super::*;

#[test]
fn thompsons_nfa_has_the_books_numbers() {
    let nfa = &json(&regex("(a|b)*abb"))["nfa"];
    assert_eq!((&nfa["start"], &nfa["accept"]), (&json!(0), &json!([10])));
    let edges = json!([
        [0, null, 1],
        [0, null, 7],
        [1, null, 2],
        [1, null, 4],
        [2, "a", 3],
        [3, null, 6],
        [4, "b", 5],
        [5, null, 6],
        [6, null, 1],
        [6, null, 7],
        [7, "a", 8],
        [8, "b", 9],
        [9, "b", 10],
    ]);
    assert_eq!(nfa["edges"], edges);
}

#[test]
fn dtran_and_the_minimal_dfa_are_the_books() {
    let lesson = json(&regex("(a|b)*abb"));
    let dtran = json!([
        {"name": "A", "nfa": [0, 1, 2, 4, 7], "accept": false, "next": {"a": "B", "b": "C"}},
        {"name": "B", "nfa": [1, 2, 3, 4, 6, 7, 8], "accept": false, "next": {"a": "B", "b": "D"}},
        {"name": "C", "nfa": [1, 2, 4, 5, 6, 7], "accept": false, "next": {"a": "B", "b": "C"}},
        {"name": "D", "nfa": [1, 2, 4, 5, 6, 7, 9], "accept": false, "next": {"a": "B", "b": "E"}},
        {"name": "E", "nfa": [1, 2, 4, 5, 6, 7, 10], "accept": true, "next": {"a": "B", "b": "C"}},
    ]);
    assert_eq!(lesson["dfa"]["states"], dtran);
    let minimal = json!([
        {"name": "A", "merged": ["A", "C"], "accept": false, "next": {"a": "B", "b": "A"}},
        {"name": "B", "merged": ["B"], "accept": false, "next": {"a": "B", "b": "D"}},
        {"name": "D", "merged": ["D"], "accept": false, "next": {"a": "B", "b": "E"}},
        {"name": "E", "merged": ["E"], "accept": true, "next": {"a": "B", "b": "A"}},
    ]);
    assert_eq!(lesson["minimal"]["states"], minimal);
}

#[test]
fn the_text_tells_every_pass_in_order() {
    let text = render(&regex("(a|b)*abb"), Format::Text);
    let mut rest = text.as_str();
    for part in [
        "The syntax tree",
        "Thompson's construction",
        "N((a|b)*) goes from 0 to 7",
        "The subset construction",
        "move(A, a) = {3,8}, ε-closure = {1,2,3,4,6,7,8} = B, a new state.",
        "move(C, b) = {5}, ε-closure = {1,2,4,5,6,7} = C, already in Dstates.",
        "Dtran\n",
        "Minimisation",
        "need not be minimal",
        "The string \"bb\" is rejected from A but accepted from B.",
        "The minimal DFA\n",
    ] {
        assert_has(rest, part);
        rest = rest.split_once(part).unwrap().1;
    }
}

#[test]
fn ababb_passes_through_the_books_states() {
    let trace = trace_json(&regex("(a|b)*abb"), "ababb");
    assert_eq!(
        each(&trace["steps"], "minimal"),
        json!(["A", "B", "D", "B", "D", "E"])
    );
    assert_eq!(trace["steps"][5]["nfa"], json!([1, 2, 4, 5, 6, 7, 10]));
    assert_eq!(trace["accepted"], true);
}

#[test]
fn a_rejection_says_where_and_why() {
    let lesson = regex("(a|b)*abb");
    let text = |input| lesson.trace(input).unwrap().render(TraceFormat::Text);
    assert_has(
        &text("acb"),
        "Rejected at character 2. The DFA is stuck: B has no edge on \"c\".",
    );
    assert_has(&text("ab"), "Rejected. The input ends in D");
    assert_has(&text(""), "Rejected. The input ends in A");
}

#[test]
fn the_nfa_given_as_a_table_has_four_subsets() {
    let lesson = json(&automaton(
        "state a b\n-> 0 {0,1} {0}\n1 - {2}\n2 - {3}\n* 3 - -",
    ));
    assert_eq!(
        each(&lesson["dfa"]["states"], "nfa"),
        json!([[0], [0, 1], [0, 2], [0, 3]])
    );
}

#[test]
fn the_books_identities_hold() {
    for (left, right) in [
        ("(a|b)*", "(a*b*)*"),
        ("(a|b)(a|b)", "aa|ab|ba|bb"),
        ("a*", "(a|ε)*"),
        ("a(b|c)", "ab|ac"),
    ] {
        assert_language(&regex(left), right);
    }
}

#[test]
fn the_blow_up_doubles_with_each_character() {
    for n in 0..6 {
        let lesson = json(&regex(&format!("(a|b)*a(a|b){{{n}}}")));
        assert_eq!(
            lesson["minimal"]["states"].as_array().unwrap().len(),
            2 << n
        );
    }
}

#[test]
fn the_dead_state_shows_on_request() {
    let options = Options {
        dead_state: true,
        ..only(Stage::Minimal)
    };
    let lesson: Value =
        serde_json::from_str(&regex("ab").render(Format::Json, options).unwrap().text).unwrap();
    let next = json!([{"a": "B", "b": "∅"}, {"a": "∅", "b": "C"}, {"a": "∅", "b": "∅"}, {"a": "∅", "b": "∅"}]);
    assert_eq!(each(&lesson["minimal"]["states"], "next"), next);
    assert_eq!(lesson.get("dfa"), None);
    assert_eq!(
        each(&json(&regex("ab"))["minimal"]["states"], "name"),
        json!(["A", "B", "C"])
    );
}

#[test]
fn edges_are_labelled_with_characters_and_classes() {
    let lesson = json(&regex(r"[0-9]é[ε]\w"));
    let labels: Vec<&Value> = lesson["nfa"]["edges"]
        .as_array()
        .unwrap()
        .iter()
        .map(|edge| &edge[1])
        .collect();
    assert_eq!(labels, ["[0-9]", "é", "[ε]", r"\w"]);
    assert!(
        lesson["abbreviations"][r"\w"]
            .as_str()
            .unwrap()
            .starts_with("[0-9A-Z_a-z")
    );
}

#[test]
fn a_plus_that_seems_meant_as_union_gets_a_hint() {
    assert_eq!(
        regex("(a+b)*abb").notes(),
        ["+ means \"one or more\" here. If you mean union, write (a|b)*abb"]
    );
    assert_has(&regex("a | b").notes()[0], "A space matches a space");
    for meant_as_written in ["a+", "(ab)+", "[0-9]+x", "a+b|c", "a b"] {
        assert_eq!(regex(meant_as_written).notes(), [""; 0]);
    }
}

#[test]
fn signs_that_books_print_get_a_note() {
    for (pattern, advice) in [
        ("0∪1", "write |"),
        ("0∗", "keyboard's *"),
        ("0⁺", "write +"),
        ("0·1", "leave it out"),
        ("0∘1", "leave it out"),
        ("Σ*1", "[01]"),
    ] {
        assert_has(&regex(pattern).notes().concat(), advice);
    }
    assert_eq!(regex("[Σ·]").notes(), [""; 0]);
}
