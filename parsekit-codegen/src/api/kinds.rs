//! `kinds::Rule` and `kinds::Token`: a variant for each rule and each terminal.

use std::collections::HashSet;

use parsekit_core::grammar::TerminalKind;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Api;
use crate::{Unit, number};

const PUNCTUATION: &str = "+Plus -Minus *Star /Slash %Percent ^Caret &And |Or !Not ~Tilde <Lt >Gt =Eq .Dot ,Comma :Colon ;Semi ?Question @At #Pound $Dollar (LParen )RParen [LBracket ]RBracket {LBrace }RBrace \"Quote 'Prime `Backtick \\Backslash \nNewline \rReturn \tTab";

/// A safe part of what Rust allows: its rules for other scripts are a table of their own.
pub(super) fn is_identifier_char(c: char) -> bool {
    c.is_ascii_alphanumeric()
        || c == '_'
        || (c.is_alphabetic() && matches!(c, 'À'..='ɏ' | 'Α'..='ω' | 'Ѐ'..='ӿ' | '一'..='鿋'))
}

/// `while` gives `While`, `<=` gives `LtEq`, `0` gives `N0`, and `else_if` gives `ElseIf`.
fn camel_case(text: &str) -> String {
    let (mut name, mut starts_word) = (String::new(), true);
    for c in text.chars() {
        match PUNCTUATION
            .split(' ')
            .find_map(|entry| entry.strip_prefix(c))
            .filter(|_| !c.is_alphanumeric())
        {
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

/// A variant for each name. Of names that give the same, one that is spelt so keeps it, or else
/// the first; the others get underscores.
fn variants(names: &[&str]) -> Vec<Ident> {
    let wanted: Vec<_> = names.iter().map(|name| camel_case(name)).collect();
    let mut order: Vec<_> = (0..names.len()).collect();
    order.sort_by_key(|&index| wanted[index] != names[index]);
    let (mut taken, mut chosen) = (HashSet::new(), wanted);
    for index in order {
        while !taken.insert(chosen[index].clone()) {
            chosen[index].push('_');
        }
    }
    chosen.iter().map(|name| format_ident!("{name}")).collect()
}

/// A name, its doc comment, and the indices of the symbols that have it.
type Member<'a> = (&'a str, &'a [String], Vec<usize>);

fn enumeration(
    api: &Api<'_>,
    name: &str,
    summary: &str,
    members: &[Member<'_>],
    fingerprint: u64,
) -> TokenStream {
    let (is_token, name, runtime) = (name == "Token", format_ident!("{name}"), &api.runtime);
    let names: Vec<_> = members.iter().map(|&(name, ..)| name).collect();
    let variants = variants(&names);
    let docs = members.iter().map(|(name, docs, _)| {
        let default = [format!("`` {} ``", name.escape_debug())];
        let docs = if docs.is_empty() { &default } else { *docs };
        quote!(#(#[doc = #docs])*)
    });
    let arms = members.iter().zip(&variants).filter(|((.., indices), _)| !indices.is_empty()).map(
        |((.., indices), variant)| {
            let indices = indices.iter().map(|&index| number(index));
            quote!((#is_token, #(#indices)|*) => Some(Self::#variant),)
        },
    );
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

pub(super) fn module(api: &Api<'_>, unit: Option<&Unit<'_>>) -> TokenStream {
    let stubs = |names: &'_ [String]| -> Vec<String> {
        names.iter().map(|name| name.split('<').next().unwrap_or_default().to_owned()).collect()
    };
    let stub_rules = stubs(&api.outline.rules);
    let (mut rules, mut tokens): (Vec<Member<'_>>, Vec<Member<'_>>) = (Vec::new(), Vec::new());
    if let Some(grammar) = unit.map(|unit| unit.grammar) {
        let mut position_of = std::collections::HashMap::new();
        for (id, rule) in
            grammar.rules().map(|id| (id, grammar.rule(id))).filter(|(_, rule)| rule.has_node())
        {
            // Every instance of a parameterised rule has the same kind.
            let name = rule.name().split('<').next().unwrap_or_default();
            let position = *position_of.entry(name).or_insert(rules.len());
            rules.extend(
                (position == rules.len()).then(|| (name, rule.code().docs.as_slice(), Vec::new())),
            );
            rules[position].2.push(id.index());
        }
        let terminals = grammar
            .terminals()
            .map(|id| (id, grammar.terminal(id)))
            .filter(|(_, terminal)| terminal.kind() != TerminalKind::End);
        tokens.extend(terminals.map(|(id, terminal)| {
            (terminal.name(), terminal.code().docs.as_slice(), vec![id.index()])
        }));
    } else {
        rules.extend(stub_rules.iter().map(|name| (name.as_str(), &[][..], Vec::new())));
        tokens
            .extend(api.outline.terminals.iter().map(|name| (name.as_str(), &[][..], Vec::new())));
    }
    let fingerprint = unit.map_or(0, |unit| parsekit_core::pack::fingerprint(unit.grammar));
    let rules = enumeration(api, "Rule", "A rule that has nodes in trees.", &rules, fingerprint);
    let tokens = enumeration(api, "Token", "A terminal.", &tokens, fingerprint);
    let visibility = &api.visibility;
    quote! {
        /// The grammar's rules and terminals, for `Node::kind`.
        #[allow(dead_code, non_camel_case_types, unreachable_pub, clippy::upper_case_acronyms, clippy::enum_variant_names)]
        #visibility mod kinds { #rules #tokens }
    }
}
