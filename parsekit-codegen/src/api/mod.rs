//! The items that users call. Their signatures depend only on the grammar's outline, so after an
//! error they are emitted all the same, as stubs.

mod catch;
mod functions;
mod kinds;
mod push;
mod recover;
mod shadowable;
mod syntax;
mod wrapper;

use parsekit_core::diagnostic::{Diagnostic, DiagnosticKind, GrammarError};
use parsekit_core::grammar::Grammar;
use parsekit_core::notation::outline::{Outline, Start};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub(crate) use wrapper::Wrapper;

use crate::method::MethodCode;
use crate::unit::Unit;
use crate::values::Signature;

pub(crate) struct Api<'a> {
    pub wrapper: &'a Wrapper,
    pub outline: &'a Outline,
    pub signature: &'a Signature,
    /// `None` makes the items stubs.
    pub parser: Option<(&'a Unit<'a>, &'a MethodCode)>,
}

/// One set of functions. The first start rule has the plain names; with several start rules, each
/// also has a set with its own name in them.
struct EntryPoints<'a> {
    /// The index of the start rule.
    index: usize,
    start: &'a Start,
    /// Empty, or the rule's name as it stands in the functions' names, such as `_expr`.
    infix: String,
}

impl EntryPoints<'_> {
    /// `parse` and `_tree` give `parse_tree` or `parse_expr_tree`.
    fn name(&self, prefix: &str, suffix: &str) -> Ident {
        format_ident!("{prefix}{}{suffix}", self.infix)
    }
}

/// What follows `parse` or `parse_rule` in the names of generated functions.
const SUFFIXES: &[&str] = &["", "_tree", "_recover", "_lossless", "_with_errors"];

impl<'a> Api<'a> {
    fn unit(&self) -> Option<&'a Unit<'a>> {
        self.parser.map(|(unit, _)| unit)
    }

    /// The entries, and the index of any start rule whose names would be another's.
    fn entries(&self) -> (Vec<EntryPoints<'a>>, Option<usize>) {
        let starts = &self.outline.starts;
        let named = starts.iter().enumerate().filter(|_| starts.len() > 1).map(|(index, start)| {
            EntryPoints { index, start, infix: format!("_{}", snake_case(&start.name)) }
        });
        let (mut entries, mut clash) =
            (vec![EntryPoints { index: 0, start: &starts[0], infix: String::new() }], None);
        for entry in named {
            let names = |entry: &EntryPoints<'_>| {
                SUFFIXES.iter().map(|suffix| format!("{}{suffix}", entry.infix)).collect::<Vec<_>>()
            };
            if entries.iter().flat_map(names).any(|name| names(&entry).contains(&name)) {
                clash = Some(entry.index);
            } else {
                entries.push(entry);
            }
        }
        (entries, clash)
    }

    pub fn check_names(&self, grammar: &Grammar) -> Result<(), GrammarError> {
        let Some(index) = self.entries().1 else { return Ok(()) };
        let rule = grammar.rule(grammar.starts()[index]);
        let message = format!(
            "the functions for the start rule `{rule}` would have the names of others; rename it"
        );
        let error = Diagnostic::error(DiagnosticKind::Redefinition, rule.span(), message);
        Err(grammar.error(vec![error]))
    }

    pub fn items(&self) -> TokenStream {
        let mut items = TokenStream::from_iter([kinds::module(self), push::parser(self)]);
        items.extend(syntax::module(self));
        items.extend(self.unit().and_then(functions::classifier));
        let runs_actions = self.outline.has_values() || self.outline.has_conditions;
        items.extend(self.unit().filter(|_| runs_actions).map(catch::items));
        for entry in self.entries().0 {
            items.extend([
                functions::parse(self, &entry),
                functions::parse_tree(self, &entry),
                push::constructor(self, &entry),
                recover::functions(self, &entry),
            ]);
        }
        items
    }

    /// Stubs whose type is defined nowhere. An editor accepts any use of such an item.
    pub fn untyped_items(&self) -> TokenStream {
        let (visibility, kinds) = (self.wrapper.visibility(), kinds::module(self));
        let names = self.entries().0.into_iter().flat_map(|entry| {
            let push = entry.name("push", "_parser");
            SUFFIXES.iter().map(move |suffix| entry.name("parse", suffix)).chain([push])
        });
        let syntax =
            self.outline.code.syntax.map(
                |_| quote!(#[allow(non_camel_case_types)] #visibility type syntax = __Unknown;),
            );
        quote! {
            #kinds
            #syntax
            #visibility type PushParser = __Unknown;
            #(#[allow(non_upper_case_globals)] #visibility const #names: __Unknown = loop {};)*
        }
    }

    /// A function with only its `summary` as documentation. A stub leaves the `body` out.
    fn plain_function(&self, summary: &str, head: TokenStream, body: TokenStream) -> TokenStream {
        self.function(summary, None, head, self.parser.map(|_| body))
    }

    /// A documented function; `head` runs from its name to its result. With no `body`, a stub.
    fn function(
        &self,
        summary: &str,
        entry: Option<&EntryPoints<'_>>,
        head: TokenStream,
        body: Option<TokenStream>,
    ) -> TokenStream {
        let docs = entry.map_or(&[][..], |entry| &entry.start.docs);
        let visibility = self.wrapper.visibility();
        let body = body.unwrap_or(quote!(::core::unreachable!()));
        quote! {
            #(#[doc = #docs])*
            #[doc = ""]
            #[doc = #summary]
            #[inline]
            #[allow(dead_code, unused_variables, unused_mut, private_interfaces, unreachable_pub)]
            #[allow(clippy::type_complexity, clippy::missing_errors_doc, clippy::must_use_candidate)]
            #visibility fn #head { #body }
        }
    }
}

fn snake_case(name: &str) -> String {
    let mut text = String::new();
    let mut previous = '_';
    for c in name.replace('\'', "_prime").chars().filter(|&c| kinds::is_identifier_char(c)) {
        if c.is_uppercase() && (previous.is_lowercase() || previous.is_numeric()) {
            text.push('_');
        }
        text.extend(c.to_lowercase().filter(|&c| kinds::is_identifier_char(c)));
        previous = c;
    }
    text
}
