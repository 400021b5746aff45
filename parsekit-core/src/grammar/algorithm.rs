//! The parsing methods that build tables.

use std::fmt;

/// A way to build a parse table.
///
/// ```
/// use parsekit::{Algorithm, Grammar};
///
/// let grammar = Grammar::parse("%algorithm lalr; S -> a;")?;
/// assert_eq!(grammar.algorithm(), Algorithm::Lalr);
/// assert_eq!(Algorithm::from_name("lalr"), Some(Algorithm::Lalr));
/// assert_eq!(Algorithm::Lalr.to_string(), "LALR(1)");
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Predictive top-down parsing.
    Ll1,
    /// [`Ll1`](Self::Ll1), after removing direct left recursion and common prefixes.
    Ll1Rewrite,
    /// LR(0): reduces whatever comes next.
    Lr0,
    /// SLR(1): lookaheads are FOLLOW sets.
    Slr,
    /// LALR(1), Yacc's method.
    Lalr,
    /// IELR(1): behaves as canonical LR(1), at about the size of LALR(1).
    #[default]
    Ielr,
    /// Knuth's canonical LR(1).
    Canonical,
    /// Generalised LR: the states of [`Ielr`](Self::Ielr), and a fork at every conflict.
    Glr,
}

impl Algorithm {
    /// Every algorithm: the top-down ones, then the LR ones from weakest to strongest.
    pub const ALL: &[Self] = &[
        Self::Ll1,
        Self::Ll1Rewrite,
        Self::Lr0,
        Self::Slr,
        Self::Lalr,
        Self::Ielr,
        Self::Canonical,
        Self::Glr,
    ];

    /// What follows `%algorithm`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ll1 => "ll1",
            Self::Ll1Rewrite => "ll1 rewrite",
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Canonical => "canonical",
            Self::Glr => "glr",
        }
    }

    /// The algorithm with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|algorithm| algorithm.name() == name)
    }

    /// Whether it works bottom-up.
    pub fn is_lr(self) -> bool {
        !matches!(self, Self::Ll1 | Self::Ll1Rewrite)
    }
}

/// Displays the textbook name, such as `LALR(1)`.
impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Ll1 => "LL(1)",
            Self::Ll1Rewrite => "LL(1) with rewriting",
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Ielr => "IELR(1)",
            Self::Canonical => "canonical LR(1)",
            Self::Glr => "GLR",
        })
    }
}
