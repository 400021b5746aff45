//! A deterministic automaton over classes of bytes.
#![allow(missing_docs)]

/// The state from which nothing is accepted.
pub const DEAD: usize = 0;

#[derive(Clone, Debug)]
pub struct Dfa {
    pub classes: [u8; 256],
    pub class_count: usize,
    /// Indexed by `state * class_count + class`.
    pub next: Vec<u16>,
    /// Each state's outcome; 0 if it does not accept.
    pub accepts: Vec<u16>,
    /// Each mode's start state.
    pub starts: Vec<u16>,
}

/// A shortest text that leads to each state.
pub struct Paths {
    /// The live states, nearest first.
    pub order: Vec<usize>,
    /// The state before and the byte from it; `DEAD` at a start.
    steps: Vec<(usize, u8)>,
}

impl Dfa {
    pub fn state_count(&self) -> usize {
        self.accepts.len()
    }

    #[inline]
    pub fn step(&self, state: usize, byte: u8) -> usize {
        self.next[state * self.class_count + self.classes[byte as usize] as usize] as usize
    }

    /// The targets of a state, by class.
    pub fn row(&self, state: usize) -> &[u16] {
        &self.next[state * self.class_count..][..self.class_count]
    }

    /// Of equally short texts it prefers the readable: letters, then digits, then other ASCII.
    pub fn shortest_paths(&self) -> Paths {
        let mut is_tried = [false; 256];
        let preferred = (b'a'..=b'z')
            .chain(b'1'..=b'9')
            .chain(b'A'..=b'Z')
            .chain(b'!'..=b'~')
            .chain(b' '..=b' ')
            .chain(0..=255);
        let bytes: Vec<u8> = preferred
            .filter(|&byte| {
                !std::mem::replace(&mut is_tried[self.classes[byte as usize] as usize], true)
            })
            .collect();
        let mut is_seen = vec![false; self.state_count()];
        is_seen[DEAD] = true;
        let starts = self.starts.iter().map(|&start| usize::from(start));
        let mut order: Vec<_> =
            starts.filter(|&start| !std::mem::replace(&mut is_seen[start], true)).collect();
        let mut steps = vec![(DEAD, 0); self.state_count()];
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            for &byte in &bytes {
                let target = self.step(state, byte);
                if !is_seen[target] {
                    (is_seen[target], steps[target]) = (true, (state, byte));
                    order.push(target);
                }
            }
            done += 1;
        }
        Paths { order, steps }
    }
}

impl Paths {
    pub fn text(&self, state: usize) -> String {
        String::from_utf8_lossy(&self.bytes(state)).into_owned()
    }

    pub fn bytes(&self, mut state: usize) -> Vec<u8> {
        let mut bytes = Vec::new();
        while self.steps[state].0 != DEAD {
            bytes.push(self.steps[state].1);
            state = self.steps[state].0;
        }
        bytes.reverse();
        bytes
    }
}
