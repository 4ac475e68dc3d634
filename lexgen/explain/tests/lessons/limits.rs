//! Each limit, at its edge and just past it.

use super::*;

fn notes(lesson: &Lesson, format: Format, stage: Stage) -> Vec<String> {
    lesson.render(format, only(stage)).unwrap().notes
}

/// So many different characters.
fn distinct(count: usize) -> String {
    ('一'..).take(count).collect()
}

#[test]
fn too_large_to_draw_gives_the_table() {
    assert_eq!(notes(&regex("a{119}"), Format::Svg, Stage::Dfa), [""; 0]);
    let lesson = regex("a{500}");
    let sentence =
        "The subset DFA is too large to draw (501 states, 500 edges), so it is given as a table.";
    for format in PICTURES {
        let rendered = lesson.render(format, only(Stage::Dfa)).unwrap();
        if format == Format::Dot {
            assert_eq!(
                (
                    rendered.text.matches("label=\"a\"").count(),
                    rendered.notes.len()
                ),
                (500, 0)
            );
        } else {
            assert_eq!(rendered.notes, [sentence]);
            assert_has(&rendered.text, "* SG  {500}");
        }
    }
    assert_has(&render(&lesson, Format::Markdown), sentence);
    assert_eq!(notes(&regex("a{120}"), Format::Svg, Stage::Dfa).len(), 1);
    assert_eq!(
        notes(&regex("a{499}"), Format::Mermaid, Stage::Dfa).len(),
        0
    );
}

#[test]
fn long_edges_count_toward_what_is_drawn() {
    let options = Options {
        dead_state: true,
        ..only(Stage::Dfa)
    };
    let notes = |pattern| {
        regex(pattern)
            .render(Format::Svg, options)
            .unwrap()
            .notes
            .len()
    };
    // Each state of the chain has an edge to the dead state beyond its end: 1,952 and 2,015 columns.
    assert_eq!((notes("(ab){30}"), notes("(ab){30}a")), (0, 1));
}

#[test]
fn a_thompson_nfa_is_drawn_until_it_is_too_wide() {
    assert_eq!(notes(&regex("a{266}"), Format::Tikz, Stage::Nfa).len(), 0);
    assert_eq!(notes(&regex("a{267}"), Format::Tikz, Stage::Nfa).len(), 1);
}

#[test]
fn too_many_steps_leaves_the_tables() {
    let steps = |pattern, stage: &str| {
        json(&regex(pattern))[stage]["steps"]
            .as_array()
            .unwrap()
            .len()
    };
    assert_eq!((steps("a{999}", "dfa"), steps("a{1000}", "dfa")), (1001, 0));
    assert_eq!(
        (steps("a{1999}", "nfa"), steps("a{2000}", "nfa")),
        (2000, 0)
    );
    let text = render(&regex("a{1000}"), Format::Text);
    assert_has(
        &text.replace('\n', " "),
        "There are too many steps to list.",
    );
    assert_has(&text, "* ALM  {1000}");
}

#[test]
fn the_blow_up_is_refused_and_explained() {
    let error = Lesson::from_regex("(a|b)*a(a|b){15}").unwrap_err();
    assert_eq!(
        error.message,
        "the subset construction passed the limit of 50000 states"
    );
    assert_has(&error.help.unwrap(), "2^(n+1)");
    assert_has(
        &Lesson::from_regex("((a{1000}){1000}){1000}")
            .unwrap_err()
            .message,
        "more than 500000 states",
    );
}

#[test]
fn a_table_too_large_to_read_is_refused() {
    let refusal = |lesson: Lesson| {
        lesson
            .render(Format::Dot, only(Stage::Nfa))
            .err()
            .map(|error| error.message)
    };
    assert_has(
        &refusal(regex("(a?){2300}")).unwrap(),
        "a lesson shows at most 5000000",
    );
    let wide = |rows: usize| regex(&format!("{}一{{{}}}", distinct(500), rows - 501));
    assert_eq!(refusal(wide(1000)), None);
    assert_eq!(
        refusal(wide(1001)).unwrap(),
        "Dtran has 500500 cells in 1001 rows, and a lesson shows at most 500000"
    );
}

