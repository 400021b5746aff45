//! Small questions about Rust's token trees.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};

pub(crate) fn is_punct(tree: Option<&TokenTree>, c: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == c)
}

/// Whether the trees start with the operator of these two characters.
pub(crate) fn starts_with_operator(trees: &[TokenTree], first: char, second: char) -> bool {
    matches!(trees.first(), Some(TokenTree::Punct(punct))
        if punct.as_char() == first && punct.spacing() == Spacing::Joint)
        && is_punct(trees.get(1), second)
}

pub(crate) fn is_word(tree: Option<&TokenTree>, word: &str) -> bool {
    matches!(tree, Some(TokenTree::Ident(ident)) if ident == word)
}

pub(crate) fn is_any_word(tree: Option<&TokenTree>, words: &[&str]) -> bool {
    words.iter().any(|word| is_word(tree, word))
}

pub(crate) fn is_group(tree: Option<&TokenTree>, delimiter: Delimiter) -> bool {
    matches!(tree, Some(TokenTree::Group(group)) if group.delimiter() == delimiter)
}

/// Whether more than `depth` groups lie inside each other.
pub(crate) fn is_deeper_than(tokens: TokenStream, depth: usize) -> bool {
    let is_too_deep = |group: &Group| depth == 0 || is_deeper_than(group.stream(), depth - 1);
    tokens.into_iter().any(|tree| matches!(&tree, TokenTree::Group(group) if is_too_deep(group)))
}

/// A new group at the place of `group`.
pub(crate) fn regroup(group: &Group, delimiter: Delimiter, inside: TokenStream) -> TokenTree {
    let mut new = Group::new(delimiter, inside);
    new.set_span(group.span());
    new.into()
}

/// The indices of the trees that are outside `<...>`, read as a type. The outermost `<` and `>`
/// count as outside; the `>` of an arrow is left out.
pub(crate) fn outside_angles(trees: &[TokenTree]) -> impl Iterator<Item = usize> {
    let mut depth = 0_usize;
    (0..trees.len()).filter(move |&at| {
        if at > 0 && starts_with_operator(&trees[at - 1..], '-', '>') {
            return false;
        }
        depth = depth.saturating_sub(usize::from(is_punct(trees.get(at), '>')));
        let is_outside = depth == 0;
        depth += usize::from(is_punct(trees.get(at), '<'));
        is_outside
    })
}

/// The tokens as text without white space, to compare them.
pub(crate) fn spelling(tokens: &TokenStream) -> String {
    tokens.to_string().split_whitespace().collect()
}

/// Whether the code has this identifier at any depth, and not as a field, a method or a path's end.
pub(crate) fn mentions(code: TokenStream, name: &str) -> bool {
    let trees = Vec::from_iter(code);
    trees.iter().enumerate().any(|(at, tree)| match tree {
        TokenTree::Ident(ident) => {
            let follows = |back, c| is_punct(at.checked_sub(back).map(|at| &trees[at]), c);
            let is_member = follows(1, '.') && !follows(2, '.');
            ident == name && !(is_member || (follows(1, ':') && follows(2, ':')))
        }
        TokenTree::Group(group) => mentions(group.stream(), name),
        _ => false,
    })
}
