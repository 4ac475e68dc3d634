//! Runs the compiler's passes on what the user gave, and keeps every result.

use std::collections::BTreeMap;

use lexgen_automata::classes::{ClassId, Classes};
use lexgen_automata::dfa::DfaId;
use lexgen_automata::diagnostic::Diagnostic;
use lexgen_automata::expand::ExpandedRule;
use lexgen_automata::limits::Limits;
use lexgen_automata::minimize::{Minimal, minimize};
use lexgen_automata::nfa::{Nfa, NfaId};
use lexgen_automata::pack::SpecialRule;
use lexgen_automata::regex::Regex;
use lexgen_automata::spec::{Rule, RuleId, Spec};
use lexgen_automata::subset::{self, BlowUp, Subsets};
use lexgen_automata::symbols::Alphabet;
use lexgen_automata::{build_automata, compile, thompson};

use crate::error::Error;
use crate::input::{self, Given, Written};
use crate::labels::Labels;
use crate::record::Record;
use crate::{limits, words};

/// The automata for a regular expression, an NFA or a lexer, with the steps that built them.
#[derive(Debug)]
pub struct Lesson {
    pub(crate) title: String,
    pub(crate) notes: Vec<String>,
    pub(crate) subject: Subject,
    pub(crate) nfa: Nfa,
    pub(crate) subsets: Subsets,
    pub(crate) minimal: Minimal,
    pub(crate) record: Record,
    pub(crate) labels: Labels,
    /// The user's NFA has states called `A` or `B`, so the DFA's must not be.
    letters_taken: bool,
}

/// What a lesson is about.
#[derive(Debug)]
pub enum Subject {
    Regex(Regex),
    Automaton {
        names: Vec<String>,
        /// A label that reads several characters, which no DFA has.
        long_label: Option<String>,
    },
    Lexer(Box<Lexer>),
}

/// What a lesson needs from a spec beside its automata.
#[derive(Debug)]
pub struct Lexer {
    pub spec: Spec,
    pub rules: Vec<ExpandedRule>,
    /// The scanner's own tables for the rules that have a condition on what follows.
    pub conditions: BTreeMap<RuleId, SpecialRule>,
    names: Vec<String>,
}

impl Lesson {
    /// The lesson on a regular expression, which may use `ε` and `∅`.
    ///
    /// ```
    /// use lexgen_explain::Lesson;
    ///
    /// assert!(Lesson::from_regex("(a|ε)b")?.trace("b")?.succeeded());
    /// assert_eq!(Lesson::from_regex("a(b").unwrap_err().span, Some(1..2));
    /// # Ok::<(), lexgen_explain::Error>(())
    /// ```
    pub fn from_regex(pattern: &str) -> Result<Self, Error> {
        let Written { regex, notes } = input::regex::parse(pattern)?;
        let mut record = Record::default();
        let limits = Limits::default();
        let nfa = thompson::regex_nfa(&regex, Alphabet::Chars, limits, &mut record)
            .map_err(|_| nfa_too_large(limits))?;
        let mut labels = Labels::new(nfa.alphabet);
        labels.learn(&regex, pattern, &[]);
        let title = if pattern.is_empty() { "ε" } else { pattern };
        Self::from_nfa(title, notes, Subject::Regex(regex), nfa, record, labels)
    }

    /// The lesson on the text of a transition table or a JFLAP file.
    ///
    /// ```
    /// let table = "state  a      b
    ///              -> 0   {0,1}  0
    ///               * 1   -      -";
    /// let lesson = lexgen_explain::Lesson::from_automaton("ends in a", table)?;
    /// assert!(lesson.trace("bba")?.succeeded());
    /// # Ok::<(), lexgen_explain::Error>(())
    /// ```
    pub fn from_automaton(title: &str, text: &str) -> Result<Self, Error> {
        let given = if text.trim_start().starts_with('<') {
            match input::jflap::parse(text)? {
                input::jflap::Saved::Automaton(given) => *given,
                input::jflap::Saved::Regex { pattern, span } => {
                    return Self::from_regex(&pattern).map_err(|error| match error.span {
                        // Advice on our notation does not hold for JFLAP's.
                        Some(_) => Error::new(error.message).at(span),
                        None => error,
                    });
                }
            }
        } else {
            input::table::parse(text)?
        };
        let Given {
            nfa,
            names,
            notes,
            long_label,
            ..
        } = given;
        let labels = Labels::new(nfa.alphabet);
        let subject = Subject::Automaton { names, long_label };
        Self::from_nfa(title, notes, subject, nfa, Record::default(), labels)
    }

    /// The lesson on a whole lexer, and the warnings about its spec.
    ///
    /// ```
    /// use lexgen_automata::spec::{Pattern, Rule, Spec};
    /// use lexgen_explain::{Lesson, TraceFormat};
    ///
    /// let rules = vec![Rule::new("IF", Pattern::rust("if")), Rule::new("ID", Pattern::rust("[a-z]+"))];
    /// let (lesson, _warnings) = Lesson::from_spec("words", &Spec { rules, ..Spec::default() }).unwrap();
    /// assert!(lesson.trace("if")?.render(TraceFormat::Text).contains("IF is the earlier rule"));
    /// # Ok::<(), lexgen_explain::Error>(())
    /// ```
    pub fn from_spec(title: &str, spec: &Spec) -> Result<(Self, Vec<Diagnostic>), Vec<Diagnostic>> {
        let mut record = Record::default();
        let automata = build_automata(spec, Alphabet::Chars, &mut record)?;
        let rules = automata.expanded.rules;
        let mut labels = Labels::new(automata.nfa.alphabet);
        for rule in &rules {
            if let Some(patterns) = &spec.rule(rule.id).patterns {
                labels.learn(&rule.head, &patterns.main.text, &spec.definitions);
            }
        }
        let mut conditions = BTreeMap::new();
        if rules
            .iter()
            .any(|rule| rule.looks_ahead() || rule.guard.is_some())
        {
            conditions.extend(
                compile(spec)?
                    .tables
                    .special_rules
                    .into_iter()
                    .map(|rule| (rule.id, rule)),
            );
        }
        let lesson = Self {
            title: words::printable(title),
            notes: Vec::new(),
            subject: Subject::Lexer(Box::new(Lexer {
                spec: spec.clone(),
                rules,
                conditions,
                names: rule_names(spec),
            })),
            nfa: automata.nfa,
            subsets: automata.subsets,
            minimal: automata.minimal,
            record,
            labels,
            letters_taken: false,
        };
        Ok((lesson, automata.warnings))
    }

