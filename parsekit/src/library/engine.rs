//! A parse table built at run time, with the packed arrays that its driver reads.

use parsekit_core::pack::{DenseArrays, GlrArrays, LlArrays, LrArrays};
use parsekit_core::pipeline::ParseTable;
use parsekit_runtime::glr::GlrTables;
use parsekit_runtime::ll::LlTables;
use parsekit_runtime::lr::{DenseTable, LrTables};

#[derive(Clone, Debug)]
pub(crate) enum Engine {
    Lr((LrArrays, DenseArrays)),
    Glr((LrArrays, DenseArrays), GlrArrays),
    Ll(LlArrays),
}

impl Engine {
    pub fn new(table: &ParseTable) -> Self {
        match table {
            ParseTable::Lr(table) => {
                let arrays = (LrArrays::new(table), DenseArrays::new(table, |_| false));
                match table.needs_glr_driver() {
                    true => Self::Glr(arrays, GlrArrays::new(table)),
                    false => Self::Lr(arrays),
                }
            }
            ParseTable::Ll(table) => Self::Ll(LlArrays::new(table)),
        }
    }
}

pub(crate) fn lr_tables((arrays, dense): &(LrArrays, DenseArrays)) -> LrTables<'_> {
    let dense = DenseTable { cells: &dense.cells, width: dense.width, states: &dense.states };
    LrTables {
        states: &arrays.states,
        entries: &arrays.entries,
        reductions: &arrays.reductions,
        dense,
    }
}

pub(crate) fn glr_tables<'t>(
    lr: &'t (LrArrays, DenseArrays),
    arrays: &'t GlrArrays,
) -> GlrTables<'t> {
    let GlrArrays { ranks, state_symbols, budget } = arrays;
    GlrTables {
        lr: lr_tables(lr),
        fork_actions: &lr.0.fork_actions,
        ranks,
        state_symbols,
        budget: *budget,
    }
}

pub(crate) fn ll_tables(arrays: &LlArrays) -> LlTables<'_> {
    let LlArrays { width, cells, bodies, goals, starts, substitutes } = arrays;
    LlTables { width: *width, cells, bodies, goals, starts, substitutes }
}

/// Evaluates `$body` with `$method` bound to the engine's [`Method`](crate::drive::Method).
macro_rules! with_method {
    ($engine:expr, $method:ident => $body:expr) => {
        match $engine {
            $crate::library::engine::Engine::Lr(arrays) => {
                let $method = &$crate::library::engine::lr_tables(arrays);
                $body
            }
            $crate::library::engine::Engine::Glr(lr, arrays) => {
                let $method = &$crate::library::engine::glr_tables(lr, arrays);
                $body
            }
            $crate::library::engine::Engine::Ll(arrays) => {
                let $method = &$crate::library::engine::ll_tables(arrays);
                $body
            }
        }
    };
}
pub(crate) use with_method;
