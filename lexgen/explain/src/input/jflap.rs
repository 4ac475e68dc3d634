//! A finite automaton or a regular expression saved by JFLAP, read as JFLAP would run it:
//! an empty label is λ, `[a-z]` is a range, and any other label is a string to read.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use lexgen_automata::nfa::NfaId;
use lexgen_automata::symbols::{Alphabet, SymbolSet};
use roxmltree::Node;

use super::xml::{self, Text, child, children, content, required, tag};
use super::{EPSILONS, Given, check_encoding, check_length};
use crate::error::Error;
use crate::words::excerpt;

/// What a file holds.
pub enum Saved {
    Automaton(Box<Given>),
    /// An expression, rewritten in our notation.
    Regex {
        pattern: String,
        span: Range<usize>,
    },
}

pub fn parse(text: &str) -> Result<Saved, Error> {
    let document = xml::parse(text)?;
    let root = document.root_element();
    // JFLAP 8 wraps the automaton in structures for the editor, and gives each type as an attribute.
    if let Some(fsa) = structure(root, "fsa") {
        return automaton(&Drawing::of_version_8(fsa)?);
    }
    let kind = child(root, "type")
        .ok_or_else(|| Error::new("this XML file holds no JFLAP automaton").at(tag(root)))?;
    match content(kind).trim() {
        "fa" => automaton(&Drawing::of_version_7(root)?),
        "re" => {
            let Text { value, span } = Text::of(required(root, "expression")?);
            check_encoding(&value, span.clone())?;
            let pattern = our_notation(&value);
            Ok(Saved::Regex { pattern, span })
        }
        other => {
            let message = format!(
                "this JFLAP file holds a `{}`, not a finite automaton",
                excerpt(other)
            );
            Err(Error::new(message).at(kind.range()))
        }
    }
}

/// In JFLAP `+` is union, `!` is the empty string, and only `(`, `)` and `*` are special besides.
fn our_notation(expression: &str) -> String {
    let translate = |c: char| match c {
        '+' => "|".into(),
        '!' => "ε".into(),
        '\\' | '.' | '?' | '|' | '[' | ']' | '{' | '}' | '^' | '$' => format!("\\{c}"),
        _ => c.to_string(),
    };
    expression.chars().map(translate).collect()
}

/// An automaton as a file lists it, whichever version of JFLAP wrote the file.
#[derive(Default)]
struct Drawing {
    states: Vec<State>,
    /// The ids of the initial and the final states.
    initial: Vec<Text>,
    finals: Vec<Text>,
    transitions: Vec<Transition>,
}

struct State {
    id: Text,
    name: String,
}

struct Transition {
    from: Text,
    to: Text,
    label: Text,
}

impl Drawing {
    /// `<state id="0" name="q0"><initial/></state>`, and `<transition>` with `from`, `to` and `read`.
    fn of_version_7(root: Node<'_, '_>) -> Result<Self, Error> {
        // Early versions have no <automaton> around the states.
        let parent = child(root, "automaton").unwrap_or(root);
        let mut drawing = Self::default();
        for node in children(parent, "state") {
            let id = node
                .attribute("id")
                .ok_or_else(|| Error::new("this state has no id").at(tag(node)))?;
            let id = Text {
                value: id.into(),
                span: tag(node),
            };
            drawing
                .initial
                .extend(child(node, "initial").map(|_| id.clone()));
            drawing
                .finals
                .extend(child(node, "final").map(|_| id.clone()));
            drawing.states.push(State {
                id,
                name: node.attribute("name").unwrap_or_default().into(),
            });
        }
        for node in children(parent, "transition") {
            let end = |name| required(node, name).map(Text::of);
            drawing.transitions.push(Transition {
                from: end("from")?,
                to: end("to")?,
                label: Text::of_child(node, "read"),
            });
        }
        Ok(drawing)
    }

