//! Row displacement: Tarjan and Yao, "Storing a Sparse Table" (1979). Sparse rows are laid over
//! each other in one array, the fullest first, each where it first fits.

use parsekit_formats::lr::Entry;

use crate::interner::Interner;
use crate::sets::BitSet;
use crate::sorting::SharedSort;

/// The base of each row, and the entries. A row is the `check` and the `value` of each of its
/// entries, in ascending order. No two rows get the same base.
pub(super) fn displace(rows: &Interner) -> (Vec<u32>, Vec<Entry>) {
    let mut order: Vec<_> = (0..rows.len()).map(|row| (!rows.get(row).len(), row)).collect();
    order.shared_sort();
    let mut bases = vec![0; rows.len()];
    let mut entries = Vec::new();
    let (mut filled, mut taken_bases) = (BitSet::default(), BitSet::default());
    let (mut last_length, mut block) = (0, 0);
    for (_, index) in order {
        let row = rows.get(index);
        // Rows of one length tend to be alike; going on from the last keeps the search short.
        if row.len() != last_length {
            (last_length, block) = (row.len(), 0);
        }
        let base = loop {
            match fitting_bases(row, block, filled.words(), taken_bases.words()) {
                0 => block += 1,
                fitting => break block * 64 + fitting.trailing_zeros() as usize,
            }
        };
        taken_bases.insert(base);
        bases[index] = base as u32;
        for entry in row.rchunks_exact(2) {
            let place = base + (entry[0] & Entry::OFFSET) as usize;
            if place >= entries.len() {
                entries.resize(place + 1, Entry::VACANT);
            }
            entries[place] = Entry { check: entry[0], value: entry[1] };
            filled.insert(place);
        }
    }
    (bases, entries)
}

/// Tries the 64 bases from `block * 64` at once; a set bit is one at which the row fits.
fn fitting_bases(row: &[u32], block: usize, filled: &[u64], taken_bases: &[u64]) -> u64 {
    let mut fitting = if block < taken_bases.len() { !taken_bases[block] } else { !0 };
    let mut next = 0;
    while next < row.len() && fitting != 0 {
        let column = (row[next] & Entry::OFFSET) as usize;
        let (word, shift) = (block + column / 64, column % 64);
        if word < filled.len() {
            fitting &= !(filled[word] >> shift);
        }
        if word + 1 < filled.len() && shift != 0 {
            fitting &= !(filled[word + 1] << (64 - shift));
        }
        next += 2;
    }
    fitting
}
