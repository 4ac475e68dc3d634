//! The recorded steps, put into words. The text and the page tell the same ones.

mod fragments;
mod moves;
mod splits;

use serde::Serialize;

use crate::lesson::{Lesson, Subject};
use crate::syntax_tree::Forest;

/// The part of a lesson on one pass.
#[derive(Debug, Serialize)]
pub struct Chapter {
    pub title: &'static str,
    pub introduction: String,
    /// Empty if there were too many, and then the introduction says so.
    pub steps: Vec<Step>,
    pub conclusion: String,
}

/// One step: what it does, and the sentence that says so.
#[derive(Debug, Serialize)]
pub struct Step {
    pub text: String,
    #[serde(flatten)]
    pub action: Action,
}

/// What a step does. States are given by their indexes.
#[derive(Debug, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Action {
    /// Builds the NFA for a node of the syntax tree, or joins the rules of a lexer.
    Fragment {
        node: Option<usize>,
        states: Vec<u32>,
        edges: Vec<(u32, u32)>,
    },
    /// Finds a start state of the DFA.
    Start { moved: Vec<u32>, to: u32 },
    /// Fills in `columns` of one row of Dtran. `to` is `None` if the move is empty.
    Move {
        from: u32,
        on: String,
        columns: Vec<usize>,
        moved: Vec<u32>,
        to: Option<u32>,
        new: bool,
    },
    /// Groups the states by what they accept.
    Partition { groups: Vec<Vec<u32>> },
    /// Splits a group in two.
    Split { inside: Vec<u32>, outside: Vec<u32> },
}

/// The chapter of each pass. A given automaton has none on Thompson's construction.
#[derive(Debug, Serialize)]
pub struct Chapters {
    pub thompson: Option<Chapter>,
    pub subsets: Chapter,
    pub minimisation: Chapter,
}

impl Chapters {
    pub fn of(lesson: &Lesson, forest: Option<&Forest>) -> Self {
        let is_given = matches!(lesson.subject, Subject::Automaton { .. });
        Self {
            thompson: (!is_given).then(|| fragments::chapter(lesson, forest)),
            subsets: moves::chapter(lesson),
            minimisation: splits::chapter(lesson),
        }
    }
}

impl Chapter {
    fn new(
        title: &'static str,
        introduction: &str,
        steps: Option<Vec<Step>>,
        conclusion: String,
    ) -> Self {
        let apology = if steps.is_none() {
            " There are too many steps to list."
        } else {
            ""
        };
        Self {
            title,
            introduction: format!("{introduction}{apology}"),
            steps: steps.unwrap_or_default(),
            conclusion,
        }
    }
}
