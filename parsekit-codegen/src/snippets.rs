//! Small pieces of Rust that many parts of the generator write.

use proc_macro2::{Ident, Literal, Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

/// An unsuffixed integer.
pub(crate) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// The lifetime or label `'name`.
pub(crate) fn lifetime(name: &Ident) -> TokenStream {
    let mut tick = Punct::new('\'', Spacing::Joint);
    tick.set_span(name.span());
    quote!(#tick #name)
}

/// Inlining that is forced only in optimised builds; elsewhere it would just bloat stack frames.
pub(crate) fn always_inline() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}

/// The stack of a lane's values: a field of `__Values`, or a variable in direct code.
pub(crate) fn stack(lane: usize) -> Ident {
    format_ident!("stack{lane}")
}
