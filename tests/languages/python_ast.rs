//! The `python` example against `ast.parse` of Python 3.11.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use crate::python::reader::decode::decode;
use crate::python::reader::grammar::{self, syntax};
use crate::python::{accepts, nested};
use crate::python_cases::{RIGHT, cases};
use crate::python_nodes::{Place, nodes};

#[path = "../recovery/edits.rs"]
#[allow(dead_code, clippy::duplicate_mod)]
mod edits;

/// Calls `judge` with the index of each source and, if Python accepts it, what Python lists.
fn ask_python(sources: &[&[u8]], listed: &str, mut judge: impl FnMut(usize, Option<&str>)) {
    let mut command = Command::new("python3");
    command.args(["-W", "ignore", "-c", include_str!("python_ast.py"), listed]);
    command.stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut python = command.spawn().expect("python3 is not installed");
    let (mut input, output) = (python.stdin.take().unwrap(), python.stdout.take().unwrap());
    std::thread::scope(|scope| {
        scope.spawn(move || {
            for source in sources {
                writeln!(input, "{}", source.len()).and(input.write_all(source)).unwrap();
            }
        });
        let mut lines = BufReader::new(output).lines();
        for index in 0..sources.len() {
            let line = lines.next().expect("Python stopped early").unwrap();
            judge(index, line.strip_prefix("accepted"));
        }
    });
    assert!(python.wait().unwrap().success());
}

/// The nodes that Python listed, with byte offsets for lines and columns.
fn listed_nodes<'a>(text: &str, list: &'a str) -> Vec<Place<'a>> {
    let ends = text.match_indices(['\r', '\n']).filter(|&(at, _)| !text[at..].starts_with("\r\n"));
    let starts = Vec::from_iter([0].into_iter().chain(ends.map(|(at, _)| at + 1)));
    let place = |node: &'a str| {
        let mut words = node.split(' ');
        let kind = words.next().unwrap();
        let mut number = || words.next().unwrap().parse::<usize>().unwrap();
        (starts[number() - 1] + number(), starts[number() - 1] + number(), kind)
    };
    list.split(',').skip(1).map(place).collect()
}

/// Compares verdicts, kinds and spans. Gives the numbers of accepted sources and of their nodes.
fn assert_same_as_python(sources: &[&[u8]], name: impl Fn(usize) -> String) -> (usize, usize) {
    let (mut accepted, mut compared, mut different) = (0, 0, Vec::new());
    ask_python(sources, "nodes", |index, list| {
        if accepts(sources[index]) != list.is_some() {
            different.push(format!("{}: Python accepts it: {}", name(index), list.is_some()));
        } else if let Some(list) = list {
            let text = decode(sources[index]).text;
            let (tree, mut theirs) = (grammar::parse(&text).unwrap(), listed_nodes(&text, list));
            let mut ours = nodes(&tree);
            ours.sort_unstable();
            theirs.sort_unstable();
            if ours != theirs {
                let at = ours.iter().zip(&theirs).take_while(|(a, b)| a == b).count();
                let (ours, theirs) = (ours.get(at), theirs.get(at));
                different.push(format!("{}: {ours:?}, in Python {theirs:?}", name(index)));
            }
            (accepted, compared) = (accepted + 1, compared + theirs.len());
        }
    });
    assert!(different.is_empty(), "{} differ: {different:#?}", different.len());
    (accepted, compared)
}

fn corpus() -> Vec<(PathBuf, Vec<u8>)> {
    let root = std::env::var_os("PARSEKIT_CORPUS").expect("PARSEKIT_CORPUS is not set");
    let (mut pending, mut files) = (vec![Path::new(&root).join("python")], Vec::new());
    while let Some(path) = pending.pop() {
        match path.read_dir() {
            Ok(entries) => pending.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => files.push((path.clone(), std::fs::read(path).expect("no Python corpus"))),
        }
    }
    assert!(files.len() > 1000, "the corpus lacks Python's library or its tests");
    files.sort();
    files
}

/// The short functions of a file, each as a program.
fn short_functions(text: &str) -> Vec<String> {
    let Ok(tree) = grammar::parse(text) else { return Vec::new() };
    let functions = tree.nodes().filter_map(syntax::FunctionDef::cast);
    let program = |function: syntax::FunctionDef<'_>| {
        let indentation = text[..function.span().start].rsplit('\n').next().unwrap();
        let opener = if indentation.is_empty() { "" } else { "if x:\n" };
        format!("{opener}{indentation}{}\n", function.text().trim_end())
    };
    functions.filter(|function| function.text().len() < 1000).map(program).collect()
}

#[test]
#[ignore = "needs Python 3.11"]
fn python_agrees_with_our_own_cases() {
    let mut cases = cases();
    cases.extend(nested());
    let sources = Vec::from_iter(cases.iter().map(|(source, _)| source.as_slice()));
    ask_python(&sources, "verdicts", |index, list| {
        assert_eq!(list.is_some(), cases[index].1, "{}", sources[index].escape_ascii());
    });
    let sources = Vec::from_iter(RIGHT.iter().map(|source| source.as_bytes()));
    assert_same_as_python(&sources, |index| RIGHT[index].to_owned());
}

#[test]
#[ignore = "needs PARSEKIT_CORPUS and Python 3.11"]
fn the_library_has_pythons_verdicts_kinds_and_spans() {
    let files = corpus();
    let sources = Vec::from_iter(files.iter().map(|(_, file)| file.as_slice()));
    let (accepted, nodes) = assert_same_as_python(&sources, |at| files[at].0.display().to_string());
    println!("{accepted} of {} files are accepted, with {nodes} nodes", files.len());
    assert!(accepted < files.len() && nodes > 1_000_000);
}

#[test]
#[ignore = "needs PARSEKIT_CORPUS and Python 3.11"]
fn python_agrees_on_five_thousand_edits_of_one_token() {
    let functions = corpus().into_iter().flat_map(|(_, file)| short_functions(&decode(&file).text));
    let functions = Vec::from_iter(functions.step_by(5));
    let tokens = |text: &str| edits::tokens_of(&grammar::parse_lossless(text));
    let edited = edits::edited(&functions, edits::ANY, 5000, tokens, |_| true);
    let sources = Vec::from_iter(edited.iter().map(|edit| edit.text.as_bytes()));
    let (mut accepted, mut different) = (0, Vec::new());
    ask_python(&sources, "verdicts", |index, list| {
        accepted += usize::from(list.is_some());
        if accepts(sources[index]) != list.is_some() {
            different.push(&edited[index].text);
        }
    });
    println!("Python accepts {accepted} edits, and {} verdicts differ", different.len());
    assert!(different.len() <= 10, "{different:#?}");
    assert!((250..4750).contains(&accepted), "{accepted} edits were harmless");
}
