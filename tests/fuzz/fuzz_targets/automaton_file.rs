//! Any transition table or JFLAP file gives an error with a real place, or a lesson that can be
//! written in every format and whose counterexamples are true.

#![no_main]

use lexgen_codegen::source::Source;
use lexgen_explain::{Format, Lesson, Options, Requirement, Side, TraceFormat};
use libfuzzer_sys::fuzz_target;

const FORMATS: [Format; 8] = [
    Format::Text,
    Format::Markdown,
    Format::Json,
    Format::Dot,
    Format::Mermaid,
    Format::Tikz,
    Format::Svg,
    Format::Html,
];

fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = Source::decode("answer", bytes) else {
        return;
    };
    match Lesson::from_automaton("answer", source.text()) {
        Ok(lesson) => {
            grade(&lesson);
            // Layout is slow, so each input gets one format.
            render(&lesson, bytes.iter().map(|&byte| usize::from(byte)).sum());
        }
        Err(error) => assert!(source.text().get(error.span.unwrap_or(0..0)).is_some()),
    }
});

fn grade(answer: &Lesson) {
    assert_eq!(answer.compare(answer), None);
    let expected = Lesson::from_regex("(a|b)*abb").unwrap();
    let Some(example) = answer.grade(&expected, Requirement::Minimal).counterexample else {
        return;
    };
    for (lesson, side) in [(answer, Side::First), (&expected, Side::Second)] {
        // A trace past its limit is refused.
        if let Ok(trace) = lesson.trace(&example.text) {
            assert_eq!(trace.succeeded(), example.accepted_by == side);
            assert!(!trace.render(TraceFormat::Text).is_empty());
        }
    }
}

fn render(lesson: &Lesson, choice: usize) {
    let options = Options {
        stage: None,
        dead_state: choice / FORMATS.len() % 2 == 1,
    };
    if let Ok(rendered) = lesson.render(FORMATS[choice % FORMATS.len()], options) {
        // A terminal would obey one, and XML forbids most.
        assert!(
            !rendered
                .text
                .contains(|c: char| c.is_control() && c != '\n')
        );
    }
}
