//! How long the searches may run.

use std::fmt;

/// The steps that explaining all the conflicts of one table may take.
///
/// Every conflict gets an example whatever the budget. More steps prove more of them ambiguous,
/// and try more fixes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Budget {
    steps: usize,
}

impl Budget {
    /// The default, which the macro uses: about two seconds of unoptimised code.
    pub const QUICK: Self = Self::new(2_000_000);
    /// What the command line uses: a few seconds of optimised code.
    pub const THOROUGH: Self = Self::new(40_000_000);

    /// A budget of so many steps.
    pub const fn new(steps: usize) -> Self {
        Self { steps }
    }

    /// Its steps.
    pub const fn steps(self) -> usize {
        self.steps
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::QUICK
    }
}

impl fmt::Display for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} steps", self.steps)
    }
}
