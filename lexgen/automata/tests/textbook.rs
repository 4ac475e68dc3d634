//! The Dragon Book's worked examples come out as printed.

use lexgen_automata::classes::{ClassId, Classes};
use lexgen_automata::dfa::{Dfa, DfaId};
use lexgen_automata::expand::expand;
use lexgen_automata::limits::Limits;
use lexgen_automata::minimize::minimize;
use lexgen_automata::nfa::{Nfa, NfaId};
use lexgen_automata::observe::Observer;
use lexgen_automata::spec::{Pattern, Rule, RuleId, Spec, Strictness};
use lexgen_automata::subset::{Subsets, construct};
use lexgen_automata::symbols::{Alphabet, SymbolSet};
use lexgen_automata::thompson::regex_nfa;

fn thompson(pattern: &str) -> Nfa {
    let rules = vec![Rule::new("r", Pattern::rust(pattern))];
    let spec = Spec {
        rules,
        strictness: Strictness::Lenient,
        ..Spec::default()
    };
    let head = &expand(&spec, &mut Vec::new()).rules[0].head;
    regex_nfa(head, Alphabet::Bytes, Limits::default(), &mut ()).unwrap()
}

fn subsets(nfa: &Nfa) -> Subsets {
    construct(nfa, Classes::of(nfa), Limits::default(), &mut ()).unwrap()
}

fn numbers(sets: &[Vec<NfaId>]) -> Vec<Vec<u32>> {
    sets.iter()
        .map(|set| set.iter().map(|state| state.0).collect())
        .collect()
}

fn name(state: DfaId) -> char {
    char::from(b'A' + state.0 as u8)
}

/// Each state's moves on `a`, `b` and `c`, then `!` if it accepts.
fn table(dfa: &Dfa) -> Vec<String> {
    let row = |state| {
        let moves = "abc"
            .chars()
            .map(|c| dfa.step(state, c.into()).map_or('-', name));
        moves
            .chain(dfa.accept(state).is_accepting().then_some('!'))
            .collect()
    };
    dfa.states().map(row).collect()
}

#[test]
fn thompson_numbers_the_states_as_the_book_does() {
    let nfa = thompson("(a|b)*abb");
    let (mut epsilon, mut labelled) = (Vec::new(), Vec::new());
    for (from, state) in nfa.states.iter().enumerate() {
        epsilon.extend(state.epsilon.iter().map(|to| (from, to.0)));
        for &(label, to) in &state.edges {
            labelled.push(format!(
                "{from}{}{}",
                nfa.alphabet.describe(nfa.label(label)),
                to.0
            ));
        }
        assert_eq!(state.accept.is_some(), from == 10);
    }
    assert_eq!((nfa.states.len(), nfa.starts), (11, vec![NfaId(0)]));
    assert_eq!(
        epsilon,
        [
            (0, 1),
            (0, 7),
            (1, 2),
            (1, 4),
            (3, 6),
            (5, 6),
            (6, 1),
            (6, 7)
        ]
    );
    assert_eq!(labelled, ["2a3", "4b5", "7a8", "8b9", "9b10"]);
}

#[test]
fn the_subsets_are_a_to_e() {
    let subsets = subsets(&thompson("(a|b)*abb"));
    let expected: [&[u32]; 5] = [
        &[0, 1, 2, 4, 7],
        &[1, 2, 3, 4, 6, 7, 8],
        &[1, 2, 4, 5, 6, 7],
        &[1, 2, 4, 5, 6, 7, 9],
        &[1, 2, 4, 5, 6, 7, 10],
    ];
    assert_eq!(numbers(&subsets.dstates), expected);
    assert_eq!(table(&subsets.dfa), ["BC-", "BD-", "BC-", "BE-", "BC-!"]);
}

#[test]
fn minimising_merges_a_with_c() {
    let minimal = minimize(&subsets(&thompson("(a|b)*abb")).dfa, &mut ());
    let groups: Vec<String> = minimal
        .merged
        .iter()
        .map(|group| group.iter().copied().map(name).collect())
        .collect();
    assert_eq!(groups, ["AC", "B", "D", "E"]);

    let mut state = minimal.dfa.starts[0];
    let mut path = String::from("A");
    for c in "ababb".chars() {
        state = minimal.dfa.step(state, c.into()).unwrap();
        path.push(name(minimal.merged[state.index()][0]));
    }
    assert_eq!(path, "ABDBDE");
}

#[test]
fn an_observer_sees_each_split() {
    struct Splits(Vec<String>);
    impl Observer for Splits {
        fn split(&mut self, inside: &[DfaId], _: &[DfaId], _: ClassId, splitter: &[DfaId]) {
            self.0
                .push(format!("{} into {}", name(inside[0]), name(splitter[0])));
        }
    }
    let mut splits = Splits(Vec::new());
    minimize(&subsets(&thompson("(a|b)*abb")).dfa, &mut splits);
    assert_eq!(splits.0, ["D into E", "B into D"]);
}

#[test]
fn an_nfa_given_as_a_table() {
    let mut nfa = Nfa::new(Alphabet::Chars);
    let states: Vec<NfaId> = (0..4).map(|_| nfa.add_state()).collect();
    for (from, on, to) in [
        (0, 'a', 0),
        (0, 'a', 1),
        (0, 'b', 0),
        (1, 'b', 2),
        (2, 'b', 3),
    ] {
        nfa.add_edge(states[from], &SymbolSet::of(on), states[to]);
    }
    nfa.starts.push(states[0]);
    nfa.states[3].accept = Some(RuleId(0));
    assert_eq!(
        numbers(&subsets(&nfa).dstates),
        [vec![0], vec![0, 1], vec![0, 2], vec![0, 3]]
    );
}

#[test]
fn equal_languages_have_the_same_minimal_dfa() {
    let minimal = |pattern| table(&minimize(&subsets(&thompson(pattern)).dfa, &mut ()).dfa);
    for (left, right) in [
        ("(a|b)*", "(a*b*)*"),
        ("(a|b)(a|b)", "aa|ab|ba|bb"),
        ("a*", "(a|)*"),
        ("a(b|c)", "ab|ac"),
    ] {
        assert_eq!(minimal(left), minimal(right), "{left} and {right}");
    }
    assert_ne!(minimal("a*"), minimal("a+"));
}

#[test]
fn remembering_n_symbols_doubles_the_states_n_times() {
    for n in 1..=8 {
        let dfa = subsets(&thompson(&format!("(a|b)*a(a|b){{{n}}}"))).dfa;
        assert_eq!(minimize(&dfa, &mut ()).dfa.len(), 1 << (n + 1));
    }
}
