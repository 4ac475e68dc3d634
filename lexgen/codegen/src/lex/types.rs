//! The Rust types that a generated scanner is about.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::code::{self, Token};
use super::cursor::{Read, error, fail};
use super::effects::{Effects, Output};
use super::file::{File, Span};

/// The standard types that come to mind for a token. No other crate can make them a `Lexer`.
const FOREIGN: &str = "Box Option Result String Vec bool char f32 f64 i32 i64 u8 u16 u32 u64 usize";

/// The most bytes in a type. Its parser recurses at each `<`.
const TYPE_LENGTH: usize = 200;

pub(super) struct Types {
    /// The path of the token type, without a lifetime.
    path: syn::Path,
    /// Its last name, after which the enum of start conditions is called.
    pub name: String,
    /// The token type takes the lifetime of the input.
    pub borrows: bool,
    /// The file has no token type, so the generator has to declare an empty one.
    pub declare_token: bool,
    /// The type of `lex.extras`.
    pub extras: syn::Type,
    /// `pub`, unless that would expose a private type.
    pub visibility: syn::Visibility,
}

impl Types {
    pub fn of(text: &str, file: &File, effects: &[Effects]) -> Read<Self> {
        let code: Vec<Token<'_>> = (file.outer_code())
            .flat_map(|span| code::significant(text, span))
            .collect();
        let declaration = |name: &str| {
            let declares = |pair: &[Token<'_>]| matches!(pair[0].text, "enum" | "struct");
            (code.windows(2)).position(|pair| declares(pair) && pair[1].text == name)
        };
        let (extras, is_private) = match &file.options.extra_type {
            Some(span) => {
                let declared = declaration(&text[span.clone()]);
                let is_private = declared.is_some_and(|at| at == 0 || code[at - 1].text != "pub");
                (extras(text, span)?, is_private)
            }
            None => (syn::parse_quote!(()), false),
        };
        let (path, has_lifetime) = match &file.options.token_type {
            Some(span) => token_path(text, span)?,
            None => (syn::parse_quote!(Token), false),
        };
        let name = path
            .segments
            .last()
            .map(|last| last.ident.to_string())
            .unwrap_or_default();
        let declared = declaration(&name);
        let is_generic = declared.is_some_and(|at| code.get(at + 2).is_some_and(|t| t.text == "<"));
        let returns = effects
            .iter()
            .any(|effects| effects.output == Output::Returns);
        Ok(Self {
            path,
            name,
            borrows: has_lifetime || is_generic,
            declare_token: file.options.token_type.is_none() && declared.is_none() && !returns,
            extras,
            visibility: match is_private {
                true => syn::Visibility::Inherited,
                false => syn::parse_quote!(pub),
            },
        })
    }

    /// The token type, as it borrows for `lifetime` if it does.
    pub fn token_for(&self, lifetime: &str) -> TokenStream {
        let lifetime = syn::Lifetime::new(lifetime, proc_macro2::Span::call_site());
        let mut token = self.path.to_token_stream();
        token.extend(self.borrows.then(|| quote::quote!(<#lifetime>)));
        token
    }
}

fn parse(text: &str, span: &Span) -> Read<syn::Type> {
    let parsed = (span.len() <= TYPE_LENGTH).then(|| syn::parse_str(&text[span.clone()]).ok());
    let message = format!("this is not a Rust type of at most {TYPE_LENGTH} bytes");
    parsed
        .flatten()
        .ok_or_else(|| error(span.clone(), message).into())
}

fn extras(text: &str, span: &Span) -> Read<syn::Type> {
    if text[span.clone()].replace("'static", "").contains('\'') {
        let help = "a stream drops its input as it goes; keep a `String` or a span";
        return fail(span.clone(), "the user's state cannot borrow", help);
    }
    parse(text, span)
}

/// The path in `crate::Token<'s>`, and whether it had a lifetime.
fn token_path(text: &str, span: &Span) -> Read<(syn::Path, bool)> {
    if let syn::Type::Path(syn::TypePath { mut path, .. }) = parse(text, span)?
        && let Some(last) = path.segments.last_mut()
        && !FOREIGN.split(' ').any(|name| last.ident == name)
    {
        let arguments = std::mem::take(&mut last.arguments).to_token_stream();
        // Either nothing, or `<`, `'`, a name and `>`.
        if let count @ (0 | 4) = arguments.into_iter().count() {
            return Ok((path, count > 0));
        }
    }
    let message =
        "the token type must be an enum or a struct of your crate, with at most a lifetime";
    fail(span.clone(), message, "wrap it, as in `struct Token(i32);`")
}
