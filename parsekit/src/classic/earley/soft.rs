//! Decides which soft keywords are names, by trying both readings of each.

use super::{Chart, Way};
use crate::classic::run::{Halt, Meter, Sentence};
use crate::grammar::{RuleId, Sets, TerminalId};

/// Gives each soft keyword of the sentence the terminal that it has in a whole parse. Of two parses,
/// the one with a keyword at the first difference wins.
pub(in crate::classic) fn decide_soft_keywords(
    sets: &Sets,
    start: RuleId,
    sentence: &mut Sentence<'_, '_>,
    meter: &mut Meter,
) -> Result<(), Halt> {
    let language = sentence.tokenizer.language();
    let as_name = |at: usize| language.soften(sentence.lexemes[at].terminal, |_| false);
    let as_name = |position| TerminalId::new(as_name(position) as usize);
    // For each token, its first reading and its second. They are the same once it is decided.
    let mut readings: Vec<_> =
        (0..=sentence.end()).map(|at| [sentence.terminal(at), as_name(at)]).collect();
    loop {
        let used = used_terminals(Chart::new(sets, start), &readings, meter);
        let used = used.inspect_err(|halt| {
            if let &Halt::Stuck(at, _) = halt {
                sentence.lexemes[at].terminal = readings[at][1].index() as u32;
            }
        })?;
        for (reading, [has_first, has_second]) in readings.iter_mut().zip(used) {
            if has_first != has_second {
                *reading = [reading[usize::from(has_second)]; 2];
            }
        }
        let Some(open) = readings.iter_mut().find(|[first, second]| first != second) else { break };
        open[1] = open[0];
    }
    for (lexeme, [terminal, _]) in sentence.lexemes.iter_mut().zip(readings) {
        lexeme.terminal = terminal.index() as u32;
    }
    Ok(())
}

/// For each token, whether some whole parse takes its first reading, and its second.
fn used_terminals(
    mut chart: Chart<'_>,
    readings: &[[TerminalId; 2]],
    meter: &mut Meter,
) -> Result<Vec<[bool; 2]>, Halt> {
    // For each token, the first node that was made after it.
    let mut first_nodes = Vec::new();
    for (position, reading) in readings.iter().enumerate() {
        chart.close(None, meter)?;
        first_nodes.push(chart.nodes.len());
        let is_taken = match position + 1 == readings.len() {
            true => reading[0] == TerminalId::END && chart.root().is_some(),
            false => chart.scan_any(reading),
        };
        if !is_taken {
            return Err(Halt::Stuck(position, chart.expected()));
        }
    }
    let (mut used, mut is_seen) =
        (vec![[false; 2]; readings.len()], vec![false; chart.nodes.len()]);
    let mut pending = Vec::from_iter(chart.root().map(|root| root as usize));
    while let Some(node) = pending.pop() {
        if std::mem::replace(&mut is_seen[node], true) {
            continue;
        }
        for &way in &chart.nodes[node].ways {
            if let Way::Token(_, terminal) = way {
                let position = first_nodes.partition_point(|&first| first <= node) - 1;
                used[position][usize::from(terminal != readings[position][0])] = true;
            }
            pending.extend(way.parts());
        }
    }
    Ok(used)
}
