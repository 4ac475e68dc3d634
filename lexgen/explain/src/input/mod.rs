//! The ways to give a language: a regular expression, a transition table, a JFLAP file.

mod cells;
pub mod jflap;
pub mod regex;
pub mod table;
mod xml;

use std::ops::Range;

use lexgen_automata::nfa::{Nfa, NfaId};
use lexgen_automata::regex::Regex;
use lexgen_automata::spec::RuleId;
use lexgen_automata::symbols::{Alphabet, SymbolSet};

use crate::error::Error;
use crate::{limits, words};

/// The ways in which books write the empty string.
const EPSILONS: [&str; 5] = ["ε", "ϵ", "λ", "Λ", "ɛ"];

/// A regular expression that the user wrote.
pub struct Written {
    pub regex: Regex,
    pub notes: Vec<String>,
}

/// An automaton that the user drew or tabulated.
pub struct Given {
    pub nfa: Nfa,
    pub names: Vec<String>,
    pub notes: Vec<String>,
    pub long_label: Option<String>,
}

impl Given {
    fn new() -> Self {
        Self {
            nfa: Nfa::new(Alphabet::Chars),
            names: Vec::new(),
            notes: Vec::new(),
            long_label: None,
        }
    }

    fn add_state(&mut self, name: &str) -> NfaId {
        self.names.push(words::printable(name));
        self.nfa.add_state()
    }

    fn set_accepting(&mut self, state: NfaId) {
        self.nfa.states[state.index()].accept = Some(RuleId(0));
    }

    fn set_start(&mut self, state: NfaId, span: Range<usize>) -> Result<(), Error> {
        if let Some(first) = self.nfa.starts.first() {
            let message = format!("`{}` is the start state already", self.names[first.index()]);
            let help = "to start in several states, add one with an ε move to each of them";
            return Err(Error::new(message).at(span).with_help(help));
        }
        self.nfa.starts.push(state);
        Ok(())
    }

    /// Makes `symbols` a part of the alphabet.
    fn add_label(&mut self, symbols: &SymbolSet, span: Range<usize>) -> Result<(), Error> {
        if self.nfa.intern(symbols).index() < limits::LABELS {
            return Ok(());
        }
        let message = format!(
            "an automaton may have at most {} different labels",
            limits::LABELS
        );
        Err(Error::new(message)
            .at(span)
            .with_help("a range such as `[a-z]` is one label"))
    }

    fn finish(mut self, no_start_help: &str) -> Result<Self, Error> {
        if self.nfa.starts.is_empty() {
            return Err(Error::new("the automaton has no start state").with_help(no_start_help));
        }
        if self.nfa.states.iter().all(|state| state.accept.is_none()) {
            self.notes
                .push("No state is accepting, so the automaton accepts nothing.".into());
        }
        Ok(self)
    }
}

/// A name is repeated in every set that holds its state.
fn check_name(name: &str, span: Range<usize>) -> Result<(), Error> {
    if name.chars().nth(limits::NAME_LENGTH).is_none() {
        return Ok(());
    }
    let message = format!(
        "a state's name may have at most {} characters",
        limits::NAME_LENGTH
    );
    Err(Error::new(message).at(span))
}

/// A byte that is not UTF-8 arrives as U+FFFD. In a label it would change the language unnoticed.
fn check_encoding(label: &str, span: Range<usize>) -> Result<(), Error> {
    if !label.contains(char::REPLACEMENT_CHARACTER) {
        return Ok(());
    }
    let error = Error::new("this symbol was saved in an encoding other than UTF-8");
    Err(error.at(span).with_help("save the file as UTF-8"))
}
