//! The predictive table (Aho, Lam, Sethi and Ullman, "Compilers", algorithm 4.31).

use super::{Cause, Conflict, ConflictKind, Rewritten, Step, example};
use crate::diagnostic::{Diagnostic, DiagnosticKind, GrammarError};
use crate::grammar::{Algorithm, Grammar, ProductionId, RuleId, TerminalId};
use crate::sets::Sets;

/// The table `M[rule, terminal]` of an LL(1) parser.
///
/// Its rows are the rules of [`grammar`](Self::grammar). Where productions compete for a cell,
/// `%prefer` decides; what remains is a [`Conflict`]. Precedence plays no part.
#[derive(Clone, Debug)]
pub struct Table {
    pub(super) rewritten: Rewritten,
    pub(crate) sets: Box<Sets>,
    algorithm: Algorithm,
    /// By rule, in the order of the terminals.
    rows: Vec<Vec<(TerminalId, ProductionId)>>,
    conflicts: Vec<Conflict>,
}

impl Table {
    /// The most cells, rules times terminals, that a table may have.
    pub const MAX_CELLS: usize = 1 << 24;

    /// Builds the table; with rewriting if the grammar's algorithm is [`Algorithm::Ll1Rewrite`].
    /// Conflicts and left recursion are no error: see [`diagnostics`](Self::diagnostics).
    ///
    /// # Errors
    /// If it would pass [`MAX_CELLS`](Self::MAX_CELLS) or the limit on productions.
    pub fn new(grammar: &Grammar) -> Result<Self, GrammarError> {
        let rewrites = grammar.algorithm() == Algorithm::Ll1Rewrite;
        let rewritten = Rewritten::new(grammar, rewrites)?;
        let rules = rewritten.grammar.rules();
        if rules.len().saturating_mul(grammar.terminals().len()) > Self::MAX_CELLS {
            let message = format!("the LL(1) table passes the limit of {} cells", Self::MAX_CELLS);
            let span = grammar.rule(grammar.start()).span;
            let error = Diagnostic::error(DiagnosticKind::Limit, span, message);
            return Err(grammar.error(vec![error.with_help("LR tables have no such limit")]));
        }
        let mut table = Self {
            sets: Box::new(usable_sets(&rewritten)?),
            algorithm: if rewrites { Algorithm::Ll1Rewrite } else { Algorithm::Ll1 },
            rewritten,
            rows: Vec::new(),
            conflicts: Vec::new(),
        };
        rules.for_each(|rule| table.add_row(rule));
        example::explain(&table.rewritten, &table.sets, &mut table.conflicts);
        Ok(table)
    }

    fn add_row(&mut self, rule: RuleId) {
        let grammar = &self.rewritten.grammar;
        // A terminal, whether it only follows, and the production that it predicts.
        let mut claims = Vec::new();
        for &id in grammar.rule(rule).productions.iter().filter(|&&id| self.rewritten.is_usable(id))
        {
            let symbols = &grammar.production(id).symbols;
            let first = self.sets.first_of(symbols);
            claims.extend(first.iter().map(|terminal| (terminal, false, id)));
            if self.sets.all_nullable(symbols) {
                let follow = self.sets.follow(rule).iter().filter(|&t| !first.contains(t));
                claims.extend(follow.map(|terminal| (terminal, true, id)));
            }
        }
        claims.sort_unstable();
        let mut row = Vec::new();
        for cell in claims.chunk_by(|a, b| a.0 == b.0) {
            let is_preferred = |id| grammar.production(id).prefer;
            let is_settled = cell.iter().any(|claim| is_preferred(claim.2));
            let rivals: Vec<_> =
                cell.iter().filter(|claim| !is_settled || is_preferred(claim.2)).collect();
            let &(terminal, follows, chosen) = rivals[0];
            row.push((terminal, chosen));
            if rivals.len() > 1 && self.rewritten.reachable[rule.index()] {
                let is_mixed = rivals[1].1 != follows;
                self.conflicts.push(Conflict {
                    rule,
                    terminal,
                    kind: if is_mixed {
                        ConflictKind::FirstFollow
                    } else {
                        ConflictKind::FirstFirst
                    },
                    productions: rivals.iter().map(|claim| claim.2).collect(),
                    example: Vec::new(),
                    cause: Cause::Lookahead,
                });
            }
        }
        self.rows.push(row);
    }

    /// The grammar of the rows and cells.
    ///
    /// It has the terminals and rules of [`written`](Self::written), with the same ids. Lists, and
    /// rules that rewriting changed, have other productions, and continue in further rules.
    pub fn grammar(&self) -> &Grammar {
        &self.rewritten.grammar
    }

    /// The grammar [as written](Grammar::as_written), whose productions a parser reports.
    pub fn written(&self) -> &Grammar {
        &self.rewritten.written
    }

    /// [`Algorithm::Ll1`] or [`Algorithm::Ll1Rewrite`].
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// `M[rule, terminal]`; `None` is a syntax error.
    pub fn cell(&self, rule: RuleId, terminal: TerminalId) -> Option<ProductionId> {
        let row = &self.rows[rule.index()];
        row.binary_search_by_key(&terminal, |cell| cell.0).ok().map(|index| row[index].1)
    }

    /// A rule's filled cells, in the order of the terminals.
    pub fn cells(&self, rule: RuleId) -> impl Iterator<Item = (TerminalId, ProductionId)> + '_ {
        self.rows[rule.index()].iter().copied()
    }

    /// Whether the cell is empty and the terminal can follow the rule, so that panic-mode recovery
    /// gives the rule up there.
    pub fn is_synch(&self, rule: RuleId, terminal: TerminalId) -> bool {
        self.sets.follow(rule).contains(terminal) && self.cell(rule, terminal).is_none()
    }

    /// The conflicts, one a cell, by rule and then by terminal.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// The rules with their markers.
    #[doc(hidden)]
    pub fn rewritten(&self) -> &Rewritten {
        &self.rewritten
    }

    /// A production's body, with its markers.
    #[doc(hidden)]
    pub fn steps(&self, production: ProductionId) -> &[Step] {
        self.rewritten.steps(production)
    }

    /// What a fast driver predicts in an empty cell: the only alternative, or one that can be
    /// empty. It then fails on the same token, only later.
    #[doc(hidden)]
    pub fn default_prediction(&self, rule: RuleId) -> Option<ProductionId> {
        let grammar = self.grammar();
        let all = grammar.rule(rule).productions.iter().copied();
        let usable: Vec<_> = all.filter(|&id| self.rewritten.is_usable(id)).collect();
        let can_vanish =
            |&id: &ProductionId| self.sets.all_nullable(&grammar.production(id).symbols);
        if let [only] = usable[..] { Some(only) } else { usable.into_iter().find(can_vanish) }
    }
}

/// The sets without what derives no sentence, which would make expected sets too large.
fn usable_sets(rewritten: &Rewritten) -> Result<Sets, GrammarError> {
    if !rewritten.usable.contains(&false) {
        return Ok(Sets::new(&rewritten.grammar));
    }
    let mut draft = rewritten.grammar.to_draft();
    draft.rules.iter_mut().for_each(|rule| rule.productions.clear());
    for (production, &usable) in
        std::mem::take(&mut draft.productions).into_iter().zip(&rewritten.usable)
    {
        if usable {
            draft.add_production(production.rule, production.symbols, production.span);
        }
    }
    Ok(Sets::new(&draft.finish()?))
}
