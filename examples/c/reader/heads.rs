//! Finds bodies that follow something other than a function, as in `int a {}`.

use parsekit::Tree;

use super::grammar::syntax::{self, Declarator};

/// The offset of each such body.
pub fn misplaced_bodies(tree: &Tree) -> Vec<usize> {
    let mut bodies = Misplaced(Vec::new());
    syntax::visit(tree.root(), &mut bodies);
    bodies.0
}

struct Misplaced(Vec<usize>);

impl Misplaced {
    fn check(&mut self, declarator: Declarator, body: syntax::Block) {
        // A `{` that recovery made up has its own error.
        if !is_function(declarator) && !body.open().text().is_empty() {
            self.0.push(body.span().start);
        }
    }
}

impl<'t> syntax::Visitor<'t> for Misplaced {
    fn enter_function(&mut self, function: syntax::Function<'t>) {
        self.check(function.head().declarator(), function.body());
    }

    fn enter_bare_function(&mut self, function: syntax::BareFunction<'t>) {
        self.check(function.head().declarator(), function.body());
    }
}

/// The part nearest to the name decides: `*f()` is a function, and `(*f)()` a pointer.
fn is_function(mut declarator: Declarator) -> bool {
    let mut nearest_is_call = false;
    loop {
        (declarator, nearest_is_call) = match declarator {
            Declarator::Named(_) => return nearest_is_call,
            Declarator::Nested(nested) => (nested.inner(), nearest_is_call),
            Declarator::Pointer(pointer) => (pointer.inner(), false),
            Declarator::Array(array) => (array.inner(), false),
            Declarator::Prototype(prototype) => (prototype.inner(), true),
            Declarator::NameList(list) => (list.inner(), true),
        };
    }
}