    fn from_nfa(
        title: &str,
        notes: Vec<String>,
        subject: Subject,
        nfa: Nfa,
        mut record: Record,
        labels: Labels,
    ) -> Result<Self, Error> {
        let limits = Limits::default();
        let subsets = subset::construct(&nfa, Classes::of(&nfa), limits, &mut record)
            .map_err(|blow_up| dfa_too_large(&nfa, blow_up, limits))?;
        let minimal = minimize(&subsets.dfa, &mut record);
        let is_letters = |name: &String| name.bytes().all(|byte| byte.is_ascii_uppercase());
        let letters_taken =
            matches!(&subject, Subject::Automaton { names, .. } if names.iter().any(is_letters));
        Ok(Self {
            title: words::printable(title),
            notes,
            subject,
            nfa,
            subsets,
            minimal,
            record,
            labels,
            letters_taken,
        })
    }

    /// Where the input may not mean what its author thinks, such as `+` written for union.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    pub(crate) fn lexer(&self) -> Option<&Lexer> {
        match &self.subject {
            Subject::Lexer(lexer) => Some(lexer),
            _ => None,
        }
    }

    /// What one NFA state in a listed set counts toward the limits. Long names make long lists.
    pub(crate) fn entry_cost(&self) -> usize {
        let Subject::Automaton { names, .. } = &self.subject else {
            return 1;
        };
        let longest = names.iter().map(String::len).max().unwrap_or(1);
        longest.div_ceil(limits::ENTRY_BYTES)
    }

    /// The classes that some edge reads: the columns of Dtran.
    pub(crate) fn columns(&self) -> Vec<ClassId> {
        let classes = &self.subsets.dfa.classes;
        let mut used = vec![false; classes.count()];
        for class in self
            .nfa
            .labels()
            .iter()
            .flat_map(|label| classes.within(label))
        {
            used[class.index()] = true;
        }
        classes.ids().filter(|class| used[class.index()]).collect()
    }

    pub(crate) fn class_label(&self, class: ClassId) -> String {
        self.labels.of(self.subsets.dfa.classes.members(class))
    }

    pub(crate) fn nfa_name(&self, state: NfaId) -> String {
        match &self.subject {
            Subject::Automaton { names, .. } => names[state.index()].clone(),
            _ => state.0.to_string(),
        }
    }

    pub(crate) fn nfa_set(&self, states: &[NfaId]) -> String {
        words::set(states.iter().map(|&state| self.nfa_name(state)))
    }

    /// A to Z in the order of discovery, and then AA, AB and so on.
    pub(crate) fn dfa_name(&self, state: DfaId) -> String {
        if self.letters_taken {
            return format!("D{}", state.0);
        }
        let mut name = String::new();
        let mut rest = state.0 + 1;
        while rest > 0 {
            name.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
            rest = (rest - 1) / 26;
        }
        name
    }

    pub(crate) fn dfa_set(&self, states: &[DfaId]) -> String {
        words::set(states.iter().map(|&state| self.dfa_name(state)))
    }
}

impl Lexer {
    pub fn rule_name(&self, id: RuleId) -> &str {
        &self.names[id.index()]
    }
}

/// Each rule's name, with its number if another rule has the same.
fn rule_names(spec: &Spec) -> Vec<String> {
    let mut uses: BTreeMap<&str, usize> = BTreeMap::new();
    for rule in &spec.rules {
        *uses.entry(&rule.name).or_default() += 1;
    }
    let name = |(id, rule): (RuleId, &Rule)| match uses[rule.name.as_str()] {
        1 => words::excerpt(&rule.name),
        _ => format!("{} #{}", words::excerpt(&rule.name), id.0 + 1),
    };
    spec.rules().map(name).collect()
}

fn nfa_too_large(limits: Limits) -> Error {
    Error::new(format!(
        "the NFA would have more than {} states",
        limits.nfa_states()
    ))
    .with_help("`r{n}` makes n copies of `r`, so nested counts multiply")
}

fn dfa_too_large(nfa: &Nfa, blow_up: BlowUp, limits: Limits) -> Error {
    let message = if blow_up.states >= limits.dfa_states {
        format!(
            "the subset construction passed the limit of {} states",
            limits.dfa_states
        )
    } else {
        format!(
            "the subsets grew too large to go on with, after {} states",
            blow_up.states
        )
    };
    let n = nfa.states.len();
    Error::new(message).with_help(format!(
        "a DFA state is a set of NFA states, so these {n} NFA states could make up to 2^{n}.\n\
         That many are needed when the DFA has much to remember: `(a|b)*a(a|b){{n}}` must know\n\
         its last n+1 characters, which takes 2^(n+1) states. Try n = 2 to watch it happen"
    ))
}
