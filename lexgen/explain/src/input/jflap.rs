//! A finite automaton or a regular expression saved by JFLAP, read as JFLAP would run it.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use lexgen_automata::nfa::NfaId;
use lexgen_automata::symbols::{Alphabet, SymbolSet};
use roxmltree::{Document, Node};

use super::{EPSILONS, Given, check_name};
use crate::error::Error;
use crate::limits;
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
    let document = Document::parse(text).map_err(|error| not_xml(text, &error))?;
    let root = document.root_element();
    let kind = child(root, "type").ok_or_else(|| {
        Error::new("this is not a JFLAP file: it has no <type>")
            .at(tag(root))
            .with_help("lexgen reads the .jff files of JFLAP 7 and earlier")
    })?;
    match content(kind).trim() {
        "fa" => Ok(Saved::Automaton(Box::new(automaton(root)?))),
        "re" => {
            let expression = required(root, "expression")?;
            Ok(Saved::Regex {
                pattern: our_notation(&content(expression)),
                span: expression.range(),
            })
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

fn automaton(root: Node<'_, '_>) -> Result<Given, Error> {
    // Early versions have no <automaton> around the states.
    let parent = child(root, "automaton").unwrap_or(root);
    let elements = |name| {
        parent
            .children()
            .filter(move |node| node.has_tag_name(name))
    };
    let mut given = Given::new();
    let mut ids: HashMap<&str, NfaId> = HashMap::new();
    let mut names = HashSet::new();
    for node in elements("state") {
        let id = node.attribute("id").map(str::trim);
        let id = id.ok_or_else(|| Error::new("this state has no id").at(tag(node)))?;
        let mut name = match node.attribute("name").map(str::trim) {
            None | Some("") => format!("q{id}"),
            Some(name) => name.into(),
        };
        // JFLAP lets two states have one name.
        if !names.insert(name.clone()) {
            name = format!("{name}#{id}");
        }
        check_name(&name, tag(node))?;
        let state = given.add_state(&name, child(node, "final").is_some());
        if ids.insert(id, state).is_some() {
            let message = format!("two states have the id {}", excerpt(id));
            return Err(Error::new(message).at(tag(node)));
        }
        if let Some(initial) = child(node, "initial") {
            given.set_start(state, initial.range())?;
        }
    }
    for node in elements("transition") {
        let end = |name| {
            let end = required(node, name)?;
            let id = content(end);
            let unknown = || Error::new(format!("no state has the id {}", excerpt(id.trim())));
            ids.get(id.trim())
                .copied()
                .ok_or_else(|| unknown().at(end.range()))
        };
        let read = child(node, "read").unwrap_or(node);
        let label = child(node, "read").map(content).unwrap_or_default();
        add_transition(&mut given, (end("from")?, end("to")?), &label, read.range())?;
    }
    given.finish("in JFLAP, right-click a state and choose Initial")
}

fn add_transition(
    given: &mut Given,
    (mut from, to): (NfaId, NfaId),
    label: &str,
    span: Range<usize>,
) -> Result<(), Error> {
    let chars: Vec<char> = label.chars().collect();
    let path: Vec<SymbolSet> = match chars[..] {
        _ if EPSILONS.contains(&label) => Vec::new(),
        ['[', first, '-', last, ']'] if first <= last => {
            let range = SymbolSet::from_ranges([(first.into(), last.into())]);
            vec![range.intersection(&Alphabet::Chars.all())]
        }
        _ if chars.len() > limits::NAME_LENGTH => {
            let message = format!(
                "a label may have at most {} characters",
                limits::NAME_LENGTH
            );
            return Err(Error::new(message).at(span));
        }
        _ => chars.into_iter().map(SymbolSet::of).collect(),
    };
    for symbols in &path {
        given.add_label(symbols, span.clone())?;
    }
    let Some((last, before)) = path.split_last() else {
        given.nfa.add_epsilon(from, to);
        return Ok(());
    };
    if !before.is_empty() {
        note_long_label(given, label, (from, to));
    }
    for symbols in before {
        let between = given.add_state(&format!("_{}", given.names.len()), false);
        given.nfa.add_edge(from, symbols, between);
        from = between;
    }
    given.nfa.add_edge(from, last, to);
    Ok(())
}

/// Students often write `a,b` for two transitions. JFLAP reads three characters, and so do we.
fn note_long_label(given: &mut Given, label: &str, (from, to): (NfaId, NfaId)) {
    let [from, to] = [from, to].map(|state| &given.names[state.index()]);
    let place = format!("the label \"{}\" from {from} to {to}", excerpt(label));
    if given.notes.is_empty() && label.contains([',', ' ', '|', '+']) {
        given.notes.push(format!(
            "As in JFLAP, {place} is one string of {} characters. For a choice, draw a transition for each symbol.",
            label.chars().count()
        ));
    }
    given.long_label.get_or_insert(place);
}

fn child<'a, 't>(node: Node<'a, 't>, name: &str) -> Option<Node<'a, 't>> {
    node.children().find(|child| child.has_tag_name(name))
}

fn required<'a, 't>(node: Node<'a, 't>, name: &str) -> Result<Node<'a, 't>, Error> {
    let missing = || format!("this <{}> has no <{name}>", excerpt(node.tag_name().name()));
    child(node, name).ok_or_else(|| Error::new(missing()).at(tag(node)))
}

fn content(node: Node<'_, '_>) -> String {
    node.children()
        .filter(Node::is_text)
        .filter_map(|text| text.text())
        .collect()
}

/// The `<` that opens an element.
fn tag(node: Node<'_, '_>) -> Range<usize> {
    node.range().start..node.range().start + 1
}

fn not_xml(text: &str, error: &roxmltree::Error) -> Error {
    use roxmltree::Error::{UnclosedRootNode, UnexpectedEndOfStream};
    let place = error.pos();
    let lines_before = text.split_inclusive('\n').take(place.row as usize - 1);
    let line_start: usize = lines_before.map(str::len).sum();
    let column = text[line_start..]
        .char_indices()
        .nth(place.col as usize - 1);
    let at = match (error, column) {
        (UnclosedRootNode | UnexpectedEndOfStream, _) | (_, None) => text.trim_end().len(),
        (_, Some((at, _))) => line_start + at,
    };
    let cause = crate::words::printable(&error.to_string());
    Error::new(format!("the file is not well-formed XML: {cause}")).at(at..at)
}
