//! A priority queue for small costs. Unoptimised, it is many times quicker than a heap.

/// Costs past this count as equal.
const MOST_COST: usize = 1 << 14;

/// Yields the cheapest entry; among equals the newest, so that a search follows one lead.
pub(super) struct Queue<T> {
    buckets: Vec<Vec<T>>,
    cheapest: usize,
}

impl<T> Queue<T> {
    pub fn new() -> Self {
        Self { buckets: Vec::new(), cheapest: MOST_COST }
    }

    #[inline]
    pub fn push(&mut self, cost: usize, entry: T) {
        let cost = if cost < MOST_COST { cost } else { MOST_COST };
        if cost >= self.buckets.len() {
            self.buckets.resize_with(cost + 1, Vec::new);
        }
        self.buckets.as_mut_slice()[cost].push(entry);
        if cost < self.cheapest {
            self.cheapest = cost;
        }
    }

    #[inline]
    pub fn pop(&mut self) -> Option<(usize, T)> {
        let buckets = self.buckets.as_mut_slice();
        while self.cheapest < buckets.len() {
            if let Some(entry) = buckets[self.cheapest].pop() {
                return Some((self.cheapest, entry));
            }
            self.cheapest += 1;
        }
        None
    }
}
