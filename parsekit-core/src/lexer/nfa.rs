//! Thompson's construction (1968), from the end of a pattern to its start.

use std::collections::HashMap;

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Repetition};
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

/// The NFA may have this many states for each that the DFA may have.
const SIZE_FACTOR: usize = 20;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Edge {
    pub low: u8,
    pub high: u8,
    pub target: u32,
}

pub(super) enum State {
    /// Disjoint ranges of bytes.
    Bytes(Vec<Edge>),
    Epsilon(Vec<u32>),
    Accept {
        rule: usize,
    },
}

/// State `m` is the start of mode `m`.
pub(super) struct Nfa {
    pub states: Vec<State>,
    pub modes: usize,
    most_states: usize,
    /// Equal tails of UTF-8 sequences are shared, which keeps `\w` to a few hundred states.
    shared: HashMap<Vec<Edge>, u32>,
}

impl Nfa {
    pub fn new(modes: usize, most_dfa_states: usize) -> Self {
        let states = (0..modes).map(|_| State::Epsilon(Vec::new())).collect();
        Self {
            states,
            modes,
            most_states: 1000 + most_dfa_states * SIZE_FACTOR,
            shared: HashMap::new(),
        }
    }

    /// `None` past the limit.
    pub fn add_rule(&mut self, rule: usize, hir: &Hir, modes: &[usize]) -> Option<()> {
        let accept = self.add(State::Accept { rule })?;
        let start = self.compile(hir, accept)?;
        modes.iter().for_each(|&mode| self.link(mode as u32, start));
        Some(())
    }

    fn add(&mut self, state: State) -> Option<u32> {
        self.states.push(state);
        (self.states.len() <= self.most_states).then(|| self.states.len() as u32 - 1)
    }

    fn link(&mut self, from: u32, to: u32) {
        if let State::Epsilon(targets) = &mut self.states[from as usize] {
            targets.push(to);
        }
    }

    /// A state from which `hir` leads to `next`.
    fn compile(&mut self, hir: &Hir, next: u32) -> Option<u32> {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => self.add(State::Epsilon(vec![next])),
            HirKind::Literal(literal) => literal.0.iter().rev().try_fold(next, |target, &byte| {
                self.add(State::Bytes(vec![Edge { low: byte, high: byte, target }]))
            }),
            HirKind::Class(Class::Bytes(class)) => self.add(State::Bytes(
                class
                    .iter()
                    .map(|range| Edge { low: range.start(), high: range.end(), target: next })
                    .collect(),
            )),
            HirKind::Class(Class::Unicode(class)) => self.unicode_class(class, next),
            HirKind::Capture(capture) => self.compile(&capture.sub, next),
            HirKind::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.compile(part, next))
            }
            HirKind::Alternation(parts) => {
                let starts =
                    parts.iter().map(|part| self.compile(part, next)).collect::<Option<_>>()?;
                self.add(State::Epsilon(starts))
            }
            HirKind::Repetition(repetition) => self.repetition(repetition, next),
        }
    }

    fn repetition(&mut self, repetition: &Repetition, next: u32) -> Option<u32> {
        let Repetition { min, max, sub, .. } = repetition;
        let (mut start, mut required) = (next, *min);
        if let Some(max) = max {
            for _ in *min..*max {
                let once_more = self.compile(sub, start)?;
                start = self.add(State::Epsilon(vec![once_more, next]))?;
            }
        } else {
            let again = self.add(State::Epsilon(vec![next]))?;
            let body = self.compile(sub, again)?;
            self.link(again, body);
            (start, required) = if *min == 0 { (again, 0) } else { (body, min - 1) };
        }
        (0..required).try_fold(start, |next, _| self.compile(sub, next))
    }

    fn unicode_class(&mut self, class: &ClassUnicode, next: u32) -> Option<u32> {
        let sequences: Vec<_> =
            class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())).collect();
        let edges = self.trie(&sequences, 0, next)?;
        self.add(State::Bytes(edges))
    }

    /// The sequences are sorted and agree before `depth`; there, any two are equal or disjoint.
    fn trie(&mut self, sequences: &[Utf8Sequence], depth: usize, next: u32) -> Option<Vec<Edge>> {
        let mut edges = Vec::new();
        for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
            let ranges = group[0].as_slice();
            let mut target = next;
            if depth + 1 < ranges.len() {
                let tail = self.trie(group, depth + 1, next)?;
                target = match self.shared.get(&tail) {
                    Some(&state) => state,
                    None => self.add(State::Bytes(tail.clone()))?,
                };
                self.shared.insert(tail, target);
            }
            edges.push(Edge { low: ranges[depth].start, high: ranges[depth].end, target });
        }
        Some(edges)
    }
}