#[test]
fn long_names_count_for_more() {
    let name = |state: usize| format!("{state:x>80}");
    let row = |state| format!("\n{} {},{}", name(state), name(0), name((state + 1) % 1000));
    let rows: String = (0..1000).map(row).collect();
    let lesson = automaton(&format!("state a\n->{}", rows.trim_start()));
    assert_eq!(
        lesson
            .render(Format::Text, Options::default())
            .unwrap_err()
            .message,
        "Dtran has 500500 NFA states in 1000 rows, and a lesson shows at most 500000"
    );
    assert_has(
        &lesson.trace(&"a".repeat(1000)).unwrap_err().message,
        "with 500000 NFA states",
    );
}

#[test]
fn a_choice_of_many_symbols_is_refused_before_its_rows_are_made() {
    let choices: Vec<String> = distinct(7000).chars().map(String::from).collect();
    let error = Lesson::from_regex(&choices.join("|")).unwrap_err();
    assert_has(
        &error.message,
        "the subsets grew too large to go on with, after 5",
    );
}

#[test]
fn what_is_given_has_limits() {
    let class = |bytes: usize| Lesson::from_regex(&format!("[{}]", "a".repeat(bytes - 2)));
    assert_language(&class(100_000).unwrap(), "a");
    assert_has(&class(100_001).unwrap_err().message, "at most 100000 bytes");

    let table = |states: usize, cell: &str| {
        let rows: String = (0..states)
            .map(|state| format!("\n{state} {cell}"))
            .collect();
        format!("state a\n->*{}", rows.trim_start())
    };
    let full = table(50_000, "0,1,2,3,4");
    assert_language(&automaton(&full), "a*");
    assert_eq!(
        refusal(&(full + ",5")),
        (
            "an automaton may have at most 250000 edges".into(),
            "0,1,2,3,4,5"
        )
    );
    assert_eq!(
        refusal(&table(50_001, "-")),
        ("an automaton may have at most 50000 states".into(), "50000")
    );
}

#[test]
fn a_trace_has_a_limit() {
    let lesson = regex("a*");
    assert!(lesson.trace(&"a".repeat(100_000)).unwrap().succeeded());
    assert_has(
        &lesson.trace(&"a".repeat(100_001)).unwrap_err().message,
        "at most 100000 steps",
    );
    let backs_up = lexer(&spec(&[("A", "a"), ("B", "a+b")]));
    assert_has(
        &backs_up.trace(&"a".repeat(500)).unwrap_err().message,
        "at most 100000 steps",
    );
}

#[test]
fn the_deepest_expression_fits_on_the_stack() {
    let nested = |depth: usize| "(".repeat(depth) + "a" + &")*".repeat(depth);
    assert_has(
        &render(&regex(&nested(125)), Format::Html),
        "The NFA has 252 states",
    );
    assert_has(
        &Lesson::from_regex(&nested(126)).unwrap_err().message,
        "250 levels",
    );
}

#[test]
fn names_and_labels_have_limits() {
    let named = |length: usize| format!("state a\n->* {} -", "é".repeat(length));
    assert_language(&automaton(&named(100)), "ε");
    assert_has(&refusal(&named(101)).0, "at most 100 characters");
    let labelled = |length: usize| format!("state [{}]\n->* p p", "a".repeat(length - 2));
    assert_language(&automaton(&labelled(100)), "a*");
    assert_has(&refusal(&labelled(101)).0, "at most 100 characters");
    let wide = |count: usize| {
        let heading: String = ('一'..)
            .take(count)
            .flat_map(|symbol| [' ', symbol])
            .collect();
        format!("state{heading}\n->* p{}", " -".repeat(count))
    };
    assert_language(&automaton(&wide(1000)), "ε");
    assert_has(&refusal(&wide(1001)).0, "at most 1000 different labels");
}

#[test]
fn xml_that_would_exhaust_its_parser_is_refused() {
    let nested = |open: &str, depth: usize| open.repeat(depth) + &"</a>".repeat(depth);
    assert_has(&refusal(&nested("<a>", 32)).0, "holds no JFLAP automaton");
    for open in ["<a>", "<a b='/>'>", "<a><!--</a>-->", "<a><![CDATA[</a>]]>"] {
        assert_has(&refusal(&nested(open, 33)).0, "may nest 32 deep");
        assert_has(&refusal(&nested(open, 100_000)).0, "may nest 32 deep");
    }
    assert_has(
        &refusal(&format!("<a b='{}'/>", "c".repeat(2000))).0,
        "a tag may have 2000 bytes",
    );
}
