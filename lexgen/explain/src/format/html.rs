//! The page, as one file. Its parts are in the crate's `page` folder.

use super::svg::escape;

const TEMPLATE: &str = include_str!("../../page/page.html");
const STYLE: &str = include_str!("../../page/page.css");

/// Plain scripts that share one scope, since a module cannot import from within the same file.
const SCRIPT: &str = concat!(
    include_str!("../../page/dom.js"),
    include_str!("../../page/figure.js"),
    include_str!("../../page/tables.js"),
    include_str!("../../page/run.js"),
    include_str!("../../page/frames.js"),
    include_str!("../../page/run-frames.js"),
    include_str!("../../page/practice.js"),
    include_str!("../../page/panels.js"),
    include_str!("../../page/player.js"),
    include_str!("../../page/editor.js"),
    include_str!("../../page/main.js"),
);

/// The page for one lesson, given as JSON.
pub(super) fn write(title: &str, lesson: &str) -> String {
    page(title, &format!("{{\"lesson\":{lesson}}}"))
}

/// The page with an editor, which posts what is typed to `/lesson` and shows the answer.
///
/// `examples` is a JSON array of objects, each with a `name`, `kind`, `text` and `input`.
#[doc(hidden)]
pub fn playground_page(examples: &str) -> String {
    page("playground", &format!("{{\"examples\":{examples}}}"))
}

fn page(title: &str, data: &str) -> String {
    // In JSON a `<` can only be inside a string, where this keeps `</script>` from ending the data.
    let (title, data) = (escape(title), data.replace('<', "\\u003c"));
    // One pass over the template, so that nothing in users' text is taken for a gap.
    let fill = |piece| match piece {
        "TITLE" => title.as_str(),
        "STYLE" => STYLE,
        "DATA" => data.as_str(),
        "SCRIPT" => SCRIPT,
        markup => markup,
    };
    TEMPLATE.split("@@").map(fill).collect()
}
