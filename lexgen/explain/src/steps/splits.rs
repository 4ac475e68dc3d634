//! Minimisation, split by split, each with a string that shows why.

use lexgen_automata::dfa::DfaId;

use super::{Action, Chapter, Step};
use crate::compare::Search;
use crate::lesson::Lesson;
use crate::record::Split;
use crate::view::{DfaView, Stage};
use crate::{limits, words};

const INTRODUCTION: &str = "The subset DFA need not be minimal: different sets of NFA states can \
accept the same strings. States stay in one group until some string tells them apart, and each \
group that is left becomes one state.";

pub(super) fn chapter(lesson: &Lesson) -> Chapter {
    let dfa = &lesson.subsets.dfa;
    let splits = lesson
        .record
        .splits
        .entries()
        .filter(|_| dfa.len() <= limits::NARRATED_STATES);
    let steps = splits.map(|splits| {
        let (search, view) = (
            Search::new([dfa, dfa]),
            DfaView::new(lesson, Stage::Dfa, false),
        );
        let splits = splits
            .iter()
            .map(|split| split_step(lesson, &view, &search, split));
        [partition_step(lesson)].into_iter().chain(splits).collect()
    });
    Chapter::new("Minimisation", INTRODUCTION, steps, conclusion(lesson))
}

fn numbers(states: &[DfaId]) -> Vec<u32> {
    states.iter().map(|state| state.0).collect()
}

fn partition_step(lesson: &Lesson) -> Step {
    let groups = &lesson.record.groups;
    let by = if lesson.lexer().is_some() {
        "the rule that they accept for"
    } else {
        "whether they accept"
    };
    let sets = words::join(groups.iter().map(|group| lesson.dfa_set(group)), " ");
    let mut text = format!("Group the states by {by}: {sets}.");
    let dead = lesson.dead_subsets();
    if !dead.is_empty() {
        let dead = lesson.dfa_set(&dead);
        text += &format!(
            " Nothing is accepted from {dead}, so that is the dead state and is left out."
        );
    }
    Step {
        text,
        action: Action::Partition {
            groups: groups.iter().map(|group| numbers(group)).collect(),
        },
    }
}

fn split_step(lesson: &Lesson, view: &DfaView<'_>, search: &Search<'_>, split: &Split) -> Step {
    let dfa = view.dfa;
    let mut halves = [&split.inside, &split.outside];
    halves.sort();
    let firsts = halves.map(|half| half[0]);
    let targets = firsts.map(|state| dfa.next(state, split.class));
    let (rest, ends) = search
        .difference(targets)
        .expect("states in different groups accept differently");
    let first = dfa
        .classes
        .members(split.class)
        .example()
        .map(|(_, symbol)| symbol);
    let symbols: Vec<_> = first.into_iter().chain(rest).collect();
    let witness = dfa.classes.alphabet.quote(&symbols);
    let [one, other] = [0, 1].map(|side| {
        let verdict = match ends[side].filter(|&end| view.accept(end).is_some()) {
            Some(end) => view
                .rule(end)
                .map_or("accepted".into(), |rule| format!("accepted as {rule}")),
            None => "rejected".into(),
        };
        format!("{verdict} from {}", lesson.dfa_name(firsts[side]))
    });
    let mut whole = [&split.inside[..], &split.outside[..]].concat();
    whole.sort_unstable();
    let [one_move, other_move] = [0, 1].map(|side| {
        let target = targets[side].map_or("the dead state".into(), |to| lesson.dfa_name(to));
        format!("{} goes to {target}", lesson.dfa_name(firsts[side]))
    });
    let text = format!(
        "Split {} into {} and {}: on {}, {one_move} and {other_move}, in another group. \
         The string {witness} is {one} but {other}.",
        brief_set(lesson, &whole),
        brief_set(lesson, halves[0]),
        brief_set(lesson, halves[1]),
        lesson.class_label(split.class),
    );
    Step {
        text,
        action: Action::Split {
            inside: numbers(&split.inside),
            outside: numbers(&split.outside),
        },
    }
}

/// A lexer's groups can hold hundreds of states, which would bury the sentence.
fn brief_set(lesson: &Lesson, states: &[DfaId]) -> String {
    const SHOWN: usize = 12;
    let names = states
        .iter()
        .take(SHOWN)
        .map(|&state| lesson.dfa_name(state));
    let more = (states.len() > SHOWN).then(|| format!("… {} more", states.len() - SHOWN));
    words::set(names.chain(more))
}

fn conclusion(lesson: &Lesson) -> String {
    let (before, after) = (lesson.subsets.dfa.len(), lesson.minimal.dfa.len());
    if before == after {
        return "No two states are alike, so the subset DFA was minimal already.".into();
    }
    let merged: Vec<_> = lesson
        .minimal
        .merged
        .iter()
        .filter(|group| group.len() > 1)
        .collect();
    let merges = match merged[..] {
        [group] => format!("The states {} merge. ", brief_set(lesson, group)),
        _ if (2..=6).contains(&merged.len()) => {
            let groups = words::list(merged.iter().map(|group| brief_set(lesson, group)));
            format!("The states in each of {groups} merge. ")
        }
        _ => String::new(),
    };
    let size = words::count(after, "state");
    format!(
        "No group splits further. {merges}The minimal DFA has {size}, where the subset DFA had {before}."
    )
}
