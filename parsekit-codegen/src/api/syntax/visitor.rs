//! The trait `Visitor`, and the function `visit`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Module;
use crate::snippets::number;

impl Module<'_> {
    pub(super) fn visitor(&self) -> TokenStream {
        let (source, structs, methods) = (self.source, &self.names.structs, self.names.methods());
        let [enters, leaves] = ["enter", "leave"].map(|verb| {
            methods.iter().map(|name| format_ident!("{verb}_{name}")).collect::<Vec<_>>()
        });
        let ids: Vec<_> = (0..structs.len()).map(number).collect();
        quote! {
            /// What [`visit`] calls. By default, each method does nothing.
            pub trait Visitor<'t> {
                /// Is called first for each node that is no token, error nodes included. If it
                /// returns `false`, nothing more is called for that node and its subtree.
                fn enter(&mut self, node: __rt::Node<'t, 't, #source>) -> bool { true }
                /// Is called last for each node that was entered.
                fn leave(&mut self, node: __rt::Node<'t, 't, #source>) {}
                /// Is called for each token, bound or not, and not for skipped text.
                fn token(&mut self, token: __rt::View<'t, #source>) {}
                #(
                    /// Is called before the node's children.
                    fn #enters(&mut self, view: #structs<'t>) {}
                    /// Is called after the node's children.
                    fn #leaves(&mut self, view: #structs<'t>) {}
                )*
            }

            /// Takes a visitor through a node's subtree, from left to right. It does not recurse.
            pub fn visit<'t>(node: __rt::Node<'t, 't, #source>, visitor: &mut (impl Visitor<'t> + ?::core::marker::Sized)) {
                let mut traversal = __rt::Traversal::new(node, &__TABLES);
                while let __rt::Some((visit, view)) = traversal.next() {
                    match visit {
                        __rt::Visit::Token => visitor.token(view),
                        __rt::Visit::Enter(id) => if visitor.enter(view.node()) {
                            match id { #(#ids => visitor.#enters(#structs(view)),)* _ => {} }
                            traversal.descend(view);
                        },
                        __rt::Visit::Leave(id) => {
                            match id { #(#ids => visitor.#leaves(#structs(view)),)* _ => {} }
                            visitor.leave(view.node());
                        }
                    }
                }
            }
        }
    }
}
