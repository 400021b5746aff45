//! A stack that starts in a buffer on the call stack and moves to the heap when that is full.
//!
//! Unlike a small vector it has no "inline or spilled" test on each use, and no method lets its
//! address escape, so the compiler can keep its fields in registers. Forced inlining would
//! only slow debug builds down, so there it is left out.
#![allow(unsafe_code)]

use alloc::alloc::{Layout, alloc, handle_alloc_error, realloc};
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::mem::{ManuallyDrop, MaybeUninit};
use core::ptr::{self, NonNull};

const BUFFER_BYTES: usize = 512;

/// Room for the first few elements of any type.
#[repr(align(16))]
pub struct Buffer(MaybeUninit<[u8; BUFFER_BYTES]>);

impl Buffer {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn new() -> Self {
        Self(MaybeUninit::uninit())
    }
}

impl Default for Buffer {
    fn default() -> Self {
        Self::new()
    }
}

/// Invariant: `base` is aligned and has room for `capacity` elements, of which the first `len` are
/// initialised and owned. With `on_heap` they are the parts of a `Vec`.
pub struct Stack<'b, T> {
    base: NonNull<T>,
    len: usize,
    capacity: usize,
    on_heap: bool,
    owns: PhantomData<(&'b mut Buffer, T)>,
}

// SAFETY: the stack owns its elements and has sole use of its buffer, as a `Vec` would.
unsafe impl<T: Send> Send for Stack<'_, T> {}
// SAFETY: a shared stack only gives out shared elements.
unsafe impl<T: Sync> Sync for Stack<'_, T> {}

impl<T> Default for Stack<'_, T> {
    /// A stack with no buffer.
    fn default() -> Self {
        Self { base: NonNull::dangling(), len: 0, capacity: 0, on_heap: false, owns: PhantomData }
    }
}

impl<'b, T> Stack<'b, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(buffer: &'b mut Buffer) -> Self {
        if align_of::<T>() > align_of::<Buffer>() {
            return Self::default();
        }
        let capacity = BUFFER_BYTES.checked_div(size_of::<T>()).unwrap_or(usize::MAX);
        Self {
            base: NonNull::from(&mut buffer.0).cast(),
            len: 0,
            capacity,
            on_heap: false,
            owns: PhantomData,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, value: T) {
        if self.len == self.capacity {
            // SAFETY: these are the stack's own parts, and the result replaces them.
            (self.base, self.capacity) = unsafe { grow(self.base, self.len, self.on_heap) };
            self.on_heap = true;
        }
        // SAFETY: `len < capacity`.
        unsafe { self.base.add(self.len).write(value) };
        self.len += 1;
    }

    /// Panics if it is empty, which correct tables rule out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> T {
        if self.len == 0 {
            broken_tables();
        }
        self.len -= 1;
        // SAFETY: the element was initialised, and is now past `len`.
        unsafe { self.base.add(self.len).read() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn as_slice(&self) -> &[T] {
        // SAFETY: the first `len` elements are initialised.
        unsafe { core::slice::from_raw_parts(self.base.as_ptr(), self.len) }
    }
}

impl<T: Copy> Stack<'_, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn top(&self) -> T {
        self.top_down().next().unwrap_or_else(|| broken_tables())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn top_down(&self) -> impl Iterator<Item = T> {
        self.as_slice().iter().rev().copied()
    }

    /// Removes `count` elements and returns the one that they *expose*: the new top.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expose(&mut self, count: usize) -> T {
        if count >= self.len {
            broken_tables();
        }
        self.len -= count;
        // SAFETY: `len` is still positive.
        unsafe { self.base.add(self.len - 1).read() }
    }
}

impl<T> Drop for Stack<'_, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn drop(&mut self) {
        if self.on_heap || (core::mem::needs_drop::<T>() && self.len > 0) {
            // SAFETY: these are the stack's own parts, never used again.
            unsafe { release(self.base, self.len, self.on_heap.then_some(self.capacity)) }
        }
    }
}

/// A list with one more item. `Vec::push` would take the list's address and so keep it in memory.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn append<T>(list: Vec<T>, item: T) -> Vec<T> {
    let mut list = ManuallyDrop::new(list);
    let (len, mut capacity) = (list.len(), list.capacity());
    // SAFETY: the parts are those of a `Vec` that is not used again, grown if it is full.
    unsafe {
        let mut base = NonNull::new_unchecked(list.as_mut_ptr());
        if len == capacity {
            (base, capacity) = grow(base, len, true);
        }
        base.add(len).write(item);
        Vec::from_raw_parts(base.as_ptr(), len + 1, capacity)
    }
}

