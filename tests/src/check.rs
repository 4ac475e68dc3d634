//! Compares the automata and every way of scanning with the reference matcher.

use std::collections::BTreeSet;
use std::io::{self, Read};
use std::rc::Rc;

use lexgen::interpreter::Program;
use lexgen::{Error, Lexer, Piece, Position, Source, Span, StreamError};
use lexgen_automata::Compiled;
use lexgen_automata::diagnostic::Problem;
use lexgen_automata::nfa::start_index;
use lexgen_automata::spec::{ModeId, RuleId, Unit};

use crate::case::{Case, Deed, Symbol};
use crate::generate::Generator;
use crate::reference::{Item, Kind, Reference};
use crate::scripted::{self, Script, Scripted};

/// How many comparisons the reference matcher may make for each symbol of a long input.
const WORK_PER_SYMBOL: usize = 60;

/// A lexer, compiled.
pub struct Checker {
    compiled: Compiled,
    script: Script,
}

impl Checker {
    /// `None` if the DFA would have over 2,000 states.
    pub fn new(case: &Case) -> Option<Self> {
        let mut spec = case.spec();
        spec.limits.dfa_states = 2000;
        let compiled = match lexgen_automata::compile(&spec) {
            Ok(compiled) => compiled,
            Err(errors) if errors.iter().any(|e| e.problem == Problem::StateLimit) => return None,
            Err(errors) => panic!("{errors:?} for {case:?}"),
        };
        let script = Script {
            program: Program::new(&spec, &compiled.tables),
            case: Rc::new(case.clone()),
        };
        Some(Self { compiled, script })
    }

    /// After each prefix of `input`, the NFA accepts for just the rules that match it, and both DFAs
    /// for the best of those.
    pub fn automata(&self, input: &[Symbol], mode: ModeId, starts_line: bool) {
        let (case, automata) = (&*self.script.case, &self.compiled.automata);
        let (nfa, reference) = (&automata.nfa, Reference::new(case, input));
        let start = start_index(mode, starts_line);
        let mut set = nfa.epsilon_closure(&[nfa.starts[start]]);
        let dfas = [&automata.subsets.dfa, &automata.minimal.dfa];
        let mut dfas = dfas.map(|dfa| (dfa, Some(dfa.starts[start])));
        let mut rules: Vec<_> = case.rules.iter().enumerate().collect();
        rules.retain(|(_, rule)| rule.modes.contains(&mode) && (starts_line || !rule.line_start));
        rules.sort_by_key(|(_, rule)| -rule.priority);

        for length in 1..=input.len() {
            for byte in case.encode(&input[length - 1..length]) {
                set = nfa.epsilon_closure(&nfa.move_on(&set, byte.into()));
                for (dfa, state) in &mut dfas {
                    *state = state.and_then(|state| dfa.step(state, byte.into()));
                }
            }
            let matching: Vec<RuleId> = (rules.iter())
                .filter(|(_, rule)| reference.matches(rule, 0).iter().any(|m| m.0 == length))
                .map(|&(index, _)| RuleId::new(index))
                .collect();
            let accepted = set.iter().filter_map(|s| nfa.states[s.index()].accept);
            let prefix = &input[..length];
            let expected = BTreeSet::from_iter(matching.iter().copied());
            assert_eq!(
                BTreeSet::from_iter(accepted),
                expected,
                "{prefix:?} {case:?}"
            );
            for (dfa, state) in dfas {
                let winner = state.and_then(|state| dfa.accept(state).rules.first());
                assert_eq!(winner, matching.first(), "{prefix:?} {case:?}");
            }
        }
    }

    /// Every way of scanning `input` gives the reference's items. Returns false, having checked
    /// nothing, if the reference would take too long.
    #[must_use]
    pub fn scanners(&self, input: &[Symbol], generator: &mut Generator<'_>) -> bool {
        let case = &*self.script.case;
        let budget = WORK_PER_SYMBOL * (input.len() + 1000);
        let Some(pieces) = Reference::new(case, input).items_within(budget) else {
            return false;
        };
        let bytes = case.encode(input);
        let run = Run {
            script: &self.script,
            input,
            bytes: &bytes,
            pieces,
        };
        match case.unit {
            Unit::Bytes => run.check_all(&bytes[..], generator),
            Unit::Chars => run.check_all(&*String::from_utf8_lossy(&bytes), generator),
        }
        true
    }
}

/// One input, and the reference's items for it.
struct Run<'r> {
    script: &'r Script,
    input: &'r [Symbol],
    bytes: &'r [u8],
    pieces: Vec<Item>,
}

