//! The fragments that a `macro_rules!` passes in, such as `$e:expr` and `$t:ty`.
//!
//! A fragment comes in invisible brackets. The compiler ignores them in any group that a macro makes
//! anew, so that `$e * 3` with `1 << 2` would be `1 << 2 * 3`. Real parentheses keep the meaning,
//! but only expressions, types and patterns may have them, and a macro is not told a fragment's
//! kind. So the kind is read from the tokens.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use super::trees::{
    is_any_word, is_group, is_punct, is_word, outside_angles, regroup, starts_with_operator,
};

/// The trees, with the invisible brackets among them taken away.
pub(super) fn unwrap_fragments(stream: TokenStream) -> Vec<TokenTree> {
    let contents = |tree| match as_fragment(&tree) {
        Some(group) => unwrap_fragments(group.stream()),
        None => vec![tree],
    };
    stream.into_iter().flat_map(contents).collect()
}

fn as_fragment(tree: &TokenTree) -> Option<&Group> {
    match tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => Some(group),
        _ => None,
    }
}

/// The first of `rest`, in a form that means the same in a new group.
pub(crate) fn keep_together(rest: &[TokenTree]) -> TokenTree {
    let Some(group) = as_fragment(&rest[0]) else { return rest[0].clone() };
    let inside = unwrap_fragments(group.stream());
    if needs_parentheses(&inside, &rest[1..]) {
        regroup(group, Delimiter::Parenthesis, group.stream())
    } else if is_punct(inside.last(), '>') && is_path_or_call(&inside) {
        regroup(group, Delimiter::None, with_turbofish(group.stream()))
    } else {
        rest[0].clone()
    }
}

