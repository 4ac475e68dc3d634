//! Users' text stays text in every format.

use super::*;

const AWKWARD: &str = r#"</script>"%\|"#;

/// `AWKWARD` is the name of the title, a rule and the pattern's characters.
fn awkward() -> Lesson {
    let spec = spec(&[(AWKWARD, r#"<"%\\\|&[*_`]ж"#)]);
    Lesson::from_spec(AWKWARD, &spec).unwrap().0
}

#[test]
fn svg_holds_it_as_character_data() {
    let svg = render(&awkward(), Format::Svg);
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts: Vec<&str> = document
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| node.text())
        .collect();
    for text in [AWKWARD, "<", "\"", "&", "\\"] {
        assert!(texts.contains(&text), "{text} is not among {texts:?}");
    }
}

#[test]
fn control_characters_are_spelled_out() {
    let lesson = regex("a\u{1B}\u{0}\u{202E}\u{FFFF}");
    roxmltree::Document::parse(&render(&lesson, Format::Svg)).unwrap();
    assert!(
        render(&lesson, Format::Text)
            .chars()
            .all(|c| c == '\n' || !c.is_control() && c != '\u{202E}')
    );
}

#[test]
fn the_page_has_only_its_own_two_scripts() {
    let page = render(&awkward(), Format::Html);
    assert_eq!(page.matches("</script").count(), 2);
    assert_eq!(
        render(&regex("@@SCRIPT@@<!--<script>"), Format::Html)
            .matches("class Player")
            .count(),
        1
    );
    let data = page
        .split_once("application/json\">")
        .unwrap()
        .1
        .split_once("</script>")
        .unwrap()
        .0;
    assert_eq!(
        serde_json::from_str::<Value>(data).unwrap()["lesson"]["title"],
        AWKWARD
    );
}

#[test]
fn each_language_gets_its_own_escapes() {
    let lesson = awkward();
    assert_has(&render(&lesson, Format::Dot), r#"xlabel="</script>\"%\\|""#);
    assert_has(&render(&lesson, Format::Dot), r#"label="&amp;""#);
    assert_has(
        &render(&lesson, Format::Mermaid),
        "#60;#47;script#62;#34;#37;#92;#124;",
    );
    assert_has(
        &render(&lesson, Format::Tikz),
        r"{{\char60}{/}script{\char62}{\char34}{\char37}{\char92}{\char124}}",
    );
    assert_has(
        &render(&lesson, Format::Tikz),
        r"{{\char92}u{\char123}436{\char125}}",
    );
    assert_has(
        &render(&lesson, Format::Markdown),
        r#"| \</script>"%\\\| |"#,
    );
}

#[test]
fn a_markdown_fence_outlasts_the_backticks_in_it() {
    assert_has(
        &render(&lexer(&spec(&[("````", "a")])), Format::Markdown),
        "`````text\nrule ````\n",
    );
}
