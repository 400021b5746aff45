//! Picks the back end, and generates the parse table and any direct code.

use parsekit_core::grammar::ProductionId;
use parsekit_core::grammar::rust::Backend;
use parsekit_core::pack::{DenseArrays, LlArrays, LrArrays};
use parsekit_core::pipeline::ParseTable;
use parsekit_core::{ll, lr};
use proc_macro2::TokenStream;
use quote::quote;

use crate::scan::Fused;
use crate::table::Reductions;
use crate::values::{Plan, Signature, Stacked, TreePlan};
use crate::{Options, Unit, descent, direct, statics};

// Direct code is measured in the edges of its graph. Lua has about 2,500.

/// Up to this size states are copied for speed, scanners are inlined, and the tree gets code of its
/// own beside the actions'.
const SMALL: usize = 500;
/// The most lanes that are kept in locals.
const FEW_LANES: usize = 8;
/// The largest direct code that is the default, in optimised and in other builds. Beyond it the
/// optimiser is slow, and gains little: mispredicted branches cost both back ends alike.
const LARGEST_OPTIMIZED: usize = 800;
const LARGEST_UNOPTIMIZED: usize = 300;

/// Where direct code keeps the values of actions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Storage {
    /// `__direct_values(input, start_rule, &mut context)` gives the start rule's value: with several
    /// start rules, in a tuple of options.
    Locals,
    /// `__direct_values(input, start_rule, &mut values)` leaves it in the `__Values`.
    Stacks,
}

/// `items` define the type `__Method`, which is a runtime `Method`, its static `__METHOD`, and any
/// direct code. `__VALUES_METHOD` is the same, but may not report reductions that `__Values` ignores.
#[derive(Default)]
pub(crate) struct Method {
    pub items: TokenStream,
    pub direct_values: Option<Storage>,
    /// Whether there is a `__direct_tree(input, start_rule, builder)`, which gives the builder back.
    pub has_direct_tree: bool,
}

/// Makes a direct function's result of the n-th start rule's value.
pub(crate) type Finish<'a> = &'a dyn Fn(usize, TokenStream) -> TokenStream;

struct Generator<'a> {
    unit: &'a Unit<'a>,
    reductions: &'a Reductions,
    /// The largest direct code to generate.
    most: usize,
    options: Options,
}

impl Method {
    pub fn new(
        unit: &Unit<'_>,
        reductions: &Reductions,
        backend: Option<Backend>,
        options: Options,
    ) -> Self {
        let most = match backend {
            // Tokens from outside can be read only once, so they go through the careful driver.
            _ if unit.signature.extern_token.is_some() => 0,
            Some(Backend::Table) => 0,
            Some(Backend::Direct) => usize::MAX,
            None if options.is_optimized => LARGEST_OPTIMIZED,
            None => LARGEST_UNOPTIMIZED,
        };
        let options =
            Options { is_optimized: options.is_optimized || backend == Some(Backend::Direct) };
        let generator = Generator { unit, reductions, most, options };
        let (mut method, tables) = match &unit.built.table {
            ParseTable::Lr(table) => {
                let method = generator.ascent(table).unwrap_or_default();
                let tables = lr_tables(unit, table, reductions, &method);
                (method, tables)
            }
            ParseTable::Ll(table) => {
                (generator.descent(table).unwrap_or_default(), ll_tables(table))
            }
        };
        method.items.extend(tables);
        method
    }
}

