//! Which names are types at the place that the parser has reached.

use std::collections::HashSet;

/// The types that gcc declares before a file begins.
const BUILT_IN: [&str; 7] = [
    "__builtin_va_list",
    "__builtin_ms_va_list",
    "__builtin_sysv_va_list",
    "__int128_t",
    "__uint128_t",
    "__float80",
    "__float128",
];

/// The visible types, and a log that undoes declarations when their scope ends. So a look-up takes
/// the same time at any depth.
pub struct Scopes<'a> {
    types: HashSet<&'a str>,
    log: Vec<Change<'a>>,
    in_typedef: bool,
}

/// A declaration that made a name a type, or hid a type.
struct Change<'a> {
    name: &'a str,
    was_type: bool,
}

/// The start of a scope.
#[derive(Clone, Copy)]
pub struct Mark {
    changes: usize,
    in_typedef: bool,
}

/// What a declarator declares.
pub struct Declared<'a> {
    pub name: &'a str,
    parameters: Option<Vec<&'a str>>,
}

impl<'a> Declared<'a> {
    pub fn new(name: &'a str) -> Self {
        Self { name, parameters: None }
    }

    /// Keeps the list nearest to the name: the body of `int (*f(int a))(int b)` sees only `a`.
    pub fn with_parameters(mut self, names: Vec<&'a str>) -> Self {
        self.parameters.get_or_insert(names);
        self
    }
}

impl Default for Scopes<'_> {
    fn default() -> Self {
        Self { types: HashSet::from(BUILT_IN), log: Vec::new(), in_typedef: false }
    }
}

impl<'a> Scopes<'a> {
    pub fn is_type(&self, name: &str) -> bool {
        self.types.contains(name)
    }

    pub fn begin_typedef(&mut self) {
        self.in_typedef = true;
    }

    pub fn end_declaration(&mut self) {
        self.in_typedef = false;
    }

    /// Declares a type if the current declaration has `typedef`, and else a value.
    pub fn declare(&mut self, name: &'a str) {
        if !self.in_typedef {
            self.declare_value(name);
        } else if self.types.insert(name) {
            self.log.push(Change { name, was_type: false });
        }
    }

    /// Declares a variable, a function or an enumerator, which hides a type of that name.
    pub fn declare_value(&mut self, name: &'a str) {
        if self.types.remove(name) {
            self.log.push(Change { name, was_type: true });
        }
    }

    pub fn mark(&self) -> Mark {
        Mark { changes: self.log.len(), in_typedef: self.in_typedef }
    }

    /// A block can be inside a `typedef`, as in `typedef typeof(({ int a; a; })) t;`.
    pub fn open_block(&mut self) -> Mark {
        let mark = self.mark();
        self.in_typedef = false;
        mark
    }

    /// Declares a function, and opens the scope of its parameters again for its body.
    pub fn open_function(&mut self, function: Declared<'a>) -> Mark {
        self.end_declaration();
        self.declare_value(function.name);
        let mark = self.mark();
        for name in function.parameters.into_iter().flatten() {
            self.declare_value(name);
        }
        mark
    }

    /// Closes a parameter list, and gives the names of the types that it hid.
    pub fn close_parameters(&mut self, mark: Mark) -> Vec<&'a str> {
        let hidden = self.log.iter().skip(mark.changes).map(|change| change.name).collect();
        self.close(mark);
        hidden
    }

    /// Undoes every declaration since the mark, also those of scopes that recovery left open.
    pub fn close(&mut self, mark: Mark) {
        let start = mark.changes.min(self.log.len());
        for Change { name, was_type } in self.log.drain(start..).rev() {
            if was_type {
                self.types.insert(name);
            } else {
                self.types.remove(name);
            }
        }
        self.in_typedef = mark.in_typedef;
    }
}
