//! The few things that are looked for in the user's Rust, which is otherwise passed on unread.

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};

fn is_punct(tree: Option<&TokenTree>, c: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == c)
}

fn is_word(tree: Option<&TokenTree>, word: &str) -> bool {
    matches!(tree, Some(TokenTree::Ident(ident)) if ident == word)
}

/// At each place, `edit` sees the trees before and from there. It may give a replacement and the
/// number of trees replaced. Groups that it leaves are rewritten inside.
fn rewrite(
    stream: TokenStream,
    edit: &mut impl FnMut(&[TokenTree], &[TokenTree]) -> Option<(TokenStream, usize)>,
) -> TokenStream {
    let trees: Vec<_> = stream.into_iter().collect();
    let (mut result, mut at) = (Vec::new(), 0);
    while at < trees.len() {
        match (edit(&trees[..at], &trees[at..]), &trees[at]) {
            (Some((replacement, length)), _) => {
                result.extend(replacement);
                at += length - 1;
            }
            (None, TokenTree::Group(group)) => {
                let mut rewritten = Group::new(group.delimiter(), rewrite(group.stream(), edit));
                rewritten.set_span(group.span());
                result.push(rewritten.into());
            }
            (None, tree) => result.push(tree.clone()),
        }
        at += 1;
    }
    result.into_iter().collect()
}

/// What stands between the braces of a block.
pub(crate) fn inside(block: TokenStream) -> TokenStream {
    match block.into_iter().next() {
        Some(TokenTree::Group(group)) => group.stream(),
        _ => TokenStream::new(),
    }
}

/// A type with `'_`, and references without a lifetime, given the lifetime `name`.
pub(super) fn name_lifetimes(value_type: TokenStream, name: &str) -> TokenStream {
    let lifetime = |span: Span| -> TokenStream {
        let mut tick = Punct::new('\'', Spacing::Joint);
        tick.set_span(span);
        [TokenTree::from(tick), Ident::new(name, span).into()].into_iter().collect()
    };
    rewrite(value_type, &mut |_, rest| match rest {
        // A function type has its own rules of elision, in its parameters and its result.
        [first, ..]
            if ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|word| is_word(Some(first), word)) =>
        {
            Some((rest.iter().cloned().collect(), rest.len()))
        }
        [first, second, ..] if is_punct(Some(first), '\'') && is_word(Some(second), "_") => {
            Some((lifetime(second.span()), 2))
        }
        [first, ..] if is_punct(Some(first), '&') && !is_punct(rest.get(1), '\'') => {
            let mut reference = Punct::new('&', Spacing::Alone);
            reference.set_span(first.span());
            Some((std::iter::once(reference.into()).chain(lifetime(first.span())).collect(), 1))
        }
        _ => None,
    })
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

/// A pattern with `$value` replaced.
pub(crate) fn replace_value_marker(pattern: TokenStream, with: &TokenStream) -> TokenStream {
    rewrite(pattern, &mut |_, rest| {
        (is_punct(rest.first(), '$') && is_word(rest.get(1), "value")).then(|| (with.clone(), 2))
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
    trees.iter().enumerate().any(|(at, tree)| match tree {
        TokenTree::Group(group) => may_fail(group.stream()),
        TokenTree::Punct(punct) => punct.as_char() == '?',
        TokenTree::Ident(ident) => {
            let is_call = is_punct(trees.get(at + 1), '!')
                && matches!(trees.get(at + 2), Some(TokenTree::Group(_)));
            ident == "return"
                || (is_call && !["vec", "format", "matches", "if"].iter().any(|name| ident == name))
        }
        TokenTree::Literal(_) => false,
    })
}

/// The items of a list of generics, each without its comma.
pub(super) fn split_generics(generics: TokenStream) -> Vec<Vec<TokenTree>> {
    let (mut items, mut depth) = (vec![Vec::new()], 0_usize);
    for tree in generics {
        let Some(item) = items.last_mut() else { break };
        if is_punct(Some(&tree), ',') && depth == 0 {
            items.push(Vec::new());
            continue;
        }
        depth += usize::from(is_punct(Some(&tree), '<'));
        depth = depth
            .saturating_sub(usize::from(is_punct(Some(&tree), '>') && !is_punct(item.last(), '-')));
        item.push(tree);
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
