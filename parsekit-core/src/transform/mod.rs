//! Transformations that keep a grammar's language and change its rules.
//!
//! Each copies the grammar into `Rules`, changes those, and makes a grammar of them again. What all
//! the results have in common is described in `parsekit::transform`.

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
///
/// ```
/// let grammar = parsekit::Grammar::parse("E -> E + n | n;")?;
/// let changed = parsekit::transform::remove_left_recursion(&grammar)?;
/// assert_eq!(changed.to_string(), "E -> n E';\nE' -> + n E' | %empty;\n");
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
pub fn remove_left_recursion(grammar: &Grammar) -> Result<Grammar, GrammarError> {
    apply(grammar, Rules::remove_left_recursion)
}

/// Factors common prefixes out, until no two alternatives of a rule begin with the same symbol.
///
/// ```
/// let grammar = parsekit::Grammar::parse("S -> a b | a c;")?;
/// let changed = parsekit::transform::left_factor(&grammar)?;
/// assert_eq!(changed.to_string(), "S -> a S';\nS' -> b | c;\n");
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
pub fn left_factor(grammar: &Grammar) -> Result<Grammar, GrammarError> {
    apply(grammar, |rules| rules.remove_unproductive().map(|()| rules.factor_all()))
}

/// Removes the rules that derive no sentence, and then those that no start rule leads to.
///
/// ```
/// let grammar = parsekit::Grammar::parse("S -> a | B; B -> b B; C -> c;")?;
/// let changed = parsekit::transform::remove_useless(&grammar)?;
/// assert_eq!(changed.productions().map(|id| changed.show(id)).collect::<Vec<_>>(), ["S -> a"]);
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
pub fn remove_useless(grammar: &Grammar) -> Result<Grammar, GrammarError> {
    Rules::new(grammar).finish(false)
}

/// Removes empty alternatives. A start rule that could be empty keeps one, and no body uses it.
///
/// ```
/// let grammar = parsekit::Grammar::parse("S -> A b; A -> a | %empty;")?;
/// let changed = parsekit::transform::remove_empty(&grammar)?;
/// assert_eq!(changed.to_string(), "S -> A b | b;\nA -> a;\n");
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
pub fn remove_empty(grammar: &Grammar) -> Result<Grammar, GrammarError> {
    apply(grammar, Rules::remove_empty)
}

/// Removes the alternatives that are just one rule, such as `E -> T`.
///
/// ```
/// let grammar = parsekit::Grammar::parse("S -> A | b; A -> a;")?;
/// let changed = parsekit::transform::remove_units(&grammar)?;
/// assert_eq!(changed.to_string(), "S -> a | b;\n");
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
pub fn remove_units(grammar: &Grammar) -> Result<Grammar, GrammarError> {
    apply(grammar, |rules| rules.remove_units(&|_, _| true))
}

/// Removes the ways in which a rule derives itself, and empty alternatives if a cycle needs them.
///
/// ```
/// let grammar = parsekit::Grammar::parse("S -> A | b; A -> S | a;")?;
/// let changed = parsekit::transform::remove_cycles(&grammar)?;
/// assert_eq!(changed.to_string(), "S -> a | b;\n");
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
pub fn remove_cycles(grammar: &Grammar) -> Result<Grammar, GrammarError> {
    apply(grammar, Rules::remove_cycles)
}
