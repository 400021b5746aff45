//! Picks the back end, and generates the parse table and any direct code.

use parsekit_core::grammar::ProductionId;
use parsekit_core::grammar::rust::Backend;
use parsekit_core::pack::{DenseArrays, GlrArrays, LlArrays, LrArrays, syntax_tables, tree_shapes};
use parsekit_core::pipeline::ParseTable;
use parsekit_core::{ll, lr};
use proc_macro2::TokenStream;
use quote::quote;

use crate::scan::FusedScanner;
use crate::stacked_plan::StackedPlan;
use crate::unit::Unit;
use crate::values::{Plan, Signature, TreePlan};
use crate::writer::Writer;
use crate::{descent, direct, statics};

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

/// The generated parse tables and direct code.
///
/// `items` define the static tables `__METHOD`, their type `__Method`, and any direct code. They also
/// define `__VALUES_METHOD`: the same tables, which may skip reductions that `__Values` ignores.
#[derive(Default)]
pub(crate) struct MethodCode {
    pub items: TokenStream,
    pub direct_values: Option<Storage>,
    /// Whether there is a `__direct_tree(input, start_rule, builder)`, which gives the builder back.
    pub has_direct_tree: bool,
}

struct DirectCode<'a> {
    unit: &'a Unit<'a>,
    /// The largest direct code to generate.
    most: usize,
    is_optimized: bool,
}

impl MethodCode {
    pub fn new(unit: &Unit<'_>, backend: Option<Backend>, is_optimized: bool) -> Self {
        let most = match backend {
            // Tokens from outside can be read only once, so they go through the careful driver.
            _ if unit.signature.extern_token.is_some() => 0,
            // So does a text whose tokens only the actions can tell apart.
            _ if unit.outline.has_conditions => 0,
            Some(Backend::Table) => 0,
            Some(Backend::Direct) => usize::MAX,
            None if is_optimized => LARGEST_OPTIMIZED,
            None => LARGEST_UNOPTIMIZED,
        };
        let is_optimized = is_optimized || backend == Some(Backend::Direct);
        let direct = DirectCode { unit, most, is_optimized };
        let mut method = match &unit.built.table {
            ParseTable::Lr(table) => direct.ascent(table).unwrap_or_default(),
            ParseTable::Ll(table) => direct.descent(table).unwrap_or_default(),
        };
        let tables = match &unit.built.table {
            ParseTable::Lr(table) => lr_tables(unit, table, &method),
            ParseTable::Ll(table) => ll_tables(table),
        };
        method.items.extend(tables);
        method
    }
}

