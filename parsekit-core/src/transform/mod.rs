//! Transformations that keep a grammar's language and change its rules.
//!
//! Each result has the same tokens, with the same ids, and displays as valid notation. It has no
//! types, actions or `%expect`, and no alternatives that derive no sentence. A new rule is named
//! after the rule that it was split from: `E'`, `E''`. Precedence declarations are kept, but not
//! what they settled. `$(...)` stays as it is unless one of its rules has to change.
//!
//! # Errors
//! A transformation is refused if a start rule derives no sentence, or if it would make more
//! productions than [`Limit::Productions`](crate::limits::Limit::Productions) allows, or write
//! more than a hundred times as many symbols.

mod factor;
mod recursion;
pub(crate) mod rules;
mod simplify;

use crate::diagnostic::GrammarError;
use crate::grammar::Grammar;
use rules::Rules;

fn apply(
    grammar: &Grammar,
    change: fn(&mut Rules) -> Result<(), GrammarError>,
) -> Result<Grammar, GrammarError> {
    let mut rules = Rules::new(grammar);
    change(&mut rules)?;
    rules.finish(true)
}

/// Removes left recursion: direct, indirect, and hidden behind rules that can be empty.
///
/// Where it is hidden, or a rule derives itself, empty alternatives and cycles are removed first.
/// A repetition such as `$(X)+` does not count as left recursion.
pub fn remove_left_recursion(grammar: &Grammar) -> Result<Grammar, GrammarError> {
    apply(grammar, Rules::remove_left_recursion)
}

/// Factors common prefixes out, until no two alternatives of a rule begin with the same symbol.
pub fn left_factor(grammar: &Grammar) -> Result<Grammar, GrammarError> {
    apply(grammar, |rules| rules.remove_unproductive().map(|()| rules.factor_all()))
}

/// Removes the rules that derive no sentence, and then those that no start rule leads to.
pub fn remove_useless(grammar: &Grammar) -> Result<Grammar, GrammarError> {
    Rules::new(grammar).finish(false)
}

/// Removes empty alternatives. A start rule that could be empty keeps one, and no body uses it.
pub fn remove_empty(grammar: &Grammar) -> Result<Grammar, GrammarError> {
    apply(grammar, Rules::remove_empty)
}

/// Removes the alternatives that are just one rule, such as `E -> T`.
pub fn remove_units(grammar: &Grammar) -> Result<Grammar, GrammarError> {
    apply(grammar, |rules| rules.remove_units(&|_, _| true))
}

/// Removes the ways in which a rule derives itself, and empty alternatives if a cycle needs them.
pub fn remove_cycles(grammar: &Grammar) -> Result<Grammar, GrammarError> {
    apply(grammar, Rules::remove_cycles)
}
