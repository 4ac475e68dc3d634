//! The enum of a lexer's modes.

use lexgen_automata::spec::ModeChange;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

/// An enum `name` with the variants `modes`, in the order of the spec.
pub fn mode_enum(
    runtime: &syn::Path,
    visibility: &syn::Visibility,
    name: &Ident,
    modes: &[Ident],
) -> TokenStream {
    let private = super::private(runtime);
    let docs = modes.iter().map(|mode| format!(" The mode `{mode}`."));
    let (initial, others) = (&modes[0], &modes[1..]);
    let numbers = (1..modes.len()).map(Literal::usize_unsuffixed);
    quote! {
        /// The modes of a lexer.
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash
        )]
        #visibility enum #name {
            #(#[doc = #docs] #modes,)*
        }

        #[automatically_derived]
        impl #private::ModeNumber for #name {
            #[inline]
            fn number(self) -> u16 {
                self as u16
            }

            #[inline]
            #[allow(clippy::match_single_binding)]
            fn from_number(number: u16) -> Self {
                match number {
                    #(#numbers => Self::#others,)*
                    _ => Self::#initial,
                }
            }
        }
    }
}

/// The runtime's value for `change`.
pub fn mode_change(runtime: &syn::Path, change: ModeChange) -> TokenStream {
    let private = super::private(runtime);
    let number = |mode: lexgen_automata::spec::ModeId| Literal::u32_unsuffixed(mode.0);
    match change {
        ModeChange::Push(mode) => {
            let mode = number(mode);
            quote!(#private::ModeChange::Push(#mode))
        }
        ModeChange::Pop => quote!(#private::ModeChange::Pop),
        ModeChange::Goto(mode) => {
            let mode = number(mode);
            quote!(#private::ModeChange::Goto(#mode))
        }
    }
}
