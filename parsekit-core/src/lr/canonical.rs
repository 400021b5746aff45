//! The states of canonical LR(1): Knuth, "On the Translation of Languages from Left to Right"
//! (1965).
//!
//! An LR(1) state is an LR(0) core with lookaheads for its kernel, so no closure is taken again.
//! Sets of lookaheads are numbered, which makes a state a short list of numbers.

use super::State;
use super::budget::SizeBudget;
use super::split::{Cores, Isocore};
use crate::diagnostic::GrammarError;
use crate::grammar::TerminalId;
use crate::interner::Interner;
use crate::sets::TerminalSet;

pub(super) fn split(
    cores: &Cores<'_>,
    starts: usize,
    budget: &mut SizeBudget<'_>,
) -> Result<Vec<State>, GrammarError> {
    let mut sets = NumberedSets { numbers: Interner::new(), sets: Vec::new() };
    // Each is a core, then the lookaheads of each kernel item.
    let mut keys = Interner::new();
    let end = sets.number(TerminalSet::from_iter([TerminalId::END]), budget)?;
    for start in 0..starts {
        keys.intern(&[start as u32, end]);
    }
    let (mut copies, mut key) = (Vec::new(), Vec::new());
    while copies.len() < keys.len() {
        budget.check_states(keys.len())?;
        let core = keys.get(copies.len())[0] as usize;
        let mut slots = keys.get(copies.len())[1..].to_vec();
        cores.pay_for_copy(core, budget)?;
        for goto in slots.len()..cores.nodes(core).len() {
            let (always, inherited) = cores.slot(core, goto as u32);
            let mut lookaheads = always.clone();
            for item in inherited.iter() {
                lookaheads.union_with(&sets.sets[slots[item] as usize]);
            }
            slots.push(sets.number(lookaheads, budget)?);
        }
        let targets = cores.moves(core).map(|(target, sources)| {
            key.clear();
            key.push(target as u32);
            key.extend(sources.iter().map(|&slot| slots[slot as usize]));
            keys.intern(&key).0 as u32
        });
        copies.push(Isocore { core, targets: targets.collect() });
    }
    Ok(cores.unfold(&copies, starts))
}

struct NumberedSets {
    numbers: Interner,
    sets: Vec<TerminalSet>,
}

impl NumberedSets {
    fn number(
        &mut self,
        set: TerminalSet,
        budget: &mut SizeBudget<'_>,
    ) -> Result<u32, GrammarError> {
        let mut key = Vec::new();
        set.bits.write_key(&mut key);
        let (number, is_new) = self.numbers.intern(&key);
        if is_new {
            budget.spend_on_sets(2)?;
            self.sets.push(set);
        }
        Ok(number as u32)
    }
}