/// The parts of a larger heap stack with the same elements. If it panics, nothing has changed.
///
/// # Safety
/// The arguments are the parts of a full stack.
#[cfg_attr(not(debug_assertions), inline(always))]
unsafe fn grow<T>(base: NonNull<T>, len: usize, on_heap: bool) -> (NonNull<T>, usize) {
    // SAFETY: the caller's promise, and the layout is that of the elements.
    let (base, capacity) = unsafe { grow_untyped(base.cast(), len, Layout::new::<T>(), on_heap) };
    (base.cast(), capacity)
}

/// One copy serves every type. It allocates as a `Vec` does, so that one can take the block over.
///
/// # Safety
/// As for [`grow`], for elements of this layout.
#[cold]
#[inline(never)]
unsafe fn grow_untyped(
    base: NonNull<u8>,
    len: usize,
    element: Layout,
    on_heap: bool,
) -> (NonNull<u8>, usize) {
    let capacity = len.checked_add(len.max(4)).expect("capacity overflow");
    if element.size() == 0 {
        return (base, usize::MAX);
    }
    let array = |count: usize| {
        let size = element.size().checked_mul(count);
        size.and_then(|size| Layout::from_size_align(size, element.align()).ok())
            .expect("capacity overflow")
    };
    let (old, new) = (array(len), array(capacity));
    let owns_block = on_heap && len > 0;
    // SAFETY: `new` is not empty, and a full heap stack's block was allocated with `old`.
    let block =
        unsafe { if owns_block { realloc(base.as_ptr(), old, new.size()) } else { alloc(new) } };
    let block = NonNull::new(block).unwrap_or_else(|| handle_alloc_error(new));
    if !owns_block {
        // SAFETY: both places hold `old.size()` bytes, and the block is new.
        unsafe { block.copy_from_nonoverlapping(base, old.size()) };
    }
    (block, capacity)
}

/// # Safety
/// The arguments are the parts of a stack that is not used again.
#[inline]
unsafe fn release<T>(base: NonNull<T>, len: usize, heap_capacity: Option<usize>) {
    // SAFETY: the first `len` elements are owned, and so is the allocation if there is one.
    unsafe {
        match heap_capacity {
            Some(capacity) => drop(Vec::from_raw_parts(base.as_ptr(), len, capacity)),
            None => ptr::slice_from_raw_parts_mut(base.as_ptr(), len).drop_in_place(),
        }
    }
}

/// For what correct tables rule out. It takes no message, to keep its many call sites small.
#[cold]
#[inline(never)]
pub fn broken_tables() -> ! {
    unreachable!("parsekit's tables contradict its stacks")
}

#[cfg(test)]
mod tests {
    use alloc::rc::Rc;

    use super::*;

    fn round_trip<T: Clone + PartialEq + core::fmt::Debug>(make: impl Fn(usize) -> T) {
        for count in [0, 1, 4, 31, 32, 33, 64, 65, 513, 2000] {
            assert!(
                (0..count)
                    .map(&make)
                    .fold(Vec::new(), append)
                    .into_iter()
                    .eq((0..count).map(&make))
            );
            let mut buffer = Buffer::new();
            for mut stack in [Stack::new(&mut buffer), Stack::default()] {
                (0..count).for_each(|n| stack.push(make(n)));
                assert!(stack.as_slice().as_ptr().is_aligned());
                (count / 2..count).rev().for_each(|n| assert_eq!(stack.pop(), make(n)));
                assert_eq!(stack.as_slice(), (0..count / 2).map(&make).collect::<Vec<_>>());
            }
        }
    }

    #[test]
    fn elements_of_any_layout_survive_the_move_to_the_heap() {
        #[derive(Clone, Debug, PartialEq)]
        #[repr(align(64))]
        struct Aligned(usize);
        round_trip(|n| n as u8);
        round_trip(|_| ());
        round_trip(|n| [n; 100]);
        round_trip(Aligned);
    }

    #[test]
    fn each_element_is_dropped_once() {
        let shared = Rc::new(());
        round_trip(|n| (n, Rc::clone(&shared)));
        assert_eq!(Rc::strong_count(&shared), 1);
    }

    #[test]
    #[should_panic(expected = "contradict")]
    fn an_empty_stack_refuses_to_pop() {
        Stack::<u8>::default().pop();
    }
}