    /// A `<structure>` for each part of the five-tuple, with `<id>` wherever a state is meant.
    fn of_version_8(fsa: Node<'_, '_>) -> Result<Self, Error> {
        let part = |kind, name| {
            structure(fsa, kind)
                .into_iter()
                .flat_map(move |part| children(part, name))
        };
        let id = |node| required(node, "id").map(Text::of);
        let state = |node| {
            Ok(State {
                id: id(node)?,
                name: Text::of_child(node, "name").value,
            })
        };
        let transition = |node| {
            let end = |name| id(required(node, name)?);
            Ok(Transition {
                from: end("from")?,
                to: end("to")?,
                label: Text::of_child(node, "input"),
            })
        };
        Ok(Self {
            states: part("state_set", "state")
                .map(state)
                .collect::<Result<_, Error>>()?,
            initial: part("start_state", "state")
                .filter(|&node| child(node, "id").is_some())
                .map(id)
                .collect::<Result<_, _>>()?,
            finals: part("final_states", "state")
                .map(id)
                .collect::<Result<_, _>>()?,
            transitions: part("transition_set", "fsa_trans")
                .map(transition)
                .collect::<Result<_, Error>>()?,
        })
    }
}

fn structure<'a, 't>(within: Node<'a, 't>, kind: &str) -> Option<Node<'a, 't>> {
    within
        .descendants()
        .find(|node| node.has_tag_name("structure") && node.attribute("type") == Some(kind))
}

fn automaton(drawing: &Drawing) -> Result<Saved, Error> {
    let mut given = Given::new();
    let mut ids: HashMap<&str, NfaId> = HashMap::new();
    let mut names = HashSet::new();
    for State {
        id: Text { value: id, span },
        name,
    } in &drawing.states
    {
        let id = id.trim();
        let mut name = match name.trim() {
            "" => format!("q{id}"),
            name => name.into(),
        };
        // JFLAP lets two states have one name.
        if !names.insert(name.clone()) {
            name = format!("{name}#{id}");
        }
        if ids
            .insert(id, given.add_state(&name, span.clone())?)
            .is_some()
        {
            return Err(
                Error::new(format!("two states have the id {}", excerpt(id))).at(span.clone()),
            );
        }
    }
    let state = |Text { value, span }: &Text| {
        let unknown = || Error::new(format!("no state has the id {}", excerpt(value.trim())));
        ids.get(value.trim())
            .copied()
            .ok_or_else(|| unknown().at(span.clone()))
    };
    for id in &drawing.initial {
        given.set_start(state(id)?, id.span.clone())?;
    }
    for id in &drawing.finals {
        given.set_accepting(state(id)?);
    }
    for Transition { from, to, label } in &drawing.transitions {
        add_transition(
            &mut given,
            (state(from)?, state(to)?),
            &label.value,
            label.span.clone(),
        )?;
    }
    let given = given.finish("in JFLAP, right-click a state and choose Initial")?;
    Ok(Saved::Automaton(Box::new(given)))
}

fn add_transition(
    given: &mut Given,
    (mut from, to): (NfaId, NfaId),
    label: &str,
    span: Range<usize>,
) -> Result<(), Error> {
    check_length("a label", label, span.clone())?;
    check_encoding(label, span.clone())?;
    let chars: Vec<char> = label.chars().collect();
    let path: Vec<SymbolSet> = match chars[..] {
        _ if EPSILONS.contains(&label) => Vec::new(),
        ['[', first, '-', last, ']'] if first <= last => {
            let range = SymbolSet::from_ranges([(first.into(), last.into())]);
            vec![range.intersection(&Alphabet::Chars.all())]
        }
        _ => chars.into_iter().map(SymbolSet::of).collect(),
    };
    for symbols in &path {
        given.add_label(symbols, span.clone())?;
    }
    let Some((last, before)) = path.split_last() else {
        return given.add_edge(from, None, to, span);
    };
    if !before.is_empty() {
        note_long_label(given, label, (from, to));
    }
    for symbols in before {
        let between = given.add_state(&format!("_{}", given.names.len()), span.clone())?;
        given.add_edge(from, Some(symbols), between, span.clone())?;
        from = between;
    }
    given.add_edge(from, Some(last), to, span)
}

/// Students often write `a,b` for two transitions. JFLAP reads three characters, and so do we.
fn note_long_label(given: &mut Given, label: &str, (from, to): (NfaId, NfaId)) {
    let [from, to] = [from, to].map(|state| &given.names[state.index()]);
    let place = format!("the label \"{}\" from {from} to {to}", excerpt(label));
    if given.notes.is_empty() && (label.contains([',', ' ', '|', '+', '-']) || label.contains(".."))
    {
        given.notes.push(format!(
            "As in JFLAP, {place} is one string of {} characters. For a choice, draw a transition for each symbol.",
            label.chars().count()
        ));
    }
    given.long_label.get_or_insert(place);
}
