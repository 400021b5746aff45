//! The fields of the nodes of a `%syntax` grammar, which are written while parsing.

use alloc::vec::Vec;

use parsekit_formats::syntax::{NO_VIEW, Slot, SyntaxTables};

use super::TreeBuilder;

/// The base of a node that has no slots. It lies past all slots, so every field reads as absent.
pub(super) const NO_SLOTS: u32 = 1 << 31;

/// Both vectors stay empty without `%syntax`.
#[derive(Clone, Default)]
pub(super) struct Fields {
    /// By node, where its slots start. It is filled ahead with [`NO_SLOTS`], so that a token costs
    /// no write, and may end before the last node.
    pub bases: Vec<u32>,
    pub slots: Vec<Slot>,
}

impl Fields {
    #[inline(always)]
    pub fn base(&self, node: u32) -> u32 {
        self.bases.get(node as usize).copied().unwrap_or(NO_SLOTS)
    }

    #[inline(always)]
    pub fn slot(&self, index: usize) -> Slot {
        self.slots.get(index).copied().unwrap_or(Slot::ABSENT)
    }

    #[inline(always)]
    fn set_base(&mut self, node: usize, base: u32) {
        match self.bases.get_mut(node) {
            Some(place) => *place = base,
            None => self.extend_bases(node, base),
        }
    }

    #[cold]
    fn extend_bases(&mut self, node: usize, base: u32) {
        self.bases.resize(node + node.clamp(32, 1024), NO_SLOTS);
        self.bases[node] = base;
    }

    /// Follows the first `count` nodes to their new places.
    pub fn renumber(&mut self, count: usize, place_of: &dyn Fn(u32) -> u32) {
        for slot in &mut self.slots {
            if let Some(node) = slot.index() {
                *slot = Slot::of_index(place_of(node));
            }
        }
        for (node, base) in core::mem::take(&mut self.bases).into_iter().take(count).enumerate() {
            if base != NO_SLOTS {
                self.set_base(place_of(node as u32) as usize, base);
            }
        }
    }
}

impl TreeBuilder {
    /// Returns the list or tuple with one more item.
    #[inline(always)]
    pub fn append(&mut self, list: Slot, item: Slot) -> Slot {
        let slots = &mut self.fields.slots;
        let longer = list.with_cell(slots.len());
        let link = list.cell().and_then(|last| slots.get_mut(last + 1));
        let first = link.map_or(longer, |link| core::mem::replace(link, longer));
        slots.extend_from_slice(&[item, first]);
        longer
    }

    /// As [`rule`](Self::rule), for a node with fields. Returns the node.
    #[inline(always)]
    pub fn view(
        &mut self,
        production: u32,
        first: u32,
        fields: impl IntoIterator<Item = Slot>,
    ) -> Slot {
        let node = self.mark();
        self.fields.set_base(node as usize, self.fields.slots.len() as u32);
        self.fields.slots.extend(fields);
        self.rule(production, first);
        Slot::of_index(node)
    }

    /// Runs a production's program. `values` has a value for each symbol on the parser's stack.
    /// Those from `bottom` on are the production's, and are replaced by one.
    #[inline(always)]
    pub(super) fn run_program(
        &mut self,
        tables: &SyntaxTables,
        production: u32,
        first: u32,
        (values, bottom): (&mut Vec<Slot>, usize),
    ) {
        let program = &tables.programs[production as usize];
        let read = |values: &[Slot], operand: Slot| {
            operand.index().map_or(operand, |position| values[bottom + position as usize])
        };
        for index in program.appends.range() {
            let append = tables.appends[index];
            values.push(self.append(read(values, append.list), read(values, append.item)));
        }
        let operands = &tables.operands[program.operands.range()];
        let value = match program.view {
            NO_VIEW => read(values, operands[0]),
            _ => self.view(production, first, operands.iter().map(|&it| read(values, it))),
        };
        values.truncate(bottom);
        values.push(value);
    }
}
