//! The runs of the textbooks, move by move, and derivations.

use parsekit::Algorithm::{Ielr, Ll1, Lr0, Slr};
use parsekit::classic::{Action, Derivation, Trace};
use parsekit::{Parser, Tree, lr};

use crate::{grammar, parser};

/// The moves, with shifts' states left out.
pub fn moves(trace: &Trace) -> Vec<String> {
    let show = |action| match action {
        Action::Shift(_) => "shift".to_owned(),
        other => other.show(trace.grammar()),
    };
    trace.steps().iter().map(|step| show(step.action())).collect()
}

fn productions(trace: &Trace, verb: &str) -> Vec<String> {
    moves(trace).iter().filter_map(|text| Some(text.strip_prefix(verb)?.to_owned())).collect()
}

fn applied(derivation: Derivation<'_, '_>) -> Vec<String> {
    let steps = derivation.forms().skip(1).map(|form| {
        let body = form.symbols()[form.handle().unwrap()].iter().map(|node| node.name());
        let body = Some(body.collect::<Vec<_>>().join(" ")).filter(|body| !body.is_empty());
        format!("{} -> {}", form.expanded().unwrap().name(), body.as_deref().unwrap_or("%empty"))
    });
    steps.collect()
}

fn run<'a>(parser: &Parser, input: &'a str) -> (Trace, Tree<'a>) {
    let (trace, result) = parser.trace(input);
    (trace, result.unwrap())
}

#[test]
fn ll1_expands_as_the_leftmost_derivation() {
    let (trace, tree) = run(&parser("expr-ll", Ll1), "id + id * id");
    assert_eq!(
        (productions(&trace, "expand ").len(), productions(&trace, "match ").len()),
        (11, 5)
    );
    assert_eq!(productions(&trace, "expand "), applied(Derivation::leftmost(&tree)));
    assert_eq!(trace.cells(&trace.steps()[3]), ["id T' E' $", "id + id * id $", "match id"]);
}

#[test]
fn slr_reduces_as_the_rightmost_derivation_backwards() {
    let (trace, tree) = run(&parser("expr", Slr), "id + id * id");
    let mut reductions = productions(&trace, "reduce ");
    assert_eq!((productions(&trace, "shift").len(), reductions.len()), (5, 8));
    assert_eq!(trace.steps().last().unwrap().action(), Action::Accept);
    reductions.reverse();
    assert_eq!(reductions, applied(Derivation::rightmost(&tree)));
    let handles = format!("{:#}", Derivation::rightmost(&tree));
    assert!(handles.starts_with("E\n=> «E + T»\n=> E + «T * F»\n=> E + T * «id»\n"), "{handles}");
}

#[test]
fn lr0_and_slr_make_the_textbook_moves() {
    let (b, a, s) = ("reduce A -> b", "reduce A -> a A", "reduce S -> a S b");
    assert_eq!(
        moves(&run(&parser("pair", Lr0), "a a b b").0),
        ["shift", "shift", "shift", b, a, a, "shift", b, "reduce S -> A A", "accept"]
    );
    assert_eq!(
        moves(&run(&parser("nest", Slr), "a a b b").0),
        ["shift", "shift", "reduce S -> %empty", "shift", s, "shift", s, "accept"]
    );
}

#[test]
fn precedence_groups_an_ambiguous_grammar() {
    let parser = parser("%left +; %left *; E -> E + E | E * E | ( E ) | id;", Ielr);
    let operators = |input| {
        let reductions = productions(&run(&parser, input).0, "reduce E -> ");
        reductions.iter().map(|body| body.replace(['E', ' '], "")).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(operators("id + id * id"), "id id id * +");
    assert_eq!(operators("id + id + id"), "id id + id +");
}

#[test]
fn a_failed_run_keeps_its_rows_and_makes_no_default_moves() {
    let table = lr::Table::new(&grammar("S -> a b"), Slr).unwrap();
    let (trace, result) = Parser::from_table(table).unwrap().trace("a b b");
    assert_eq!(result.unwrap_err().span(), 4..5);
    assert_eq!(moves(&trace), ["shift", "shift", "error"]);
    let (trace, _) = parser("S -> a b", Ll1).trace("a ?");
    let table = "\
stack        input  action
S $    a <invalid>  expand S -> a b
a b $  a <invalid>  match a
b $      <invalid>  error
";
    assert_eq!(trace.to_string(), table);
    let (trace, _) = parser("%limit nesting 2; S -> a S | b;", Ll1).trace("a a a b");
    assert_eq!(trace.steps().last().map(|s| (s.position(), s.action())), Some((2, Action::Error)));
}

#[test]
fn long_runs_and_derivations_are_cut() {
    let input = "a".repeat(6000) + &"b".repeat(6000);
    let (trace, _) = run(&parser("nest", Ielr), &input);
    assert_eq!((trace.steps().len(), trace.omitted()), (Trace::MAX_STEPS, 8002));
    assert_eq!(trace.steps().last().unwrap().action(), Action::Accept);
    let deep = &trace.steps()[5000];
    assert_eq!((deep.depth(), deep.stack().len()), (5001, Trace::MAX_SYMBOLS));
    let list = "x".repeat(1500);
    let tree = parser("S -> $(X)+; X -> x;", Ielr).parse(&list).unwrap();
    assert!(Derivation::leftmost(&tree).to_string().ends_with("... 502 steps omitted\n"));
}
