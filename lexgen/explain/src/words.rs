//! Small pieces of prose that many sentences share.

use std::fmt::Display;

/// `1 state`, `2 states`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// The items with `separator` between them.
pub fn join(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(separator)
}

/// `A`, `A and B`, `A, B and C`.
pub fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    let mut items: Vec<_> = items.into_iter().collect();
    match items.pop() {
        Some(last) if items.is_empty() => last.to_string(),
        Some(last) => format!("{} and {last}", join(items, ", ")),
        None => String::new(),
    }
}

/// `{1,2,4}`, or `∅`.
pub fn set(members: impl IntoIterator<Item = impl Display>) -> String {
    match join(members, ",") {
        members if members.is_empty() => "∅".into(),
        members => format!("{{{members}}}"),
    }
}

/// `text` on one line, without characters that a terminal would obey or that XML forbids.
pub fn printable(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        let separates_or_reorders = matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
        if c.is_control() || separates_or_reorders || matches!(c, '\u{FFFE}' | '\u{FFFF}') {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// At most `length` characters of `text`, with `…` for what is cut.
pub fn shorten(text: &str, length: usize) -> String {
    if text.chars().nth(length).is_none() {
        return text.into();
    }
    text.chars().take(length - 1).chain(['…']).collect()
}

/// Users' text as a message may repeat it.
pub fn excerpt(text: &str) -> String {
    printable(&shorten(text, 40))
}
