//! `PushParser`, which is given its tokens one at a time.

use parsekit_core::grammar::TerminalId;
use proc_macro2::TokenStream;
use quote::quote;

use super::{Api, EntryPoints};
use crate::snippets::number;
use crate::value_stacks::take_method;
use crate::values::Signature;

pub(super) fn constructor(api: &Api<'_>, entry: &EntryPoints<'_>) -> TokenStream {
    let Signature { generics, generic_names, start_types, .. } = api.signature;
    let (name, result) = (entry.name("push", "_parser"), &start_types[entry.index]);
    let (start, take) = (number(entry.index), take_method(entry.index));
    let Signature { context_parameter, context_argument, .. } = api.signature;
    let head = quote!(#name<#generics>(#context_parameter) -> PushParser<#generic_names #result>);
    let body = quote! {
        let values = __Values::new(#context_argument __rt::Default::default(), __rt::None);
        PushParser { session: __rt::Session::new(&__LANGUAGE, &__METHOD, #start, values), take: __Values::#take }
    };
    let summary =
        format!("A parser for `{}` that is given its tokens one at a time.", entry.start.name);
    api.plain_function(&summary, head, body)
}

pub(super) fn parser(api: &Api<'_>) -> TokenStream {
    let Signature { generics, generic_names, phantom, error_type, start_types, .. } = api.signature;
    let (visibility, first_type) = (api.wrapper.visibility(), &start_types[0]);
    // A default cannot be a type such as `T::Item`, since it does not see the bounds.
    let default = (!api.signature.has_type_generics).then(|| quote!(= #first_type));
    let values = quote!(__Values<'static, #generic_names>);
    let fields = match api.parser {
        Some(_) => {
            quote!(session: __rt::Session<'static, __Method, #values>, take: fn(&mut #values) -> __Output)
        }
        None => quote!(stub: (#phantom, __Output)),
    };
    let pushes = pushes(api);
    let expected = api.plain_function(
        "The terminals that can come next, apart from the end of input.",
        quote!(expected(&self) -> __rt::Vec<kinds::Token>),
        quote!(self.session.expected_kinds()),
    );
    let can_finish = api.plain_function(
        "Whether the tokens so far are complete.",
        quote!(can_finish(&self) -> bool),
        quote!(self.session.can_finish()),
    );
    let finish = api.plain_function(
        "Ends the input, and gives the start rule's value.",
        quote!(finish(self) -> __rt::Result<__Output, __rt::ParseError<#error_type>>),
        quote!(__rt::Ok((self.take)(&mut self.session.finish(__rt::None)?))),
    );
    quote! {
        /// A parse in progress. A token that it refuses changes nothing, so another may be tried.
        #[allow(dead_code, private_interfaces, missing_debug_implementations, unreachable_pub, clippy::type_complexity)]
        #visibility struct PushParser<#generics __Output #default> { #fields }

        impl<#generics __Output> PushParser<#generic_names __Output> {
            #pushes #expected #can_finish #finish
        }
    }
}

/// The methods that take tokens.
fn pushes(api: &Api<'_>) -> TokenStream {
    let Signature { source_type, error_type, turbofish, .. } = api.signature;
    let result = quote!(__rt::Result<(), __rt::ParseError<#error_type>>);
    if let Some(token_type) = &api.signature.extern_token {
        let body = quote! {
            let lexeme = __rt::Lexeme::new(__classify #turbofish(&token), span.start, span.end);
            self.session.semantics.token = __rt::Some(token);
            self.session.push(lexeme, __rt::None)
        };
        return api.plain_function(
            "Takes the next token.",
            quote!(push(&mut self, token: #token_type, span: __rt::Range<usize>) -> #result),
            body,
        );
    }
    // Only recovery can give `$error` the value that an action binds, so it is no token here.
    let refuse_error = api.unit().and_then(|unit| {
        let is_bound = |&error: &TerminalId| unit.typed.value_lane(error.into()).is_some();
        let error = number(unit.grammar.error_terminal().filter(is_bound)?.index());
        Some(quote!(#error => __LANGUAGE.lexer.invalid(),))
    });
    let push = api.plain_function(
        "Takes the next token, with its text and the offset at which that starts.",
        quote!(push(&mut self, token: kinds::Token, text: &'input #source_type, start: usize) -> #result),
        quote! {
            (self.session.semantics.input, self.session.semantics.offset) = (text, start);
            let terminal = match token as u32 + 1 { #refuse_error terminal => terminal };
            self.session.push_at(terminal, start, text.len())
        },
    );
    let push_text = api.plain_function(
        "Lexes a text on its own and takes its tokens. Their spans are offsets in that text.",
        quote!(push_text(&mut self, text: &'input #source_type) -> #result),
        quote! {
            (self.session.semantics.input, self.session.semantics.offset) = (text, 0);
            self.session.push_text(__rt::Source::input(text))
        },
    );
    quote!(#push #push_text)
}
