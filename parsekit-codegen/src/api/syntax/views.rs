//! The structs, enums and aliases. What they share comes from `View`, by dereferencing, which keeps
//! each small and lets an accessor be called `text` or `span`.

use parsekit_core::grammar::{ProductionId, RuleId};
use parsekit_core::syntax::{Type, ViewId};
use proc_macro2::TokenStream;
use quote::quote;

use super::Module;
use super::names::{accessors, variant_names};
use crate::snippets::number;

impl Module<'_> {
    pub(super) fn views(&self) -> TokenStream {
        let structs = (0..self.syntax.structs.len()).map(|index| self.structure(index));
        let enums = (0..self.syntax.enums.len()).map(|index| self.enumeration(index));
        let aliases = self.syntax.written.rules().filter_map(|rule| self.alias(rule));
        let source = self.source;
        quote! {
            type __View<'t> = __rt::View<'t, #source>;
            #(#structs)* #(#enums)* #(#aliases)*
        }
    }

    fn structure(&self, index: usize) -> TokenStream {
        let (view, name) = (&self.syntax.structs[index], &self.names.structs[index]);
        let fields = view.fields.iter().zip(accessors(view)).enumerate();
        let accessors = fields.map(|(position, (field, accessor))| {
            let (position, result) = (number(position), self.field_type(&field.value_type));
            let docs = format!("What `${}` binds.", field.name);
            quote!(#[doc = #docs] #[inline] pub fn #accessor(self) -> #result { __rt::field(self.0, #position) })
        });
        let docs = self.struct_docs(index);
        let common = self.common(ViewId::Struct(index), &[index], quote!(Self), quote!(&self.0));
        quote! {
            #docs
            #[derive(Clone, Copy, PartialEq, Eq, Hash)]
            pub struct #name<'t>(__View<'t>);
            impl<'t> #name<'t> { #(#accessors)* }
            #common
        }
    }

    fn enumeration(&self, index: usize) -> TokenStream {
        let (view, name) = (&self.syntax.enums[index], &self.names.enums[index]);
        let variants = variant_names(self.syntax, &view.variants);
        let structs: Vec<_> = view.variants.iter().map(|&it| &self.names.structs[it]).collect();
        let variant_docs = view.variants.iter().map(|&it| self.struct_docs(it));
        let (mut arms, mut last_arm) = (TokenStream::new(), TokenStream::new());
        for ((&id, variant), structure) in view.variants.iter().zip(&variants).zip(&structs) {
            let (value, pattern) = (quote!(Self::#variant(#structure(view))), number(id));
            match id == view.missing {
                true => last_arm = quote!(_ => #value),
                false => arms.extend(quote!(#pattern => #value,)),
            }
        }
        let docs = self.rule_docs(view.rules[0]);
        let inner = quote!(match self { #(Self::#variants(view) => &view.0,)* });
        let common = self.common(ViewId::Enum(index), &view.variants, quote!(Self::of), inner);
        quote! {
            #docs
            #[derive(Clone, Copy, PartialEq, Eq, Hash)]
            pub enum #name<'t> { #(#variant_docs #variants(#structs<'t>)),* }
            impl<'t> #name<'t> {
                #[inline]
                fn of(view: __View<'t>) -> Self {
                    match __rt::view_id(view, &__TABLES) { #arms #last_arm }
                }
            }
            #common
        }
    }

    /// What both kinds of view have. `wrap` makes one of a `View`, and `inner` borrows that `View`.
    fn common(
        &self,
        view: ViewId,
        structs: &[usize],
        wrap: TokenStream,
        inner: TokenStream,
    ) -> TokenStream {
        let (name, source) = (self.names.of(view), self.source);
        let starts = self.syntax.written.starts().iter().map(|start| start.index());
        let starts = starts.filter(|&start| self.syntax.views[start] == Some(view)).map(number);
        let ids = structs.iter().map(|&id| number(id));
        quote! {
            impl<'t> #name<'t> {
                /// The view of a node, if the node is one of these.
                #[inline]
                pub fn cast(node: __rt::Node<'t, 't, #source>) -> __rt::Option<Self> {
                    __rt::cast(node, &__TABLES, &[#(#starts),*], |id| ::core::matches!(id, #(#ids)|*)).map(#wrap)
                }
            }
            impl<'t> __rt::FromSlot<'t, #source> for #name<'t> {
                #[inline]
                fn from_slot(owner: __View<'t>, slot: __rt::Slot) -> Self {
                    #wrap(__rt::FromSlot::from_slot(owner, slot))
                }
            }
            impl<'t> __rt::Deref for #name<'t> {
                type Target = __View<'t>;
                #[inline]
                fn deref(&self) -> &__View<'t> { #inner }
            }
            impl __rt::fmt::Debug for #name<'_> {
                #[inline]
                fn fmt(&self, f: &mut __rt::fmt::Formatter<'_>) -> __rt::fmt::Result {
                    __rt::fmt::Debug::fmt(&**self, f)
                }
            }
        }
    }

    /// The name of a rule whose view is named after another rule.
    fn alias(&self, rule: RuleId) -> Option<TokenStream> {
        let view = self.names.of(self.syntax.views[rule.index()]?);
        let name = &self.names.rules[&rule];
        let docs = (name != view).then(|| self.rule_docs(rule))?;
        Some(quote!(#docs pub type #name<'t> = #view<'t>;))
    }

    fn field_type(&self, value_type: &Type) -> TokenStream {
        let source = self.source;
        match value_type {
            Type::Untyped => quote!(__rt::View<'t, #source>),
            Type::View(view) => {
                let name = self.names.of(*view);
                quote!(#name<'t>)
            }
            Type::Option(inner) => {
                let inner = self.field_type(inner);
                quote!(__rt::Option<#inner>)
            }
            Type::List(item) => {
                let item = self.field_type(item);
                quote!(__rt::List<'t, #item, #source>)
            }
            Type::Tuple(parts) => {
                let parts = parts.iter().map(|part| self.field_type(part));
                quote!((#(#parts),*))
            }
        }
    }

    fn rule_docs(&self, id: RuleId) -> TokenStream {
        let rule = self.syntax.written.rule(id);
        self.docs(rule.code().docs.iter().collect(), rule.productions())
    }

    fn struct_docs(&self, index: usize) -> TokenStream {
        let (grammar, view) = (&self.syntax.written, &self.syntax.structs[index]);
        let mut lines = Vec::new();
        if view.owner.is_none() {
            lines.extend(&grammar.rule(grammar.production(view.productions[0]).rule()).code().docs);
        }
        lines.extend(
            view.productions.iter().flat_map(|&id| &grammar.production(id).semantics().docs),
        );
        self.docs(lines, &view.productions)
    }

    /// The grammar's doc comments, or else the alternatives.
    fn docs(&self, lines: Vec<&String>, productions: &[ProductionId]) -> TokenStream {
        if !lines.is_empty() {
            return quote!(#(#[doc = #lines])*);
        }
        let show = |&id| format!("`` {} ``", self.syntax.written.show(id));
        let text = productions.iter().map(show).collect::<Vec<_>>().join(", ");
        quote!(#[doc = #text])
    }
}
