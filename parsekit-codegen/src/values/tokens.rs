//! The few things that are looked for in the user's Rust, which is otherwise passed on unread.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::source::fragment::keep_together;
use crate::source::trees::{is_group, is_punct, is_word, outside_angles, regroup};

/// Sees the trees before a place and from it on. It may give a replacement, and how many trees that
/// replaces.
pub(super) type Edit<'e> =
    &'e mut dyn FnMut(&[TokenTree], &[TokenTree]) -> Option<(TokenStream, usize)>;

pub(super) fn rewrite(stream: TokenStream, edit: Edit<'_>) -> TokenStream {
    rewritten(&stream, edit).unwrap_or(stream)
}

/// `None` if nothing changes. A group is only made anew if it has to be, since the compiler then
/// forgets the invisible brackets round a `macro_rules!` fragment in it.
fn rewritten(stream: &TokenStream, edit: Edit<'_>) -> Option<TokenStream> {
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

/// A type with the names of a rule's parameters replaced.
pub(super) fn substitute(
    value_type: TokenStream,
    mut lookup: impl FnMut(&str) -> Option<TokenStream>,
) -> TokenStream {
    rewrite(value_type, &mut |before, rest| match &rest[0] {
        TokenTree::Ident(ident)
            if !is_punct(before.last(), ':') && !is_punct(before.last(), '\'') =>
        {
            Some((lookup(&ident.to_string())?, 1))
        }
        _ => None,
    })
}

/// An action with `$span` and `$span(name)` replaced; `replace` is given the name, if there is one.
pub(super) fn replace_spans(
    action: TokenStream,
    mut replace: impl FnMut(Option<String>) -> TokenStream,
) -> TokenStream {
    rewrite(action, &mut |_, rest| {
        (is_punct(rest.first(), '$') && is_word(rest.get(1), "span")).then(|| match rest.get(2) {
            Some(TokenTree::Group(name)) if name.delimiter() == Delimiter::Parenthesis => {
                (replace(Some(name.stream().to_string().trim_start_matches("r#").to_owned())), 3)
            }
            _ => (replace(None), 2),
        })
    })
}

/// Whether an action could leave with an error: it has `?`, `return`, or a macro that may hide one.
pub(super) fn may_fail(action: TokenStream) -> bool {
    let trees: Vec<_> = action.into_iter().collect();
    trees.iter().enumerate().any(|(at, tree)| {
        let is_call = is_punct(trees.get(at + 1), '!')
            && matches!(trees.get(at + 2), Some(TokenTree::Group(_)));
        match tree {
            // Another macro may pass in the name of the one that is called.
            TokenTree::Group(_) if is_call && is_group(Some(tree), Delimiter::None) => true,
            TokenTree::Group(group) => may_fail(group.stream()),
            TokenTree::Punct(punct) => punct.as_char() == '?',
            TokenTree::Ident(ident) => {
                let is_harmless =
                    ["vec", "format", "matches", "if"].iter().any(|name| ident == name);
                ident == "return" || (is_call && !is_harmless)
            }
            TokenTree::Literal(_) => false,
        }
    })
}

/// Whether an action has Yacc's `$1`.
pub(super) fn has_numbered_value(action: TokenStream) -> bool {
    let is_found = |rest: &[TokenTree]| {
        is_punct(rest.first(), '$') && matches!(rest.get(1), Some(TokenTree::Literal(_)))
    };
    rewritten(&action, &mut |_, rest| is_found(rest).then(|| (TokenStream::new(), 2))).is_some()
}

/// The items of a list of generics, each without its comma.
pub(super) fn split_generics(generics: TokenStream) -> Vec<Vec<TokenTree>> {
    let trees: Vec<_> = generics.into_iter().collect();
    let commas = outside_angles(&trees).filter(|&at| is_punct(trees.get(at), ','));
    let (mut items, mut start) = (Vec::new(), 0);
    for end in commas.chain([trees.len()]) {
        items.push(trees[start..end].to_vec());
        start = end + 1;
    }
    items.retain(|item| !item.is_empty());
    items
}

pub(super) fn is_lifetime(trees: &[TokenTree]) -> bool {
    is_punct(trees.first(), '\'')
}

/// What a generic parameter is called where it is used.
pub(super) fn generic_name(item: &[TokenTree]) -> TokenStream {
    let skipped = usize::from(is_word(item.first(), "const"));
    item.iter().skip(skipped).take(1 + usize::from(is_lifetime(item))).cloned().collect()
}

/// For a reference type, whether it is mutable, and the type that it points to.
pub(super) fn referent(value_type: &TokenStream) -> Option<(bool, TokenStream)> {
    let trees: Vec<_> = value_type.clone().into_iter().collect();
    let rest = trees.get(1..).filter(|_| is_punct(trees.first(), '&'))?;
    let rest = if is_lifetime(rest) { rest.get(2..)? } else { rest };
    let is_mutable = is_word(rest.first(), "mut");
    Some((is_mutable, rest[usize::from(is_mutable)..].iter().cloned().collect()))
}