impl Generator<'_> {
    fn ascent(&self, table: &lr::Table) -> Option<Method> {
        // Each state has two edges at least, so a large table is ruled out unseen.
        let rows = (table.states().len() <= self.most / 2).then(|| direct::rows(table))?;
        let typed = self.unit.typed;
        let machine = direct::Machine::new(table, &rows, typed, SMALL.min(self.most), self.most)?;
        let fused = Fused::new(self.unit.scanner, |terminal| {
            typed.has_actions() && direct::is_decisive(&rows, terminal)
        });
        Some(self.direct(machine.size, &fused, |plan, finish| {
            direct::function(&machine, plan, &fused, finish)
        }))
    }

    fn descent(&self, table: &ll::Table) -> Option<Method> {
        // Each production has an edge at least.
        let is_possible = table.grammar().productions().len() < self.most;
        let machine = is_possible
            .then(|| descent::Machine::new(table, self.unit.typed, SMALL, self.most))??;
        let fused = Fused::new(self.unit.scanner, |terminal| machine.is_decisive(terminal));
        Some(self.direct(machine.size, &fused, |plan, finish| {
            descent::function(&machine, plan, &fused, finish)
        }))
    }

    fn direct(
        &self,
        size: usize,
        fused: &Fused<'_>,
        body: impl Fn(&dyn Plan, Finish<'_>) -> TokenStream,
    ) -> Method {
        let Unit { outline, signature, typed, grammar, .. } = self.unit;
        let Signature { generics, source_type, error_type, start_types, .. } = signature;
        let is_small = size <= SMALL;
        let function = |name: TokenStream,
                        plan: &dyn Plan,
                        error_type: &TokenStream,
                        is_tuple: bool| {
            let body = body(plan, &|start, value| {
                let option = |index| {
                    if index == start { quote!(__rt::Some(#value)) } else { quote!(__rt::None) }
                };
                let options = (0..start_types.len()).map(option);
                if is_tuple { quote!((#(#options,)*)) } else { value }
            });
            let result = if is_tuple {
                quote!((#(__rt::Option<#start_types>,)*))
            } else {
                plan.result(0, &[]).0
            };
            let (inline, parameters) = (
                if is_small { quote!(#[inline]) } else { quote!(#[inline(never)]) },
                plan.parameters(),
            );
            quote! {
                #inline
                #[allow(unused, unreachable_patterns, clippy::type_complexity)]
                fn #name(input: &'input #source_type, start_rule: usize, #parameters) -> __rt::Result<#result, __rt::Stop<#error_type>> {
                    #body
                }
            }
        };
        let storage = if is_small && typed.lanes().len() <= FEW_LANES {
            Storage::Locals
        } else {
            Storage::Stacks
        };
        let direct_values = (outline.has_types || outline.has_actions).then_some(storage);
        let has_direct_tree = direct_values.is_none() || (is_small && self.options.is_optimized);
        let values = direct_values.map(|storage| match storage {
            Storage::Locals => function(
                quote!(__direct_values<#generics>),
                *typed,
                error_type,
                start_types.len() > 1,
            ),
            Storage::Stacks => function(
                quote!(__direct_values<#generics>),
                &Stacked { unit: self.unit, reductions: self.reductions },
                error_type,
                false,
            ),
        });
        let tree = has_direct_tree.then(|| {
            function(
                quote!(__direct_tree<'input>),
                &TreePlan::new(grammar),
                &quote!(__rt::Infallible),
                false,
            )
        });
        let scanner = fused.items(is_small);
        Method { items: quote!(#values #tree #scanner), direct_values, has_direct_tree }
    }
}

fn lr_tables(
    unit: &Unit<'_>,
    table: &lr::Table,
    reductions: &Reductions,
    method: &Method,
) -> TokenStream {
    let arrays = LrArrays::new(table);
    let states = statics::slice(quote!(__rt::StateRow), &arrays.states);
    let entries = statics::slice(quote!(__rt::Entry), &arrays.entries);
    let by_production = statics::slice(quote!(__rt::Reduction), &arrays.reductions);
    // Only a fast table driver reads a dense table.
    let dense = |is_read: bool, is_idle: &dyn Fn(ProductionId) -> bool| {
        let dense = if is_read { DenseArrays::new(table, is_idle) } else { DenseArrays::default() };
        let (cells, width, rows) = (
            statics::slice(quote!(__rt::DenseCell), &dense.cells),
            dense.width,
            statics::shorts(&dense.states),
        );
        quote!(__rt::DenseTable { cells: #cells, width: #width, states: #rows })
    };
    let reads_text = unit.signature.extern_token.is_none();
    let has_values = unit.outline.has_types || unit.outline.has_actions;
    let for_trees = dense(reads_text && !method.has_direct_tree, &|_| false);
    let for_values = dense(reads_text && has_values && method.direct_values.is_none(), &|id| {
        reductions.is_idle(id)
    });
    quote! {
        type __Method = __rt::LrTables<'static>;
        static __METHOD: __Method = __rt::LrTables { states: #states, entries: #entries, reductions: #by_production, dense: #for_trees };
        #[allow(dead_code)]
        static __VALUES_METHOD: __Method = __rt::LrTables { dense: #for_values, ..__METHOD };
    }
}

fn ll_tables(table: &ll::Table) -> TokenStream {
    let LlArrays { width, cells, bodies, goals, starts } = LlArrays::new(table);
    let cells = statics::slice(quote!(__rt::LlCell), &cells);
    let bodies = statics::slice(quote!(__rt::Body), &bodies);
    let [goals, starts] = [goals, starts].map(|values| statics::slice(quote!(u32), &values));
    quote! {
        type __Method = __rt::LlTables<'static>;
        static __METHOD: __Method = __rt::LlTables { width: #width, cells: #cells, bodies: #bodies, goals: #goals, starts: #starts };
        #[allow(dead_code)]
        static __VALUES_METHOD: __Method = __METHOD;
    }
}
