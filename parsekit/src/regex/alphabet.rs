//! Sets of characters: the labels of edges and the columns of tables.

use std::fmt;
use std::ops::RangeInclusive;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::{Error, MAX_SYMBOLS};

/// A set of characters that is not empty. It displays as `a`, `[0-9]` or `[^\n]`, cut short
/// with `…` after eight ranges.
///
/// ```
/// let nfa = parsekit::regex::Nfa::new("[0-9]+")?;
/// let digits = &nfa.alphabet()[0];
/// assert!(digits.contains('7'));
/// assert_eq!(digits.to_string(), "[0-9]");
/// # Ok::<(), parsekit::regex::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CharSet(pub(super) ClassUnicode);

impl CharSet {
    pub(super) fn single(c: char) -> Self {
        Self(ClassUnicode::new([ClassUnicodeRange::new(c, c)]))
    }

    /// Its members, in ascending order.
    pub fn ranges(&self) -> impl ExactSizeIterator<Item = RangeInclusive<char>> + '_ {
        self.0.ranges().iter().map(|range| range.start()..=range.end())
    }

    /// Whether the character is a member.
    pub fn contains(&self, c: char) -> bool {
        let ranges = self.0.ranges();
        ranges.get(ranges.partition_point(|range| range.end() < c)).is_some_and(|r| r.start() <= c)
    }

    pub(super) fn first(&self) -> char {
        self.0.ranges()[0].start()
    }
}

/// A character that can be seen, and not be mistaken for the empty string.
pub(super) fn visible(c: char) -> String {
    match c {
        ' ' => "␣".to_owned(),
        'ε' | '␣' => c.escape_unicode().to_string(),
        '"' | '\'' | '\\' => c.to_string(),
        _ => c.escape_debug().to_string(),
    }
}

impl fmt::Display for CharSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST_RANGES: usize = 8;
        if self.ranges().len() == 1 && self.0.ranges()[0].len() == 1 {
            return f.write_str(&visible(self.first()));
        }
        let mut shown = self.0.clone();
        let is_negated = self.contains(char::MAX);
        if is_negated {
            shown.negate();
        }
        if shown.ranges().is_empty() {
            return f.write_str("any");
        }
        let member = |c: char| if "\\[]^-".contains(c) { format!("\\{c}") } else { visible(c) };
        f.write_str(if is_negated { "[^" } else { "[" })?;
        for range in shown.ranges().iter().take(MOST_RANGES) {
            f.write_str(&member(range.start()))?;
            match range.len() {
                1 => {}
                2 => f.write_str(&member(range.end()))?,
                _ => write!(f, "-{}", member(range.end()))?,
            }
        }
        f.write_str(if shown.ranges().len() > MOST_RANGES { "…]" } else { "]" })
    }
}

/// The fewest disjoint sets that each label is a union of, in the order of their first members.
pub(super) fn partition<'a>(
    labels: impl Iterator<Item = &'a CharSet>,
) -> Result<Vec<CharSet>, Error> {
    let (mut parts, mut seen) = (Vec::<ClassUnicode>::new(), Vec::new());
    for label in labels {
        if seen.contains(&label) {
            continue;
        }
        seen.push(label);
        let mut fresh = label.0.clone();
        for mut outside in std::mem::take(&mut parts) {
            let mut inside = outside.clone();
            inside.intersect(&label.0);
            outside.difference(&inside);
            fresh.difference(&inside);
            parts.extend([inside, outside]);
        }
        parts.push(fresh);
        parts.retain(|part| !part.ranges().is_empty());
        if parts.len() > MAX_SYMBOLS {
            return Err(Error::too_large("the alphabet", MAX_SYMBOLS, "sets of characters"));
        }
    }
    let mut alphabet: Vec<_> = parts.into_iter().map(CharSet).collect();
    alphabet.sort_by_key(CharSet::first);
    Ok(alphabet)
}

/// An arrow in the drawing of an automaton.
///
/// ```
/// let nfa = parsekit::regex::Nfa::new("a")?;
/// let edge = &nfa.edges()[0];
/// assert_eq!((edge.source(), edge.target()), (0, 1));
/// assert_eq!(edge.to_string(), "0 --a--> 1");
/// # Ok::<(), parsekit::regex::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    pub(super) source: usize,
    pub(super) label: Option<CharSet>,
    pub(super) target: usize,
}

impl Edge {
    /// The state that it leaves.
    pub fn source(&self) -> usize {
        self.source
    }

    /// The characters that it reads; `None` is ε.
    pub fn label(&self) -> Option<&CharSet> {
        self.label.as_ref()
    }

    /// The state that it enters.
    pub fn target(&self) -> usize {
        self.target
    }
}

impl fmt::Display for Edge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let label = self.label().map_or("ε".to_owned(), CharSet::to_string);
        write!(f, "{} --{label}--> {}", self.source, self.target)
    }
}
