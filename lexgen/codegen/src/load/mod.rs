//! From the text of a file to its `Spec`, and from the spec's diagnostics back to that text.

use std::collections::BTreeMap;
use std::ops::Range;

use lexgen_automata::Compiled;
use lexgen_automata::diagnostic::{Diagnostic, Place};
use lexgen_automata::spec::{Origin, RuleId, Spec, Unit};

use crate::lex::Lex;
use crate::source::Source;

/// What a caller can change about a spec.
#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    /// The input is bytes, whatever the file says.
    pub bytes: bool,
    /// The most DFA states, whatever the file says.
    pub state_limit: Option<usize>,
}

/// A file that has been read.
#[derive(Clone, Debug)]
pub struct Loaded {
    /// Its lexer.
    pub spec: Spec,
    /// What else it holds.
    pub front: Front,
    places: Places,
}

/// The kinds of file.
#[derive(Clone, Debug)]
pub enum Front {
    /// A `.l` file.
    Lex(Lex),
}

/// A diagnostic, with its places as bytes of the file's text.
#[derive(Clone, Debug)]
pub struct Located {
    /// The diagnostic.
    pub diagnostic: Diagnostic,
    /// Its place.
    pub span: Range<usize>,
    /// Its second place, and the label for that.
    pub related: Option<(Range<usize>, String)>,
}

/// Reads a file. Errors in its patterns show later, when the spec is compiled.
pub fn load(source: &Source, settings: Settings) -> Result<Loaded, Vec<Located>> {
    let mut loaded = load_lex(source)?;
    if settings.bytes {
        loaded.spec.unit = Unit::Bytes;
    }
    if let Some(limit) = settings.state_limit {
        loaded.spec.limits.dfa_states = limit;
    }
    Ok(loaded)
}

fn load_lex(source: &Source) -> Result<Loaded, Vec<Located>> {
    let (lex, spec) = Lex::read(source).map_err(|errors| Places::default().locate(errors))?;
    let file = &lex.file;
    let definitions = file
        .definitions
        .iter()
        .flat_map(|(name, body)| [name, body]);
    let spans = (file.conditions.iter().map(|condition| &condition.span))
        .chain(definitions)
        .chain(file.rules.iter().map(|rule| &rule.pattern));
    let places = Places(spans.map(|s| (Origin(s.start), s.clone())).collect());
    Ok(Loaded {
        spec,
        front: Front::Lex(lex),
        places,
    })
}

impl Loaded {
    /// Where the rule, name or pattern at `origin` is written.
    pub fn span(&self, origin: Origin) -> Range<usize> {
        self.places.span(&origin.into())
    }

    /// Finds the places of diagnostics about the spec, and sorts them by these.
    pub fn locate(&self, diagnostics: impl IntoIterator<Item = Diagnostic>) -> Vec<Located> {
        self.places.locate(diagnostics)
    }

    /// Runs every pass.
    pub fn compile(&self) -> Result<Compiled, Vec<Located>> {
        lexgen_automata::compile(&self.spec).map_err(|errors| self.locate(errors))
    }

    /// All the warnings about the file `source`, whose spec gave `compiled`.
    pub fn warnings(&self, source: &Source, compiled: &Compiled) -> Vec<Located> {
        let mut warnings = compiled.automata.warnings.clone();
        match &self.front {
            Front::Lex(lex) => {
                warnings.extend(lex.lints(source.text(), &self.spec, &compiled.automata));
            }
        }
        self.locate(warnings)
    }

    /// Whether a match of `rule` is a token, as opposed to skipped text.
    pub fn gives_token(&self, rule: RuleId) -> bool {
        match &self.front {
            Front::Lex(lex) => lex.gives_token(rule),
        }
    }
}

/// What is written at each origin.
#[derive(Clone, Debug, Default)]
struct Places(BTreeMap<Origin, Range<usize>>);

impl Places {
    fn span(&self, place: &Place) -> Range<usize> {
        let Origin(start) = place.origin;
        match &place.within {
            Some(within) => start + within.start..start + within.end,
            None => self.0.get(&place.origin).cloned().unwrap_or(start..start),
        }
    }

    fn locate(&self, diagnostics: impl IntoIterator<Item = Diagnostic>) -> Vec<Located> {
        let locate = |diagnostic: Diagnostic| Located {
            span: self.span(&diagnostic.place),
            related: (diagnostic.related.clone())
                .map(|(origin, label)| (self.span(&origin.into()), label)),
            diagnostic,
        };
        let mut located: Vec<Located> = diagnostics.into_iter().map(locate).collect();
        located.sort_by_key(|located| located.span.start);
        located
    }
}
