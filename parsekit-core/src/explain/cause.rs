//! Conflicts gathered by what is wrong.

use std::fmt;

use super::{Explanation, Fix};
use crate::diagnostic::Diagnostic;
use crate::grammar::Algorithm;

/// What [`explain`](super::explain) found. It displays the message of every cause.
///
/// The example of [`explain`](super::explain) shows one.
#[derive(Clone, Debug)]
pub struct Explanations {
    pub(super) conflicts: Vec<Explanation>,
    pub(super) causes: Vec<Cause>,
}

impl Explanations {
    /// One for each of [`Table::conflicts`](crate::lr::Table::conflicts), in that order.
    pub fn conflicts(&self) -> &[Explanation] {
        &self.conflicts
    }

    /// The causes, in the order of the source. Each conflict belongs to one.
    pub fn causes(&self) -> &[Cause] {
        &self.causes
    }
}

impl fmt::Display for Explanations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut causes = self.causes.iter().enumerate();
        causes.try_for_each(|(n, cause)| write!(f, "{}{cause}", if n == 0 { "" } else { "\n\n" }))
    }
}

/// One mistake, and the conflicts that come of it. It displays its message.
///
/// ```
/// use parsekit::explain::{Budget, Diagnosis, explain};
///
/// let grammar = parsekit::Grammar::parse("S -> if c S | if c S else S | x;")?;
/// let table = parsekit::lr::Table::new(&grammar, parsekit::Algorithm::Lalr)?;
/// let found = explain(&table, Budget::default());
/// let cause = &found.causes()[0];
/// assert_eq!(cause.diagnosis(), Diagnosis::DanglingElse);
/// assert!(cause.diagnostic().message().starts_with("ambiguous grammar"));
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cause {
    pub(super) diagnosis: Diagnosis,
    pub(super) conflicts: Vec<usize>,
    pub(super) fix: Option<Fix>,
    pub(super) diagnostic: Diagnostic,
}

impl Cause {
    /// The kind of mistake.
    pub fn diagnosis(&self) -> Diagnosis {
        self.diagnosis
    }

    /// Its positions in [`Explanations::conflicts`]. The message shows the first.
    pub fn conflicts(&self) -> &[usize] {
        &self.conflicts
    }

    /// A change that removes all its conflicts, if one is known.
    pub fn fix(&self) -> Option<&Fix> {
        self.fix.as_ref()
    }

    /// The error, placed at an alternative that the user wrote.
    pub fn diagnostic(&self) -> &Diagnostic {
        &self.diagnostic
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.diagnostic.fmt(f)
    }
}

/// Why conflicts arise.
///
/// The example of [`Cause`] shows one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Diagnosis {
    /// Operators lack a precedence or an associativity.
    Precedence,
    /// An optional last part can belong to an inner or an outer use of one rule.
    DanglingElse,
    /// The table's algorithm is too weak. This one is the weakest that has none of the conflicts.
    WeakAlgorithm(Algorithm),
    /// The parser must decide before it sees the token that tells; inlining lets it wait.
    Lookahead,
    /// A sentence has two derivations, for another reason.
    Ambiguity,
    /// The grammar is ambiguous or needs more lookahead; the search did not settle which.
    Unknown,
}

impl fmt::Display for Diagnosis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Precedence => f.write_str("missing precedence"),
            Self::DanglingElse => f.write_str("dangling else"),
            Self::WeakAlgorithm(algorithm) => write!(f, "needs {algorithm}"),
            Self::Lookahead => f.write_str("needs more lookahead"),
            Self::Ambiguity => f.write_str("ambiguity"),
            Self::Unknown => f.write_str("ambiguity or too little lookahead"),
        }
    }
}
