//! Accessors allocate nothing, and nothing recurses.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every request goes to `System` unchanged, and counting does not allocate.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

parsekit::grammar! {
    %syntax;
    %skip r"\s+|#.*";
    Value -> [ $items:$(Value),* ] %as Array | $digit:1 %as One | Pair;
    Pair -> < $parts:$(Value : Value)? >;
}
use syntax::Value;

fn count(value: Value<'_>) -> usize {
    match value {
        Value::Array(array) => array.items().map(count).sum(),
        Value::One(one) => one.digit().text().len() + one.trailing_comments().count(),
        Value::Pair(pair) => pair.parts().map_or(0, |(key, value)| count(key) + count(value)),
    }
}

#[test]
fn accessors_allocate_nothing() {
    let text = format!("[{}[]]", "<1 : [1, 1 # note\n]>, <>, ".repeat(1000));
    for (tree, sum) in [(parse(&text).unwrap(), 3000), (parse_lossless(&text).into_parts().0, 4000)]
    {
        let before = ALLOCATIONS.get();
        let found = count(Value::cast(tree.root()).unwrap());
        assert_eq!((found, ALLOCATIONS.get()), (sum, before));
        assert!(before > 0);
    }
}

#[derive(Default)]
struct Depth {
    now: usize,
    deepest: usize,
    tokens: usize,
}

impl<'t> syntax::Visitor<'t> for Depth {
    fn enter(&mut self, node: parsekit::Node<'t, 't>) -> bool {
        syntax::Pair::cast(node).is_none()
    }

    fn enter_array(&mut self, _: syntax::Array<'t>) {
        self.now += 1;
        self.deepest = self.deepest.max(self.now);
    }

    fn leave_array(&mut self, _: syntax::Array<'t>) {
        self.now -= 1;
    }

    fn token(&mut self, _: parsekit::View<'t>) {
        self.tokens += 1;
    }
}

#[test]
fn a_deep_tree_is_visited_and_shown() {
    let text = format!("{}<[1] : 1>{}", "[".repeat(100_000), "]".repeat(100_000));
    let (tree, mut depth) = (parse_lossless(&text).into_parts().0, Depth::default());
    syntax::visit(tree.root(), &mut depth);
    assert_eq!((depth.now, depth.deepest, depth.tokens), (0, 100_000, 200_000));
    let shown = format!("{:?}", Value::cast(tree.root()).unwrap());
    assert_eq!(shown.matches("Array { items: [").count(), 100_001);
}
