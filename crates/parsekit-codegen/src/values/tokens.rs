//! The few things that are looked for in the user's Rust, which is otherwise passed on unread.

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};

fn is_punct(tree: Option<&TokenTree>, c: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == c)
}

fn is_word(tree: Option<&TokenTree>, word: &str) -> bool {
    matches!(tree, Some(TokenTree::Ident(ident)) if ident == word)
}

/// Sees the trees before a place and from it on. It may give a replacement, and how many trees that
/// replaces.
type Edit<'e> = &'e mut dyn FnMut(&[TokenTree], &[TokenTree]) -> Option<(TokenStream, usize)>;

fn rewrite(stream: TokenStream, edit: Edit<'_>) -> TokenStream {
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
            Some((regroup(group, group.delimiter(), rewritten(&group.stream(), edit)?), 1))
        });
        has_changed |= replacement.is_some();
        let (tokens, length) = replacement.unwrap_or_else(|| (keep_together(&trees[at]), 1));
        result.extend(tokens);
        at += length;
    }
    has_changed.then_some(result)
}

fn regroup(group: &Group, delimiter: Delimiter, inside: TokenStream) -> TokenStream {
    let mut new = Group::new(delimiter, inside);
    new.set_span(group.span());
    TokenTree::from(new).into()
}

/// Puts a fragment that has an operator, such as `1 + 1`, in real parentheses.
fn keep_together(tree: &TokenTree) -> TokenStream {
    let TokenTree::Group(group) = tree else { return tree.clone().into() };
    let inside: Vec<_> =
        group.stream().into_iter().filter(|_| group.delimiter() == Delimiter::None).collect();
    let has_operator = inside.iter().any(|tree| {
        "+-*/%^&|".chars().any(|c| is_punct(Some(tree), c)) || is_word(Some(tree), "as")
    });
    let is_statement =
        is_word(inside.first(), "let") || inside.iter().any(|tree| is_word(Some(tree), "fn"));
    if has_operator && !is_statement {
        regroup(group, Delimiter::Parenthesis, group.stream())
    } else {
        tree.clone().into()
    }
}

/// What stands between the braces of a block.
pub(crate) fn inside(block: TokenStream) -> TokenStream {
    match block.into_iter().next() {
        Some(TokenTree::Group(group)) => group.stream(),
        _ => TokenStream::new(),
    }
}

/// A type with `'_`, and references without a lifetime, given the lifetime `'input`.
pub(super) fn borrowing_input(value_type: TokenStream) -> TokenStream {
    name_lifetimes(value_type, || "input".to_owned())
}

/// A type with each `'_`, and each reference without a lifetime, given the next `name`.
pub(super) fn name_lifetimes(
    value_type: TokenStream,
    mut name: impl FnMut() -> String,
) -> TokenStream {
    let mut lifetime = |span: Span| -> TokenStream {
        let mut tick = Punct::new('\'', Spacing::Joint);
        tick.set_span(span);
        [TokenTree::from(tick), Ident::new(&name(), span).into()].into_iter().collect()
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

/// Whether an action has Yacc's `$1`.
pub(super) fn has_numbered_value(action: TokenStream) -> bool {
    let is_found = |rest: &[TokenTree]| {
        is_punct(rest.first(), '$') && matches!(rest.get(1), Some(TokenTree::Literal(_)))
    };
    rewritten(&action, &mut |_, rest| is_found(rest).then(|| (TokenStream::new(), 2))).is_some()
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
