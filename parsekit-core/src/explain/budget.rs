//! How long the searches may run.

use std::fmt;

/// The steps that explaining all the conflicts of one table may take.
///
/// Every conflict gets an example whatever the budget. More steps prove more of them ambiguous,
/// and try more fixes.
///
/// ```
/// use parsekit::explain::Budget;
///
/// assert_eq!(Budget::default(), Budget::QUICK);
/// assert!(Budget::new(50_000_000) > Budget::THOROUGH);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Budget {
    steps: usize,
}

impl Budget {
    /// The default, which the macro uses: at most about two seconds of unoptimised code.
    pub const QUICK: Self = Self::new(2_000_000);
    /// What the command line uses: a few seconds of optimised code.
    pub const THOROUGH: Self = Self::new(20_000_000);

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

/// The steps that one search has left.
pub(super) struct Steps {
    left: usize,
}

impl Steps {
    pub fn new(left: usize) -> Self {
        Self { left }
    }

    pub fn left(&self) -> usize {
        self.left
    }

    /// Returns whether any are left afterwards.
    #[inline(always)]
    pub fn spend(&mut self, steps: usize) -> bool {
        self.left = self.left.saturating_sub(steps);
        self.left > 0
    }

    /// Gives `search` this many steps, and pays for those it takes.
    pub fn lend<T>(&mut self, steps: usize, search: impl FnOnce(&mut Self) -> T) -> T {
        let mut lent = Self::new(steps);
        let result = search(&mut lent);
        self.spend(steps - lent.left);
        result
    }
}
