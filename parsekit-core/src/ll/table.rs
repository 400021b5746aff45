//! The predictive table (Aho, Lam, Sethi and Ullman, "Compilers", algorithm 4.31).

use super::ConflictKind::{FirstFirst, FirstFollow};
use super::{Cause, Conflict, Rewritten, Step, example};
use crate::diagnostic::{Diagnostic, DiagnosticKind, GrammarError};
use crate::grammar::{Algorithm, Grammar, ProductionId, RuleId, TerminalId};
use crate::sets::Sets;
use crate::sorting::SharedSort;

/// The table `M[rule, terminal]` of an LL(1) parser.
///
/// Its rows are the rules of [`grammar`](Self::grammar). Where productions compete for a cell,
/// `%prefer` decides; what remains is a [`Conflict`]. Precedence plays no part.
///
/// ```
/// let grammar = parsekit::Grammar::parse("S -> a S | b;")?;
/// let table = parsekit::ll::Table::new(&grammar)?;
/// let b = grammar.find_terminal("b").unwrap();
/// let predicted = table.cell(grammar.start(), b).unwrap();
/// assert_eq!(table.grammar().show(predicted), "S -> b");
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Table {
    pub(super) rewritten: Rewritten,
    pub(crate) sets: Box<Sets>,
    algorithm: Algorithm,
    /// By rule, in the order of the terminals.
    rows: Vec<Vec<(TerminalId, ProductionId)>>,
    conflicts: Vec<Conflict>,
}

/// A production that belongs in the cell of a terminal.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Claim {
    terminal: TerminalId,
    /// Whether the terminal only follows the production, and cannot begin it.
    by_follow: bool,
    production: ProductionId,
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
            sets: Box::new(Sets::of_usable(&rewritten.grammar)),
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
        let mut claims = Vec::new();
        for &production in &grammar.rule(rule).productions {
            if self.rewritten.is_usable(production) {
                let symbols = &grammar.production(production).symbols;
                let first = self.sets.first_of(symbols);
                let claim =
                    |terminal| Claim { terminal, by_follow: !first.contains(terminal), production };
                claims.extend(first.iter().map(claim));
                if self.sets.all_nullable(symbols) {
                    claims.extend(self.sets.follow(rule).difference(&first).iter().map(claim));
                }
            }
        }
        claims.shared_sort();
        let mut row = Vec::new();
        for cell in claims.chunk_by(|a, b| a.terminal == b.terminal) {
            let is_preferred = |claim: &Claim| grammar.production(claim.production).prefer;
            let is_settled = cell.iter().any(is_preferred);
            let rivals: Vec<_> = cell.iter().filter(|c| !is_settled || is_preferred(c)).collect();
            let &Claim { terminal, by_follow, production } = rivals[0];
            row.push((terminal, production));
            if rivals.len() > 1 && self.rewritten.reachable[rule.index()] {
                let kind = if rivals[1].by_follow == by_follow { FirstFirst } else { FirstFollow };
                let productions = rivals.iter().map(|claim| claim.production).collect();
                // `example::explain` fills these two in.
                let (example, cause) = (Vec::new(), Cause::Lookahead);
                self.conflicts.push(Conflict { rule, terminal, kind, productions, example, cause });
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
