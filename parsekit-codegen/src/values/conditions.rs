//! The `%when` conditions of tokens.

use parsekit_core::diagnostic::{Diagnostic, DiagnosticKind};
use parsekit_core::grammar::rust::Origin;
use parsekit_core::grammar::{Grammar, ProductionId, TerminalId};
use parsekit_core::lr::Table;
use parsekit_core::sorting::SharedSort;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Signature;
use crate::snippets::number;
use crate::source::Source;
use crate::source::trees::mentions;

/// A function for each condition, and the `Semantics::classify` that calls them.
pub(crate) fn condition_code(
    grammar: &Grammar,
    source: &Source,
    signature: &Signature,
) -> (TokenStream, Option<TokenStream>) {
    let Signature { generics, turbofish, source_type, context, .. } = signature;
    let (mut functions, mut arms) = (TokenStream::new(), Vec::new());
    for id in grammar.terminals() {
        let terminal = grammar.terminal(id);
        let Some((base, condition)) = terminal.base().zip(terminal.code().condition) else {
            continue;
        };
        let (name, text, body) = (
            format_ident!("__condition{}", id.index()),
            source.code(condition.binding),
            source.code(condition.block),
        );
        let (names, types) =
            (context.iter().map(|it| &it.name), context.iter().map(|it| &it.lent_type));
        functions.extend(quote! {
            #[inline]
            #[allow(unused_braces, clippy::ptr_arg)]
            fn #name<#generics>(#(#[allow(unused_variables)] #names: #types,)* #text: &'input #source_type) -> bool #body
        });
        let (base, id, lend) =
            (number(base.index()), number(id.index()), context.iter().map(|it| &it.lend));
        arms.push(quote!(if base.terminal == #base && #name #turbofish(#(#lend self.context,)* text) { return __rt::Some(#id); }));
    }
    let classify = (!arms.is_empty()).then(|| {
        quote! {
            #[inline]
            fn classify(&mut self, base: __rt::Lexeme) -> __rt::Option<u32> {
                let text = __rt::text(self.input, base.start - self.offset, base.end - self.offset);
                #(#arms)*
                __rt::Some(base.terminal)
            }
        }
    });
    (functions, classify)
}

/// A warning for each action that uses the context, and may run only after a condition is asked.
pub(crate) fn late_action_warnings(table: &Table, source: &Source) -> Vec<Diagnostic> {
    let (grammar, written) = (table.grammar(), table.grammar().as_written());
    let Some(context) = &grammar.code().context else { return Vec::new() };
    let name = source.code(context.name).to_string();
    let mut late: Vec<(ProductionId, TerminalId)> = Vec::new();
    for (id, token) in table.late_reductions() {
        for_each_part(&grammar.origin(id), &mut |part| late.push((part, token)));
    }
    late.shared_sort();
    late.dedup_by_key(|(id, _)| *id);
    late.retain(|&(id, _)| {
        written.production(id).semantics().action.is_some_and(|it| mentions(source.code(it), &name))
    });
    let warning = |(id, token): (ProductionId, TerminalId)| {
        let (base, token) =
            (grammar.name(grammar.terminal(token).base().unwrap_or(token)), grammar.name(token));
        let message = format!(
            "this action uses `{name}`, but may run only after the next token is known to be `{token}` or `{base}`"
        );
        Diagnostic::warning(DiagnosticKind::Value, written.production(id).span(), message)
            .with_note("the parser must ask `%when` first, to know whether this alternative ends here")
            .with_help("if the action bears on the answer, move that work to an alternative that ends earlier")
    };
    late.into_iter().map(warning).collect()
}

fn for_each_part(origin: &Origin, visit: &mut dyn FnMut(ProductionId)) {
    visit(origin.production);
    origin.inlined.iter().flatten().for_each(|part| for_each_part(part, visit));
}
