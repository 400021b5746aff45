use parsekit::regex::{Dfa, Minimization, Nfa, Subsets};
use proptest::prelude::*;
use regex_automata::meta::Regex;

fn automata(pattern: &str) -> (Nfa, Subsets, Minimization) {
    let nfa = Nfa::new(pattern).unwrap();
    let subsets = Subsets::new(&nfa).unwrap();
    let minimization = Minimization::new(subsets.dfa());
    (nfa, subsets, minimization)
}

fn joined(items: &[impl ToString]) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
}

#[test]
fn the_textbook_nfa_has_the_textbook_numbers() {
    let nfa = Nfa::new("(a|b)*abb").unwrap();
    assert_eq!(nfa.state_count(), 11);
    assert_eq!(
        joined(nfa.edges()).replace(" --", "").replace("--> ", ""),
        "0ε1 0ε7 1ε2 1ε4 2a3 3ε6 4b5 5ε6 6ε1 6ε7 7a8 8b9 9b10"
    );
    assert_eq!(nfa.closure(&[3, 8]), [1, 2, 3, 4, 6, 7, 8]);
    assert_eq!(nfa.table()[8], ["  7", "{8}", "∅", "∅", "{7}"]);
}

#[test]
fn the_textbook_dfa_has_five_states_and_then_four() {
    let (nfa, subsets, minimization) = automata("(a|b)*abb");
    let table = "\
state  NFA states              a  b
→ A    {0, 1, 2, 4, 7}         B  C
  B    {1, 2, 3, 4, 6, 7, 8}   B  D
  C    {1, 2, 4, 5, 6, 7}      B  C
  D    {1, 2, 4, 5, 6, 7, 9}   B  E
 *E    {1, 2, 4, 5, 6, 7, 10}  B  C
";
    assert_eq!(subsets.to_string(), table);
    let rounds = "\
round  groups
0      {A, B, C, D} {E}
1      {A, B, C} {D} {E}
2      {A, C} {B} {D} {E}
";
    assert_eq!(minimization.to_string(), rounds);
    let dfa = minimization.dfa();
    assert_eq!(dfa.state_count(), 4);
    let run = "read  state\n      A\na     B\na     B\nb     D\nb     E\naccepted\n";
    assert_eq!(dfa.run("aabb").to_string(), run);
    assert!(nfa.run("aabb").accepts() && !nfa.run("abab").accepts() && !dfa.run("abab").accepts());
    assert_eq!(joined(nfa.run("xab").steps()), "start: {0, 1, 2, 4, 7} x: ∅");
}

#[test]
fn overlapping_classes_become_disjoint_columns() {
    let (nfa, _, minimization) = automata(r"if|[a-z]+|[^\n -~]| ");
    assert_eq!(joined(nfa.alphabet()), r"[^\n␣-~] ␣ [a-eghj-z] f i");
    assert_eq!(minimization.dfa().edges()[1].to_string(), "0 --[a-z]--> 2");
}

#[test]
fn epsilon_is_the_empty_string_unless_in_a_class() {
    assert!(Nfa::new("a|ε").unwrap().run("").accepts());
    assert!(Nfa::new("[ε]").unwrap().run("ε").accepts());
}

#[test]
fn bad_and_huge_patterns_are_refused() {
    let many: String = ('一'..).take(200).collect();
    let deep = "(".repeat(100_000);
    for (pattern, message) in [
        ("é(a", "character 2 of the pattern: unclosed group"),
        ("a$", "character 2 of the pattern: an automaton reads the whole text"),
        ("[a&&b]", "matches nothing"),
        ("(){1000}{1000}{1000}", "the NFA passes the limit of 2000 states"),
        ("(a|b)*a(a|b){20}", "the DFA passes the limit of 2000 states"),
        (&many, "the alphabet passes the limit of 128"),
        (&deep, "unclosed group"),
        (&format!("a{}", "*".repeat(1000)), "nested"),
    ] {
        let error = Nfa::new(pattern).and_then(|nfa| Subsets::new(&nfa)).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

fn patterns() -> impl Strategy<Value = String> {
    let leaves = ["a", "b", "é", "", "[ab]", "[^a]", ".", "(?i:É)", "(?:(?i)a|b)", "(?s:.)"];
    let repeats = ["*", "+", "?", "{2}", "{0}", "{1,2}", "{2,}", "*?"];
    proptest::sample::select(leaves.to_vec()).prop_map(String::from).prop_recursive(
        4,
        12,
        3,
        move |inner| {
            let several = || proptest::collection::vec(inner.clone(), 2..4);
            prop_oneof![
                several().prop_map(|parts| parts.concat()),
                several().prop_map(|parts| format!("({})", parts.join("|"))),
                (inner.clone(), proptest::sample::select(repeats.to_vec()))
                    .prop_map(|(body, repeat)| format!("({body}){repeat}")),
            ]
        },
    )
}

/// By the table-filling algorithm, which shares nothing with the rounds.
fn is_minimal(dfa: &Dfa) -> bool {
    let states = || 0..dfa.state_count();
    let mut alike: Vec<_> = states().flat_map(|p| states().map(move |q| (p, q))).collect();
    alike.retain(|&(p, q)| dfa.is_accepting(p) == dfa.is_accepting(q));
    loop {
        let before = alike.clone();
        alike.retain(|&(p, q)| {
            dfa.row(p).iter().zip(dfa.row(q)).all(|targets| match targets {
                (&Some(p), &Some(q)) => before.binary_search(&(p, q)).is_ok(),
                (p, q) => p == q,
            })
        });
        if alike.len() == before.len() {
            return alike.len() == dfa.state_count();
        }
    }
}

#[test]
fn every_automaton_agrees_with_regex_automata() {
    let mut texts = vec![String::new()];
    for index in 0..1 + 5 + 25 {
        let longer = ['a', 'b', 'é', 'B', '\n'].map(|c| format!("{}{c}", texts[index]));
        texts.extend(longer);
    }
    texts.extend(["aaaa", "abab", "aabba", "bbbbbb"].map(String::from));
    crate::for_all(200, patterns(), |pattern| {
        let oracle = Regex::new(&format!("^(?:{pattern})$")).unwrap();
        let (nfa, subsets, minimization) = automata(&pattern);
        for text in &texts {
            let runs = [nfa.run(text), subsets.dfa().run(text), minimization.dfa().run(text)];
            assert_eq!(runs.map(|run| run.accepts()), [oracle.is_match(text); 3], "{text:?}");
        }
        assert!(is_minimal(minimization.dfa()));
    });
}
