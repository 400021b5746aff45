//! The `%match` pattern of an outside lexer's token, in which each `$value` marks a payload.

use std::collections::{BTreeMap, BTreeSet};

use parsekit_core::diagnostic::{Diagnostic, DiagnosticKind};
use parsekit_core::grammar::{Grammar, TerminalId};
use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::rewrite::rewrite;
use super::value_error;
use crate::source::Source;
use crate::source::fragment::keep_together;
use crate::source::trees::{is_punct, is_word, regroup, starts_with_operator};

pub(crate) struct TokenPattern(TokenStream);

fn starts_with_marker(trees: &[TokenTree]) -> bool {
    is_punct(trees.first(), '$') && is_word(trees.get(1), "value")
}

impl TokenPattern {
    pub fn of(grammar: &Grammar, id: TerminalId, source: &Source) -> Option<Self> {
        Some(Self(source.inside_block(grammar.terminal(id).code().pattern?)))
    }

    fn has_payload(&self) -> bool {
        let mut count = 0;
        number_markers(self.0.clone(), &mut count);
        count > 0
    }

    /// The pattern that only tests a token, and takes nothing from it.
    pub fn test(&self) -> TokenStream {
        rewrite(self.0.clone(), &mut |_, rest| {
            starts_with_marker(rest).then(|| match is_punct(rest.get(2), '@') {
                true => (TokenStream::new(), 3),
                false => (quote!(_), 2),
            })
        })
    }

    /// The pattern that binds the payloads, and the value: one as it is, several as a tuple.
    pub fn binding(&self) -> (TokenStream, TokenStream) {
        let mut count = 0;
        let pattern = number_markers(self.0.clone(), &mut count);
        let names = (0..count).map(|index| format_ident!("__value{index}"));
        (pattern, if count == 1 { quote!(#(#names)*) } else { quote!((#(#names),*)) })
    }

    /// Whether no token seems to fit both, since they name different variants of one enum.
    fn excludes(&self, other: &Self) -> bool {
        let [mut own, mut others] = [BTreeMap::new(), BTreeMap::new()];
        collect_variants(self.0.clone(), &mut own);
        collect_variants(other.0.clone(), &mut others);
        own.iter().any(|(name, own)| others.get(name).is_some_and(|others| own.is_disjoint(others)))
    }
}

/// Replaces the markers with variables, numbered from `count` on. The alternatives of a `|` bind
/// the same variables.
fn number_markers(pattern: TokenStream, count: &mut usize) -> TokenStream {
    let trees: Vec<_> = pattern.into_iter().collect();
    let (mut result, mut at, mut count_before_part) = (TokenStream::new(), 0, *count);
    while let Some(tree) = trees.get(at) {
        if starts_with_marker(&trees[at..]) {
            result.extend([TokenTree::from(format_ident!("__value{count}"))]);
            (*count, at) = (*count + 1, at + 2);
            continue;
        }
        let mut new = keep_together(&trees[at..]);
        match tree {
            TokenTree::Punct(punct) if punct.as_char() == ',' => count_before_part = *count,
            TokenTree::Punct(punct) if punct.as_char() == '|' => *count = count_before_part,
            TokenTree::Group(group) => {
                let (before, inner) = (*count, number_markers(group.stream(), count));
                if *count > before {
                    new = regroup(group, group.delimiter(), inner);
                }
            }
            _ => {}
        }
        result.extend([new]);
        at += 1;
    }
    result
}

/// Adds each `Enum::Variant` to the variants of its enum. A name in capitals is a constant.
fn collect_variants(pattern: TokenStream, variants: &mut BTreeMap<String, BTreeSet<String>>) {
    let trees: Vec<_> = pattern.into_iter().collect();
    for at in 0..trees.len() {
        match &trees[at..] {
            [TokenTree::Group(group), ..] => collect_variants(group.stream(), variants),
            [TokenTree::Ident(name), _, _, TokenTree::Ident(variant), after @ ..]
                if starts_with_operator(&trees[at + 1..], ':', ':')
                    && !is_punct(after.first(), ':')
                    && variant.to_string().contains(char::is_lowercase) =>
            {
                variants.entry(name.to_string()).or_default().insert(variant.to_string());
            }
            _ => {}
        }
    }
}

/// The mistake in the `%match` of an outside lexer's token, if there is one.
pub(super) fn check(written: &Grammar, id: TerminalId, source: &Source) -> Option<Diagnostic> {
    let (terminal, pattern) = (written.terminal(id), TokenPattern::of(written, id, source)?);
    if pattern.has_payload() != terminal.code().payload.is_some() {
        let message = "a token with a type has `$value` in its `%match`, and one without has not";
        let error = value_error(terminal.span(), message);
        return Some(error.with_help("write `%token Num: i64 %match { Token::Num($value) };`"));
    }
    let name = terminal.soft_name()?;
    let name_pattern = TokenPattern::of(written, name, source)?;
    (name_pattern.has_payload() && name_pattern.excludes(&pattern)).then(|| {
        let (keyword, name) = (terminal.name(), written.name(name));
        let message = format!(
            "the soft keyword `{keyword}` does not fit the pattern of `{name}`, so it has no value to give it"
        );
        Diagnostic::error(DiagnosticKind::Unsupported, terminal.span(), message).with_help(format!(
            "match it as `{name}` with this text, or write a rule that takes `{name} | {keyword:?}`"
        ))
    })
}
