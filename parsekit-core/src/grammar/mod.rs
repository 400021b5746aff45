//! The one representation of a context-free grammar that every algorithm reads.
//!
//! Terminals, rules and productions have dense ids. Terminal 0 is the end of input. After the
//! grammar's own rules and productions come the augmented ones, `S' -> S` for each start rule;
//! their ids are valid, but no count or iterator here includes them.

mod algorithm;
mod alternative;
mod draft;
pub(crate) mod expect;
mod ids;
mod inline;
#[doc(hidden)]
pub mod lexicon;
mod parts;
#[doc(hidden)]
pub mod rust;
mod spell;
mod write;

use std::sync::{Arc, OnceLock};

pub use algorithm::Algorithm;
pub use alternative::Alternative;
pub(crate) use draft::Draft;
pub(crate) use ids::dense_id;
pub use ids::{ProductionId, RuleId, Symbol, TerminalId};
pub(crate) use parts::Example;
pub use parts::{Associativity, Precedence, Production, Rule, RuleKind, Terminal, TerminalKind};
pub(crate) use spell::{is_epsilon, is_operator_with_bar, is_word_char, quote_unless_plain};

use crate::diagnostic::{Diagnostic, GrammarError};
use crate::limits::Limits;
use crate::source::{SourceMap, Span};

/// A context-free grammar with its tokens and directives. Cloning one is cheap.
///
/// It displays as valid notation, without types and actions. Methods that take an id panic if
/// it is out of this grammar's range.
///
/// ```
/// use parsekit::Grammar;
///
/// let grammar = Grammar::parse("Sum -> Sum + n | n;")?;
/// assert_eq!(grammar.name(grammar.start()), "Sum");
/// let productions: Vec<_> = grammar.productions().map(|id| grammar.show(id)).collect();
/// assert_eq!(productions, ["Sum -> Sum + n", "Sum -> n"]);
/// assert_eq!(grammar.to_string(), "Sum -> Sum + n | n;\n");
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Grammar {
    data: Arc<Draft>,
    /// The grammar before inlining, if any rule is inlined.
    written: Option<Arc<Draft>>,
    /// The spelling of each terminal. Found on first use, since each word is compared with every
    /// rule.
    spellings: Arc<OnceLock<Vec<String>>>,
}

impl Grammar {
    /// Every terminal, the end of input first.
    ///
    /// ```
    /// let grammar = parsekit::Grammar::parse("Sum -> Sum + n | n;")?;
    /// let names: Vec<_> = grammar.terminals().map(|id| grammar.name(id)).collect();
    /// assert_eq!(names, ["$", "+", "n"]);
    /// # Ok::<(), parsekit::GrammarError>(())
    /// ```
    pub fn terminals(
        &self,
    ) -> impl ExactSizeIterator<Item = TerminalId> + DoubleEndedIterator + Clone + use<> {
        (0..self.data.terminals.len()).map(TerminalId::new)
    }

    /// Every rule, helper rules included.
    ///
    /// ```
    /// let grammar = parsekit::Grammar::parse("List -> [ $(n)+ ];")?;
    /// let names: Vec<_> = grammar.rules().map(|id| grammar.name(id)).collect();
    /// assert_eq!(names, ["List", "$(n)+"]);
    /// # Ok::<(), parsekit::GrammarError>(())
    /// ```
    pub fn rules(
        &self,
    ) -> impl ExactSizeIterator<Item = RuleId> + DoubleEndedIterator + Clone + use<> {
        (0..self.data.rules.len() - self.data.starts.len()).map(RuleId::new)
    }

    /// Every production.
    pub fn productions(
        &self,
    ) -> impl ExactSizeIterator<Item = ProductionId> + DoubleEndedIterator + Clone + use<> {
        (0..self.data.productions.len() - self.data.starts.len()).map(ProductionId::new)
    }

    /// The terminal with this id.
    #[inline]
    pub fn terminal(&self, id: TerminalId) -> &Terminal {
        &self.data.terminals[id.index()]
    }

