//! Files as users keep them. Every release must read these, so add to them and change none.

use super::*;

macro_rules! stored {
    ($name:literal) => {
        automaton(include_str!(concat!("../stored/", $name)))
    };
}

#[test]
fn stored_files_keep_their_language_and_their_states() {
    for (lesson, subsets) in [
        (stored!("blanks.txt"), "[[0,1,3],[2],[4]]"),
        (stored!("spreadsheet.csv"), "[[0,1,3],[2],[4]]"),
        (stored!("markdown.md"), "[[0,1,3],[2],[4]]"),
        (stored!("automaton.jff"), "[[0,1,3],[2],[4]]"),
        (stored!("dtran.txt"), "[[0],[1],[2]]"),
    ] {
        assert_language(&lesson, "a+|b+");
        assert_eq!(
            each(&json(&lesson)["dfa"]["states"], "nfa").to_string(),
            subsets
        );
    }
    assert_language(&stored!("expression.jff"), "a+|b+");
}
