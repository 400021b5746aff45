//! Writes a [`Nesting`] out.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::nesting::{Nesting, Piece};
use super::{Arm, Block};
use crate::distinct::index_or_push;
use crate::snippets::lifetime;

/// How to get to a block from the place being written.
#[derive(Clone)]
struct Route {
    /// `break 'label` or `continue 'label`.
    leave: TokenStream,
    /// The [`selector`] of the loop that is entered, if that loop starts with a `match`.
    via: Option<usize>,
}

struct FlowEmitter<'a> {
    blocks: &'a [Block],
    nesting: &'a Nesting,
    /// For each block, the routes from the enclosing constructs; the last is the nearest.
    routes: Vec<Vec<Route>>,
    declarations: TokenStream,
}

pub(super) fn emit(blocks: &[Block], nesting: &Nesting) -> TokenStream {
    let routes = vec![Vec::new(); blocks.len()];
    let mut emitter = FlowEmitter { blocks, nesting, routes, declarations: TokenStream::new() };
    let enter =
        nesting.pieces.first().and_then(selector).map(|selector| emitter.select(selector, 0));
    let body = emitter.sequence(&nesting.pieces, None);
    let declarations = emitter.declarations;
    quote!(#declarations #enter #body)
}

/// A piece's label is named after its first entry.
fn label(prefix: &str, piece: &Piece) -> TokenStream {
    lifetime(&format_ident!("{prefix}{}", entries(piece)[0]))
}

fn entries(piece: &Piece) -> &[usize] {
    match piece {
        Piece::Block(block) => std::slice::from_ref(block),
        Piece::Loop { entries, .. } | Piece::Dispatch(entries) => entries,
    }
}

/// If the piece starts with a `match`, the number in the names of its enum and its variable.
fn selector(piece: &Piece) -> Option<usize> {
    (entries(piece).len() > 1 || matches!(piece, Piece::Dispatch(_))).then(|| entries(piece)[0])
}

fn variant(selector: usize, block: usize) -> (Ident, Ident) {
    (format_ident!("__Entry{selector}"), format_ident!("At{block}"))
}

impl FlowEmitter<'_> {
    /// From now on, a jump to an entry of the piece is written as `leave`.
    fn open_routes(&mut self, piece: &Piece, leave: TokenStream) {
        let route = Route { leave, via: selector(piece) };
        entries(piece).iter().for_each(|&entry| self.routes[entry].push(route.clone()));
    }

    fn close_routes(&mut self, piece: &Piece) {
        entries(piece).iter().for_each(|&entry| drop(self.routes[entry].pop()));
    }

    /// The pieces one after another. `opening` is the `match` of the loop that they are the body of.
    fn sequence(&mut self, pieces: &[Piece], opening: Option<&Piece>) -> TokenStream {
        let labelled = &pieces[usize::from(opening.is_none())..];
        for piece in labelled {
            let label = label("to", piece);
            self.open_routes(piece, quote!(break #label;));
        }
        let mut code = match opening {
            Some(piece) => self.dispatch(entries(piece), |emitter, entry| emitter.jump(entry)),
            None => self.piece(&pieces[0]),
        };
        for piece in labelled {
            self.close_routes(piece);
            let (label, next) = (label("to", piece), self.piece(piece));
            code = quote!(#label: { #code } #next);
        }
        code
    }

    fn piece(&mut self, piece: &Piece) -> TokenStream {
        if let Piece::Block(block) = piece {
            return self.block(*block);
        }
        let label = label("again", piece);
        self.open_routes(piece, quote!(continue #label;));
        let body = match piece {
            Piece::Loop { body, .. } => self.sequence(body, selector(piece).map(|_| piece)),
            _ => self.dispatch(entries(piece), Self::block),
        };
        self.close_routes(piece);
        quote!(#label: loop { #body })
    }

    /// Declares the loop's enum, and matches on it.
    fn dispatch(
        &mut self,
        entries: &[usize],
        mut then: impl FnMut(&mut Self, usize) -> TokenStream,
    ) -> TokenStream {
        let (mut signatures, mut variants, mut arms) = (Vec::new(), Vec::new(), TokenStream::new());
        for &entry in entries {
            let ((name, variant), live) = (variant(entries[0], entry), &self.blocks[entry].live);
            let parameter = format_ident!("Live{}", index_or_push(&mut signatures, live));
            variants.push(quote!(#variant(#parameter)));
            let carried: Vec<_> =
                (0..live.len()).map(|index| format_ident!("carried{index}")).collect();
            let code = then(self, entry);
            arms.extend(
                quote!(#name::#variant((#(#carried,)*)) => { #(#live = #carried;)* #code }),
            );
        }
        let (name, variable) = (variant(entries[0], 0).0, format_ident!("entry{}", entries[0]));
        let parameters = (0..signatures.len()).map(|signature| format_ident!("Live{signature}"));
        self.declarations.extend(quote! {
            enum #name<#(#parameters),*> { #(#variants),* }
            let mut #variable;
        });
        quote!(match #variable { #arms })
    }

    fn select(&self, selector: usize, block: usize) -> TokenStream {
        let ((name, variant), live) = (variant(selector, block), &self.blocks[block].live);
        let variable = format_ident!("entry{selector}");
        quote!(#variable = #name::#variant((#(#live,)*));)
    }

    fn jump(&mut self, target: usize) -> TokenStream {
        if self.nesting.is_inlined[target] {
            return self.block(target);
        }
        let Route { leave, via } = self.routes[target]
            .last()
            .expect("every jump goes forward, or to an entry of an enclosing loop");
        let select = via.map(|selector| self.select(selector, target));
        quote!(#select #leave)
    }

    fn block(&mut self, mut index: usize) -> TokenStream {
        let mut code = TokenStream::new();
        // A chain of plain jumps may be long, so it is followed in a loop.
        let Block { subject, arms, .. } = loop {
            let block = &self.blocks[index];
            code.extend(block.statements.clone());
            match block.targets().next() {
                Some(next) if block.subject.is_none() && self.nesting.is_inlined[next] => {
                    index = next
                }
                _ => break block,
            }
            code.extend(block.arms[0].statements.clone());
        };
        let mut cases = TokenStream::new();
        for Arm { pattern, statements, target } in arms {
            let jump = target.map(|target| self.jump(target));
            let body = quote!(#statements #jump);
            cases.extend(if subject.is_some() { quote!(#pattern => { #body }) } else { body });
        }
        code.extend(if subject.is_some() { quote!(match #subject { #cases }) } else { cases });
        code
    }
}