/// `Point<u8>` as `Point::<u8>`, which is a path in expressions and patterns too.
fn with_turbofish(path: TokenStream) -> TokenStream {
    let path: &[_] = &write_out_type(path).into_iter().collect::<Vec<_>>();
    let opens_arguments =
        |&at: &usize| at > 0 && is_punct(path.get(at), '<') && !is_punct(path.get(at - 1), ':');
    let openers: Vec<_> = outside_angles(path).filter(opens_arguments).collect();
    let spell = |(at, tree)| if openers.contains(&at) { quote!(:: #tree) } else { quote!(#tree) };
    path.iter().enumerate().map(spell).collect()
}

/// A type with no fragments left, so that it can be read and compared as if it were written out.
pub(super) fn write_out_type(stream: TokenStream) -> TokenStream {
    let trees: Vec<_> = stream.into_iter().collect();
    let write_out = |(at, tree): (usize, &TokenTree)| match tree {
        // A constant's block is passed on as it is.
        TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
            let inside = write_out_type(group.stream());
            let contents = unwrap_fragments(group.stream());
            match group.delimiter() {
                Delimiter::None if is_split_in_type(&trees[..at], &contents, &trees[at + 1..]) => {
                    regroup(group, Delimiter::Parenthesis, inside).into()
                }
                Delimiter::None => inside,
                delimiter => regroup(group, delimiter, inside).into(),
            }
        }
        _ => tree.clone().into(),
    };
    trees.iter().enumerate().map(write_out).collect()
}

/// Whether the trees around a fragment in a type would take it apart.
fn is_split_in_type(before: &[TokenTree], inside: &[TokenTree], after: &[TokenTree]) -> bool {
    let is_array_length = before.iter().any(|tree| is_punct(Some(tree), ';'));
    if is_array_length {
        let is_whole_length = is_punct(before.last(), ';') && after.is_empty();
        return !is_whole_length && needs_parentheses(inside, after);
    }
    let has_bounds = outside_angles(inside).any(|at| is_punct(inside.get(at), '+'));
    has_bounds && before.last().is_some_and(|last| !",<=".chars().any(|c| is_punct(Some(last), c)))
}

fn needs_parentheses(inside: &[TokenTree], after: &[TokenTree]) -> bool {
    let is_receiver = is_punct(after.first(), '?')
        || (is_punct(after.first(), '.') && !starts_with_operator(after, '.', '.'));
    let is_operand = is_receiver
        || is_word(after.first(), "as")
        || "+-*/%^&|<>=!.".chars().any(|c| is_punct(after.first(), c));
    match without_attributes(inside) {
        // Patterns and macros that want a literal take no parentheses.
        [minus, TokenTree::Literal(_)] if is_punct(Some(minus), '-') => is_receiver,
        trees if is_declaration(trees) => false,
        // These may be a statement with no `;`, or the body of another.
        trees if is_block_like(trees) => is_operand,
        // In `x as $t < y`, the `<` would open a list of generics.
        [_, ..] if is_punct(after.first(), '<') => true,
        [] | [_] => false,
        // The rest of a slice.
        [rest @ .., _, _]
            if starts_with_operator(&inside[inside.len() - 2..], '.', '.')
                && (rest.is_empty() || is_punct(rest.last(), '@')) =>
        {
            is_receiver
        }
        [tick, _] if is_punct(Some(tick), '\'') => false,
        trees => !is_path_or_call(trees),
    }
}

fn without_attributes(mut trees: &[TokenTree]) -> &[TokenTree] {
    while is_punct(trees.first(), '#') && is_group(trees.get(1), Delimiter::Bracket) {
        trees = &trees[2..];
    }
    trees
}

/// A `let`, an item or a visibility.
fn is_declaration(trees: &[TokenTree]) -> bool {
    let items = ["fn", "struct", "enum", "union", "impl", "trait", "mod", "extern", "macro_rules"];
    let qualifiers = ["const", "async", "unsafe"];
    let keyword = trees.iter().find(|tree| !is_any_word(Some(tree), &qualifiers));
    is_any_word(trees.first(), &["let", "pub"])
        || is_punct(trees.last(), ';')
        || (is_any_word(keyword, &items) && is_group(trees.last(), Delimiter::Brace))
}

/// A block, an `if`, a loop and the like, or a macro call with braces, with no operator after it.
fn is_block_like(trees: &[TokenTree]) -> bool {
    let [head @ .., last] = trees else { return false };
    let keywords = ["if", "match", "loop", "while", "for", "unsafe", "const"];
    let starts_as_block = head.is_empty()
        || is_any_word(head.first(), &keywords)
        || is_punct(head.first(), '\'')
        || (is_punct(head.last(), '!') && is_path_or_call(head));
    // In `if a { b } else { c } + d`, an operator follows a block.
    let goes_on = trees.windows(2).any(|pair| {
        is_group(pair.first(), Delimiter::Brace) && matches!(pair[1], TokenTree::Punct(_))
    });
    starts_as_block && !goes_on && is_group(Some(last), Delimiter::Brace)
}

/// `a::B<C>`, `f(x)[0]` or `m!(x)`, which no neighbour can take apart.
fn is_path_or_call(trees: &[TokenTree]) -> bool {
    let keywords = ["as", "return", "break", "continue", "dyn", "impl", "ref", "mut"];
    let outside: Vec<_> = outside_angles(trees).collect();
    let is_complete = outside.last() == Some(&(trees.len() - 1)) && !is_punct(trees.last(), '<');
    is_complete
        && outside.iter().all(|&at| match &trees[at] {
            TokenTree::Ident(_) => !is_any_word(trees.get(at), &keywords),
            // A struct literal needs parentheses in a condition.
            TokenTree::Group(group) => group.delimiter() != Delimiter::Brace,
            TokenTree::Literal(_) => false,
            TokenTree::Punct(punct) => match punct.as_char() {
                ':' | '<' => true,
                // Otherwise the angle brackets are comparisons or shifts.
                '>' => at + 1 == trees.len() || is_punct(trees.get(at + 1), ':'),
                '!' => at > 0 && !is_punct(trees.get(at + 1), '='),
                _ => false,
            },
        })
}
