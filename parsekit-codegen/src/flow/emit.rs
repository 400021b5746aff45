//! Writes a [`Layout`] out.

use proc_macro2::{Ident, Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

use super::Block;
use super::layout::{Layout, Unit};

/// How to get to a block from the place being written.
#[derive(Clone)]
struct Route {
    /// `break 'label` or `continue 'label`.
    leave: TokenStream,
    /// The loop whose `match` must be told, if it has one.
    via: Option<usize>,
}

struct Emitter<'a> {
    blocks: &'a [Block],
    layout: &'a Layout,
    /// For each block, the routes from the enclosing constructs; the last is the nearest.
    routes: Vec<Vec<Route>>,
    declarations: TokenStream,
}

pub(super) fn emit(blocks: &[Block], layout: &Layout) -> TokenStream {
    let mut emitter = Emitter {
        blocks,
        layout,
        routes: vec![Vec::new(); blocks.len()],
        declarations: TokenStream::new(),
    };
    let enter = layout.units.first().and_then(selector).map(|selector| emitter.select(selector, 0));
    let body = emitter.sequence(&layout.units, None);
    let declarations = emitter.declarations;
    quote!(#declarations #enter #body)
}

fn label(prefix: &str, block: usize) -> TokenStream {
    let (tick, name) = (Punct::new('\'', Spacing::Joint), format_ident!("{prefix}{block}"));
    quote!(#tick #name)
}

fn entries(unit: &Unit) -> &[usize] {
    match unit {
        Unit::Block(block) => std::slice::from_ref(block),
        Unit::Loop { entries, .. } | Unit::Dispatch(entries) => entries,
    }
}

/// A unit with a `match` is known by its first entry.
fn selector(unit: &Unit) -> Option<usize> {
    (entries(unit).len() > 1 || matches!(unit, Unit::Dispatch(_))).then(|| entries(unit)[0])
}

fn variant(selector: usize, block: usize) -> (Ident, Ident) {
    (format_ident!("__Entry{selector}"), format_ident!("At{block}"))
}

impl Emitter<'_> {
    /// The units one after another. `opening` is the `match` of the loop that they are the body of.
    fn sequence(&mut self, units: &[Unit], opening: Option<&Unit>) -> TokenStream {
        let labelled = &units[usize::from(opening.is_none())..];
        for unit in labelled {
            let label = label("to", entries(unit)[0]);
            entries(unit).iter().for_each(|&entry| {
                self.routes[entry].push(Route { leave: quote!(break #label;), via: selector(unit) })
            });
        }
        let mut code = match opening {
            Some(unit) => self.dispatch(entries(unit), |emitter, entry| emitter.jump(entry)),
            None => self.unit(&units[0]),
        };
        for unit in labelled {
            entries(unit).iter().for_each(|&entry| drop(self.routes[entry].pop()));
            let (label, next) = (label("to", entries(unit)[0]), self.unit(unit));
            code = quote!(#label: { #code } #next);
        }
        code
    }

    fn unit(&mut self, unit: &Unit) -> TokenStream {
        if let Unit::Block(block) = unit {
            return self.block(*block);
        }
        let label = label("again", entries(unit)[0]);
        entries(unit).iter().for_each(|&entry| {
            self.routes[entry].push(Route { leave: quote!(continue #label;), via: selector(unit) })
        });
        let body = match unit {
            Unit::Loop { body, .. } => self.sequence(body, selector(unit).map(|_| unit)),
            _ => self.dispatch(entries(unit), Self::block),
        };
        entries(unit).iter().for_each(|&entry| drop(self.routes[entry].pop()));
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
            let signature =
                signatures.iter().position(|known| *known == live).unwrap_or(signatures.len());
            signatures.extend((signature == signatures.len()).then_some(live));
            let parameter = format_ident!("Live{signature}");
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
        if self.layout.is_inlined[target] {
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
            match block
                .targets()
                .next()
                .filter(|&next| block.subject.is_none() && self.layout.is_inlined[next])
            {
                Some(next) => index = next,
                None => break block,
            }
            code.extend(block.arms[0].statements.clone());
        };
        let mut cases = TokenStream::new();
        for arm in arms {
            let (pattern, statements, jump) =
                (&arm.pattern, &arm.statements, arm.target.map(|target| self.jump(target)));
            cases.extend(if subject.is_some() {
                quote!(#pattern => { #statements #jump })
            } else {
                quote!(#statements #jump)
            });
        }
        code.extend(
            subject
                .as_ref()
                .map_or_else(|| cases.clone(), |subject| quote!(match #subject { #cases })),
        );
        code
    }
}
