//! The `c` example.

#[path = "../../examples/c/reader/mod.rs"]
pub mod reader;

use capped::capped;
use reader::grammar::{self, syntax};
use reader::scopes::Scopes;

use crate::c_cases::{RIGHT, SCOPES, WRONG};

/// Where each probe is, and whether its `t` was read as a type. A probe is `t * p;` or `sizeof(t)`.
#[derive(Default)]
struct Probes(Vec<(usize, bool)>);

impl<'t> syntax::Visitor<'t> for Probes {
    fn enter_declare(&mut self, declaration: syntax::Declare<'t>) {
        if declaration.declarators().any(|declarator| declarator.text() == "* p") {
            self.0.push((declaration.span().start, true));
        }
    }

    fn enter_infix(&mut self, infix: syntax::Infix<'t>) {
        if infix.right().text() == "p" {
            self.0.push((infix.span().start, false));
        }
    }

    fn enter_measure(&mut self, measure: syntax::Measure<'t>) {
        self.0.push((measure.span().start, true));
    }

    fn enter_prefix(&mut self, prefix: syntax::Prefix<'t>) {
        if prefix.operator().text() == "sizeof" {
            self.0.push((prefix.span().start, false));
        }
    }
}

pub fn probes(source: &str) -> Vec<(usize, bool)> {
    let tree = grammar::parse_tree(&mut Scopes::default(), source);
    let tree = tree.unwrap_or_else(|error| panic!("{error}\n{source}"));
    let mut probes = Probes::default();
    syntax::visit(tree.root(), &mut probes);
    probes.0
}

#[test]
fn scopes_decide_whether_a_name_is_a_type() {
    for (source, expected) in SCOPES {
        let probes = probes(&format!("typedef int t; int p; {source}"));
        let kinds = probes.iter().map(|&(_, is_type)| if is_type { "type" } else { "value" });
        assert_eq!(Vec::from_iter(kinds).join(" "), *expected, "{source}");
    }
}

#[test]
fn right_programs_are_accepted_and_wrong_ones_refused() {
    for source in RIGHT {
        assert_eq!(reader::check(source.as_bytes()), [""; 0], "{source}");
    }
    for source in WRONG {
        assert_ne!(reader::check(source.as_bytes()), [""; 0], "{source}");
    }
}

#[test]
fn operators_group_as_in_the_standard() {
    struct Operations<'t>(Vec<&'t str>);
    impl<'t> syntax::Visitor<'t> for Operations<'t> {
        fn enter_infix(&mut self, infix: syntax::Infix<'t>) {
            self.0.push(infix.operator().text());
        }
    }
    let outermost_first = |value: &str| {
        let source = format!("int x = {value};");
        let tree = grammar::parse_tree(&mut Scopes::default(), &source).unwrap();
        let mut operations = Operations(Vec::new());
        syntax::visit(tree.root(), &mut operations);
        operations.0.join(" ")
    };
    let loosest_first = "|| && | ^ & == < << + *";
    assert_eq!(outermost_first("1 * 1 + 1 << 1 < 1 == 1 & 1 ^ 1 | 1 && 1 || 1"), loosest_first);
    assert_eq!(outermost_first("1 || 1 && 1 | 1 ^ 1 & 1 == 1 < 1 << 1 + 1 * 1"), loosest_first);
    assert_eq!(outermost_first("1 - 1 + 1 / 1 % 1"), "+ - % /");
}

#[test]
fn each_error_has_its_place_and_its_origin() {
    let source =
        "typedef int t;\nint a\nt b;\n# 40 \"x.c\" 2\n\nint f(t t) { return t + ; }\nt c;\n";
    assert_eq!(
        reader::check(source.as_bytes()),
        [
            "3:1: found a name `t`, expected `[`, `{`, `asm`, `__attribute__`, `(`, `;`, `,` or `=`; insert `;`",
            "6:25: found `;`, expected an expression; insert a name (from x.c:41)"
        ]
    );
}

#[test]
fn only_strings_and_comments_may_hold_any_bytes() {
    assert_eq!(reader::check(b"\xff\xfe;\0"), ["1:1: the file is in UTF-16; save it as UTF-8"]);
    assert_eq!(reader::check(b"char *s = \"\xe9\"; /* \xff */"), [""; 0]);
    assert_eq!(reader::check(b"int \xe9;").len(), 1);
}

#[test]
fn deep_nesting_needs_no_stack() {
    capped(|| {
        let nest =
            |open: &str, inner, close: &str| open.repeat(30_000) + inner + &close.repeat(30_000);
        let (name, value) = (nest("(*", "x", ")"), nest("(", "1", ")"));
        let body = nest("{ typedef int t; if (1)", ";", "}");
        let source = format!("int {name} = {value}; void f() {body}");
        assert_eq!(reader::check(source.as_bytes()), [""; 0]);
        assert_eq!(reader::check(&source.as_bytes()[..source.len() - 1]).len(), 1);
    });
}
