//! ACTION and GOTO.

use std::fmt;

use super::row::Row;
use super::{Automaton, Conflict, ConflictCounts, StateId, endless, forks};
use crate::diagnostic::GrammarError;
use crate::grammar::{Algorithm, Grammar, ProductionId, RuleId, Symbol, TerminalId};

/// An entry of the ACTION table.
///
/// The example of [`Table`] shows one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// Take the terminal and push this state. Only a Bison grammar that names the end of input
    /// in a rule shifts that, and it is then still the next terminal.
    Shift(StateId),
    /// Pop the production's body, and follow the goto on its head.
    Reduce(ProductionId),
    /// The input is a sentence.
    Accept,
}

impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Shift(state) => write!(f, "shift {state}"),
            Self::Reduce(production) => write!(f, "reduce {production}"),
            Self::Accept => f.write_str("accept"),
        }
    }
}

/// The ACTION and GOTO tables of an LR parser.
///
/// Where actions compete, precedence decides as in Bison, and then `%prefer`. What remains is a
/// [`Conflict`], settled as in Yacc unless it [forks](Conflict::forks). States that no shift or goto leads to any more are dropped,
/// unless a Bison file defines `lr.keep-unreachable-state`.
///
/// ```
/// use parsekit::grammar::TerminalId;
/// use parsekit::lr::Action;
///
/// let grammar = parsekit::Grammar::parse("S -> a S | b;")?;
/// let table = parsekit::lr::Table::new(&grammar, parsekit::Algorithm::Lalr)?;
/// let (start, b) = (table.states().next().unwrap(), grammar.find_terminal("b").unwrap());
/// assert!(matches!(table.action(start, b), Some(Action::Shift(_))));
/// let last = table.goto(start, grammar.start()).unwrap();
/// assert_eq!(table.action(last, TerminalId::END), Some(Action::Accept));
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Table {
    automaton: Automaton,
    rows: Vec<Row>,
    conflicts: Vec<Conflict>,
}

impl Table {
    /// Builds the tables. Conflicts are no error: see [`conflicts`](Self::conflicts).
    ///
    /// # Errors
    /// As [`Automaton::new`].
    pub fn new(grammar: &Grammar, algorithm: Algorithm) -> Result<Self, GrammarError> {
        Automaton::new(grammar, algorithm).map(Self::from_automaton)
    }

    /// The tables of an automaton.
    pub fn from_automaton(mut automaton: Automaton) -> Self {
        let mut targets = vec![StateId::new(0); automaton.grammar.terminals().len()];
        let mut rows: Vec<_> =
            automaton.states().map(|s| Row::new(&automaton, s, &mut targets)).collect();
        if !automaton.grammar.data().bison.keeps_unreachable_states {
            drop_unreachable(&mut automaton, &mut rows);
        }
        forks::mark(&automaton, &mut rows);
        let at_risk = endless::states_at_risk(&automaton);
        let error = automaton.grammar.error_terminal();
        for (row, &is_at_risk) in rows.iter_mut().zip(&at_risk) {
            let recovers = matches!(error.and_then(|e| row.action(e)), Some(Action::Shift(_)));
            // Without a default, each fork has an entry of its own in packed tables.
            let has_fork = row.conflicts.iter().any(Conflict::forks);
            if !recovers && !is_at_risk && !has_fork {
                row.default = row.commonest_reduction();
            }
        }
        endless::break_loops(&automaton.grammar, &mut rows, &at_risk);
        let mut conflicts = Vec::new();
        for (index, row) in rows.iter_mut().enumerate() {
            for conflict in std::mem::take(&mut row.conflicts) {
                let chosen = row.action(conflict.terminal);
                conflicts.push(Conflict { state: StateId::new(index), chosen, ..conflict });
            }
        }
        Self { automaton, rows, conflicts }
    }

    /// The automaton, without the dropped states and numbered as the table is.
    pub fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    /// The grammar that it was built from.
    pub fn grammar(&self) -> &Grammar {
        &self.automaton.grammar
    }

    /// The construction that built it.
    pub fn algorithm(&self) -> Algorithm {
        self.automaton.algorithm()
    }

    /// Every state. State `i` is the start state of the grammar's start rule `i`.
    pub fn states(
        &self,
    ) -> impl ExactSizeIterator<Item = StateId> + DoubleEndedIterator + Clone + use<> {
        self.automaton.states()
    }

    /// `ACTION[state, terminal]`; `None` is a syntax error. At a fork it is the first action.
    pub fn action(&self, state: StateId, terminal: TerminalId) -> Option<Action> {
        self.rows[state.index()].action(terminal)
    }

    /// A state's actions, in the order of the terminals.
    pub fn actions(&self, state: StateId) -> impl Iterator<Item = (TerminalId, Action)> + use<> {
        let entries = self.rows[state.index()].entries(None);
        entries.into_iter().filter_map(|(terminal, action)| Some((terminal, action?)))
    }

    /// `GOTO[state, rule]`.
    pub fn goto(&self, state: StateId, rule: RuleId) -> Option<StateId> {
        self.rows[state.index()].goto(rule)
    }

