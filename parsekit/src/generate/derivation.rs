//! One leftmost derivation, on a stack of its own.
//!
//! *Slack* is the number of terminals that a node may have beyond its fewest. Children share
//! their parent's, and what one leaves goes to the next, so no sentence passes its bound.

use super::graph::{Graph, NodeId, Place};
use super::rng::Rng;
use super::shortest::Shortest;
use super::{Error, MAX_LENGTH};
use crate::grammar::{ProductionId, TerminalId};

/// Even the empty string can have a derivation of exponential size.
const MAX_STEPS: usize = 4_000_000;

pub(super) struct Deriver<'a> {
    pub graph: &'a Graph,
    pub shortest: &'a Shortest,
    pub rng: &'a mut Rng,
    /// Whether choices off the path are random. If not, each is the shortest.
    pub varies: bool,
}

impl Deriver<'_> {
    /// `path` holds choices that must be made, the root's last.
    pub fn derive(
        mut self,
        root: NodeId,
        path: &[Place],
        slack: usize,
    ) -> Result<(Vec<TerminalId>, Vec<ProductionId>), Error> {
        let (mut terminals, mut productions) = (Vec::new(), Vec::new());
        let (mut stack, mut spare) = (vec![(root, slack, path)], 0);
        // Cycles that add no terminal use up no slack, so free choices are counted too.
        let least = self.shortest.size(root).map_or(0, |size| size.length as usize);
        let free_steps =
            if self.varies { (50 * (least + slack + 4)).min(MAX_STEPS / 2) } else { 0 };
        for step in 0..MAX_STEPS {
            let Some((node, share, path)) = stack.pop() else {
                return Ok((terminals, productions));
            };
            spare += share;
            let id = match path.last() {
                Some(&(id, _)) => Some(id),
                None if step < free_steps => self.choose(node, &mut spare),
                None => self.shortest.best(node),
            };
            let choice = self.graph.choice(id.ok_or(Error::NoSentence)?);
            productions.extend(choice.production);
            terminals.extend(choice.terminal);
            if terminals.len() > MAX_LENGTH {
                return Err(Error::TooLong { limit: MAX_LENGTH });
            }
            let path_of = |index| match path.split_last() {
                Some((&(_, next), rest)) if next == index => rest,
                _ => &[],
            };
            let mut children = choice.children();
            let Some(first) = children.next() else { continue };
            if let Some(second) = children.next() {
                let shares =
                    self.shortest.is_recursive(first) && self.shortest.is_recursive(second);
                let kept = if shares { self.rng.below(spare + 1) } else { 0 };
                spare -= kept;
                stack.push((second, kept, path_of(1)));
            }
            stack.push((first, 0, path_of(0)));
        }
        Err(Error::TooLarge { limit: MAX_STEPS })
    }

    /// A random choice that fits in the slack, and is paid from it. The more there is, the more
    /// likely is a choice that can use it.
    fn choose(&mut self, node: NodeId, slack: &mut usize) -> Option<u32> {
        let least = self.shortest.size(node)?.length;
        let (mut total, mut chosen) = (0, None);
        for (id, size) in self.shortest.choices(self.graph, node) {
            let extra = (size.length - least) as usize;
            if extra <= *slack {
                let grows = self.graph.choice(id).children().any(|c| self.shortest.is_recursive(c));
                let weight = if grows { 1 + *slack as u64 / 2 } else { 1 };
                total += weight;
                if self.rng.draw(total) < weight {
                    chosen = Some((id, extra));
                }
            }
        }
        let (id, extra) = chosen?;
        *slack -= extra;
        Some(id)
    }
}
