//! Who does which job. A contender is one line; the first of each job is its baseline.

use peers::lalrpop::{alone, ascent, with_logos};
use peers::{hand, lrpar, pest, winnow};

use crate::ours::{self, default, ll1, table};
use crate::{Contender, Job};

/// Every job, with its contenders.
pub fn jobs() -> Vec<Job> {
    vec![
        Job::folding("fold", fold()),
        Job::building("ast", ast()),
        Job::folding("tree", tree()),
        Job::folding("runtime", runtime()),
    ]
}

/// Fold the input to a number, with actions that allocate nothing.
fn fold() -> Vec<Contender> {
    vec![
        Contender::new("lalrpop+logos", with_logos::json_fold, with_logos::arith_fold),
        Contender::new("lalrpop-ascent+logos", ascent::json_fold, ascent::arith_fold),
        Contender::new("lalrpop", alone::json_fold, alone::arith_fold),
        Contender::new("pest", pest::json_fold, pest::arith_fold),
        Contender::new("winnow", winnow::json_fold, winnow::arith_fold),
        Contender::new("hand", hand::json_fold, hand::arith_fold),
        Contender::new("parsekit", default::json_fold, default::arith_fold),
        Contender::new("parsekit-table", table::json_fold, table::arith_fold),
        Contender::new("parsekit-ll1", ll1::json_fold, ll1::arith_fold),
    ]
}

/// Build the shared typed tree.
fn ast() -> Vec<Contender> {
    vec![
        Contender::new("lalrpop+logos", with_logos::json_ast, with_logos::arith_ast),
        Contender::new("lalrpop-ascent+logos", ascent::json_ast, ascent::arith_ast),
        Contender::new("lalrpop", alone::json_ast, alone::arith_ast),
        Contender::new("pest", pest::json_ast, pest::arith_ast),
        Contender::new("winnow", winnow::json_ast, winnow::arith_ast),
        Contender::new("hand", hand::json_ast, hand::arith_ast),
        Contender::new("parsekit", default::json_ast, default::arith_ast),
        Contender::new("parsekit-table", table::json_ast, table::arith_ast),
        Contender::new("parsekit-ll1", ll1::json_ast, ll1::arith_ast),
    ]
}

/// Build the tool's own generic syntax tree.
fn tree() -> Vec<Contender> {
    use pest::{arith_tree, fold_arith_tree, fold_json_tree, json_tree};
    vec![
        Contender::checked("pest", (json_tree, fold_json_tree), (arith_tree, fold_arith_tree)),
        Contender::checked(
            "parsekit",
            (ours::tree::json_tree, ours::tree::fold_json),
            (ours::tree::arith_tree, ours::tree::fold_arith),
        ),
    ]
}

/// Parse with tables built at run time. Building them is not timed.
fn runtime() -> Vec<Contender> {
    let (json, arith) = (lrpar::Tables::json(), lrpar::Tables::arith());
    vec![
        Contender::new("lrpar", move |text| json.fold(text), move |text| arith.fold(text)),
        Contender::new("parsekit", ours::runtime::json_fold(), ours::runtime::arith_fold()),
    ]
}
