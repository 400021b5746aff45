//! The module `syntax`: a view for each rule and label, and a visitor.
//!
//! Its types are named by the grammar, so it spells out the path of every other type. A macro call
//! may stand in a function, whose items a module cannot see, so the tables are in the module too.

mod names;
mod views;
mod visitor;

use parsekit_core::pack::syntax_tables;
use parsekit_core::syntax::Syntax;
use parsekit_formats::syntax::SyntaxTables;
use proc_macro2::TokenStream;
use quote::quote;

use super::Api;
use crate::statics::slice;
use names::Names;

/// What all parts of the module are written from.
struct Module<'a> {
    syntax: &'a Syntax,
    names: Names,
    /// `str` or `[u8]`.
    source: &'a TokenStream,
}

pub(super) fn module(api: &Api<'_>) -> Option<TokenStream> {
    let (visibility, runtime) = (api.wrapper.visibility(), &api.wrapper.runtime);
    let Some(unit) = api.unit() else {
        // The compiler reports an import that fails once, and then accepts any path through it.
        let stub = quote!(#visibility use self::views_need_a_grammar_without_errors as syntax;);
        return api.outline.code.syntax.map(|_| stub);
    };
    let syntax = &Syntax::new(unit.grammar).ok()??;
    let module = Module { syntax, names: Names::new(syntax), source: &api.signature.source_type };
    let (tables, views, visitor) =
        (tables(&syntax_tables(unit.grammar)?), module.views(), module.visitor());
    Some(quote! {
        /// Typed views of the nodes of a tree.
        #[allow(dead_code, unused_variables, unreachable_pub, nonstandard_style, clippy::all, clippy::pedantic, clippy::nursery)]
        #visibility mod syntax {
            use #runtime::__private as __rt;
            #tables #views #visitor
        }
    })
}

fn tables(
    SyntaxTables { programs, appends, operands, names, views }: &SyntaxTables,
) -> TokenStream {
    let programs = slice(quote!(__rt::Program), programs);
    let appends = slice(quote!(__rt::Append), appends);
    let operands = slice(quote!(__rt::Slot), operands);
    let views = slice(quote!(__rt::Run), views);
    quote! {
        pub(super) static __TABLES: __rt::SyntaxTables = __rt::SyntaxTables {
            programs: __rt::Cow::Borrowed(#programs),
            appends: __rt::Cow::Borrowed(#appends),
            operands: __rt::Cow::Borrowed(#operands),
            names: __rt::Cow::Borrowed(#names),
            views: __rt::Cow::Borrowed(#views),
        };
    }
}
