//! A stack whose earlier contents can be restored at no cost, so that recovery can try a repair,
//! lex on, and come back.

use alloc::vec::Vec;

/// A stack as it was at some time: one more than the index of its top entry, or 0 if it was empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Saved(u32);

#[derive(Clone, Copy)]
struct Entry<T> {
    value: T,
    below: Saved,
    /// An entry further down, placed so that a search takes logarithmic time (Myers, "An
    /// Applicative Random-Access Stack", 1983).
    jump: Saved,
    depth: u32,
}

pub(super) struct LinkedStack<T> {
    entries: Vec<Entry<T>>,
    top: Saved,
    /// So many entries may be part of a saved stack, and stay when they are popped.
    kept: usize,
}

impl<T> Default for LinkedStack<T> {
    #[inline]
    fn default() -> Self {
        Self { entries: Vec::new(), top: Saved(0), kept: 0 }
    }
}

impl<T: Copy> LinkedStack<T> {
    #[inline]
    fn entry(&self, stack: Saved) -> Option<&Entry<T>> {
        self.entries.get((stack.0 as usize).wrapping_sub(1))
    }

    pub fn depth_of(&self, stack: Saved) -> u32 {
        self.entry(stack).map_or(0, |entry| entry.depth)
    }

    pub fn depth(&self) -> u32 {
        self.depth_of(self.top)
    }

    #[inline]
    pub fn top(&self) -> Option<T> {
        self.entry(self.top).map(|entry| entry.value)
    }

    pub fn push(&mut self, value: T) {
        let jump_of = |stack| self.entry(stack).map_or(Saved(0), |entry| entry.jump);
        let (below, near) = (self.top, jump_of(self.top));
        let [depth, near_depth, far_depth] =
            [below, near, jump_of(near)].map(|it| self.depth_of(it));
        let jump = if depth - near_depth == near_depth - far_depth { jump_of(near) } else { below };
        self.entries.push(Entry { value, below, jump, depth: depth + 1 });
        self.top = Saved(self.entries.len() as u32);
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        let &Entry { value, below, .. } = self.entry(self.top)?;
        self.restore(below);
        Some(value)
    }

    /// The part of the stack under the top values that are `too_high`, and its top value.
    pub fn below(&self, is_too_high: impl Fn(&T) -> bool) -> (Saved, Option<T>) {
        let too_high = |stack| self.entry(stack).filter(|entry| is_too_high(&entry.value));
        let mut stack = self.top;
        while let Some(entry) = too_high(stack) {
            stack = if too_high(entry.jump).is_some() { entry.jump } else { entry.below };
        }
        (stack, self.entry(stack).map(|entry| entry.value))
    }

    pub fn save(&mut self) -> Saved {
        self.kept = self.entries.len();
        self.top
    }

    /// Goes back to a stack that was saved, or to a lower part of this one.
    #[inline]
    pub fn restore(&mut self, stack: Saved) {
        self.top = stack;
        self.entries.truncate(self.kept.max(stack.0 as usize));
    }

    /// A point that [`forget`](Self::forget) can go back to.
    pub fn mark(&self) -> usize {
        self.kept
    }

    /// Frees the stacks that were saved since the mark. The next call must be `restore`.
    pub fn forget(&mut self, mark: usize) {
        self.kept = mark;
    }
}
