//! Finds the names and keywords in a DFA, and makes a perfect hash table of the keywords.

use parsekit_core::lexer::{DEAD, Dfa};
use parsekit_core::sorting::SharedSort;
use parsekit_formats::keywords::{LONGEST_EXACT_KEY, key, slot};
use proc_macro2::TokenStream;
use quote::quote;

use super::bytes::ByteSet;
use crate::snippets::number;
use crate::statics;

const LONGEST_KEYWORD: usize = 40;
/// The table grows with the square of this.
const MOST_KEYWORDS: usize = 1000;
/// Fewer are as quick in the DFA.
const FEWEST_KEYWORDS: usize = 3;

/// The part of the main mode in which a token is the longest run of `letters` after a `first` byte.
pub(super) struct WordScanner {
    pub first: ByteSet,
    letters: ByteSet,
    /// Whether a name can go on with a non-ASCII character, which is left to the tables.
    may_go_on: bool,
    ignores_case: bool,
    /// The outcome of a word that is no keyword.
    name: u16,
    /// Each keyword's text and outcome.
    keywords: Vec<(Vec<u8>, u16)>,
}

impl WordScanner {
    pub fn find(dfa: &Dfa) -> Option<Self> {
        let is_name = |state: usize| {
            dfa.accepts[state] != 0
                && [b'a', b'A'].iter().any(|&letter| dfa.step(state, letter) == state)
        };
        let candidates = (1..dfa.state_count()).filter(|&state| is_name(state)).take(4);
        candidates
            .filter_map(|state| Self::around(dfa, state))
            .max_by_key(|words| words.keywords.len())
    }

    /// The words that lead to `name_state`, which is the state that reads the rest of a name.
    fn around(dfa: &Dfa, name_state: usize) -> Option<Self> {
        let letters =
            ByteSet::matching(|byte| byte.is_ascii() && dfa.step(name_state, byte) == name_state);
        let mut search =
            WordSearch { dfa, name_state, letters, verdicts: vec![None; dfa.state_count()] };
        let start = usize::from(dfa.starts[0]);
        let first: ByteSet =
            (1..128).filter(|&byte| search.is_word(dfa.step(start, byte), 0)).collect();
        let states =
            || (0..dfa.state_count()).filter(|&state| search.verdicts[state] == Some(true));
        let used = || first.iter().chain(letters.iter());
        let ignores_case = states().chain([start]).all(|state| {
            (b'a'..=b'z').all(|byte| dfa.step(state, byte) == dfa.step(state, byte - 32))
        }) && used()
            .all(|byte| byte.is_ascii_alphabetic() || !used().any(|other| other == byte ^ 32));
        let may_go_on = states().any(|state| (128..=255).any(|byte| dfa.step(state, byte) != DEAD));
        let (name, mut keywords) = (dfa.accepts[name_state], Vec::new());
        let (mut pending, mut steps) = (vec![(start, Vec::new())], 0);
        while let Some((state, text)) = pending.pop() {
            steps += 1;
            if keywords.len() > MOST_KEYWORDS || steps > MOST_KEYWORDS * LONGEST_KEYWORD {
                return None;
            }
            let next = if text.is_empty() { first } else { letters };
            for byte in next.iter().filter(|byte| !(ignores_case && byte.is_ascii_uppercase())) {
                let target = dfa.step(state, byte);
                if target != name_state {
                    pending.push((target, [&text[..], &[byte]].concat()));
                }
            }
            if !text.is_empty() && dfa.accepts[state] != name {
                keywords.push((text, dfa.accepts[state]));
            }
        }
        let is_worthwhile = keywords.len() >= FEWEST_KEYWORDS && !letters.contains(0);
        is_worthwhile.then_some(Self { first, letters, may_go_on, ignores_case, name, keywords })
    }

    /// Statements that return the outcome and the end of the word at `at`.
    pub fn code(&self) -> TokenStream {
        let entry = |(text, outcome): &(Vec<u8>, u16)| {
            let outcome = if text.len() <= LONGEST_EXACT_KEY { *outcome } else { 0 };
            (key(text, 0, text.len(), self.ignores_case), u32::from(outcome))
        };
        let mut entries: Vec<_> = self.keywords.iter().map(entry).collect();
        entries.shared_sort();
        entries.dedup();
        let (multiplier, slots) = perfect_hash(&entries);
        let (slot_count, count, slots) =
            (number(slots.len()), number(entries.len()), statics::array(&slots));
        let entries = entries.iter().map(|(key, outcome)| quote!((#key, #outcome)));
        let (ignores_case, name, run) =
            (self.ignores_case, u32::from(self.name), self.letters.run());
        let give_up = self.may_go_on.then(|| {
            quote!(if let 128..=255 = __rt::byte(bytes, at) {
                return (0, at);
            })
        });
        quote! {
            static KEYWORDS: __rt::Keywords<#slot_count, #count> =
                __rt::Keywords { ignores_case: #ignores_case, multiplier: #multiplier, slots: #slots, words: [#(#entries),*], name: #name };
            let start = at;
            at += 1;
            #run
            #give_up
            return (KEYWORDS.outcome(bytes, start, at), at);
        }
    }
}

/// Tries multipliers, and doubles the table whenever many have failed. The keys are distinct, so
/// each try is likely to succeed once the table has about as many slots as there are pairs of them.
fn perfect_hash(entries: &[(u64, u32)]) -> (u64, Vec<u16>) {
    let mut bits =
        (entries.len() * entries.len() / 8).max(2 * entries.len()).next_power_of_two().ilog2();
    let mut multiplier = 0_u64;
    loop {
        for _ in 0..300 {
            multiplier =
                multiplier.wrapping_mul(0x5851_f42d_4c95_7f2d).wrapping_add(0x9e37_79b9_7f4a_7c15);
            let mut slots = vec![0; 1 << bits];
            let mut place = |(index, &(key, _)): (usize, &(u64, u32))| {
                std::mem::replace(&mut slots[slot(key, multiplier | 1, bits)], index as u16 + 1)
                    == 0
            };
            if entries.iter().enumerate().all(&mut place) {
                return (multiplier | 1, slots.iter().map(|slot| slot.saturating_sub(1)).collect());
            }
        }
        bits += 1;
    }
}

struct WordSearch<'a> {
    dfa: &'a Dfa,
    name_state: usize,
    letters: ByteSet,
    /// For each state, what [`is_word`](Self::is_word) has found.
    verdicts: Vec<Option<bool>>,
}

impl WordSearch<'_> {
    /// Whether the state accepts, reads exactly the letters, and soon comes to the name's state.
    fn is_word(&mut self, state: usize, depth: usize) -> bool {
        if let Some(verdict) = self.verdicts[state] {
            return verdict;
        }
        // While a state is being searched it counts as no word, which rules out cycles.
        self.verdicts[state] = Some(false);
        let verdict = depth <= LONGEST_KEYWORD
            && self.dfa.accepts[state] != 0
            && (0..128).all(|byte| match self.dfa.step(state, byte) {
                target if !self.letters.contains(byte) => target == DEAD,
                target => state == self.name_state || self.is_word(target, depth + 1),
            });
        self.verdicts[state] = Some(verdict);
        verdict
    }
}
