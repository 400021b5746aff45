//! Replaces parts of the user's Rust, and passes the rest on as it is.

use proc_macro2::{TokenStream, TokenTree};

use crate::source::fragment::keep_together;
use crate::source::trees::regroup;

/// Is given the trees before a position, and the trees from that position on. It may return a
/// replacement, with the number of trees to replace.
pub(super) type Edit<'e> =
    &'e mut dyn FnMut(&[TokenTree], &[TokenTree]) -> Option<(TokenStream, usize)>;

pub(super) fn rewrite(stream: TokenStream, edit: Edit<'_>) -> TokenStream {
    rewritten(&stream, edit).unwrap_or(stream)
}

/// `None` if nothing changes. A group is only made anew if it has to be, since the compiler then
/// forgets the invisible brackets round a `macro_rules!` fragment in it.
pub(super) fn rewritten(stream: &TokenStream, edit: Edit<'_>) -> Option<TokenStream> {
    let trees: Vec<_> = stream.clone().into_iter().collect();
    let (mut result, mut at, mut has_changed) = (TokenStream::new(), 0, false);
    while at < trees.len() {
        let replacement = edit(&trees[..at], &trees[at..]).or_else(|| {
            let TokenTree::Group(group) = &trees[at] else { return None };
            Some((regroup(group, group.delimiter(), rewritten(&group.stream(), edit)?).into(), 1))
        });
        has_changed |= replacement.is_some();
        let (tokens, length) =
            replacement.unwrap_or_else(|| (keep_together(&trees[at..]).into(), 1));
        result.extend(tokens);
        at += length;
    }
    has_changed.then_some(result)
}
