//! How much of what one rule derives another rule reads too. No program can decide that for every
//! grammar, so this tries a short text for each of the rule's nearest productions.

use std::collections::{HashSet, VecDeque};

use super::Graph;
use super::stacks::{Stacks, read};
use crate::explain::budget::Steps;
use crate::grammar::{RuleId, Symbol, TerminalId};

const MOST_SAMPLES: usize = 48;
const LONGEST_SAMPLE: usize = 24;

/// Short texts of a rule, the shortest first. The rules in it get their turn breadth first.
pub(in crate::explain) fn samples(graph: &Graph<'_>, rule: RuleId) -> Vec<Vec<TerminalId>> {
    let (mut samples, mut seen) = (Vec::new(), HashSet::from([rule]));
    // A rule, and the symbols before and after it.
    let mut pending = VecDeque::from([(Vec::new(), rule, Vec::new())]);
    while let Some((before, rule, after)) = pending.pop_front() {
        for &(id, _) in &graph.yields.alternatives[rule.index()] {
            let body = &graph.grammar.production(id).symbols;
            let form = [&before[..], body, &after].concat();
            if graph.yields.length_of(&form) > LONGEST_SAMPLE {
                continue;
            }
            let text = graph.yields.last_tokens(graph.grammar, &form, LONGEST_SAMPLE);
            if !samples.contains(&text) {
                samples.push(text);
            }
            if samples.len() == MOST_SAMPLES {
                return samples;
            }
            for at in before.len()..before.len() + body.len() {
                if let Symbol::Rule(inner) = form[at]
                    && seen.insert(inner)
                {
                    pending.push_back((form[..at].to_vec(), inner, form[at + 1..].to_vec()));
                }
            }
        }
    }
    samples
}

/// How many of the texts the parser, in this state, can read as the rule. `None` if it cannot read
/// the first, or more than a quarter of them, or if the steps run out.
pub(in crate::explain) fn coverage(
    graph: &Graph<'_>,
    state: usize,
    rule: RuleId,
    texts: &[Vec<TerminalId>],
    steps: &mut Steps,
) -> Option<usize> {
    let goal = [state, graph.go(state, rule.into())?];
    let mut missed = 0;
    for (index, text) in texts.iter().enumerate() {
        let stacks = read(graph, state, text, steps)?;
        let reduced = Stacks::reduce(graph, stacks, &graph.every_terminal, steps)?;
        if !reduced.0.iter().any(|(stack, _)| *stack == goal) {
            missed += 1;
            if index == 0 || missed * 4 > texts.len() {
                return None;
            }
        }
    }
    Some(texts.len() - missed).filter(|&covered| covered > 0)
}
