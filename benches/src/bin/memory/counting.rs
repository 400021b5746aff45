//! A global allocator that counts, while asked to.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use parsekit_benches::{Contender, Input};

/// What one parse asked of the heap. Growing a block counts as an allocation.
#[derive(Clone, Copy, Default)]
pub struct Usage {
    pub allocations: usize,
    pub peak: isize,
    live: isize,
}

thread_local! {
    static USAGE: Cell<Option<Usage>> = const { Cell::new(None) };
}

pub fn measure(contender: &Contender, input: &Input) -> Usage {
    let mut usage = None;
    USAGE.set(Some(Usage::default()));
    contender.run(input, || usage = USAGE.take());
    usage.expect("a run reports the end of its parse")
}

fn record(allocations: usize, growth: isize) {
    if let Some(old) = USAGE.get() {
        let live = old.live + growth;
        USAGE.set(Some(Usage {
            allocations: old.allocations + allocations,
            peak: old.peak.max(live),
            live,
        }));
    }
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every request goes to `System` unchanged, and `record` does not allocate.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(1, layout.size() as isize);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        record(0, -(layout.size() as isize));
        unsafe { System.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        record(1, size as isize - layout.size() as isize);
        unsafe { System.realloc(block, layout, size) }
    }
}