impl Run<'_> {
    fn check_all<S: Source + ?Sized>(&self, source: &S, generator: &mut Generator<'_>) {
        let mut items = self.pieces.clone();
        items.retain(|item| item.kind != Kind::Skipped);
        self.compare("next", &self.by_next(source), &items);
        self.compare("pieces", &self.by_pieces(source), &self.pieces);
        self.compare("fill", &self.by_fill(source), &items);
        let mut deeds = self.script.case.rules.iter().map(|rule| rule.deed);
        if !deeds.any(|deed| matches!(deed, Some(Deed::Bump(_)))) {
            for longest in [1, 7, 200, 9000] {
                let cuts = (0..8).map(|_| 1 + generator.below(longest)).collect();
                self.compare("stream", &self.by_stream::<S>(cuts), &items);
            }
        }
        self.check_with_parser(source, generator);
    }

    fn compare(&self, way: &str, actual: &[Item], expected: &[Item]) {
        let same = actual
            .iter()
            .zip(expected)
            .take_while(|(a, b)| a == b)
            .count();
        let text = self.bytes.escape_ascii();
        let (actual, expected, case) = (actual.get(same), expected.get(same), &self.script.case);
        assert_eq!(
            actual, expected,
            "{way}, item {same} of \"{text}\" with {case:#?}"
        );
    }

    fn by_next<S: Source + ?Sized>(&self, source: &S) -> Vec<Item> {
        let mut scanner = Scripted::lexer_with_extras(source, self.script.clone());
        let next = || Some(item(scanner.next()?, scanner.span(), scanner.position()));
        // A scanner that goes round in circles then fails the test, instead of filling the memory.
        std::iter::from_fn(next)
            .take(self.pieces.len() + 1)
            .collect()
    }

    fn by_pieces<S: Source + ?Sized>(&self, source: &S) -> Vec<Item> {
        let mut pieces = Scripted::lexer_with_extras(source, self.script.clone()).pieces();
        let next = || {
            let (piece, span) = pieces.next()?;
            Some(match piece {
                Piece::Token(token) => item(Ok(token), span, pieces.position()),
                Piece::Error(error) => item::<S>(Err(error), span, pieces.position()),
                Piece::Skipped => located(Kind::Skipped, span, pieces.position()),
            })
        };
        std::iter::from_fn(next).collect()
    }

    fn by_fill<S: Source + ?Sized>(&self, source: &S) -> Vec<Item> {
        let mut scanner = Scripted::lexer_with_extras(source, self.script.clone());
        let (mut buffer, mut items) = (Vec::new(), Vec::new());
        while let Some(status) = scanner.fill(&mut buffer) {
            let tokens = buffer
                .iter()
                .map(|(token, span)| (Ok(token.clone()), span.clone()));
            let error = status.err().map(|error| (Err(error), scanner.span()));
            for (result, span) in tokens.chain(error) {
                items.push(item(result, span.clone(), scanner.position_at(span.start)));
            }
        }
        items
    }

    fn by_stream<S: Source + ?Sized>(&self, cuts: Vec<usize>) -> Vec<Item> {
        let reader = CutReader {
            rest: self.bytes,
            cuts,
            reads: 0,
        };
        let mut stream = Scripted::<S>::stream_with_extras(reader, self.script.clone());
        let mut items = Vec::new();
        while let Some(result) = stream.next() {
            let result = match result {
                Ok(token) => Ok(token),
                Err(StreamError::Scan(error)) => Err(error),
                Err(StreamError::Io { error, .. }) if error.kind() == io::ErrorKind::WouldBlock => {
                    continue;
                }
                Err(other) => panic!("{other}"),
            };
            items.push(item(result, stream.span(), stream.position()));
        }
        items
    }

    /// Between tokens, peeks, clones, moves the scanner and changes its mode.
    fn check_with_parser<S: Source + ?Sized>(&self, source: &S, generator: &mut Generator<'_>) {
        let case = &*self.script.case;
        let mut scanner = Scripted::lexer_with_extras(source, self.script.clone());
        let mut reference = Reference::new(case, self.input);
        let (mut actual, mut expected) = (Vec::new(), Vec::new());
        let rarity = [2, 10, 200][generator.below(3)];
        let budget = 4 * WORK_PER_SYMBOL * (self.input.len() + 1000);
        while reference.work() < budget {
            let wanted = reference.find(|item| item.kind != Kind::Skipped);
            let found = scanner
                .next()
                .map(|r| item(r, scanner.span(), scanner.position()));
            let goes_on = found.is_some() && found == wanted;
            actual.extend(found);
            expected.extend(wanted);
            if !goes_on {
                break;
            }
            let mut deeds = 0;
            while deeds < 3 && generator.below(rarity) == 1 {
                let deed = generator.deed(case.modes);
                let is_less = |deed| matches!(deed, Some(Deed::Less(_)));
                // See `Generator::case` on `more` with `less`.
                if deed != Deed::More || !case.rules.iter().any(|rule| is_less(rule.deed)) {
                    reference.perform(deed);
                    scripted::perform(deed, &mut scanner);
                }
                if generator.below(4) == 1 {
                    scanner = scanner.clone();
                }
                deeds += 1;
            }
        }
        self.compare("with a parser", &actual, &expected);
    }
}

fn item<S: ?Sized>(result: Result<Scripted<S>, Error>, span: Span, position: Position) -> Item {
    if let Err(error) = &result {
        assert_eq!((error.span(), error.position()), (span.clone(), position));
    }
    let kind = result.map_or_else(|e| Kind::Error(e.kind()), |token| Kind::Token(token.0));
    located(kind, span, position)
}

fn located(kind: Kind, span: Span, position: Position) -> Item {
    let position = (position.line(), position.column());
    Item {
        kind,
        span,
        position,
    }
}

/// Gives its bytes in reads of the lengths in `cuts`, and now and then asks to be tried again.
struct CutReader<'b> {
    rest: &'b [u8],
    cuts: Vec<usize>,
    reads: usize,
}

impl Read for CutReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.reads += 1;
        match self.reads % 11 {
            3 => Err(io::ErrorKind::Interrupted.into()),
            7 => Err(io::ErrorKind::WouldBlock.into()),
            _ => {
                let length = buffer.len().min(self.cuts[self.reads % self.cuts.len()]);
                self.rest.read(&mut buffer[..length])
            }
        }
    }
}
