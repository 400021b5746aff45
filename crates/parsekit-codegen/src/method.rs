//! Picks the back end, and generates the parse table and any direct code.

use parsekit_core::grammar::rust::Backend;
use parsekit_core::ll::LlArrays;
use parsekit_core::lr::Table;
use parsekit_core::pack::LrArrays;
use parsekit_core::pipeline::ParseTable;
use proc_macro2::TokenStream;
use quote::quote;

use crate::direct::{self, Machine};
use crate::scan::Fused;
use crate::values::{Plan, Signature, TreePlan};
use crate::{Options, Unit, descent, statics};

/// The size of direct code, in edges, up to which states are copied for speed.
const WANTED_SIZE: usize = 1200;
/// The largest direct code that is the default, in optimised and in other builds.
const LARGEST_OPTIMIZED: usize = 6000;
const LARGEST_UNOPTIMIZED: usize = 400;

/// `items` define the type `__Method`, which is a runtime `Method`, and its static `__METHOD`. With
/// direct code they also define `__direct_values`, `__direct_tree` or both: see [`direct_function`].
pub(crate) struct Method {
    pub items: TokenStream,
    pub has_direct_values: bool,
    pub has_direct_tree: bool,
}

impl Method {
    pub fn new(unit: &Unit<'_>, backend: Option<Backend>, options: Options) -> Self {
        // Tokens from outside can be read only once, so they go through the careful driver.
        let most = match backend {
            _ if unit.signature.extern_token.is_some() => 0,
            Some(Backend::Table) => 0,
            Some(Backend::Direct) => usize::MAX,
            None if options.is_optimized => LARGEST_OPTIMIZED,
            None => LARGEST_UNOPTIMIZED,
        };
        match &unit.built.table {
            ParseTable::Lr(table) => lr(unit, table, most),
            ParseTable::Ll(table) => ll(unit, table, most),
        }
    }
}

fn ll(unit: &Unit<'_>, table: &parsekit_core::ll::Table, most: usize) -> Method {
    let LlArrays { width, cells, bodies, steps, starts } = LlArrays::new(table);
    let [cells, steps, starts] =
        [cells, steps, starts].map(|values| statics::rows(values.as_chunks::<1>().0));
    let bodies = statics::rows(&bodies);
    let items = quote! {
        type __Method = __rt::LlTables<'static>;
        static __METHOD: __Method = __rt::LlTables { width: #width, cells: #cells.as_flattened(), bodies: #bodies, steps: #steps.as_flattened(), starts: #starts.as_flattened() };
    };
    let mut method = Method { items, has_direct_values: false, has_direct_tree: false };
    // Each production has an edge at least, so a large table is ruled out unseen.
    let is_small = table.grammar().productions().len() < most;
    let machine = is_small.then(|| descent::Machine::new(table, unit.typed, WANTED_SIZE, most));
    let Some(machine) = machine.flatten() else { return method };
    let fused = Fused::new(unit.scanner, |terminal| machine.is_decisive(terminal));
    let mut add = |plan: &dyn Plan, is_tree: bool| {
        method.items.extend(direct_function(unit, plan, is_tree, |finish| {
            descent::function(&machine, plan, &fused, finish)
        }));
        true
    };
    let has_direct_values =
        (unit.outline.has_types || unit.outline.has_actions) && add(unit.typed, false);
    let has_room = !has_direct_values || most > LARGEST_UNOPTIMIZED && machine.size <= WANTED_SIZE;
    let has_direct_tree = has_room && add(&TreePlan::new(unit.grammar), true);
    method.items.extend(fused.items());
    Method { has_direct_values, has_direct_tree, ..method }
}

fn lr(unit: &Unit<'_>, table: &Table, most: usize) -> Method {
    let LrArrays { states, entries, productions } = LrArrays::new(table);
    let (states, entries, productions) =
        (statics::rows(&states), statics::rows(&entries), statics::rows(&productions));
    let items = quote! {
        type __Method = __rt::LrTables<'static>;
        static __METHOD: __Method = __rt::LrTables { states: #states, entries: #entries, productions: #productions };
    };
    let mut method = Method { items, has_direct_values: false, has_direct_tree: false };
    // Each state has an edge at least, so a large table is ruled out unseen.
    if table.states().len() > most / 2 {
        return method;
    }
    let rows = direct::rows(table);
    let fused = Fused::new(unit.scanner, |terminal| {
        unit.typed.has_actions() && direct::is_decisive(&rows, terminal)
    });
    let mut add = |plan: &dyn Plan, is_tree: bool, most: usize| {
        let machine = Machine::new(table, &rows, plan, WANTED_SIZE, most)?;
        method.items.extend(direct_function(unit, plan, is_tree, |finish| {
            direct::function(&machine, plan, &fused, finish)
        }));
        Some(())
    };
    let has_values = unit.outline.has_types || unit.outline.has_actions;
    let has_direct_values = has_values && add(unit.typed, false, most).is_some();
    // Beside typed actions, the tree only gets code of its own where that is small.
    let most_for_tree = if has_values {
        most.min(if most > LARGEST_UNOPTIMIZED { WANTED_SIZE } else { 0 })
    } else {
        most
    };
    let has_direct_tree = add(&TreePlan::new(unit.grammar), true, most_for_tree).is_some();
    if has_direct_values || has_direct_tree {
        method.items.extend(fused.items());
    }
    Method { has_direct_values, has_direct_tree, ..method }
}

/// `__direct_tree(input, start_rule, builder)`, which gives the builder back, or
/// `__direct_values(input, start_rule, &mut context)`, which gives the start rule's value: with
/// several start rules, in a tuple of options. `body` is told how to make that of a value.
pub(crate) fn direct_function(
    unit: &Unit<'_>,
    plan: &dyn Plan,
    is_tree: bool,
    body: impl FnOnce(&dyn Fn(usize, TokenStream) -> TokenStream) -> TokenStream,
) -> TokenStream {
    let Signature { generics, source_type, error_type, start_types, .. } = unit.signature;
    let is_tuple = !is_tree && start_types.len() > 1;
    let body = body(&|start, value| {
        let options = (0..start_types.len()).map(|index| {
            if index == start { quote!(__rt::Some(#value)) } else { quote!(__rt::None) }
        });
        if is_tuple { quote!((#(#options,)*)) } else { value }
    });
    let result =
        if is_tuple { quote!((#(__rt::Option<#start_types>,)*)) } else { plan.result(0, &[]).0 };
    let (name, error_type) = match is_tree {
        true => (quote!(__direct_tree<'input>), quote!(__rt::Infallible)),
        false => (quote!(__direct_values<#generics>), error_type.clone()),
    };
    let parameters = plan.parameters();
    quote! {
        #[inline]
        #[allow(unused, unreachable_patterns, clippy::type_complexity)]
        fn #name(input: &'input #source_type, start_rule: usize, #parameters) -> __rt::Result<#result, __rt::Stop<#error_type>> {
            #body
        }
    }
}