    /// The rule with this id.
    #[inline]
    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.data.rules[id.index()]
    }

    /// The production with this id.
    #[inline]
    pub fn production(&self, id: ProductionId) -> &Production {
        &self.data.productions[id.index()]
    }

    /// The terminal with this literal text or token name; `$` is the end of input, unless the
    /// grammar has such a literal.
    pub fn find_terminal(&self, name: &str) -> Option<TerminalId> {
        self.terminals().rev().find(|&id| self.terminal(id).name == name)
    }

    /// The rule with this name.
    pub fn find_rule(&self, name: &str) -> Option<RuleId> {
        self.rules().find(|&id| self.rule(id).name == name)
    }

    /// The plain name of a terminal or rule.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Terminal(id) => &self.terminal(id).name,
            Symbol::Rule(id) => &self.rule(id).name,
        }
    }

    /// The first start rule.
    pub fn start(&self) -> RuleId {
        self.data.starts[0]
    }

    /// Every start rule.
    pub fn starts(&self) -> &[RuleId] {
        &self.data.starts
    }

    /// The production `S' -> S` of each start rule.
    pub fn augmented_productions(
        &self,
    ) -> impl ExactSizeIterator<Item = ProductionId> + Clone + use<> {
        (self.productions().len()..self.data.productions.len()).map(ProductionId::new)
    }

    /// The error symbol, if the grammar has it.
    pub fn error_terminal(&self) -> Option<TerminalId> {
        self.terminals().find(|&id| self.terminal(id).kind == TerminalKind::Error)
    }

    /// What `%algorithm` chose, or else the default.
    pub fn algorithm(&self) -> Algorithm {
        self.data.algorithm
    }

    /// The number of conflicts that `%expect` allows. For a Bison file, those of both kinds.
    pub fn expected_conflicts(&self) -> Option<usize> {
        self.data.expect.map(|(count, _)| count)
    }

    /// This grammar, with another choice of algorithm.
    ///
    /// ```
    /// use parsekit::{Algorithm, Grammar, Parser};
    ///
    /// let grammar = Grammar::parse("Sum -> Sum + n | n;")?;
    /// assert!(Parser::new(&grammar.with_algorithm(Algorithm::Slr)).is_ok());
    /// assert!(Parser::new(&grammar.with_algorithm(Algorithm::Ll1)).is_err());
    /// # Ok::<(), parsekit::GrammarError>(())
    /// ```
    #[must_use]
    pub fn with_algorithm(&self, algorithm: Algorithm) -> Self {
        let change = |draft: &Arc<Draft>| Arc::new(Draft { algorithm, ..Draft::clone(draft) });
        let (data, written) = (change(&self.data), self.written.as_ref().map(change));
        Self { data, written, spellings: Arc::clone(&self.spellings) }
    }

    /// The limits that hold for everything built from this grammar.
    pub fn limits(&self) -> &Limits {
        &self.data.limits
    }

    /// The text that it was read from, which spans index unless they lie in an imported file.
    pub fn text(&self) -> Option<&str> {
        self.data.text()
    }

    /// The name and the text of the file that a span lies in. The name of a bare text is empty.
    ///
    /// ```
    /// let grammar = parsekit::Grammar::parse("%import names; List -> $(Name)*;")?;
    /// let span = grammar.terminal(grammar.find_terminal("Name").unwrap()).span();
    /// let (name, text) = grammar.source_of(span).unwrap();
    /// assert_eq!((name, &text[span.range()]), ("<names>", "Name"));
    /// # Ok::<(), parsekit::GrammarError>(())
    /// ```
    pub fn source_of(&self, span: Span) -> Option<(&str, &str)> {
        self.data.sources.name_and_text(span)
    }

    /// The files that spans point into.
    #[doc(hidden)]
    pub fn sources(&self) -> &SourceMap {
        &self.data.sources
    }

    /// The grammar before inlining.
    ///
    /// `%inline` rules, `$(...)?` and the empty case of `$(...)*` are written out where they are
    /// used, which spares LR parsers conflicts. The result of this method still has them as
    /// rules, numbered after all others. Terminals and the other rules keep their ids;
    /// productions do not.
    ///
    /// ```
    /// let grammar = parsekit::Grammar::parse("S -> a $(b)?;")?;
    /// let show = |grammar: &parsekit::Grammar| -> Vec<_> {
    ///     grammar.productions().map(|id| grammar.show(id)).collect()
    /// };
    /// assert_eq!(show(&grammar), ["S -> a b", "S -> a"]);
    /// assert_eq!(show(&grammar.as_written()), ["S -> a $(b)?", "$(b)? -> b", "$(b)? -> %empty"]);
    /// # Ok::<(), parsekit::GrammarError>(())
    /// ```
    pub fn as_written(&self) -> Self {
        let data = Arc::clone(self.written.as_ref().unwrap_or(&self.data));
        Self { data, written: None, spellings: Arc::clone(&self.spellings) }
    }

    /// The production of [`as_written`](Self::as_written) that this one is a copy of.
    pub(crate) fn written_id(&self, id: ProductionId) -> ProductionId {
        self.production(id).origin.as_ref().map_or(id, |origin| origin.production)
    }

    /// The productions of [`as_written`](Self::as_written) that this one consists of.
    #[doc(hidden)]
    pub fn origin(&self, id: ProductionId) -> rust::Origin {
        let Production { origin, symbols, .. } = self.production(id);
        origin
            .clone()
            .unwrap_or_else(|| rust::Origin { production: id, inlined: vec![None; symbols.len()] })
    }

    #[doc(hidden)]
    pub fn lexicon(&self) -> &lexicon::Lexicon {
        &self.data.lexicon
    }

    #[doc(hidden)]
    pub fn code(&self) -> &rust::GrammarCode {
        &self.data.code
    }

    /// An error that displays lines and columns of this grammar.
    #[doc(hidden)]
    pub fn error(&self, diagnostics: Vec<Diagnostic>) -> GrammarError {
        self.data.error(diagnostics)
    }

    /// Everything, the augmented rules and productions included.
    #[inline]
    pub(crate) fn data(&self) -> &Draft {
        &self.data
    }

    /// A copy to change, without the augmented rules and productions.
    pub(crate) fn to_draft(&self) -> Draft {
        let mut draft = Draft::clone(&self.data);
        // These name productions by ids, which a change may give to others.
        draft.bison.in_productions.clear();
        draft.rules.truncate(self.rules().len());
        draft.productions.truncate(self.productions().len());
        draft.productions.iter_mut().for_each(|production| production.origin = None);
        draft
    }
}
