//! Finds `{name}` in a pattern, which `regex-syntax` would read as a malformed count.
//!
//! Each becomes `(name)`. That is as long, so every span still refers to the user's text, and the
//! parser treats it as one operand, as it must.

use std::collections::HashMap;

/// The pattern with names made into groups, and each name by the offset of its group.
pub(super) fn hide_names(text: &str) -> (String, HashMap<usize, &str>) {
    let mut hidden = text.to_owned();
    let mut names = HashMap::new();
    let mut class_depth = 0_usize;
    let mut at = 0;
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at + c.len_utf8()..];
        let skipped = match c {
            '\\' => escape_len(rest),
            '[' => {
                class_depth += 1;
                // A `]` that comes first is a member of the class.
                ["]", "^]"]
                    .iter()
                    .find(|start| rest.starts_with(**start))
                    .map_or(0, |s| s.len())
            }
            ']' => {
                class_depth = class_depth.saturating_sub(1);
                0
            }
            '{' if class_depth == 0 => name_before_brace(rest).map_or(0, |name| {
                hidden.replace_range(at..at + name.len() + 2, &format!("({name})"));
                names.insert(at, name);
                name.len() + 1
            }),
            _ => 0,
        };
        at += c.len_utf8() + skipped;
    }
    (hidden, names)
}

/// The length of what follows a backslash. The braces of `\p{Greek}` hold no name.
fn escape_len(rest: &str) -> usize {
    match rest.as_bytes() {
        [b'p' | b'P' | b'x' | b'u' | b'U' | b'b', b'{', ..] => {
            rest.find('}').map_or(rest.len(), |close| close + 1)
        }
        _ => rest.chars().next().map_or(0, char::len_utf8),
    }
}

fn name_before_brace(rest: &str) -> Option<&str> {
    let end = rest.find(|c: char| !c.is_alphanumeric() && c != '_')?;
    let starts_well = rest.starts_with(|c: char| c.is_alphabetic() || c == '_');
    (starts_well && rest[end..].starts_with('}')).then(|| &rest[..end])
}
