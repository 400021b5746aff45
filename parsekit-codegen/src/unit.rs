//! The input of the back ends.

use parsekit_core::grammar::Grammar;
use parsekit_core::notation::outline::Outline;
use parsekit_core::pipeline::Built;

use crate::scan::Scanner;
use crate::source::Source;
use crate::values::{Reductions, Signature, TypedPlan};

/// A compilation unit: everything that is known of a grammar that has no errors.
pub(crate) struct Unit<'a> {
    pub outline: &'a Outline,
    pub source: &'a Source,
    pub signature: &'a Signature,
    pub built: &'a Built,
    /// The grammar whose productions the parser reports.
    pub grammar: &'a Grammar,
    /// The plan that runs the actions.
    pub typed: TypedPlan<'a>,
    pub reductions: Reductions,
    pub scanner: Scanner<'a>,
}
