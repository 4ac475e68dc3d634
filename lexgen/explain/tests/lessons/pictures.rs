//! Measures finished SVG, with geometry of its own: nothing may lie on top of anything else.

use roxmltree::{Document, Node};

use super::*;

type Point = [f64; 2];

/// The middle and the half size of a text, in a font 0.602 em wide.
fn text_box(node: Node<'_, '_>) -> (Point, Point) {
    let width = node.text().unwrap().chars().count() as f64 * 15.0 * 0.602;
    (
        [number(node, "x"), number(node, "y") - 5.0],
        [width / 2.0, 7.0],
    )
}

fn number(node: Node<'_, '_>, name: &str) -> f64 {
    node.attribute(name).unwrap().parse().unwrap()
}

fn points_on(path: &str) -> Vec<Point> {
    let numbers: Vec<f64> = path
        .split(['M', 'C', ' ', ','])
        .filter_map(|word| word.parse().ok())
        .collect();
    let on_curve = |curve: &[f64], t: f64| {
        let weights = [
            (1.0 - t).powi(3),
            3.0 * t * (1.0 - t).powi(2),
            3.0 * t * t * (1.0 - t),
            t.powi(3),
        ];
        [0, 1].map(|axis| {
            (0..4)
                .map(|index| weights[index] * curve[2 * index + axis])
                .sum()
        })
    };
    let curves = numbers.windows(8).step_by(6);
    let samples = curves.flat_map(|curve| {
        let count = 20 + ((curve[6] - curve[0]).hypot(curve[7] - curve[1]) / 4.0) as u32;
        (0..=count).map(move |index| on_curve(curve, f64::from(index) / f64::from(count)))
    });
    samples.collect()
}

/// All that is wrong with the picture of one automaton.
fn clashes(svg: &str) -> Vec<String> {
    let document = Document::parse(svg).unwrap();
    let all = |tag| {
        document
            .descendants()
            .filter(move |node| node.has_tag_name(tag))
    };
    let in_state = |node: &Node<'_, '_>| node.parent().unwrap().has_attribute("data-state");
    let circles: Vec<(Point, f64)> = all("circle")
        .filter(|circle| circle.prev_sibling().is_none())
        .map(|circle| {
            (
                [number(circle, "cx"), number(circle, "cy")],
                number(circle, "r"),
            )
        })
        .collect();
    let labels: Vec<_> = all("text")
        .filter(|text| !in_state(text) || text.has_attribute("class"))
        .map(text_box)
        .collect();
    let size = ["width", "height"].map(|side| number(document.root_element(), side));
    let gap = |(middle, half): (Point, Point), to: Point| {
        [0, 1].map(|axis| (middle[axis] - to[axis]).abs() - half[axis])
    };

    let mut found = Vec::new();
    for (index, &label) in labels.iter().enumerate() {
        if labels[..index]
            .iter()
            .any(|&(middle, half)| (0..2).all(|axis| gap(label, middle)[axis] < half[axis]))
        {
            found.push(format!("labels overlap at {:?}", label.0));
        }
        if circles.iter().any(|&(center, radius)| {
            gap(label, center)
                .map(|gap| gap.max(0.0).powi(2))
                .iter()
                .sum::<f64>()
                < radius * radius
        }) {
            found.push(format!("a label lies on a state at {:?}", label.0));
        }
    }
    for (index, &([x, y], radius)) in circles.iter().enumerate() {
        if circles[..index]
            .iter()
            .any(|&(other, reach)| (other[0] - x).hypot(other[1] - y) < radius + reach)
        {
            found.push(format!("states overlap at {x}, {y}"));
        }
    }
    for [x, y] in all("path").flat_map(|path| points_on(path.attribute("d").unwrap())) {
        if circles
            .iter()
            .any(|&(center, radius)| (center[0] - x).hypot(center[1] - y) < radius - 0.5)
        {
            found.push(format!("an edge crosses a state at {x}, {y}"));
        }
        if labels
            .iter()
            .any(|&label| gap(label, [x, y]).iter().all(|&gap| gap < -1.0))
        {
            found.push(format!("an edge crosses a label at {x}, {y}"));
        }
        if !(0.0..size[0]).contains(&x) || !(0.0..size[1]).contains(&y) {
            found.push(format!("an edge leaves the picture at {x}, {y}"));
        }
    }
    found
}

