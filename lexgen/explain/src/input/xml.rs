//! The little that a JFLAP file needs from XML, with a place for each error.

use std::ops::Range;

use roxmltree::{Document, Node};

use crate::error::Error;
use crate::limits;
use crate::words::excerpt;

/// The content of an element or an attribute, and where it stands.
#[derive(Clone)]
pub struct Text {
    pub value: String,
    pub span: Range<usize>,
}

impl Text {
    pub fn of(node: Node<'_, '_>) -> Self {
        Self {
            value: content(node),
            span: node.range(),
        }
    }

    /// A child that is missing counts as empty.
    pub fn of_child(node: Node<'_, '_>, name: &str) -> Self {
        child(node, name).map_or(
            Self {
                value: String::new(),
                span: tag(node),
            },
            Self::of,
        )
    }
}

pub fn parse(text: &str) -> Result<Document<'_>, Error> {
    check_shape(text)?;
    Document::parse(text).map_err(|error| not_xml(text, &error))
}

/// The parser recurses into each element and compares each attribute with those before it, so deep
/// nesting would overflow the stack, and a huge tag would take quadratic time.
fn check_shape(text: &str) -> Result<(), Error> {
    let (mut at, mut depth) = (0, 0_usize);
    while let Some(found) = text[at..].find('<') {
        at += found;
        let rest = &text[at..];
        let aside = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")]
            .into_iter()
            .find(|(open, _)| rest.starts_with(open));
        if let Some((open, close)) = aside {
            at += rest[open.len()..]
                .find(close)
                .map_or(rest.len(), |length| open.len() + length);
            continue;
        }
        let tag = &rest[..tag_length(rest)];
        if tag.starts_with("</") {
            depth = depth.saturating_sub(1);
        } else if !tag.ends_with('/') {
            depth += 1;
        }
        if depth > limits::XML_DEPTH || tag.len() > limits::XML_TAG {
            let (depth, size) = (limits::XML_DEPTH, limits::XML_TAG);
            let message =
                format!("elements may nest {depth} deep, and a tag may have {size} bytes");
            return Err(Error::new(message).at(at..at + 1));
        }
        at += tag.len();
    }
    Ok(())
}

/// The bytes before the first `>` that is not in quotes.
fn tag_length(text: &str) -> usize {
    let mut quote = None;
    let ends_tag = |byte: u8| {
        match (quote, byte) {
            (None, b'"' | b'\'') => quote = Some(byte),
            (Some(open), _) if open == byte => quote = None,
            _ => {}
        }
        quote.is_none() && byte == b'>'
    };
    text.bytes().position(ends_tag).unwrap_or(text.len())
}

pub fn children<'a, 't>(node: Node<'a, 't>, name: &str) -> impl Iterator<Item = Node<'a, 't>> {
    node.children()
        .filter(move |child| child.has_tag_name(name))
}

pub fn child<'a, 't>(node: Node<'a, 't>, name: &str) -> Option<Node<'a, 't>> {
    children(node, name).next()
}

pub fn required<'a, 't>(node: Node<'a, 't>, name: &str) -> Result<Node<'a, 't>, Error> {
    let missing = || format!("this <{}> has no <{name}>", excerpt(node.tag_name().name()));
    child(node, name).ok_or_else(|| Error::new(missing()).at(tag(node)))
}

pub fn content(node: Node<'_, '_>) -> String {
    node.children()
        .filter(Node::is_text)
        .filter_map(|text| text.text())
        .collect()
}

/// The `<` that opens an element.
pub fn tag(node: Node<'_, '_>) -> Range<usize> {
    node.range().start..node.range().start + 1
}

fn not_xml(text: &str, error: &roxmltree::Error) -> Error {
    use roxmltree::Error::{UnclosedRootNode, UnexpectedEndOfStream};
    let place = error.pos();
    let lines_before = text.split_inclusive('\n').take(place.row as usize - 1);
    let line_start: usize = lines_before.map(str::len).sum();
    let column = text[line_start..]
        .char_indices()
        .nth(place.col as usize - 1);
    let at = match (error, column) {
        (UnclosedRootNode | UnexpectedEndOfStream, _) | (_, None) => text.trim_end().len(),
        (_, Some((at, _))) => line_start + at,
    };
    let cause = crate::words::printable(&error.to_string());
    Error::new(format!("the file is not well-formed XML: {cause}")).at(at..at)
}
