//! `kinds::Rule` and `kinds::Token`: a variant for each rule and each terminal.

use std::collections::{HashMap, HashSet};

use parsekit_core::grammar::Grammar;
use parsekit_core::pack::fingerprint;
use parsekit_core::sorting::SharedSort;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Api;
use crate::snippets::number;

/// Each character, followed by its part of a variant's name.
const PUNCTUATION: &str = "+Plus -Minus *Star /Slash %Percent ^Caret &And |Or !Not ~Tilde <Lt >Gt =Eq .Dot ,Comma :Colon ;Semi ?Question @At #Pound $Dollar (LParen )RParen [LBracket ]RBracket {LBrace }RBrace \"Quote 'Prime `Backtick \\Backslash \nNewline \rReturn \tTab";

/// Whether Rust is sure to allow the character in a name. To know all such characters would take a
/// Unicode table, so this has only the common scripts.
pub(super) fn is_identifier_char(c: char) -> bool {
    c.is_ascii_alphanumeric()
        || c == '_'
        || (c.is_alphabetic() && matches!(c, 'À'..='ɏ' | 'Α'..='ω' | 'Ѐ'..='ӿ' | '一'..='鿋'))
}

/// `while` gives `While`, `<=` gives `LtEq`, `0` gives `N0`, and `else_if` gives `ElseIf`.
pub(super) fn camel_case(text: &str) -> String {
    let (mut name, mut starts_word) = (String::new(), true);
    for c in text.chars() {
        let word = PUNCTUATION.split(' ').find_map(|entry| entry.strip_prefix(c));
        match word.filter(|_| !c.is_alphanumeric()) {
            Some(word) => name += word,
            None if c == '_' || c == ' ' => {}
            None if !is_identifier_char(c) => name += &format!("U{:X}", u32::from(c)),
            None => name.push(if starts_word { c.to_ascii_uppercase() } else { c }),
        }
        starts_word = !c.is_alphanumeric();
    }
    match name.as_str() {
        "" => if text == " " { "Space" } else { "Underscore" }.to_owned(),
        "Self" => "Self_".to_owned(),
        _ if name.starts_with(|c: char| c.is_ascii_digit()) => format!("N{name}"),
        _ => name,
    }
}

/// A variant for each name. Where several names give the same variant, it goes to the name that is
/// spelt just like it, or else to the first name; the others get underscores at the end.
pub(super) fn variants(names: &[&str]) -> Vec<Ident> {
    let wanted: Vec<_> = names.iter().map(|name| camel_case(name)).collect();
    let mut order: Vec<_> = (0..names.len()).collect();
    order.shared_sort_by_key(|&index| wanted[index] != names[index]);
    let (mut taken, mut chosen) = (HashSet::new(), wanted);
    for index in order {
        while !taken.insert(chosen[index].clone()) {
            chosen[index].push('_');
        }
    }
    chosen.iter().map(|name| format_ident!("{name}")).collect()
}

/// What one variant stands for.
struct Member<'a> {
    name: &'a str,
    docs: &'a [String],
    /// The indices of the symbols that have this name. A stub has none.
    indices: Vec<usize>,
}

fn enumeration(api: &Api<'_>, name: &str, summary: &str, members: &[Member<'_>]) -> TokenStream {
    let (is_token, name, runtime) =
        (name == "Token", format_ident!("{name}"), &api.wrapper.runtime);
    let fingerprint = api.unit().map_or(0, |unit| fingerprint(unit.grammar));
    let names: Vec<_> = members.iter().map(|member| member.name).collect();
    let variants = variants(&names);
    let docs = members.iter().map(|Member { name, docs, .. }| {
        let default = [format!("`` {} ``", name.escape_debug())];
        let docs = if docs.is_empty() { &default } else { *docs };
        quote!(#(#[doc = #docs])*)
    });
    let arms = members.iter().zip(&variants).filter(|(member, _)| !member.indices.is_empty());
    let arms = arms.map(|(member, variant)| {
        let indices = member.indices.iter().map(|&index| number(index));
        quote!((#is_token, #(#indices)|*) => Some(Self::#variant),)
    });
    quote! {
        #[doc = #summary]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum #name { #(#docs #variants),* }

        impl #name {
            /// As the grammar spells it.
            pub const fn name(self) -> &'static str {
                match self { #(Self::#variants => #names,)* }
            }
        }

        impl #runtime::Kind for #name {
            const FINGERPRINT: u64 = #fingerprint;

            #[inline]
            fn of_symbol(is_token: bool, index: usize) -> Option<Self> {
                match (is_token, index) { #(#arms)* _ => None }
            }
        }
    }
}

/// The rules that have nodes. All instances of a parameterised rule have the same kind.
fn rule_members(grammar: &Grammar) -> Vec<Member<'_>> {
    let (mut members, mut positions) = (Vec::new(), HashMap::new());
    for id in grammar.rules().filter(|&id| grammar.rule(id).has_node()) {
        let (name, docs) = (grammar.rule(id).base_name(), &grammar.rule(id).code().docs);
        let position = *positions.entry(name).or_insert_with(|| {
            members.push(Member { name, docs, indices: Vec::new() });
            members.len() - 1
        });
        members[position].indices.push(id.index());
    }
    members
}

/// The terminals, apart from the end of input.
fn token_members(grammar: &Grammar) -> Vec<Member<'_>> {
    let member = |id| {
        let docs = &grammar.terminal(id).code().docs;
        Member { name: grammar.name(id), docs, indices: vec![id.index()] }
    };
    grammar.terminals().skip(1).map(member).collect()
}

fn stub_members(names: &[String]) -> Vec<Member<'_>> {
    names.iter().map(|name| Member { name, docs: &[], indices: Vec::new() }).collect()
}

pub(super) fn module(api: &Api<'_>) -> TokenStream {
    let (rules, tokens) = match api.unit() {
        Some(unit) => (rule_members(unit.grammar), token_members(unit.grammar)),
        None => (stub_members(&api.outline.rules), stub_members(&api.outline.terminals)),
    };
    let rules = enumeration(api, "Rule", "A rule that has nodes in trees.", &rules);
    let tokens = enumeration(api, "Token", "A terminal.", &tokens);
    let visibility = api.wrapper.visibility();
    quote! {
        /// The grammar's rules and terminals, for `Node::kind`.
        #[allow(dead_code, non_camel_case_types, unreachable_pub, clippy::upper_case_acronyms, clippy::enum_variant_names)]
        #visibility mod kinds { #rules #tokens }
    }
}
