//! An automaton's run on a text.

use std::fmt;

use super::alphabet::visible;
use super::grid;

/// The states of an automaton after each character. It ends early if none are left.
///
/// ```
/// let nfa = parsekit::regex::Nfa::new("ab")?;
/// let run = nfa.run("ab");
/// assert!(run.accepts());
/// let step = &run.steps()[1];
/// assert_eq!((step.read(), step.states()), (Some('a'), &[1][..]));
/// # Ok::<(), parsekit::regex::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    steps: Vec<Step>,
    accepts: bool,
    /// Of a DFA's states.
    names: Option<Vec<String>>,
}

/// One line of a [`Run`].
///
/// The example of [`Run`] shows one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    read: Option<char>,
    states: Vec<usize>,
}

impl Run {
    pub(super) fn new(
        text: &str,
        start: Vec<usize>,
        next: impl Fn(&[usize], char) -> Vec<usize>,
        is_accepting: impl Fn(usize) -> bool,
        names: Option<Vec<String>>,
    ) -> Self {
        let mut chars = text.chars();
        let advance = |step: &Step| {
            let c = chars.next().filter(|_| !step.states.is_empty())?;
            Some(Step { read: Some(c), states: next(&step.states, c) })
        };
        let first = Step { read: None, states: start };
        let steps: Vec<_> = std::iter::successors(Some(first), advance).collect();
        let accepts = steps[steps.len() - 1].states.iter().copied().any(is_accepting);
        Self { steps, accepts, names }
    }

    /// The start, and then a step for each character read.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Whether the whole text matches.
    pub fn accepts(&self) -> bool {
        self.accepts
    }

    /// The steps as cells, the heading first.
    pub fn table(&self) -> Vec<Vec<String>> {
        let row = |step: &Step| {
            let states = match (&self.names, step.states.first()) {
                (Some(names), Some(&state)) => names[state].clone(),
                _ => grid::set(&step.states),
            };
            vec![step.read.map(visible).unwrap_or_default(), states]
        };
        let heading = ["read", if self.names.is_some() { "state" } else { "states" }];
        [heading.map(String::from).to_vec()].into_iter().chain(self.steps.iter().map(row)).collect()
    }
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        grid::write(f, &self.table())?;
        writeln!(f, "{}", if self.accepts { "accepted" } else { "refused" })
    }
}

impl Step {
    /// The character; `None` at the start.
    pub fn read(&self) -> Option<char> {
        self.read
    }

    /// The states after it, in ascending order: an NFA's with their ε-closure, or a DFA's one.
    pub fn states(&self) -> &[usize] {
        &self.states
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let read = self.read.map_or("start".to_owned(), visible);
        write!(f, "{read}: {}", grid::set(&self.states))
    }
}
