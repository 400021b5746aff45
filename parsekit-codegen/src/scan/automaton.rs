//! A part of the DFA as code. The code never backs up: wherever the DFA would have to, the code
//! gives up, and the runtime finds the match from the tables.

use std::collections::HashMap;

use parsekit_core::lexer::{DEAD, Dfa};
use parsekit_core::sorting::SharedSort;
use proc_macro2::TokenStream;
use quote::quote;

use super::bytes::ByteSet;
use crate::distinct::group;
use crate::flow::{self, Arm, Block};

/// The well-formed UTF-8 sequences of more than one byte.
const MULTIBYTE: &[&[(u8, u8)]] = &[
    &[(0xc2, 0xdf), (0x80, 0xbf)],
    &[(0xe0, 0xe0), (0xa0, 0xbf), (0x80, 0xbf)],
    &[(0xe1, 0xec), (0x80, 0xbf), (0x80, 0xbf)],
    &[(0xed, 0xed), (0x80, 0x9f), (0x80, 0xbf)],
    &[(0xee, 0xef), (0x80, 0xbf), (0x80, 0xbf)],
    &[(0xf0, 0xf0), (0x90, 0xbf), (0x80, 0xbf), (0x80, 0xbf)],
    &[(0xf1, 0xf3), (0x80, 0xbf), (0x80, 0xbf), (0x80, 0xbf)],
    &[(0xf4, 0xf4), (0x80, 0x8f), (0x80, 0xbf), (0x80, 0xbf)],
];

/// A state, with its moves grouped by target.
#[derive(Default)]
pub(super) struct DfaState {
    /// What the state accepts; 0 if it accepts nothing.
    pub outcome: u16,
    /// The bytes that lead back to this state.
    pub stays: ByteSet,
    /// Each set of bytes with the index of its target among the [`SubDfa`]'s states.
    pub edges: Vec<(ByteSet, usize)>,
    /// The bytes that are left to the tables.
    pub gives_up: ByteSet,
}

/// The states that some first bytes lead to. A *root* is a start state that reads only its given
/// first bytes. The roots come first in `states`, and no move leads back to one.
pub(super) struct SubDfa {
    pub states: Vec<DfaState>,
}

impl SubDfa {
    /// `None` if there are more than `most` states even without the moves on non-ASCII bytes.
    pub fn new(dfa: &Dfa, is_text: bool, roots: &[(usize, ByteSet)], most: usize) -> Option<Self> {
        let explore = |is_ascii_only| Self::explore(dfa, is_text, roots, most, is_ascii_only);
        explore(false).or_else(|| explore(true))
    }

    fn explore(
        dfa: &Dfa,
        is_text: bool,
        roots: &[(usize, ByteSet)],
        most: usize,
        is_ascii_only: bool,
    ) -> Option<Self> {
        let mut order: Vec<_> = roots.iter().map(|&(state, _)| state).collect();
        let (mut indices, mut states) = (HashMap::new(), Vec::new());
        while let Some(&state) = order.get(states.len()) {
            let root = roots.get(states.len());
            let stays_on_all = is_text && root.is_none() && stays_on_multibyte(dfa, state);
            let mut moves = DfaState { outcome: dfa.accepts[state], ..DfaState::default() };
            let mut targets = Vec::new();
            for byte in 0..=255_u8 {
                let target = dfa.step(state, byte);
                let loops = target == state && target != DEAD && root.is_none();
                if loops || (stays_on_all && !byte.is_ascii()) {
                    moves.stays.insert(byte);
                } else if target == DEAD || root.is_some_and(|(_, first)| !first.contains(byte)) {
                    continue;
                } else if is_ascii_only && !byte.is_ascii() {
                    moves.gives_up.insert(byte);
                } else {
                    targets.push((target, byte));
                }
            }
            for (target, bytes) in group(targets.into_iter()) {
                let index = *indices.entry(target).or_insert_with(|| {
                    order.push(target);
                    order.len() - 1
                });
                moves.edges.push((ByteSet::from_iter(bytes), index));
            }
            states.push(moves);
            if order.len() > most {
                return None;
            }
        }
        Some(Self { states })
    }

    /// A block for each state, numbered from `first`. They read `bytes` from `at`; `stop` gives the
    /// statements for when the DFA ends in a state. Those and `give_up` must diverge.
    pub fn blocks(
        &self,
        first: usize,
        stop: impl Fn(usize) -> TokenStream,
        give_up: &TokenStream,
    ) -> Vec<Block> {
        let block = |(index, moves): (usize, &DfaState)| {
            let mut arms = Vec::new();
            let mut add =
                |pattern, statements, target| arms.push(Arm { pattern, statements, target });
            for &(bytes, target) in &moves.edges {
                add(bytes.pattern(), quote!(at += 1;), Some(first + target));
            }
            if !moves.gives_up.is_empty() {
                add(moves.gives_up.pattern(), give_up.clone(), None);
            }
            add(quote!(_), stop(index), None);
            let subject = (arms.len() > 1).then(|| quote!(__rt::byte(bytes, at)));
            // A small class that a token starts with is that of integers, which tend to be short.
            // If nothing can follow them, though, a vector ends the token with no branch to predict.
            let starts_token = self.states[0].edges.iter().any(|&(_, next)| next == index)
                && !moves.stays.contains(b' ');
            let statements = match moves.stays.len() {
                0 => TokenStream::new(),
                1..=16 if starts_token && !moves.edges.is_empty() => moves.stays.short_run(),
                _ => moves.stays.run(),
            };
            Block { statements, subject, arms, ..Block::default() }
        };
        self.states.iter().enumerate().map(block).collect()
    }

    /// The code of a part with one root; `accept` and `give_up` must diverge.
    pub fn code(&self, accept: &TokenStream, give_up: &TokenStream) -> TokenStream {
        let stop = |index: usize| {
            let accepts = index > 0 && self.states[index].outcome != 0;
            if accepts { accept.clone() } else { give_up.clone() }
        };
        flow::structure(&self.blocks(0, stop, give_up))
    }

    /// The one text that is matched, if the states are a plain chain of bytes.
    pub fn fixed_text(&self) -> Option<Vec<u8>> {
        let mut text = Vec::new();
        for (index, moves) in self.states.iter().enumerate() {
            let is_last = index + 1 == self.states.len();
            let has_only_edges = moves.stays.is_empty() && moves.gives_up.is_empty();
            if !has_only_edges || (moves.outcome != 0) != is_last {
                return None;
            }
            match moves.edges[..] {
                [] if is_last => {}
                [(bytes, next)] if bytes.len() == 1 && next == index + 1 => {
                    text.extend(bytes.iter())
                }
                _ => return None,
            }
        }
        Some(text)
    }
}

/// Whether every non-ASCII character leads back to the state. Text is known to be UTF-8, so such
/// a state can pass over those bytes unchecked.
fn stays_on_multibyte(dfa: &Dfa, state: usize) -> bool {
    MULTIBYTE.iter().all(|sequence| {
        let mut states = vec![state];
        for &(low, high) in *sequence {
            let next = |&from: &usize| (low..=high).map(move |byte| dfa.step(from, byte));
            states = states.iter().flat_map(next).collect();
            states.shared_sort();
            states.dedup();
            if states[0] == DEAD {
                return false;
            }
        }
        states == [state]
    })
}
