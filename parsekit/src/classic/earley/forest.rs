//! All the trees of a sentence.

use std::fmt;

use super::{Chart, ForestNode, Way};
use crate::classic::run::{Error, Event, Sentence};
use crate::tree::Tree;

/// The number of trees in a [`Forest`].
///
/// The example of [`Forest`] shows one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Count {
    /// So many.
    Exactly(u64),
    /// Finitely many, but at least `u64::MAX`.
    Huge,
    /// Endlessly many, since a rule derives itself.
    Infinite,
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exactly(count) => count.fmt(f),
            Self::Huge => write!(f, "at least {}", u64::MAX),
            Self::Infinite => f.write_str("infinitely many"),
        }
    }
}

/// Every tree of a sentence, with their common parts shared. It comes from Earley's algorithm or from
/// an [LR parser](crate::Parser::forest). In Earley's, precedence and `%prefer` remove no tree.
///
/// Trees that differ only inside `$(...)` or `%inline` rules count apart, and look alike.
///
/// ```
/// use parsekit::classic::{Count, Method, Parser};
///
/// let grammar = parsekit::Grammar::parse("E -> E + E | n;")?;
/// let parser = Parser::new(&grammar, Method::Earley)?;
/// let forest = parser.forest("n + n + n")?;
/// assert_eq!(forest.count(), Count::Exactly(2));
/// for tree in forest.trees() {
///     assert_eq!(tree?.root().name(), "E");
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Forest<'parser, 'input> {
    pub(super) sentence: Sentence<'parser, 'input>,
    pub(super) nodes: Vec<ForestNode>,
    pub(super) root: u32,
    pub(super) budget: usize,
}

impl Way {
    pub(super) fn parts(self) -> impl Iterator<Item = usize> {
        let (first, second) = match self {
            Self::Token(only, _) | Self::Item(only) => (only, None),
            Self::Rule(before, rule) => (before, Some(rule)),
        };
        [first].into_iter().chain(second).map(|node| node as usize)
    }
}

impl Chart<'_> {
    pub fn count(&self, root: u32) -> Count {
        count(&self.nodes, root)
    }
}

fn count(nodes: &[ForestNode], root: u32) -> Count {
    // A node's count is 0 until its parts are done.
    let (mut counts, mut is_entered) = (vec![0_u64; nodes.len()], vec![false; nodes.len()]);
    let mut pending = vec![(root as usize, false)];
    while let Some((node, has_parts)) = pending.pop() {
        let ways = nodes[node].ways.iter();
        if has_parts {
            let product = |way: &Way| way.parts().map(|p| counts[p]).fold(1, u64::saturating_mul);
            counts[node] = ways.map(product).fold(0, u64::saturating_add).max(1);
        } else if !std::mem::replace(&mut is_entered[node], true) {
            pending.push((node, true));
            pending.extend(ways.flat_map(|way| way.parts()).map(|part| (part, false)));
        } else if counts[node] == 0 {
            return Count::Infinite;
        }
    }
    match counts[root as usize] {
        u64::MAX => Count::Huge,
        count => Count::Exactly(count),
    }
}

impl<'parser, 'input> Forest<'parser, 'input> {
    pub(in crate::classic) fn new(
        chart: Chart<'_>,
        root: u32,
        sentence: Sentence<'parser, 'input>,
        budget: usize,
    ) -> Self {
        Self { sentence, nodes: chart.nodes, root, budget }
    }

    /// The number of trees, found without listing them.
    pub fn count(&self) -> Count {
        count(&self.nodes, self.root)
    }

    /// The trees, each made when it is asked for; there is at least one, and there may be no end.
    /// A tree with more nodes than the parser's budget has steps is an error, and the last item.
    pub fn trees(&self) -> impl Iterator<Item = Result<Tree<'input>, Error>> + '_ {
        self.event_lists().map(|events| Ok(self.sentence.tree(&events?)?))
    }

    /// The events of each tree. From one tree to the next, the last choice that has another way
    /// takes it, and the choices after it start again.
    pub(in crate::classic) fn event_lists(
        &self,
    ) -> impl Iterator<Item = Result<Vec<Event>, Error>> {
        let mut next_choices = Some(Vec::new());
        std::iter::from_fn(move || {
            let mut choices = next_choices.take()?;
            let events = self.events(&mut choices);
            while let Some((way, ways)) = choices.pop().filter(|_| events.is_ok()) {
                if way + 1 < ways {
                    choices.push((way + 1, ways));
                    next_choices = Some(choices);
                    break;
                }
            }
            Some(events)
        })
    }

    /// Follows the `choices`, each a way and the number of ways, and then adds first ways to them.
    fn events(&self, choices: &mut Vec<(usize, usize)>) -> Result<Vec<Event>, Error> {
        let (mut pending, mut events, mut made) = (vec![self.root as usize], Vec::new(), 0);
        while let Some(index) = pending.pop() {
            if events.len() > self.budget {
                return Err(Error::OutOfSteps(self.budget));
            }
            let ForestNode { completes, ways } = &self.nodes[index];
            events.extend(completes.map(Event::Reduce));
            let mut chosen = 0;
            if ways.len() > 1 {
                choices.resize(choices.len().max(made + 1), (0, ways.len()));
                (chosen, made) = (choices[made].0, made + 1);
            }
            if let Some(way) = ways.get(chosen) {
                if let Way::Token(_, terminal) = way {
                    events.push(Event::ShiftAs(*terminal));
                }
                pending.extend(way.parts());
            }
        }
        events.reverse();
        Ok(events)
    }
}

impl fmt::Display for Forest<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.count() {
            Count::Exactly(1) => f.write_str("1 tree"),
            count => write!(f, "{count} trees"),
        }
    }
}
