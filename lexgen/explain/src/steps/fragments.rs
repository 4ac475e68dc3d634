//! Thompson's construction, fragment by fragment.

use std::collections::HashSet;

use lexgen_automata::nfa::NfaId;
use lexgen_automata::regex::Kind;

use super::{Action, Chapter, Step};
use crate::lesson::Lesson;
use crate::record::Fragment;
use crate::syntax_tree::{Forest, notation};
use crate::words;

const INTRODUCTION: &str = "Each node r of the syntax tree gets a fragment N(r) with one start and \
one accepting state, built from the fragments of its operands.";

type Edge = (u32, u32);

pub(super) fn chapter(lesson: &Lesson, forest: Option<&Forest>) -> Chapter {
    let steps = lesson.record.fragments.entries().map(|fragments| {
        let mut built = HashSet::new();
        let mut steps: Vec<Step> = fragments
            .iter()
            .map(|fragment| step(lesson, forest, fragment, &mut built))
            .collect();
        steps.extend(lesson.lexer().map(|_| join_rules(lesson)));
        steps
    });
    let size = words::count(lesson.nfa.states.len(), "state");
    let conclusion = match lesson.lexer() {
        Some(_) => format!("The NFA has {size}. Each accepting state belongs to one rule."),
        None => format!(
            "The NFA has {size}. It starts in 0 and accepts in {}.",
            lesson.nfa.states.len() - 1
        ),
    };
    Chapter::new("Thompson's construction", INTRODUCTION, steps, conclusion)
}

fn step(
    lesson: &Lesson,
    forest: Option<&Forest>,
    fragment: &Fragment,
    built: &mut HashSet<Edge>,
) -> Step {
    let (start, accept) = (fragment.start.0, fragment.accept.0);
    let own = fragment.first_new.0..=accept;
    let states: Vec<u32> = [start].into_iter().chain(own.clone()).collect();
    // Edges out of the accepting state, or from the start past it, belong to a larger fragment.
    let edges: Vec<Edge> = (states.iter().flat_map(|&from| edges_from(lesson, from)))
        .filter(|(from, to)| *from != accept && own.contains(to))
        .collect();
    let added = edges.iter().filter(|&&edge| built.insert(edge));
    let added = words::join(added.map(|(from, to)| format!("{from}→{to}")), ", ");
    let how = match fragment.regex.kind() {
        Kind::Empty => "One ε edge".into(),
        Kind::Chars(_) | Kind::Bytes(_) if states.len() > 2 => {
            "An edge for each byte of its UTF-8".into()
        }
        Kind::Chars(set) | Kind::Bytes(set) => format!("One edge on {}", lesson.labels.of(set)),
        Kind::Concat(_) => "Each part starts in the state where the one before it ends".into(),
        Kind::Union(_) => format!("ε edges lead into each choice and out again: {added}"),
        Kind::Repeat { min, max, .. } => match (min, max) {
            (0, None) => format!("ε edges enter, repeat, leave and skip the operand: {added}"),
            (1, None) => format!("ε edges enter, repeat and leave the operand: {added}"),
            (0, Some(1)) => format!("ε edges enter, leave and skip the operand: {added}"),
            _ if added.is_empty() => "Copies of the operand stand in a row".into(),
            _ => format!("Copies of the operand stand in a row, with the ε edges {added}"),
        },
        Kind::Named { .. } => "It is the fragment of its definition".into(),
    };
    let name = words::shorten(&notation(&fragment.regex, &lesson.labels), 48);
    Step {
        text: format!("N({name}) goes from {start} to {accept}. {how}."),
        action: Action::Fragment {
            node: forest.and_then(|forest| forest.index_of(&fragment.regex)),
            states,
            edges,
        },
    }
}

fn join_rules(lesson: &Lesson) -> Step {
    let mut starts: Vec<u32> = lesson.nfa.starts.iter().map(|start| start.0).collect();
    starts.dedup();
    let edges: Vec<Edge> = starts
        .iter()
        .flat_map(|&start| edges_from(lesson, start))
        .collect();
    let subject = match starts[..] {
        [start] => format!("The start state {start} has an ε edge to each rule"),
        _ => format!(
            "The start states {} have an ε edge to each rule of their modes",
            words::list(&starts)
        ),
    };
    Step {
        text: format!("{subject}, so one NFA tries all the rules at once."),
        action: Action::Fragment {
            node: None,
            states: starts
                .into_iter()
                .chain(edges.iter().map(|edge| edge.1))
                .collect(),
            edges,
        },
    }
}

fn edges_from(lesson: &Lesson, from: u32) -> impl Iterator<Item = Edge> {
    let state = &lesson.nfa.states[NfaId(from).index()];
    let targets = state
        .epsilon
        .iter()
        .chain(state.edges.iter().map(|(_, to)| to));
    targets.map(move |to| (from, to.0))
}
