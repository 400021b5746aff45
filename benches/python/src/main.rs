//! Times parsers on Python's library, under `$PARSEKIT_CORPUS/python`. Each parses a file, walks its
//! whole tree to count the calls, and drops the tree.
//!
//! With a job's name as its argument, it runs only parsekit on that job, for a profiler.

#[path = "../../../examples/python/reader/grammar.rs"]
mod grammar;

use std::hint::black_box;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use grammar::syntax;
use parsekit::Tree;
use ruff_python_ast::visitor::{self, Visitor};
use ruff_python_ast::{Expr, PySourceType};

const ROUNDS: usize = 5;

struct Calls(usize);

impl<'t> syntax::Visitor<'t> for Calls {
    fn enter_call(&mut self, _: syntax::Call<'t>) {
        self.0 += 1;
    }
}

impl<'a> Visitor<'a> for Calls {
    fn visit_expr(&mut self, expr: &'a Expr) {
        self.0 += usize::from(expr.is_call_expr());
        visitor::walk_expr(self, expr);
    }
}

fn calls_in(tree: &Tree<'_>) -> usize {
    let mut calls = Calls(0);
    syntax::visit(tree.root(), &mut calls);
    calls.0
}

/// Ruff always keeps the tokens and the comments, and always recovers.
fn ruff(text: &str) -> usize {
    let parsed = ruff_python_parser::parse_unchecked_source(text, PySourceType::Python);
    let mut calls = Calls(0);
    calls.visit_body(parsed.suite());
    calls.0
}

fn tree_sitter(text: &str) -> usize {
    let (mut parser, language) = (tree_sitter::Parser::new(), tree_sitter_python::LANGUAGE.into());
    parser.set_language(&language).unwrap();
    let (tree, call) = (parser.parse(text, None).unwrap(), language.id_for_node_kind("call", true));
    let (mut cursor, mut calls) = (tree.walk(), 0);
    loop {
        calls += usize::from(cursor.node().kind_id() == call);
        if !cursor.goto_first_child() {
            while !cursor.goto_next_sibling() {
                if !cursor.goto_parent() {
                    return calls;
                }
            }
        }
    }
}

/// The library's files, without its tests.
fn library() -> Vec<String> {
    let corpus = std::env::var_os("PARSEKIT_CORPUS").expect("PARSEKIT_CORPUS is not set");
    let (mut pending, mut texts) = (vec![PathBuf::from(corpus).join("python")], Vec::new());
    while let Some(path) = pending.pop() {
        if path.is_dir() && !path.ends_with("test") && !path.ends_with("tests") {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "py") {
            texts.push(std::fs::read_to_string(path).unwrap());
        }
    }
    texts.sort();
    texts
}

/// The text without the `:` of its middle function.
fn without_a_colon(text: &str) -> Option<String> {
    let tree = grammar::parse(text).unwrap();
    let functions =
        Vec::from_iter(tree.nodes().filter(|it| syntax::FunctionDef::cast(*it).is_some()));
    let colon = functions.get(functions.len() / 2)?.children().find(|it| it.text() == ":")?.span();
    Some([&text[..colon.start], &text[colon.end..]].concat())
}

type Parser = (&'static str, fn(&str) -> usize);

/// Prints the speeds of parsers that must count the same calls. The first is ours.
fn compare(job: &str, texts: &[String], mut parsers: &[Parser]) {
    match std::env::args().nth(1) {
        Some(chosen) if chosen != job => return,
        Some(_) => parsers = &parsers[..1],
        None => {}
    }
    let (mut best, mut counts) = (vec![Duration::MAX; parsers.len()], Vec::new());
    for _ in 0..ROUNDS {
        for ((_, parse), best) in parsers.iter().zip(&mut best) {
            let start = Instant::now();
            counts.push(texts.iter().map(|text| parse(black_box(text))).sum::<usize>());
            *best = start.elapsed().min(*best);
        }
    }
    assert!(counts.iter().all(|&count| count == counts[0]), "{job}: {counts:?}");
    let bytes: usize = texts.iter().map(String::len).sum();
    print!("{job}, {} files, {bytes} bytes, in MB/s:", texts.len());
    for ((name, _), time) in parsers.iter().zip(best) {
        print!("  {name} {:.1}", bytes as f64 / time.as_secs_f64() / 1e6);
    }
    println!();
}

fn main() {
    let texts = library();
    let broken = Vec::from_iter(texts.iter().filter_map(|text| without_a_colon(text)));
    let typed: Parser = ("parsekit", |text| calls_in(&grammar::parse(text).unwrap()));
    let lossless: Parser = ("parsekit", |text| calls_in(grammar::parse_lossless(text).tree()));
    let repaired: Parser = ("parsekit", |text| calls_in(grammar::parse_recover(text).tree()));
    compare("typed", &texts, &[typed, ("Ruff", ruff)]);
    // tree-sitter reads a few calls as something else.
    let agreed = Vec::from_iter(texts.iter().filter(|it| tree_sitter(it) == ruff(it)).cloned());
    compare("lossless", &agreed, &[lossless, ("Ruff", ruff), ("tree-sitter", tree_sitter)]);
    compare("broken", &broken, &[repaired, ("Ruff", ruff)]);
}
