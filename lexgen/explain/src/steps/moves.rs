//! The subset construction, move by move.

use lexgen_automata::classes::ClassId;
use lexgen_automata::dfa::DfaId;
use lexgen_automata::nfa::NfaId;
use lexgen_automata::symbols::SymbolSet;

use super::{Action, Chapter, Step};
use crate::lesson::Lesson;
use crate::record::Move;
use crate::{limits, words};

const INTRODUCTION: &str = "A DFA state is the set of states that the NFA could be in. move(T, a) \
is where the edges on a lead from T, and ε-closure adds all that ε edges reach from there. Each new \
set joins Dstates, until every set has its row in Dtran.";

/// With more columns than this, equal moves share a step and empty moves have none.
const FEW_COLUMNS: usize = 4;

pub(super) fn chapter(lesson: &Lesson) -> Chapter {
    let dfa = &lesson.subsets.dfa;
    let steps = lesson
        .record
        .moves
        .entries()
        .filter(|_| dfa.len() <= limits::NARRATED_STATES);
    let accepting = match lesson.lexer() {
        Some(_) => {
            "A state that holds the accepting states of several rules accepts for the one that comes first."
        }
        None => "A state accepts if it holds an accepting state of the NFA.",
    };
    let size = words::count(dfa.len(), "state");
    let conclusion = format!("Every set now has its row, so the DFA has {size}. {accepting}");
    Chapter::new(
        "The subset construction",
        INTRODUCTION,
        steps.and_then(|moves| steps_of(lesson, moves)),
        conclusion,
    )
}

fn steps_of(lesson: &Lesson, mut moves: &[Move]) -> Option<Vec<Step>> {
    let columns = lesson.columns();
    let mut steps = starts(lesson);
    let (mut listed, limit) = (0, limits::NARRATED_ENTRIES / lesson.entry_cost());
    for from in lesson.subsets.dfa.states() {
        let (row, rest) = moves.split_at(moves.partition_point(|found| found.from == from));
        moves = rest;
        let mut groups: Vec<(Option<&Move>, Vec<usize>)> = Vec::new();
        let mut row = row.iter().peekable();
        for (column, &class) in columns.iter().enumerate() {
            let found = row.next_if(|found| found.class == class);
            let same = |other: Option<&Move>| other.map(|m| &m.moved) == found.map(|m| &m.moved);
            match groups.iter_mut().find(|group| same(group.0)) {
                _ if columns.len() <= FEW_COLUMNS => groups.push((found, vec![column])),
                Some(group) => group.1.push(column),
                None => groups.extend(found.map(|_| (found, vec![column]))),
            }
        }
        for (found, indexes) in groups {
            listed += found.map_or(0, |found| lesson.subsets.dstates[found.to.index()].len());
            if listed > limit {
                return None;
            }
            steps.push(step(lesson, from, found, indexes, &columns));
        }
    }
    Some(steps)
}

fn starts(lesson: &Lesson) -> Vec<Step> {
    let pairs = lesson
        .nfa
        .starts
        .iter()
        .copied()
        .zip(lesson.subsets.dfa.starts.iter().copied());
    let labels = lesson.start_labels(&pairs.collect::<Vec<(NfaId, DfaId)>>());
    let step = |((start, to), label): ((NfaId, DfaId), String)| Step {
        text: format!(
            "ε-closure({}) = {} = {}, the start state{}.",
            lesson.nfa_set(&[start]),
            lesson.nfa_set(&lesson.subsets.dstates[to.index()]),
            lesson.dfa_name(to),
            match label.as_str() {
                "start" => String::new(),
                "start ^" => " at the start of a line".into(),
                mode => format!(" of {}", mode.replace(" ^", " at the start of a line")),
            },
        ),
        action: Action::Start {
            moved: vec![start.0],
            to: to.0,
        },
    };
    labels.into_iter().map(step).collect()
}

fn step(
    lesson: &Lesson,
    from: DfaId,
    found: Option<&Move>,
    columns: Vec<usize>,
    classes: &[ClassId],
) -> Step {
    let members = |&column: &usize| lesson.subsets.dfa.classes.members(classes[column]).ranges();
    let on = lesson.labels.of(&SymbolSet::from_ranges(
        columns.iter().flat_map(members).copied(),
    ));
    let name = lesson.dfa_name(from);
    let text = match found {
        None => format!("move({name}, {on}) = ∅, the dead state."),
        Some(Move { moved, to, new, .. }) => format!(
            "move({name}, {on}) = {}, ε-closure = {} = {}, {}.",
            lesson.nfa_set(moved),
            lesson.nfa_set(&lesson.subsets.dstates[to.index()]),
            lesson.dfa_name(*to),
            if *new {
                "a new state"
            } else {
                "already in Dstates"
            },
        ),
    };
    let action = Action::Move {
        from: from.0,
        on,
        columns,
        moved: found
            .iter()
            .flat_map(|found| &found.moved)
            .map(|state| state.0)
            .collect(),
        to: found.map(|found| found.to.0),
        new: found.is_some_and(|found| found.new),
    };
    Step { text, action }
}
