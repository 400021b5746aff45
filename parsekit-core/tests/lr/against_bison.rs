//! Tables against those in the XML report of GNU Bison.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use parsekit_core::bison::import;
use parsekit_core::diagnostic::DiagnosticKind;
use parsekit_core::grammar::{Algorithm, Associativity, Grammar, ProductionId, Symbol, TerminalId};
use parsekit_core::lr::{Action, Automaton, StateId, Table};
use roxmltree::{Document, Node};

use crate::bison_reader::assert_reads_back;
use crate::interpreter::assert_packs_exactly;
use crate::properties::can_loop;
use crate::{counts, random};

/// What Bison built. It has one state more, reached by shifting the end of input.
struct Report {
    /// By state. A goto is a shift here.
    rows: Vec<BTreeMap<Symbol, Action>>,
    counts: (usize, usize, usize),
}

/// Runs Bison, and returns its XML and its messages.
fn bison(test: &str, text: &str, algorithm: Algorithm) -> (Option<String>, String) {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(test);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("input.y"), text).unwrap();
    let kind = if algorithm == Algorithm::Canonical { "canonical-lr" } else { algorithm.name() };
    let output = Command::new("bison")
        .current_dir(&folder)
        .args(["--xml=report.xml", "-Flr.default-reduction=accepting"])
        .args([&format!("-Flr.type={kind}"), "input.y"])
        .output()
        .expect("bison is installed");
    let xml = fs::read_to_string(folder.join("report.xml")).ok();
    fs::remove_dir_all(folder).unwrap();
    (xml, String::from_utf8_lossy(&output.stderr).into_owned())
}

fn tagged<'a, 'b>(node: Node<'a, 'b>, tag: &'static str) -> impl Iterator<Item = Node<'a, 'b>> {
    node.descendants().filter(move |node| node.has_tag_name(tag))
}

fn number(node: Node<'_, '_>, attribute: &str) -> Option<usize> {
    node.attribute(attribute)?.parse().ok()
}

/// Pairs Bison's symbols with ours by their places in the productions, which must match.
fn pair_symbols<'a>(root: Node<'a, '_>, grammar: &Grammar) -> HashMap<&'a str, Symbol> {
    let is_useful =
        |rule: &Node<'_, '_>| rule.attribute("usefulness") != Some("useless-in-grammar");
    let mut rules = tagged(tagged(root, "rules").next().unwrap(), "rule").filter(is_useful);
    let mut symbols = HashMap::new();
    let mut pair = |rule: Node<'a, '_>, ours: Vec<Symbol>, skipped: usize| {
        let theirs = tagged(rule, "lhs").chain(tagged(rule, "symbol")).skip(skipped);
        let theirs: Vec<_> = theirs.map(|name| name.text().unwrap()).collect();
        assert_eq!(theirs.len(), ours.len(), "{theirs:?}");
        for (name, symbol) in theirs.into_iter().zip(ours) {
            assert_eq!(*symbols.entry(name).or_insert(symbol), symbol, "{name}");
        }
    };
    pair(rules.next().unwrap(), vec![grammar.start().into(), TerminalId::END.into()], 1);
    for production in grammar.productions().map(|id| grammar.production(id)) {
        pair(
            rules.next().unwrap(),
            [&[production.rule().into()], production.symbols()].concat(),
            0,
        );
    }
    assert!(rules.next().is_none());
    assert_eq!(symbols.values().collect::<HashSet<_>>().len(), symbols.len());
    symbols
}

fn report(test: &str, text: &str, grammar: &Grammar, algorithm: Algorithm) -> Report {
    let (xml, messages) = bison(test, text, algorithm);
    let xml = xml.unwrap_or_else(|| panic!("{messages}"));
    // The item sets are most of the report, and of no use here.
    let pieces = xml.split("<itemset>").map(|piece| piece.rsplit("</itemset>").next().unwrap());
    let xml: String = pieces.collect();
    let document = Document::parse(&xml).unwrap();
    let symbols = pair_symbols(document.root(), grammar);
    let symbol = |node: Node<'_, '_>| symbols.get(node.attribute("symbol").unwrap()).copied();
    let (mut rows, mut shift_reduce, mut reduce_reduce) = (Vec::new(), 0, 0);
    for state in tagged(document.root(), "state") {
        let mut row = BTreeMap::new();
        for transition in tagged(state, "transition") {
            let target = StateId::new(number(transition, "state").unwrap());
            row.insert(symbol(transition).unwrap(), Action::Shift(target));
        }
        let mut reducing = HashSet::new();
        for reduction in tagged(state, "reduction") {
            let Some(rule) = number(reduction, "rule") else { continue };
            let on = symbol(reduction).unwrap();
            let action = *row.entry(on).or_insert(Action::Reduce(ProductionId::new(rule - 1)));
            match (reducing.insert(on), action) {
                (true, Action::Shift(_)) => shift_reduce += 1,
                (true, _) => {}
                (false, _) => reduce_reduce += 1,
            }
        }
        for error in tagged(state, "error") {
            row.remove(&symbol(error).unwrap());
        }
        rows.push(row);
    }
    Report { counts: (rows.len() - 1, shift_reduce, reduce_reduce), rows }
}

