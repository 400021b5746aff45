//! Floyd, "Syntactic Analysis and Operator Precedence" (1963).

mod driver;
mod functions;
mod relations;

use std::fmt;

use parsekit_core::grid::{Grid, terminal_columns, terminal_row};

pub(super) use driver::Driver;
pub use functions::PrecedenceFunctions;

use crate::grammar::{
    Diagnostic, DiagnosticKind, Grammar, GrammarError, RuleId, Span, Symbol, TerminalId,
    TerminalSet,
};

/// How a terminal on the stack stands to the next token.
///
/// [`OperatorTable`] has an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// `⋖`: a handle begins between them.
    Yields,
    /// `≐`: they are in one handle.
    Equal,
    /// `⋗`: a handle ends between them.
    Takes,
}

impl Relation {
    const ALL: [Self; 3] = [Self::Yields, Self::Equal, Self::Takes];

    fn bit(self) -> u8 {
        1 << self as u8
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["⋖", "≐", "⋗"][*self as usize])
    }
}

/// The precedence relations of an operator grammar. It displays as their matrix.
///
/// They come from the rules. Where the rules give a pair of terminals two, `%left`, `%right`,
/// `%nonassoc` and `%prec` choose; what remains is a conflict.
///
/// ```
/// use parsekit::classic::OperatorTable;
///
/// let grammar = parsekit::Grammar::parse("E -> E + T | T; T -> T * id | id;")?;
/// let table = OperatorTable::new(&grammar)?;
/// let [plus, star] = ["+", "*"].map(|name| grammar.find_terminal(name).unwrap());
/// assert!(table.relations(plus, star).map(|relation| relation.to_string()).eq(["⋖"]));
/// let functions = table.functions().unwrap();
/// assert!(functions.f(plus) < functions.g(star));
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
pub struct OperatorTable {
    grammar: Grammar,
    leading: Vec<TerminalSet>,
    trailing: Vec<TerminalSet>,
    /// A bit for each relation, by the terminal on the stack and then by the next.
    cells: Vec<u8>,
}

impl OperatorTable {
    /// The most terminals that the matrix may have.
    pub const MAX_TERMINALS: usize = 2000;

    /// Finds the relations. Conflicts are no error: see [`conflicts`](Self::conflicts).
    ///
    /// # Errors
    /// If it is no operator grammar: an alternative is empty, or has two rules side by side.
    pub fn new(grammar: &Grammar) -> Result<Self, GrammarError> {
        let mut errors = Vec::new();
        for id in grammar.productions() {
            let production = grammar.production(id);
            let mut pairs = production.symbols().windows(2);
            let fault = match pairs.find(|pair| matches!(pair, [Symbol::Rule(_), Symbol::Rule(_)]))
            {
                Some(pair) => {
                    format!("has `{}` next to `{}`", grammar.name(pair[0]), grammar.name(pair[1]))
                }
                None if production.symbols().is_empty() => "is empty".to_owned(),
                None => continue,
            };
            let message = format!("this is no operator grammar: `{}` {fault}", grammar.show(id));
            errors.push(Diagnostic::error(DiagnosticKind::Unsupported, production.span(), message));
        }
        if grammar.terminals().len() > Self::MAX_TERMINALS {
            let message =
                format!("the matrix passes the limit of {} terminals", Self::MAX_TERMINALS);
            errors.push(Diagnostic::error(DiagnosticKind::Limit, Span::default(), message));
        }
        if errors.is_empty() { Ok(Self::relate(grammar)) } else { Err(grammar.error(errors)) }
    }

    /// The grammar that it was built from.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The terminals that can be the first terminal of a form that the rule derives.
    pub fn leading(&self, rule: RuleId) -> &TerminalSet {
        &self.leading[rule.index()]
    }

    /// The terminals that can be the last terminal of a form that the rule derives.
    pub fn trailing(&self, rule: RuleId) -> &TerminalSet {
        &self.trailing[rule.index()]
    }

    fn index(&self, top: TerminalId, next: TerminalId) -> usize {
        top.index() * self.grammar.terminals().len() + next.index()
    }

    /// The relations between the topmost terminal of the stack and the next token. None means a
    /// syntax error, and several mean a conflict.
    pub fn relations(
        &self,
        top: TerminalId,
        next: TerminalId,
    ) -> impl Iterator<Item = Relation> + use<> {
        let cell = self.cells[self.index(top, next)];
        Relation::ALL.into_iter().filter(move |relation| cell & relation.bit() != 0)
    }

    fn pairs(&self) -> impl Iterator<Item = (TerminalId, TerminalId)> + use<> {
        let terminals = self.grammar.terminals();
        terminals.clone().flat_map(move |top| terminals.clone().map(move |next| (top, next)))
    }

    /// The pairs of terminals that have more than one relation.
    pub fn conflicts(&self) -> impl Iterator<Item = (TerminalId, TerminalId)> + '_ {
        self.pairs().filter(|&(top, next)| self.relations(top, next).count() > 1)
    }

    /// The relations in one cell of the matrix, as text.
    #[doc(hidden)]
    pub fn cell_entries(&self, top: TerminalId, next: TerminalId) -> Vec<String> {
        self.relations(top, next).map(|relation| relation.to_string()).collect()
    }

    /// The matrix: a row for each terminal on the stack, and a column for each next token.
    #[doc(hidden)]
    pub fn grid(&self) -> Grid<'_> {
        let grammar = &self.grammar;
        let tops: Vec<_> = terminal_columns(grammar).collect();
        let heading = terminal_row(grammar, "", |next| grammar.spell(next));
        let grid = Grid::new(heading, tops.len(), move |index| {
            let top = tops[index];
            terminal_row(grammar, grammar.spell(top), |next| self.cell_entries(top, next).join("/"))
        });
        grid.divided_at([1])
    }

    /// An error for each terminal whose row has a conflict.
    pub(super) fn check(&self) -> Result<(), GrammarError> {
        let mut conflicts: Vec<_> = self.conflicts().collect();
        conflicts.dedup_by_key(|pair| pair.0);
        let report = |(top, next)| {
            let (a, b) = (self.grammar.terminal(top), self.grammar.terminal(next));
            let relations = self.cell_entries(top, next).join(" and ");
            let message = format!("precedence conflict: {a} stands to {b} as {relations}");
            Diagnostic::error(DiagnosticKind::Conflict, a.span(), message).with_help(
                "declare their precedence; an operator that is both unary and binary needs two tokens",
            )
        };
        let errors: Vec<_> = conflicts.into_iter().map(report).collect();
        if errors.is_empty() { Ok(()) } else { Err(self.grammar.error(errors)) }
    }
}

impl fmt::Display for OperatorTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.grid().fmt(f)
    }
}
