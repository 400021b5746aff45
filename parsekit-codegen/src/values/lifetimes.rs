//! Names the lifetimes that the user's types leave out, since generated code stores those types.

use proc_macro2::{Delimiter, Ident, Punct, Spacing, TokenStream, TokenTree};
use quote::quote;

use super::rewrite::rewrite;
use crate::snippets::lifetime;
use crate::source::trees::{
    is_any_word, is_group, is_punct, is_word, outside_angles, starts_with_operator,
};

const FUNCTIONS: &[&str] = &["fn", "Fn", "FnMut", "FnOnce", "AsyncFn", "AsyncFnMut", "AsyncFnOnce"];

/// A type with `'_`, and references without a lifetime, given the lifetime `'input`.
pub(super) fn borrowing_input(value_type: TokenStream) -> TokenStream {
    name_lifetimes(value_type, || "input".to_owned())
}

/// A type with each `'_`, and each reference without a lifetime, given the next `name`.
pub(super) fn name_lifetimes(
    value_type: TokenStream,
    mut name: impl FnMut() -> String,
) -> TokenStream {
    let mut next_lifetime = |span| lifetime(&Ident::new(&name(), span));
    rewrite(value_type, &mut |_, rest| {
        if let Some(length) = length_to_keep(rest) {
            return Some((rest[..length].iter().cloned().collect(), length));
        }
        match rest {
            [first, second, ..] if is_punct(Some(first), '\'') && is_word(Some(second), "_") => {
                Some((next_lifetime(second.span()), 2))
            }
            [first, ..] if is_punct(Some(first), '&') && !is_punct(rest.get(1), '\'') => {
                let mut reference = Punct::new('&', Spacing::Alone);
                reference.set_span(first.span());
                let lifetime = next_lifetime(first.span());
                Some((quote!(#reference #lifetime), 1))
            }
            _ => None,
        }
    })
}

/// The length of what starts `trees` and must stay as it is: a function type, which has its own
/// rules of elision, or a constant, in which `&` is an operator.
fn length_to_keep(trees: &[TokenTree]) -> Option<usize> {
    if is_punct(trees.first(), ';') {
        Some(trees.len())
    } else if is_group(trees.first(), Delimiter::Brace) {
        Some(1)
    } else if is_any_word(trees.first(), FUNCTIONS)
        && is_group(trees.get(1), Delimiter::Parenthesis)
    {
        Some(2 + result_length(&trees[2..]))
    } else {
        None
    }
}

/// The length of the `-> Type` that starts `trees`, or 0.
fn result_length(trees: &[TokenTree]) -> usize {
    if !starts_with_operator(trees, '-', '>') {
        return 0;
    }
    let mut is_in_angles = false;
    for at in outside_angles(trees) {
        let tree = trees.get(at);
        let closes_outer = is_punct(tree, '>') && !is_in_angles;
        if closes_outer || is_word(tree, "as") || ",;+".chars().any(|c| is_punct(tree, c)) {
            return at;
        }
        is_in_angles = is_punct(tree, '<');
    }
    trees.len()
}
