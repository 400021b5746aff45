//! The macro on half-typed grammars, as an editor expands it, and on those with only warnings.

use std::path::{Path, PathBuf};

use parsekit_codegen::{Expansion, Options, expand_macro};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

fn expand(grammar: impl IntoIterator<Item = TokenTree>) -> Expansion {
    let mut input: TokenStream = "parsekit".parse().unwrap();
    input.extend(grammar);
    expand_macro(input, Options { is_optimized: false })
}

fn is_refused(expansion: &Expansion) -> bool {
    expansion
        .tokens
        .clone()
        .into_iter()
        .any(|tree| matches!(tree, TokenTree::Ident(name) if name == "compile_error"))
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> =
        std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
        .into_iter()
        .flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] })
        .collect()
}

/// The tokens of every grammar in the examples.
fn examples() -> Vec<Vec<TokenTree>> {
    let mut grammars = Vec::new();
    for path in files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples")) {
        let trees = || -> Vec<_> {
            std::fs::read_to_string(&path)
                .unwrap()
                .parse::<TokenStream>()
                .unwrap()
                .into_iter()
                .collect()
        };
        match path.extension().and_then(|extension| extension.to_str()) {
            // The grammars of Python and C are of two files, and too long to expand once for each token.
            Some("pk")
                if ["python/reader", "c/reader"]
                    .iter()
                    .any(|it| path.parent().unwrap().ends_with(it)) => {}
            Some("pk") => grammars.push(trees()),
            Some("rs") => grammars.extend(trees().windows(3).filter_map(|call| {
                match call {
                    [TokenTree::Ident(name), TokenTree::Punct(_), TokenTree::Group(body)]
                        if name == "grammar" =>
                    {
                        (!["include", "import"].iter().any(|word| body.to_string().contains(word)))
                            .then(|| body.stream().into_iter().collect())
                    }
                    _ => None,
                }
            })),
            _ => {}
        }
    }
    assert!(
        grammars.len() >= 3 && grammars.iter().all(|grammar| !is_refused(&expand(grammar.clone())))
    );
    grammars
}

/// Every prefix, with open groups closed as an editor closes them. Actions are left whole.
fn prefixes(trees: &[TokenTree]) -> Vec<Vec<TokenTree>> {
    let mut prefixes = Vec::new();
    for (at, tree) in trees.iter().enumerate() {
        prefixes.push(trees[..at].to_vec());
        if let TokenTree::Group(group) = tree
            && group.delimiter() != Delimiter::Brace
        {
            for inside in self::prefixes(&group.stream().into_iter().collect::<Vec<_>>()) {
                prefixes.push(
                    [
                        &trees[..at],
                        &[Group::new(group.delimiter(), inside.into_iter().collect()).into()],
                    ]
                    .concat(),
                );
            }
        }
    }
    prefixes
}

/// Deletes, repeats, swaps or replaces a token, in a group or not.
fn edit(trees: &mut Vec<TokenTree>, below: &mut impl FnMut(usize) -> usize) {
    const STRAYS: &[&str] = &[
        "$", "%", ";", "|", "-", ">", "=", "<", ":", "*", "()", "{}", "X", "\"\"", "0", "b\"x\"",
        "r#fn", ",",
    ];
    let (at, other) = (below(trees.len()), below(trees.len()));
    match (below(6), trees[at].clone()) {
        (0 | 1, TokenTree::Group(group)) if !group.stream().is_empty() => {
            let mut inside = group.stream().into_iter().collect();
            edit(&mut inside, below);
            trees[at] = Group::new(group.delimiter(), inside.into_iter().collect()).into();
        }
        (0 | 1, _) => drop(trees.remove(at)),
        (2, tree) => trees.insert(other, tree),
        (3, _) => trees.swap(at, other),
        (4, _) => trees[at] = trees[other].clone(),
        _ => {
            drop(trees.splice(at..at, STRAYS[below(STRAYS.len())].parse::<TokenStream>().unwrap()))
        }
    }
}

/// Whatever it is given, there is a `parse` to call.
fn assert_survives(grammar: Vec<TokenTree>) {
    assert!(expand(grammar).tokens.to_string().contains("fn parse <"));
}

/// Takes one in `stride` of the prefixes, and makes `edits` edited copies, of each example.
fn survive(stride: usize, edits: usize) {
    let mut state = 1_u64;
    let mut below = |bound: usize| {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as usize % bound
    };
    for grammar in examples() {
        prefixes(&grammar).into_iter().step_by(stride).for_each(assert_survives);
        for _ in 0..edits {
            let mut edited = grammar.clone();
            (0..=below(2)).for_each(|_| edit(&mut edited, &mut below));
            assert_survives(edited);
        }
    }
}

#[test]
fn a_sample_of_prefixes_and_edits_gives_no_panic() {
    survive(29, 10);
}

#[test]
#[ignore = "slow without optimisation"]
fn every_prefix_and_many_edits_give_no_panic() {
    survive(1, 200);
}

#[test]
fn warnings_add_nothing_that_a_lint_could_deny() {
    let grammar = r#"%token Unused = "[0-9]+"; %left +; S -> a + | b Endless; Endless -> c Endless; Lost -> d;"#;
    let expansion = expand(grammar.parse::<TokenStream>().unwrap());
    assert!(!is_refused(&expansion) && !expansion.tokens.to_string().contains("deprecated"));
    for name in ["`Unused`", "`+`", "`Endless`", "`Lost`"] {
        let mentions = expansion
            .warnings
            .iter()
            .filter(|warning| warning.lines().next().is_some_and(|line| line.contains(name)));
        assert_eq!(mentions.count(), 1, "{name}: {:#?}", expansion.warnings);
    }
}

#[test]
fn generated_code_has_no_unsafe() {
    for grammar in examples() {
        let direct = "%backend direct;".parse::<TokenStream>().unwrap().into_iter().chain(grammar);
        assert!(!expand(direct).tokens.to_string().contains("unsafe"));
    }
}

#[test]
fn errors_in_an_included_file_count_lone_carriage_returns() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("carriage_returns.pk");
    let call: TokenStream = format!("%include {path:?};").parse().unwrap();
    let cases: [(&[u8], _); 2] = [
        (b"S -> a;\r\rT -> Missing;\r", "carriage_returns.pk:3:6: "),
        (b"S -> a;\r// \xe9\r", "is not UTF-8 on line 2"),
    ];
    for (text, expected) in cases {
        std::fs::write(&path, text).unwrap();
        let expansion = expand(call.clone()).tokens.to_string();
        assert!(expansion.contains(expected), "{expansion}");
    }
}
