//! Texts of single tokens: walks through the lexer's DFA.

use std::collections::{HashMap, VecDeque};

use parsekit_core::lexer::{DEAD, Dfa};

use super::rng::Rng;

/// The most bytes that a random walk adds to a shortest text.
const MAX_DETOUR: usize = 6;

#[derive(Clone, Debug)]
pub(super) struct Walker {
    pub dfa: Dfa,
    /// By outcome: the states that lead to it, each with the fewest bytes that this takes.
    distances: HashMap<usize, HashMap<usize, usize>>,
}

impl Walker {
    pub fn new(dfa: &Dfa) -> Self {
        let mut sources = vec![Vec::new(); dfa.state_count()];
        let (mut distances, mut queue) = (HashMap::<_, HashMap<_, _>>::new(), VecDeque::new());
        for state in 0..dfa.state_count() {
            for &target in dfa.row(state) {
                let sources = &mut sources[usize::from(target)];
                if sources.last() != Some(&state) {
                    sources.push(state);
                }
            }
            if dfa.accepts[state] != 0 {
                queue.push_back((usize::from(dfa.accepts[state]), state, 0));
            }
        }
        while let Some((outcome, state, distance)) = queue.pop_front() {
            distances.entry(outcome).or_default().entry(state).or_insert_with(|| {
                queue.extend(sources[state].iter().map(|&source| (outcome, source, distance + 1)));
                distance
            });
        }
        Self { dfa: dfa.clone(), distances }
    }

    pub fn start(&self, mode: usize) -> usize {
        self.dfa.starts[mode].into()
    }

    /// The outcome and the length of the longest match.
    pub fn longest(&self, mode: usize, text: &[u8]) -> Option<(usize, usize)> {
        let (mut state, mut found) = (self.start(mode), None);
        for (length, &byte) in (1..).zip(text) {
            state = self.dfa.step(state, byte);
            match self.dfa.accepts[state] {
                _ if state == DEAD => break,
                0 => {}
                outcome => found = Some((outcome.into(), length)),
            }
        }
        found
    }

    pub fn can_give(&self, mode: usize, outcome: usize) -> bool {
        self.distances.get(&outcome).is_some_and(|states| states.contains_key(&self.start(mode)))
    }

    /// A text with this outcome, in visible ASCII where it can be; without `rng`, a shortest.
    pub fn walk(&self, mode: usize, outcome: usize, mut rng: Option<&mut Rng>) -> Option<Vec<u8>> {
        let distances = self.distances.get(&outcome)?;
        let (mut state, mut text) = (self.start(mode), Vec::new());
        let detour = rng.as_mut().map_or(0, |rng| rng.below(MAX_DETOUR + 1));
        let most = distances.get(&state)? + detour;
        loop {
            let fits = |byte: &u8| {
                distances.get(&self.dfa.step(state, *byte)).is_some_and(|d| text.len() + d < most)
            };
            let visible = (b'a'..=b'z').chain(b'1'..=b'9').chain(b'0'..=b'0').chain(b':'..=b'`');
            let mut bytes: Vec<_> =
                visible.chain(b'{'..=b'~').chain(b' '..=b'/').filter(fits).collect();
            if bytes.is_empty() && distances[&state] == 0 {
                return Some(text);
            } else if bytes.is_empty() {
                // From 0xc2 first, so that a pattern over bytes gives UTF-8 more often.
                bytes.extend((0..0x80).chain(0xc2..=0xff).chain(0x80..0xc2).find(fits));
            }
            let byte = match &mut rng {
                Some(rng) => pick(&bytes, rng)?,
                None => *bytes.first()?,
            };
            text.push(byte);
            state = self.dfa.step(state, byte);
        }
    }
}

/// Mostly a small letter or a digit, which reads better, but now and then any of them.
fn pick(bytes: &[u8], rng: &mut Rng) -> Option<u8> {
    let is_plain = |byte: &&u8| byte.is_ascii_lowercase() || byte.is_ascii_digit();
    let plain = bytes.iter().take_while(is_plain).count();
    let count = if plain > 0 && rng.below(4) > 0 { plain } else { bytes.len() };
    rng.pick(&bytes[..count])
}