    /// A state's gotos, in the order of the rules.
    pub fn gotos(&self, state: StateId) -> impl Iterator<Item = (RuleId, StateId)> + '_ {
        self.rows[state.index()].gotos.iter().copied()
    }

    /// The conflicts, those that fork too, by state and then by terminal.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// The conflict of one entry, if it has one.
    #[doc(hidden)]
    pub fn conflict_at(&self, state: StateId, terminal: TerminalId) -> Option<&Conflict> {
        let found =
            self.conflicts.binary_search_by_key(&(state, terminal), |c| (c.state, c.terminal));
        found.ok().map(|index| &self.conflicts[index])
    }

    /// The number of entries in which a shift competes with reductions, as Bison counts.
    pub fn shift_reduce_count(&self) -> usize {
        ConflictCounts::of(&self.conflicts).shifts
    }

    /// The number of competing reductions beyond the first of each entry, as Bison counts.
    pub fn reduce_reduce_count(&self) -> usize {
        ConflictCounts::of(&self.conflicts).reductions
    }

    /// The conflicts that `%expect` must allow: those that do not fork. Under GLR all of them fork,
    /// and an `%expect` counts those.
    pub(crate) fn counted_conflicts(&self) -> impl Iterator<Item = &Conflict> {
        let counts_forks =
            self.algorithm() == Algorithm::Glr && self.grammar().data().expect.is_some();
        self.conflicts.iter().filter(move |conflict| counts_forks || !conflict.forks)
    }

    /// The number that `%expect` must give.
    pub(crate) fn conflict_count(&self) -> usize {
        ConflictCounts::of(self.counted_conflicts()).total()
    }

    /// The actions that a parser tries at this entry, if it is a fork. Any shift comes first.
    #[doc(hidden)]
    pub fn fork_at(&self, state: StateId, terminal: TerminalId) -> Option<Vec<Action>> {
        let conflict = self.conflict_at(state, terminal).filter(|conflict| conflict.forks)?;
        let shift = conflict.chosen.filter(|_| conflict.is_shift_reduce());
        let reductions = conflict.reductions.iter().map(|&id| Action::Reduce(id));
        conflict.chosen.map(|_| shift.into_iter().chain(reductions).collect())
    }

    /// Whether any conflict forks.
    #[doc(hidden)]
    pub fn has_forks(&self) -> bool {
        self.conflicts.iter().any(Conflict::forks)
    }

    /// Whether a parser may have to follow several readings: at forks, or where a token can be
    /// several terminals.
    #[doc(hidden)]
    pub fn needs_glr_driver(&self) -> bool {
        let mut terminals = self.grammar().data().terminals.iter();
        self.has_forks() || terminals.any(|it| it.soft.is_some() || it.base.is_some())
    }

    /// The symbol on every transition into a state. A start state has none.
    #[doc(hidden)]
    pub fn accessing_symbol(&self, state: StateId) -> Option<Symbol> {
        let item = self.automaton.state(state).kernel()[0];
        self.grammar().production(item.production()).symbols()[..item.dot()].last().copied()
    }

    /// The reduction that a driver takes on a lexical error, and on every terminal that
    /// [`explicit_actions`](Self::explicit_actions) lacks. Following it always comes to an end.
    #[doc(hidden)]
    pub fn default_reduction(&self, state: StateId) -> Option<ProductionId> {
        self.rows[state.index()].default
    }

    /// The entries that differ from the default, in the order of the terminals. `None` is an
    /// error that must not fall to the default reduction.
    #[doc(hidden)]
    pub fn explicit_actions(&self, state: StateId) -> Vec<(TerminalId, Option<Action>)> {
        let row = &self.rows[state.index()];
        row.entries(row.default)
    }

    /// For each of the grammar's precedence names, whether it decided an entry.
    pub(crate) fn used_precedence(&self) -> Vec<bool> {
        let grammar = self.grammar();
        let names = &grammar.data().precedence_names;
        let mut used = vec![false; names.len()];
        let mut terminals = vec![false; grammar.terminals().len()];
        for &(terminal, id) in self.rows.iter().flat_map(|row| &row.settled) {
            terminals[terminal.index()] = true;
            let production = grammar.production(id);
            match (production.prec, production.last_terminal()) {
                (Some(name), _) => used[name] = true,
                (None, Some(last)) => terminals[last.index()] = true,
                _ => {}
            }
        }
        for (used, name) in used.iter_mut().zip(names) {
            *used |= name.terminal.is_some_and(|terminal| terminals[terminal.index()]);
        }
        used
    }
}

/// Drops the states that only lost shifts lead to. The others keep their order.
fn drop_unreachable(automaton: &mut Automaton, rows: &mut Vec<Row>) {
    let mut reached = vec![false; rows.len()];
    let mut pending: Vec<_> = (0..automaton.grammar.starts().len()).collect();
    reached[..pending.len()].fill(true);
    while let Some(state) = pending.pop() {
        let mut reach = |target: StateId| {
            if !std::mem::replace(&mut reached.as_mut_slice()[target.index()], true) {
                pending.push(target.index());
            }
        };
        rows[state].shifts.iter().for_each(|shift| reach(shift.1));
        rows[state].gotos.iter().for_each(|goto| reach(goto.1));
    }
    if !reached.contains(&false) {
        return;
    }
    let mut numbers = Vec::new();
    let all = std::mem::take(rows).into_iter().zip(std::mem::take(&mut automaton.states));
    for ((row, state), &is_reached) in all.zip(&reached) {
        numbers.push(StateId::new(rows.len()));
        if is_reached {
            rows.push(row);
            automaton.states.push(state);
        }
    }
    let renumber = |target: &mut StateId| *target = numbers[target.index()];
    for (row, state) in rows.iter_mut().zip(&mut automaton.states) {
        state.transitions.retain(|transition| reached[transition.1.index()]);
        state.transitions.iter_mut().for_each(|transition| renumber(&mut transition.1));
        row.shifts.iter_mut().for_each(|shift| renumber(&mut shift.1));
        row.gotos.iter_mut().for_each(|goto| renumber(&mut goto.1));
    }
}
