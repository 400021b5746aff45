//! The Lua example against the reference compiler, from Debian's package `lua5.4`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::lua::example::{grammar, scan::without_header};
use crate::lua::{RIGHT, WRONG, accepts, nested};

/// Parts of the messages of the checks that are not syntax.
const NOT_SYNTAX: &[&str] = &[
    "break outside",
    "no visible label",
    "already defined",
    "jumps into the scope",
    "outside a vararg function",
    "attempt to assign to const",
    "unknown attribute",
    "multiple to-be-closed",
    "too many",
];

/// `None` if `luac` stopped at such a check, and so did not read on.
fn luac_accepts(file: &[u8]) -> Option<bool> {
    let mut command = Command::new("luac5.4");
    command.args(["-p", "-"]).stdin(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().expect("luac5.4 is not installed");
    // It stops reading at its first error, which breaks the pipe.
    let _ = child.stdin.take().unwrap().write_all(file);
    let output = child.wait_with_output().unwrap();
    let message = String::from_utf8_lossy(&output.stderr);
    (!NOT_SYNTAX.iter().any(|part| message.contains(part))).then_some(output.status.success())
}

fn corpus() -> Vec<(PathBuf, Vec<u8>)> {
    let root = std::env::var_os("PARSEKIT_CORPUS").expect("PARSEKIT_CORPUS is not set");
    let (mut pending, mut files) = (vec![Path::new(&root).join("lua")], Vec::new());
    while let Some(path) = pending.pop() {
        if path.is_symlink() {
            continue;
        } else if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "lua") {
            files.push((path.clone(), std::fs::read(path).unwrap()));
        }
    }
    assert!(!files.is_empty(), "the corpus has no Lua files");
    files.sort();
    files
}

#[test]
#[ignore = "needs luac5.4"]
fn luac_agrees_with_our_own_cases() {
    for (files, verdict) in [(RIGHT, true), (WRONG, false)] {
        for file in files {
            assert_eq!(luac_accepts(file), Some(verdict), "{}", file.escape_ascii());
        }
    }
    nested(200).iter().for_each(|file| assert_ne!(luac_accepts(file.as_bytes()), Some(true)));
}

#[test]
#[ignore = "needs PARSEKIT_CORPUS"]
fn every_file_of_the_corpus_is_accepted() {
    for (path, file) in corpus() {
        grammar::parse(without_header(&file)).unwrap_or_else(|error| panic!("{path:?}: {error}"));
    }
}

#[test]
#[ignore = "needs PARSEKIT_CORPUS and luac5.4"]
fn luac_agrees_on_two_thousand_edits_of_one_token() {
    const PIECES: &str = "and break do else elseif end false for function goto if in local nil not \
        or repeat return then true until while + - * / // % ^ # & ~ | << >> == ~= <= >= < > = ( ) \
        { } [ ] :: ; : , . .. ... x 1 0x 1e .5 'a' ' \" \\ [[ ]] [=[ -- --[[ <const> !";
    let (files, pieces) = (corpus(), PIECES.split(' ').collect::<Vec<_>>());
    let mut random = TestRng::deterministic_rng(RngAlgorithm::XorShift);
    let mut below = |bound: usize| random.next_u32() as usize % bound;
    let mut verdicts = Vec::new();
    while verdicts.len() < 2000 {
        let (path, file) = &files[below(files.len())];
        let source = without_header(file);
        let tree = grammar::parse_tree(source).unwrap();
        let spans: Vec<_> = tree.root().tokens().map(|token| token.span()).collect();
        let Some(span) = spans.get(below(spans.len().max(1))) else { continue };
        // Without spaces, the new token may run into its neighbours.
        let space = [" ", ""][below(2)];
        let piece = format!("{space}{}{space}", pieces[below(pieces.len())]);
        let (inserted, resume) =
            [("", span.end), (&piece, span.end), (&piece, span.start)][below(3)];
        let edited = [&source[..span.start], inserted.as_bytes(), &source[resume..]].concat();
        if let Some(verdict) = luac_accepts(&edited) {
            assert_eq!(
                accepts(&edited),
                verdict,
                "{path:?}: {inserted:?} at {}..{resume}",
                span.start
            );
            verdicts.push(verdict);
        }
    }
    let accepted = verdicts.iter().filter(|&&verdict| verdict).count();
    assert!((100..1900).contains(&accepted), "{accepted} edits were harmless");
}