#[track_caller]
fn assert_tidy(lesson: &Lesson, dead_state: bool) {
    for stage in [Stage::Nfa, Stage::Dfa, Stage::Minimal] {
        let picture = lesson
            .render(
                Format::Svg,
                Options {
                    dead_state,
                    ..only(stage)
                },
            )
            .unwrap();
        assert_eq!(picture.notes, [""; 0]);
        assert_eq!(clashes(&picture.text).first(), None, "in the {stage:?}");
    }
}

#[test]
fn the_measure_finds_what_is_wrong() {
    let svg = r#"<svg width="99" height="99">
        <g data-state="0"><circle cx="50" cy="50" r="18"/></g>
        <g><path d="M0,50 C30,50 60,50 98,50"/><text x="20" y="55">one</text><text x="25" y="55">two</text></g>
    </svg>"#;
    let found = clashes(svg).join("\n");
    for fault in [
        "labels overlap",
        "a label lies on a state",
        "an edge crosses a state",
        "an edge crosses a label",
    ] {
        assert_has(&found, fault);
    }
}

#[test]
fn the_books_automata_are_tidy() {
    for dead_state in [false, true] {
        assert_tidy(&regex("(a|b)*abb"), dead_state);
        assert_tidy(&regex(r"[0-9]+(\.[0-9]+)?(E[+-]?[0-9]+)?"), dead_state);
        assert_tidy(&regex("(a|b)*a(a|b){3}"), dead_state);
    }
    assert_tidy(&running_example(), false);
    assert_tidy(
        &lexer(&spec(&[("First", "^a+"), ("Last", "(b|c)*d$")])),
        false,
    );
}

#[test]
fn thompsons_nfa_is_drawn_as_in_the_book() {
    let svg = regex("(a|b)*abb")
        .render(Format::Svg, only(Stage::Nfa))
        .unwrap()
        .text;
    let document = Document::parse(&svg).unwrap();
    let states: Vec<_> = document
        .descendants()
        .filter(|node| node.has_attribute("data-state"))
        .collect();
    let [x, y] = ["cx", "cy"].map(|axis| {
        states
            .iter()
            .map(|state| number(state.first_child().unwrap(), axis))
            .collect::<Vec<_>>()
    });
    assert!([1, 6, 7, 8, 9, 10].iter().all(|&state| y[state] == y[0]));
    assert!(y[2] < y[0] && y[0] < y[4] && x[2] == x[4]);
    assert!([0, 1, 2, 3, 6, 7, 8, 9, 10].is_sorted_by_key(|&state| x[state]));
    let rings = |state: usize| {
        states[state]
            .children()
            .filter(|node| node.has_tag_name("circle"))
            .count()
    };
    assert_eq!((rings(9), rings(10)), (1, 2));
}

#[test]
fn a_picture_is_the_same_every_time() {
    assert_eq!(
        render(&running_example(), Format::Svg),
        render(&running_example(), Format::Svg)
    );
}

proptest! {
    #![proptest_config(cases(100))]

    #[test]
    fn any_expression_is_tidy(pattern in patterns(), dead_state: bool) {
        let lesson = regex(&pattern);
        prop_assume!(json(&lesson)["dfa"]["states"].as_array().unwrap().len() < 30);
        prop_assume!(json(&lesson)["nfa"]["edges"].as_array().unwrap().len() < 120);
        assert_tidy(&lesson, dead_state);
    }

    #[test]
    fn any_table_is_tidy(cells in prop::collection::vec(prop::collection::vec(0..5_usize, 0..3), 15)) {
        let names = ["0", "q1", "a_long_name", "q3", "4"];
        let set = |cell: &Vec<usize>| format!("{{{}}}", cell.iter().map(|&state| names[state]).collect::<Vec<_>>().join(","));
        let row = |(name, row): (&&str, &[Vec<usize>])| format!("{name} {}\n", row.iter().map(set).collect::<Vec<_>>().join(" "));
        let rows: String = names.iter().zip(cells.chunks(3)).map(row).collect();
        assert_tidy(&automaton(&format!("state a [0-9] ε\n-> {}", rows.replace("\nq3", "\n*q3"))), false);
    }
}