/// Walks both automata in step; the states must pair off, and have the same entries.
fn assert_same_entries(table: &Table, report: &Report) {
    let mut partners = vec![None; table.states().len()];
    let mut pending = vec![(StateId::new(0), StateId::new(0))];
    while let Some((ours, theirs)) = pending.pop() {
        if let Some(known) = partners[ours.index()].replace(theirs) {
            assert_eq!(known, theirs);
            continue;
        }
        let actions = table.actions(ours).map(|(terminal, action)| (terminal.into(), action));
        let gotos = table.gotos(ours).map(|(rule, to)| (Symbol::Rule(rule), Action::Shift(to)));
        let (row, expected) = (actions.chain(gotos), &report.rows[theirs.index()]);
        let row: BTreeMap<_, _> = row.collect();
        assert!(row.keys().eq(expected.keys()), "state {ours}: {row:?} against {expected:?}");
        for pair in row.values().zip(expected.values()) {
            match pair {
                (&Action::Shift(a), &Action::Shift(b)) => pending.push((a, b)),
                (Action::Accept, Action::Shift(_)) => {}
                (a, b) => assert_eq!(a, b, "state {ours}"),
            }
        }
    }
}

fn corpus() -> Vec<(String, String)> {
    let folder = PathBuf::from(env::var_os("PARSEKIT_CORPUS").expect("PARSEKIT_CORPUS is set"));
    let paths = fs::read_dir(folder.join("grammars")).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = paths
        .filter(|path| path.extension().is_some_and(|extension| extension == "y"))
        .map(|path| {
            let text = String::from_utf8_lossy(&fs::read(&path).unwrap()).into_owned();
            (path.file_stem().unwrap().display().to_string(), text)
        })
        .collect();
    assert!(!files.is_empty());
    files.sort();
    files
}

#[test]
#[ignore = "needs bison and PARSEKIT_CORPUS"]
fn real_grammars_have_bisons_lalr_tables() {
    for (name, text) in corpus() {
        let grammar = Grammar::from_bison(&text).unwrap_or_else(|error| panic!("{name}: {error}"));
        let table = Table::new(&grammar, Algorithm::Lalr).unwrap();
        let report = report("lalr", &text, &grammar, Algorithm::Lalr);
        println!("{name}: {:?}", counts(&table));
        assert_eq!(counts(&table), report.counts, "{name}");
        assert_same_entries(&table, &report);
        assert_packs_exactly(&table);
    }
}

#[test]
#[ignore = "needs bison and PARSEKIT_CORPUS"]
fn real_grammars_split_as_in_bison() {
    for (name, text) in corpus() {
        let grammar = Grammar::from_bison(&text).unwrap();
        let ours = counts(&Table::new(&grammar, Algorithm::Ielr).unwrap());
        let theirs = report("split", &text, &grammar, Algorithm::Ielr).counts;
        println!("{name}: {ours:?} against {theirs:?}");
        assert!(ours.0 * 100 <= theirs.0 * 102, "{name}");
        assert!(ours.0 != theirs.0 || ours == theirs, "{name}");
        match Table::new(&grammar, Algorithm::Canonical) {
            // Bison needs minutes for the larger ones.
            Ok(table) if table.states().len() > 6000 => {}
            Ok(table) => {
                let report = report("split", &text, &grammar, Algorithm::Canonical);
                assert_eq!(counts(&table), report.counts, "{name}");
                assert_same_entries(&table, &report);
            }
            Err(error) => assert_eq!(error.diagnostics()[0].kind(), DiagnosticKind::Limit),
        }
    }
}

#[test]
#[ignore = "needs PARSEKIT_CORPUS"]
fn real_grammars_have_the_same_tables_after_import() {
    for (name, text) in corpus() {
        println!("{name}");
        let import = import(&text).unwrap();
        assert_reads_back(import.grammar(), &import.to_string());
    }
}

/// Where a production and a terminal share a `%precedence` level, Bison 3.8.2 splits other states
/// than its own way of settling that conflict calls for.
fn has_tie_without_associativity(grammar: &Grammar) -> bool {
    let automaton = Automaton::new(grammar, Algorithm::Lalr).unwrap();
    automaton.states().map(|id| automaton.state(id)).any(|state| {
        state.reductions().iter().any(|reduction| {
            let precedence = grammar.production(reduction.production()).precedence();
            let mut shifted =
                reduction.lookaheads().iter().filter(|&t| state.transition(t).is_some());
            precedence.is_some_and(|p| p.associativity() == Associativity::Unspecified)
                && shifted.any(|terminal| grammar.terminal(terminal).precedence() == precedence)
        })
    })
}

fn without_useless_rules(text: &str, grammar: &Grammar) -> String {
    let mut reduced = text[..text.find("%%").unwrap() + 2].to_owned();
    for production in grammar.productions().map(|id| grammar.production(id)) {
        let body = text[production.span().range()].trim_start_matches([':', '|']);
        reduced += &format!("\n{}: {body};", grammar.name(production.rule()));
    }
    reduced
}

#[test]
#[ignore = "needs bison"]
fn random_grammars_have_bisons_tables() {
    random::check(300, |sketch| {
        let text = sketch.bison();
        let Ok(grammar) = Grammar::from_bison(&text) else {
            return assert!(bison("random", &text, Algorithm::Lalr).0.is_none());
        };
        // With useless rules, Bison 3.8.2 loses lookaheads or aborts, unless it builds LALR(1).
        let reduced = without_useless_rules(&text, &grammar);
        for algorithm in [Algorithm::Lalr, Algorithm::Ielr, Algorithm::Canonical] {
            let text = if algorithm == Algorithm::Lalr { &text } else { &reduced };
            let table = Table::new(&grammar, algorithm).unwrap();
            if algorithm == Algorithm::Ielr && has_tie_without_associativity(&grammar) {
                continue;
            }
            let report = report("random", text, &grammar, algorithm);
            assert_eq!(counts(&table), report.counts, "{algorithm}");
            // Bison keeps the entries that would reduce for ever.
            if !can_loop(&table) {
                assert_same_entries(&table, &report);
            }
        }
    });
}
