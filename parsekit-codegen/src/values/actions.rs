//! A user's action becomes a function of its own, so that the action is compiled once, and the
//! compiler shows a type error at the user's code.

use parsekit_core::diagnostic::Diagnostic;
use parsekit_core::grammar::rust::{Binding, Code};
use parsekit_core::grammar::{Production, ProductionId};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::rewrite::{rewrite, rewritten};
use super::{Signature, TypedPlan, value_error};
use crate::distinct::index_or_push;
use crate::source::trees::{is_group, is_punct, is_word};

pub(super) struct UserAction {
    pub name: Ident,
    body: TokenStream,
    /// The positions of the bindings.
    pub values: Vec<usize>,
    /// The spans that the action reads: of the symbol at a position, or of the whole production.
    pub spans: Vec<Option<usize>>,
    pub may_fail: bool,
}

const KEYWORDS: &str = "as async await break const continue crate dyn else enum extern false fn for if impl in let loop match mod move mut pub ref return self Self static struct super trait true type unsafe use where while abstract become box do final macro override priv try typeof unsized virtual yield";

pub(crate) fn is_keyword(name: &str) -> bool {
    KEYWORDS.split(' ').any(|keyword| keyword == name)
}

impl UserAction {
    pub fn new(plan: &TypedPlan<'_>, id: ProductionId, code: Code) -> Result<Self, Diagnostic> {
        let TypedPlan { written, source, .. } = plan;
        let bindings = &written.production(id).semantics().bindings;
        for Binding { name, span, .. } in bindings {
            if is_keyword(name) && !source.code(*span).to_string().starts_with("r#") {
                let message = format!("`{name}` is a Rust keyword, so it cannot name a binding");
                return Err(value_error(*span, message));
            }
        }
        let (mut spans, mut unknown) = (Vec::new(), None);
        let body = replace_spans(replace_missing(source.code(code)), |name| {
            let binding = bindings.iter().find(|binding| Some(&binding.name) == name.as_ref());
            let position = binding.map(|binding| binding.position);
            unknown = unknown.take().or(name.filter(|_| position.is_none()));
            let variable = format_ident!("__span{}", index_or_push(&mut spans, position));
            quote!(__rt::span(#variable.0, #variable.1))
        });
        if let Some(name) = unknown {
            let message = format!("`$span({name})` names no binding of this alternative");
            return Err(value_error(code, message));
        }
        if has_numbered_value(body.clone()) {
            let help = "bind the symbol, as in `$left:Expr`, and write `left`; the block's value is the result";
            return Err(value_error(code, "values are not numbered as in Yacc").with_help(help));
        }
        let may_fail = written.code().error_type.is_some() && may_fail(body.clone());
        let values = bindings.iter().map(|binding| binding.position).collect();
        Ok(Self { name: format_ident!("__action{}", id.index()), body, values, spans, may_fail })
    }

    pub fn function(&self, production: &Production, plan: &TypedPlan<'_>) -> TokenStream {
        let TypedPlan { types, source, signature, .. } = plan;
        let Self { name, body, .. } = self;
        let Signature { generics, error_type, .. } = signature;
        let context = signature.context.iter().map(|context| {
            let (name, lent_type) = (&context.name, &context.lent_type);
            quote!(#[allow(unused_variables)] #name: #lent_type,)
        });
        let bindings = production.semantics().bindings.iter().map(|binding| {
            let name = source.code(binding.span);
            let value_type = &types.of(production.symbols()[binding.position]).tokens;
            let is_span_read = self.spans.contains(&Some(binding.position));
            let may_be_unused = is_span_read.then(|| quote!(#[allow(unused_variables)]));
            // With the user's span on all of the pattern, the compiler warns if it is unused.
            let mutable = Ident::new("mut", source.ends(binding.span)[0]);
            quote!(#may_be_unused #mutable #name: #value_type,)
        });
        let spans = (0..self.spans.len()).map(|index| format_ident!("__span{index}"));
        let value_type = &types.of(production.rule()).tokens;
        let (result, body) = match self.may_fail {
            true => (
                quote!(__rt::Result<#value_type, #error_type>),
                quote!({ let value: #value_type = #body; __rt::Ok(value) }),
            ),
            false => (value_type.clone(), body.clone()),
        };
        // A lint could only point at the `%include` line, and not at its cause.
        let no_lints = source.is_included().then(|| {
            quote! {
                #[allow(warnings, unused, deprecated, nonstandard_style, rust_2018_idioms, rust_2024_compatibility)]
                #[allow(clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
            }
        });
        quote! {
            #[inline]
            #no_lints
            #[allow(unused_mut, unused_braces, unused_parens, unreachable_code)]
            #[allow(clippy::too_many_arguments, clippy::type_complexity, clippy::ptr_arg, clippy::boxed_local, clippy::diverging_sub_expression)]
            fn #name<#generics>(#(#context)* #(#bindings)* #(#spans: (usize, usize),)*) -> #result #body
        }
    }
}

/// An action with `$span` and `$span(name)` replaced; `replace` is given the name, if there is one.
fn replace_spans(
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

/// An action with each `$missing(text)` replaced.
fn replace_missing(action: TokenStream) -> TokenStream {
    rewrite(action, &mut |_, rest| match rest {
        [dollar, word, TokenTree::Group(text), ..]
            if is_punct(Some(dollar), '$')
                && is_word(Some(word), "missing")
                && text.delimiter() == Delimiter::Parenthesis =>
        {
            let text = text.stream();
            Some((quote!(__rt::is_made_up(&__MADE_UP, #text)), 3))
        }
        _ => None,
    })
}

/// Whether an action could leave with an error: it has `?`, `return`, or a macro that may hide one.
fn may_fail(action: TokenStream) -> bool {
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
fn has_numbered_value(action: TokenStream) -> bool {
    let is_found = |rest: &[TokenTree]| {
        is_punct(rest.first(), '$') && matches!(rest.get(1), Some(TokenTree::Literal(_)))
    };
    rewritten(&action, &mut |_, rest| is_found(rest).then(|| (TokenStream::new(), 2))).is_some()
}
