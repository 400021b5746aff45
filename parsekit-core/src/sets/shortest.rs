//! Shortest derivations, by Knuth, "A Generalization of Dijkstra's Algorithm" (1977).
#![allow(missing_docs)]

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::grammar::{Grammar, Symbol};

/// The shortest derivations of a grammar whose rules and productions are numbers.
///
/// `S` is the size of a derivation: its number of tokens, and perhaps more to break ties. Of
/// productions with equal sizes, the one with the lower number comes first.
#[derive(Clone, Debug)]
pub struct Shortest<S> {
    /// By production: the size of its shortest derivation; `None` if it derives no sentence.
    pub sizes: Vec<Option<S>>,
    /// By rule: the production that begins its shortest derivation.
    pub best: Vec<Option<u32>>,
    /// The productions that have a size, shortest first. Each comes after the best productions of
    /// the rules in its body.
    pub order: Vec<u32>,
}

/// The size of a production, asked for once every rule in its body has one. It must be no smaller
/// than any of theirs. `None` leaves the production out.
type Measure<'a, S> = &'a dyn Fn(usize, &Shortest<S>) -> Option<S>;

impl<S: Copy + Ord> Shortest<S> {
    /// `heads` has the rule of each production. `users` has, by rule, a production for each place
    /// where the rule stands in a body.
    pub fn new(heads: &[u32], users: &[Vec<u32>], measure: Measure<'_, S>) -> Self {
        let (sizes, best) = (vec![None; heads.len()], vec![None; users.len()]);
        let mut this = Self { sizes, best, order: Vec::new() };
        // By production: how many rules in its body have no size yet.
        let mut waiting = vec![0_u32; heads.len()];
        users.iter().flatten().for_each(|&user| waiting[user as usize] += 1);
        let mut ready: Vec<_> = (0..heads.len()).filter(|&id| waiting[id] == 0).collect();
        let mut queue = BinaryHeap::new();
        loop {
            while let Some(id) = ready.pop() {
                this.sizes[id] = measure(id, &this);
                queue.extend(this.sizes[id].map(|size| Reverse((size, id as u32))));
            }
            let Some(Reverse((_, id))) = queue.pop() else { return this };
            this.order.push(id);
            let rule = heads[id as usize] as usize;
            if this.best[rule].is_none() {
                this.best[rule] = Some(id);
                for &user in &users[rule] {
                    waiting[user as usize] -= 1;
                    if waiting[user as usize] == 0 {
                        ready.push(user as usize);
                    }
                }
            }
        }
    }

    /// The numbers are the grammar's ids, the augmented ones included.
    pub(crate) fn of_grammar(grammar: &Grammar, measure: Measure<'_, S>) -> Self {
        let (mut heads, mut users) = (Vec::new(), vec![Vec::new(); grammar.data().rules.len()]);
        for production in &grammar.data().productions {
            for symbol in &production.symbols {
                if let Symbol::Rule(rule) = symbol {
                    users[rule.index()].push(heads.len() as u32);
                }
            }
            heads.push(production.rule.index() as u32);
        }
        Self::new(&heads, &users, measure)
    }

    /// The size of a rule's shortest derivation.
    pub fn size(&self, rule: usize) -> Option<S> {
        self.sizes[self.best[rule]? as usize]
    }
}
