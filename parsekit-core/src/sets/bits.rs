//! Sets of small numbers, a word at a time.

use std::fmt;

use crate::grammar::{Grammar, TerminalId};

/// The last word is never zero, so equal sets have equal words.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct BitSet {
    words: Vec<u64>,
}

impl BitSet {
    #[inline]
    pub fn words(&self) -> &[u64] {
        &self.words
    }

    #[inline]
    pub fn contains(&self, bit: usize) -> bool {
        let words = self.words.as_slice();
        bit / 64 < words.len() && words[bit / 64] >> (bit % 64) & 1 != 0
    }

    /// Returns whether the bit is new.
    #[inline]
    pub fn insert(&mut self, bit: usize) -> bool {
        if bit / 64 >= self.words.len() {
            self.words.resize(bit / 64 + 1, 0);
        }
        let word = &mut self.words.as_mut_slice()[bit / 64];
        let before = *word;
        *word |= 1 << (bit % 64);
        *word != before
    }

    /// Returns whether the set grew. An indexed loop is the quickest form when unoptimised.
    pub fn union_with(&mut self, other: &Self) -> bool {
        let theirs = other.words.as_slice();
        if self.words.len() < theirs.len() {
            self.words.resize(theirs.len(), 0);
        }
        let ours = self.words.as_mut_slice();
        let (mut index, mut added) = (0, 0);
        while index < theirs.len() {
            added |= theirs[index] & !ours[index];
            ours[index] |= theirs[index];
            index += 1;
        }
        added != 0
    }

    pub fn intersects(&self, other: &Self) -> bool {
        let (ours, theirs, mut index) = (self.words.as_slice(), other.words.as_slice(), 0);
        while index < ours.len() && index < theirs.len() && ours[index] & theirs[index] == 0 {
            index += 1;
        }
        index < ours.len() && index < theirs.len()
    }

    /// Appends the set to a key for an [`Interner`](crate::interner::Interner).
    pub fn write_key(&self, key: &mut Vec<u32>) {
        for &word in &self.words {
            key.extend_from_slice(&[word as u32, (word >> 32) as u32]);
        }
    }

    pub fn iter(&self) -> Bits<'_> {
        Bits { words: &self.words, next_word: 0, pending: 0 }
    }

    fn trim(&mut self) {
        while let [.., 0] = self.words[..] {
            self.words.pop();
        }
    }
}

/// The members of a [`BitSet`], ascending.
#[derive(Clone)]
pub(crate) struct Bits<'a> {
    words: &'a [u64],
    next_word: usize,
    pending: u64,
}

impl Iterator for Bits<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        while self.pending == 0 {
            if self.next_word == self.words.len() {
                return None;
            }
            self.pending = self.words[self.next_word];
            self.next_word += 1;
        }
        let bit = self.pending.trailing_zeros() as usize;
        self.pending &= self.pending - 1;
        Some((self.next_word - 1) * 64 + bit)
    }
}

/// A set of terminals of one grammar. It displays their ids; [`show`](Self::show) has names.
///
/// ```
/// let grammar = parsekit::Grammar::parse("S -> a c | b;")?;
/// let sets = parsekit::grammar::Sets::new(&grammar);
/// let first = sets.first(grammar.start());
/// assert_eq!(first.iter().map(|id| grammar.name(id)).collect::<Vec<_>>(), ["a", "b"]);
/// assert!(!first.contains(grammar.find_terminal("c").unwrap()));
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct TerminalSet {
    pub(crate) bits: BitSet,
}

impl TerminalSet {
    /// Whether the terminal is a member.
    #[inline(always)]
    pub fn contains(&self, terminal: TerminalId) -> bool {
        self.bits.contains(terminal.index())
    }

    /// The members, in the order of their ids.
    pub fn iter(&self) -> impl Iterator<Item = TerminalId> + Clone + '_ {
        self.bits.iter().map(TerminalId::new)
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.bits.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether it has no member.
    pub fn is_empty(&self) -> bool {
        self.bits.words.is_empty()
    }

    /// The members as the notation spells them, such as `{ $ + ) }`.
    pub fn show(&self, grammar: &Grammar) -> String {
        let members: String = self.iter().map(|terminal| grammar.spell(terminal) + " ").collect();
        format!("{{ {members}}}")
    }
}

#[doc(hidden)]
impl TerminalSet {
    /// The empty set, which grows as needed.
    pub fn new() -> Self {
        Self::default()
    }

    /// Returns whether the terminal is new.
    #[inline(always)]
    pub fn insert(&mut self, terminal: TerminalId) -> bool {
        self.bits.insert(terminal.index())
    }

    pub(crate) fn remove(&mut self, terminal: TerminalId) {
        if let Some(word) = self.bits.words.get_mut(terminal.index() / 64) {
            *word &= !(1 << (terminal.index() % 64));
            self.bits.trim();
        }
    }

    /// Returns whether the set grew.
    #[inline(always)]
    pub fn union_with(&mut self, other: &Self) -> bool {
        self.bits.union_with(&other.bits)
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let words = self.bits.words.iter().zip(&other.bits.words).map(|(a, b)| a & b).collect();
        let mut bits = BitSet { words };
        bits.trim();
        Self { bits }
    }

    pub fn difference(&self, other: &Self) -> Self {
        let mut bits = self.bits.clone();
        bits.words.iter_mut().zip(&other.bits.words).for_each(|(ours, theirs)| *ours &= !theirs);
        bits.trim();
        Self { bits }
    }
}

impl FromIterator<TerminalId> for TerminalSet {
    fn from_iter<I: IntoIterator<Item = TerminalId>>(terminals: I) -> Self {
        let mut set = Self::new();
        for terminal in terminals {
            set.insert(terminal);
        }
        set
    }
}

impl fmt::Display for TerminalSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.bits.iter()).finish()
    }
}

impl fmt::Debug for TerminalSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
