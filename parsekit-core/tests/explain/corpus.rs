//! Real grammars with real conflicts.

use std::path::PathBuf;
use std::{env, fs};

use parsekit_core::explain::{Budget, Diagnosis, explain};
use parsekit_core::grammar::Grammar;
use parsekit_core::lr::Table;

use crate::oracle;

fn read(name: &str) -> String {
    let folder = PathBuf::from(env::var_os("PARSEKIT_CORPUS").expect("PARSEKIT_CORPUS is set"));
    String::from_utf8_lossy(&fs::read(folder.join(format!("grammars/{name}.y"))).unwrap()).into()
}

fn without_precedence(text: &str) -> String {
    let strip = |line: &str| {
        let directives = ["%left", "%right", "%nonassoc", "%precedence"];
        if let Some(names) = directives.iter().find_map(|directive| line.strip_prefix(directive)) {
            return format!("%token{names}\n");
        }
        let Some((before, after)) = line.split_once("%prec ") else { return format!("{line}\n") };
        format!("{before}{}\n", after.trim_start().trim_start_matches(|c: char| !c.is_whitespace()))
    };
    text.lines().filter(|line| !line.starts_with("%expect")).map(strip).collect()
}

/// Checks every example and fix, and returns how many conflicts there are and are ambiguous.
fn check(bison: &str) -> (usize, usize) {
    // In our own notation, fixes come with edits.
    let table: Table = crate::table(&Grammar::from_bison(bison).unwrap().to_string());
    let found = explain(&table, Budget::THOROUGH);
    oracle::check(&table, &found);
    for conflict in found.conflicts() {
        assert!(conflict.is_reached() && conflict.readings().len() == 2, "{conflict}");
    }
    for cause in found.causes() {
        assert!(cause.fix().is_some() || cause.diagnosis() != Diagnosis::Precedence);
        cause.fix().map(|fix| oracle::check_fix(&table, cause.conflicts(), fix));
    }
    (found.conflicts().len(), found.conflicts().iter().filter(|c| c.is_ambiguous()).count())
}

#[test]
#[ignore = "needs PARSEKIT_CORPUS"]
fn the_conflicts_of_bc_mawk_and_gawk_have_examples() {
    assert_eq!(check(&read("bc")), (3, 3));
    assert_eq!(check(&read("mawk")), (4, 4));
    assert!(matches!(check(&read("gawk")), (36, 32..)));
}

#[test]
#[ignore = "needs PARSEKIT_CORPUS"]
fn the_conflicts_of_php_without_precedence_have_examples() {
    assert_eq!(check(&without_precedence(&read("php"))), (2077, 2077));
}

#[test]
#[ignore = "needs PARSEKIT_CORPUS"]
fn the_conflicts_of_postgresql_without_precedence_have_examples() {
    assert!(matches!(check(&without_precedence(&read("postgres"))), (1445, 1425..)));
}
