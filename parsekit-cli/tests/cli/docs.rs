//! The examples in docs/cli.md are real.

use std::fs::{File, read_to_string};

use crate::run::{command, folder, grammars, sample};

/// As a shell splits a line that has only single quotes.
fn words(line: &str) -> Vec<&str> {
    let pieces = line.split('\'').enumerate();
    let split = |(index, piece)| match index % 2 {
        0 => str::split_whitespace(piece).collect(),
        _ => vec![piece],
    };
    pieces.flat_map(split).collect()
}

/// Both streams, as a terminal interleaves them.
fn screen(args: &[&str]) -> String {
    let path = folder().join("screen");
    let file = File::create(&path).unwrap();
    command(args).stdout(file.try_clone().unwrap()).stderr(file).status().unwrap();
    read_to_string(path).unwrap()
}

#[test]
fn the_examples_give_what_they_show() {
    let page = read_to_string(grammars().join("../../../docs/cli.md")).unwrap();
    // A table's row for the end of input is no prompt.
    let page = page.replace("\n$ parsekit", "\0parsekit").replace("\n$ cat", "\0cat");
    let blocks = page.split("```console").skip(1).map(|rest| rest.split("\n```").next().unwrap());
    let examples: Vec<_> = blocks.flat_map(|block| block.split('\0').skip(1)).collect();
    assert!(examples.len() > 15);
    for example in examples {
        let (line, shown) = example.split_once('\n').unwrap_or((example, ""));
        let real = match words(line).as_slice() {
            ["cat", name] => sample(name),
            ["parsekit", args @ ..] => screen(args),
            _ => panic!("cannot run `{line}`"),
        };
        assert_eq!(real.trim_end(), shown.trim_end(), "{line}");
    }
}
