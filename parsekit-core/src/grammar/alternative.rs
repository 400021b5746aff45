//! Productions as their author wrote them.

use std::fmt;

use super::{Grammar, ProductionId};

/// One alternative of a rule, as it stands in the grammar's text.
///
/// A [`ProductionId`] depends on the algorithm: an LR parser has a copy of an alternative for each
/// choice of its optional parts, and an LL(1) parser has not. An `Alternative` is the same for all.
///
/// ```
/// use parsekit::{Algorithm, Grammar, Parser};
///
/// let grammar = Grammar::parse("S -> a $(b)? | c;")?;
/// for algorithm in [Algorithm::Ielr, Algorithm::Ll1] {
///     let parser = Parser::new(&grammar.with_algorithm(algorithm))?;
///     let value = parser.fold("c", |_token| ("", 0), |production, _values| {
///         let alternative = parser.grammar().alternative(production);
///         Ok::<_, String>((alternative.rule_name(), alternative.index()))
///     });
///     assert_eq!(value?, ("S", 1));
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Alternative<'g> {
    rule_name: &'g str,
    index: usize,
    production: ProductionId,
}

impl Grammar {
    /// The alternative that a production comes from.
    pub fn alternative(&self, id: ProductionId) -> Alternative<'_> {
        let (written, production) = match (&self.written, &self.production(id).origin) {
            (Some(written), Some(origin)) => (written, origin.production),
            _ => (&self.data, id),
        };
        let rule = &written.rules[written.productions[production.index()].rule.index()];
        let index = rule.productions.partition_point(|&other| other < production);
        Alternative { rule_name: &rule.name, index, production }
    }
}

impl<'g> Alternative<'g> {
    /// The name of its rule. A helper rule's name is its `$(...)`.
    pub fn rule_name(self) -> &'g str {
        self.rule_name
    }

    /// Its position among the alternatives of that rule, counted from 0.
    pub fn index(self) -> usize {
        self.index
    }

    /// Its id in [`Grammar::as_written`].
    pub fn production(self) -> ProductionId {
        self.production
    }
}

impl fmt::Display for Alternative<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "alternative {} of {}", self.index, self.rule_name)
    }
}
