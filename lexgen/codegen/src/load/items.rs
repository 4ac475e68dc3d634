//! Finds the derived enums and the functions among the tokens of a `.rs` file.
//!
//! Only the chosen enum is parsed. So it may stand in a module or a function, and the rest of the
//! file may use syntax that is newer than our parser.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::{DeriveInput, Error};

/// How deep the code of an enum may nest. The parser recurses as deep. A bracket costs it as much
/// stack as several operators do.
const DEPTH: usize = 512;
const BRACKET: usize = 8;

#[derive(Default)]
pub(super) struct Items {
    /// The name and all the tokens of each enum that derives `Lexer`.
    lexers: Vec<(Ident, TokenStream)>,
    /// The name and the body of each function.
    pub functions: Vec<(Ident, TokenStream)>,
}

pub(super) fn find(text: &str) -> Result<Items, Error> {
    let tokens: TokenStream = text.parse().map_err(|error: proc_macro2::LexError| {
        let message =
            "this is not Rust: a bracket or a quote has no partner, or a token is malformed";
        Error::new(error.span(), message)
    })?;
    let mut items = Items::default();
    let mut blocks = vec![(tokens, 0)];
    while let Some((block, depth)) = blocks.pop() {
        let trees: Vec<TokenTree> = block.into_iter().collect();
        for item in trees.split_inclusive(|tree| body(tree).is_some() || is_mark(tree, ';')) {
            let Some(inside) = item.last().and_then(body) else {
                continue;
            };
            if let Some(name) = name_after("enum", item).filter(|_| derives_lexer(item)) {
                items
                    .lexers
                    .push((name, outer(item).iter().cloned().collect()));
            } else if depth < DEPTH / BRACKET {
                items
                    .functions
                    .extend(name_after("fn", item).map(|name| (name, inside.clone())));
                blocks.push((inside, depth + 1));
            }
        }
    }
    items
        .lexers
        .sort_by_key(|(name, _)| name.span().byte_range().start);
    Ok(items)
}

impl Items {
    /// The enums called `wanted`, or all of them. There is at least one.
    pub fn lexers(&self, wanted: Option<&str>) -> Result<Vec<DeriveInput>, Error> {
        let Some((first, _)) = self.lexers.first() else {
            let message = "no enum here has `#[derive(Lexer)]`";
            return Err(Error::new(Span::call_site(), message));
        };
        let mut chosen = Vec::new();
        for (name, tokens) in &self.lexers {
            if wanted.is_none_or(|wanted| name == wanted) {
                check_depth(tokens.clone(), 0)?;
                chosen.push(syn::parse2(tokens.clone())?);
            }
        }
        if chosen.is_empty() {
            return Err(self.ask_for_choice(first));
        }
        Ok(chosen)
    }

    /// The enum called `wanted`, or the only one.
    pub fn lexer(&self, wanted: Option<&str>) -> Result<DeriveInput, Error> {
        let mut chosen = self.lexers(wanted)?;
        match chosen.get(1) {
            Some(second) => Err(self.ask_for_choice(&second.ident)),
            None => Ok(chosen.remove(0)),
        }
    }

    fn ask_for_choice(&self, at: &Ident) -> Error {
        let names = self.lexers.iter().map(|(name, _)| format!("`{name}`"));
        let names = names.collect::<Vec<_>>().join(", ");
        let message = format!("choose one of these enums with `--enum NAME`: {names}");
        Error::new(at.span(), message)
    }
}

/// Every identifier in `tokens`, in order.
pub(super) fn words(tokens: TokenStream) -> impl Iterator<Item = Ident> {
    let mut open = vec![tokens.into_iter()];
    std::iter::from_fn(move || {
        loop {
            match open.last_mut()?.next() {
                Some(TokenTree::Ident(word)) => return Some(word),
                Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
                Some(_) => {}
                None => _ = open.pop(),
            }
        }
    })
}

/// Each operator since the last comma or semicolon may have added a level to the tree.
fn check_depth(tokens: TokenStream, outside: usize) -> Result<(), Error> {
    let mut depth = outside;
    for tree in tokens {
        depth = match &tree {
            _ if is_mark(&tree, ',') || is_mark(&tree, ';') || is_mark(&tree, '#') => outside,
            _ => depth + 1,
        };
        if depth > DEPTH {
            let message = "the code in this enum nests too deeply; move it into a function";
            return Err(Error::new(tree.span(), message));
        }
        if let TokenTree::Group(group) = tree {
            check_depth(group.stream(), depth + BRACKET)?;
        }
    }
    Ok(())
}

/// An item without the `#![..]` and `//!` before it, which belong to its module.
fn outer(mut item: &[TokenTree]) -> &[TokenTree] {
    while let [_, bang, _, rest @ ..] = item
        && is_mark(bang, '!')
    {
        item = rest;
    }
    item
}

fn derives_lexer(item: &[TokenTree]) -> bool {
    item.iter().any(|tree| match tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => {
            let mut words = words(group.stream());
            words.next().is_some_and(|word| word == "derive") && words.any(|word| word == "Lexer")
        }
        _ => false,
    })
}

fn name_after(keyword: &str, item: &[TokenTree]) -> Option<Ident> {
    item.windows(2).find_map(|pair| match pair {
        [TokenTree::Ident(first), TokenTree::Ident(name)] if first == keyword => Some(name.clone()),
        _ => None,
    })
}

fn body(tree: &TokenTree) -> Option<TokenStream> {
    match tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => Some(group.stream()),
        _ => None,
    }
}

fn is_mark(tree: &TokenTree, mark: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == mark)
}
