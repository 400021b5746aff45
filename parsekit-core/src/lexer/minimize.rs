//! Hopcroft's minimisation (1971), then merging of the byte classes that it makes alike.

use super::dfa::{DEAD, Dfa};
use crate::interner::Interner;
use crate::sorting::SharedSort;

/// The live states, each block a range of `members` with its marked states in front.
struct Partition {
    members: Vec<usize>,
    position: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
}

#[derive(Clone, Copy)]
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

pub(super) fn minimize(dfa: &Dfa) -> Dfa {
    let mut incoming: Vec<Vec<(u16, u8)>> = vec![Vec::new(); dfa.state_count()];
    for state in 1..dfa.state_count() {
        for (class, &target) in dfa.row(state).iter().enumerate() {
            if target as usize != DEAD {
                incoming[target as usize].push((state as u16, class as u8));
            }
        }
    }
    let mut partition = Partition::by_outcome(dfa, live_states(dfa, &incoming));
    // A split keeps the number for the larger half, so each block is a splitter just once.
    let mut sources: Vec<Vec<u16>> = vec![Vec::new(); dfa.class_count];
    let mut splitters: Vec<usize> = (0..partition.blocks.len()).collect();
    while let Some(splitter) = splitters.pop() {
        let Block { start, end, .. } = partition.blocks[splitter];
        for &target in &partition.members[start..end] {
            for &(source, class) in &incoming[target] {
                sources[class as usize].push(source);
            }
        }
        let known = partition.blocks.len();
        for class in 0..sources.len() {
            if !sources[class].is_empty() && (class == 0 || sources[class] != sources[class - 1]) {
                partition.split(&sources[class]);
            }
        }
        sources.iter_mut().for_each(Vec::clear);
        splitters.extend(known..partition.blocks.len());
    }
    merge_classes(quotient(dfa, &partition))
}

/// The states from which something is accepted.
fn live_states(dfa: &Dfa, incoming: &[Vec<(u16, u8)>]) -> Vec<usize> {
    let mut is_live: Vec<_> = dfa.accepts.iter().map(|&outcome| outcome != 0).collect();
    let mut live: Vec<_> = (0..dfa.state_count()).filter(|&state| is_live[state]).collect();
    let mut done = 0;
    while done < live.len() {
        for &(source, _) in &incoming[live[done]] {
            if !is_live[source as usize] {
                is_live[source as usize] = true;
                live.push(source as usize);
            }
        }
        done += 1;
    }
    live
}

impl Partition {
    fn by_outcome(dfa: &Dfa, mut members: Vec<usize>) -> Self {
        members.shared_sort_by_key(|&state| dfa.accepts[state]);
        let (mut position, mut block_of) =
            (vec![0; dfa.state_count()], vec![usize::MAX; dfa.state_count()]);
        let (mut blocks, mut end) = (Vec::new(), 0);
        for group in members.chunk_by(|&a, &b| dfa.accepts[a] == dfa.accepts[b]) {
            for &state in group {
                (position[state], block_of[state]) = (end, blocks.len());
                end += 1;
            }
            blocks.push(Block { start: end - group.len(), end, marked: 0 });
        }
        Self { members, position, block_of, blocks }
    }

    /// Parts every block that holds some of `states` but not only those.
    fn split(&mut self, states: &[u16]) {
        let mut touched = Vec::new();
        for &state in states {
            let (state, number) = (state as usize, self.block_of[state as usize]);
            let block = &mut self.blocks[number];
            if block.marked == 0 {
                touched.push(number);
            }
            let (from, to) = (self.position[state], block.start + block.marked);
            block.marked += 1;
            let other = self.members[to];
            (self.members[from], self.members[to]) = (other, state);
            (self.position[other], self.position[state]) = (from, to);
        }
        for number in touched {
            let Block { start, end, marked } = self.blocks[number];
            let front = Block { start, end: start + marked, marked: 0 };
            let back = Block { start: front.end, end, marked: 0 };
            let (smaller, larger) =
                if marked <= end - back.start { (front, back) } else { (back, front) };
            self.blocks[number] = larger;
            if smaller.start < smaller.end {
                self.members[smaller.start..smaller.end]
                    .iter()
                    .for_each(|&state| self.block_of[state] = self.blocks.len());
                self.blocks.push(smaller);
            }
        }
    }
}

/// One state for each block, in the order of the blocks' first states.
fn quotient(dfa: &Dfa, partition: &Partition) -> Dfa {
    let (mut number_of_block, mut numbers) =
        (vec![0; partition.blocks.len()], vec![0; dfa.state_count()]);
    let mut representatives = vec![DEAD];
    for (state, &block) in
        partition.block_of.iter().enumerate().filter(|&(_, &block)| block != usize::MAX)
    {
        if number_of_block[block] == 0 {
            number_of_block[block] = representatives.len() as u16;
            representatives.push(state);
        }
        numbers[state] = number_of_block[block];
    }
    let mut next = Vec::with_capacity(representatives.len() * dfa.class_count);
    for &state in &representatives {
        next.extend(dfa.row(state).iter().map(|&target| numbers[target as usize]));
    }
    let accepts = representatives.iter().map(|&state| dfa.accepts[state]).collect();
    Dfa {
        next,
        accepts,
        starts: dfa.starts.iter().map(|&start| numbers[start as usize]).collect(),
        ..*dfa
    }
}

fn merge_classes(dfa: Dfa) -> Dfa {
    let (mut columns, mut kept, mut merged) = (Interner::new(), Vec::new(), Vec::new());
    for class in 0..dfa.class_count {
        let column: Vec<u32> = dfa.next[class..]
            .iter()
            .step_by(dfa.class_count)
            .map(|&target| u32::from(target))
            .collect();
        let (number, is_new) = columns.intern(&column);
        if is_new {
            kept.push(class);
        }
        merged.push(number as u8);
    }
    let mut next = Vec::with_capacity(dfa.state_count() * kept.len());
    for row in dfa.next.chunks(dfa.class_count) {
        next.extend(kept.iter().map(|&class| row[class]));
    }
    Dfa {
        classes: dfa.classes.map(|class| merged[usize::from(class)]),
        class_count: kept.len(),
        next,
        ..dfa
    }
}
