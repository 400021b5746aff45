//! The `python` example.

#[path = "../../examples/python/reader/mod.rs"]
pub mod reader;

use capped::capped;
use reader::grammar;

use crate::python_cases::cases;
use crate::python_nodes::nodes;

pub fn accepts(file: &[u8]) -> bool {
    reader::check(file).is_empty()
}

/// Programs at and just past Python's limits, and whether each is right.
pub fn nested() -> Vec<(Vec<u8>, bool)> {
    let brackets = |depth| "[".repeat(depth) + &"]".repeat(depth);
    let blocks =
        |depth| (0..depth).map(|at| format!("if x:\n {:at$}", "")).collect::<String>() + "y";
    let pairs = [
        (brackets(200), brackets(201)),
        (blocks(99), blocks(100)),
        ("1".repeat(4300), "1".repeat(4301)),
    ];
    pairs
        .into_iter()
        .flat_map(|(right, wrong)| [(right.into(), true), (wrong.into(), false)])
        .collect()
}

fn reports(file: &[u8]) -> Vec<String> {
    let reports = reader::check(file).into_iter();
    reports.map(|it| format!("{}:{}: {}", it.line, it.column, it.message)).collect()
}

#[test]
fn right_programs_are_accepted_and_wrong_ones_refused() {
    let cases = cases().into_iter().chain(nested());
    let misjudged = cases.filter(|(source, is_right)| accepts(source) != *is_right);
    let misjudged =
        misjudged.map(|(source, _)| (source.escape_ascii().to_string(), reports(&source)));
    assert_eq!(misjudged.collect::<Vec<_>>(), []);
}

#[test]
fn what_follows_decides_how_match_and_with_are_read() {
    for (source, expected) in [
        ("match (x):\n case 1: pass", "Match Name Constant Pass"),
        ("match (x)", "Expr Call Name Name"),
        ("match [a]:\n case b: pass", "Match List Name Pass"),
        ("match [a]: b", "AnnAssign Subscript Name Name Name"),
        ("match not in x", "Expr Compare Name Name"),
        ("with (a, b): pass", "With Name Name Pass"),
        ("with (a, b) as c: pass", "With Tuple Name Name Name Pass"),
    ] {
        let tree = grammar::parse(source).unwrap();
        let kinds = Vec::from_iter(nodes(&tree).into_iter().map(|(.., kind)| kind));
        assert_eq!(kinds.join(" "), expected, "{source}");
    }
}

#[test]
fn all_errors_are_reported_with_their_places() {
    let file = b"# coding: latin-1\r\nif x\r\n  '\xe9'; f() = 1\rg(a=1, b)\ny = f'{a b}'\nz = 01\n";
    let places = reader::check(file).into_iter().map(|it| (it.line, it.column));
    assert_eq!(places.collect::<Vec<_>>(), [(2, 5), (3, 8), (4, 8), (5, 10), (6, 5)]);
    let lines =
        reader::check(b"f'{a b} {c!z}'\nx = = 1\nf'{a'\ndel 1\n").into_iter().map(|it| it.line);
    assert_eq!(lines.collect::<Vec<_>>(), [1, 1, 2, 3, 4]);
    assert_eq!(reports(b"a, f() = x"), ["1:4: cannot assign to a call"]);
    assert_eq!(
        reports(b"# \xe9\nx = '\xe9'"),
        ["2:6: this byte is not UTF-8; name the encoding, as in `# coding: latin-1`"]
    );
}

#[test]
fn depth_does_not_overflow_the_stack() {
    capped(|| {
        let deep = |start: &str, middle: &str, end: &str| {
            accepts((start.repeat(20_000) + middle + &end.repeat(20_000)).as_bytes())
        };
        assert!(deep("-", "x", "") && deep("lambda: ", "x", "") && deep("", "x", ".y[0]"));
        assert!(deep("", "if x: y\n", "elif x: y\n"));
        assert!(!deep("(", "x", ",)") && !deep("f'{", "x", "}'") && !deep("[", "", ""));
    });
}