impl DirectCode<'_> {
    /// The direct code of an LR table, unless it would be too large. Only actions can show which
    /// reductions came before an error, so without actions no terminal is decisive.
    fn ascent(&self, table: &lr::Table) -> Option<MethodCode> {
        // Each state has two edges at least, so a large table is ruled out before any work.
        let rows = (table.states().len() <= self.most / 2).then(|| direct::rows(table))?;
        let typed = &self.unit.typed;
        let machine = direct::LrMachine::new(table, &rows, typed, SMALL.min(self.most), self.most)?;
        let is_decisive = |id| self.unit.outline.has_actions && direct::is_decisive(&rows, id);
        let fused = FusedScanner::new(&self.unit.scanner, is_decisive, table.needs_glr_driver());
        Some(self.functions(machine.size, &fused, &|writer| direct::function(&machine, writer)))
    }

    /// The direct code of an LL(1) table, unless it would be too large.
    fn descent(&self, table: &ll::Table) -> Option<MethodCode> {
        // Each production has an edge at least.
        if table.grammar().productions().len() >= self.most {
            return None;
        }
        let machine = descent::LlMachine::new(table, &self.unit.typed, SMALL, self.most)?;
        let fused =
            FusedScanner::new(&self.unit.scanner, |terminal| machine.is_decisive(terminal), false);
        Some(self.functions(machine.size, &fused, &|writer| descent::function(&machine, writer)))
    }

    /// `__direct_values` and `__direct_tree`, as far as they are worth their size.
    fn functions(
        &self,
        size: usize,
        fused: &FusedScanner<'_>,
        body: &dyn Fn(Writer<'_>) -> TokenStream,
    ) -> MethodCode {
        let unit = self.unit;
        let Signature { generics, source_type, error_type, start_types, .. } = unit.signature;
        let is_small = size <= SMALL;
        let inline = if is_small { quote!(#[inline]) } else { quote!(#[inline(never)]) };
        let function = |name: TokenStream, plan: &dyn Plan, error: &TokenStream, gives_tuple| {
            let body = body(Writer::new(unit.grammar, plan, fused, gives_tuple));
            let tuple = quote!((#(__rt::Option<#start_types>,)*));
            let result = if gives_tuple { tuple } else { plan.result(0, &[]).0 };
            let parameters = plan.parameters();
            quote! {
                #inline
                #[allow(unused, unreachable_patterns, clippy::type_complexity)]
                fn #name(input: &'input #source_type, start_rule: usize, #parameters) -> __rt::Result<#result, __rt::Stop<#error>> {
                    #body
                }
            }
        };
        let fits_locals = is_small && unit.typed.lanes().len() <= FEW_LANES;
        let storage = if fits_locals { Storage::Locals } else { Storage::Stacks };
        let direct_values = unit.outline.has_values().then_some(storage);
        let values = direct_values.map(|_| {
            let plan: &dyn Plan = if fits_locals { &unit.typed } else { &StackedPlan { unit } };
            let gives_tuple = fits_locals && start_types.len() > 1;
            function(quote!(__direct_values<#generics>), plan, error_type, gives_tuple)
        });
        let has_direct_tree = direct_values.is_none() || (is_small && self.is_optimized);
        let tree = has_direct_tree.then(|| {
            let plan = TreePlan::new(unit.grammar);
            function(quote!(__direct_tree<'input>), &plan, &quote!(__rt::Infallible), false)
        });
        let scanner = fused.items(is_small);
        MethodCode { items: quote!(#values #tree #scanner), direct_values, has_direct_tree }
    }
}

fn lr_tables(unit: &Unit<'_>, table: &lr::Table, method: &MethodCode) -> TokenStream {
    let arrays = LrArrays::new(table);
    let states = statics::slice(quote!(__rt::StateRow), &arrays.states);
    let entries = statics::slice(quote!(__rt::Entry), &arrays.entries);
    let by_production = statics::slice(quote!(__rt::Reduction), &arrays.reductions);
    // Only a fast table driver reads a dense table.
    let dense = |is_read: bool, is_idle: &dyn Fn(ProductionId) -> bool| {
        let dense = if is_read { DenseArrays::new(table, is_idle) } else { DenseArrays::default() };
        let cells = statics::slice(quote!(__rt::DenseCell), &dense.cells);
        let (width, rows) = (dense.width, statics::shorts(&dense.states));
        quote!(__rt::DenseTable { cells: #cells, width: #width, states: #rows })
    };
    let reads_text = unit.signature.extern_token.is_none() && !unit.outline.has_conditions;
    let reads_values = reads_text && unit.outline.has_values() && method.direct_values.is_none();
    let shapes = tree_shapes(unit.grammar, syntax_tables(unit.grammar).as_ref());
    let for_trees =
        dense(reads_text && !method.has_direct_tree, &|id| shapes[id.index()].is_idle());
    let for_values = dense(reads_values, &|id| unit.reductions.is_idle(id));
    let lr = quote!(__rt::LrTables { states: #states, entries: #entries, reductions: #by_production, dense: #for_trees });
    if !table.needs_glr_driver() {
        return quote! {
            type __Method = __rt::LrTables<'static>;
            static __METHOD: __Method = #lr;
            #[allow(dead_code)]
            static __VALUES_METHOD: __Method = __rt::LrTables { dense: #for_values, ..__METHOD };
        };
    }
    let GlrArrays { ranks, state_symbols, budget } = GlrArrays::new(table);
    let [actions, ranks, symbols] =
        [&arrays.fork_actions, &ranks, &state_symbols].map(|it| statics::slice(quote!(u32), it));
    quote! {
        type __Method = __rt::GlrTables<'static>;
        static __METHOD: __Method = __rt::GlrTables { lr: #lr, fork_actions: #actions, ranks: #ranks, state_symbols: #symbols, budget: #budget };
        #[allow(dead_code)]
        static __VALUES_METHOD: __Method = __rt::GlrTables { lr: __rt::LrTables { dense: #for_values, ..__METHOD.lr }, ..__METHOD };
    }
}

fn ll_tables(table: &ll::Table) -> TokenStream {
    let LlArrays { width, cells, bodies, goals, starts, substitutes } = LlArrays::new(table);
    let [cells, substitutes] =
        [cells, substitutes].map(|row| statics::slice(quote!(__rt::LlCell), &row));
    let bodies = statics::slice(quote!(__rt::Body), &bodies);
    let [goals, starts] = [goals, starts].map(|values| statics::slice(quote!(u32), &values));
    quote! {
        type __Method = __rt::LlTables<'static>;
        static __METHOD: __Method = __rt::LlTables { width: #width, cells: #cells, bodies: #bodies, goals: #goals, starts: #starts, substitutes: #substitutes };
        #[allow(dead_code)]
        static __VALUES_METHOD: __Method = __METHOD;
    }
}
