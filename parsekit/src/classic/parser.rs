//! One parser type for the four methods.

use std::fmt;

use parsekit_core::ll::Rewritten;

use super::earley::{Chart, Forest, decide_soft_keywords};
use super::operator::{Driver, OperatorTable};
use super::run::{Error, Event, Halt, Meter, Sentence};
use super::{Trace, backtrack, breadth_first};
use crate::error::ErrorKind;
use crate::grammar::{Diagnostic, DiagnosticKind, Grammar, GrammarError, RuleId, Sets};
use crate::{Tokenizer, Tree};

/// A way to parse that needs no LR or LL(1) table.
///
/// The example of [`Parser`] shows one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Depth-first top-down search, in the order of the alternatives. It refuses left recursion.
    Backtrack,
    /// Breadth-first top-down search, which finds a shortest derivation.
    BreadthFirst,
    /// Operator precedence. It needs an [`OperatorTable`] with no conflicts.
    Operator,
    /// Earley's algorithm, for any grammar.
    Earley,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[Self::Backtrack, Self::BreadthFirst, Self::Operator, Self::Earley];

    /// What `--algorithm` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Backtrack => "backtrack",
            Self::BreadthFirst => "breadth-first",
            Self::Operator => "operator",
            Self::Earley => "earley",
        }
    }

    /// The method with this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|method| method.name() == name)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

#[derive(Clone, Debug)]
enum Engine {
    Backtrack(Rewritten),
    BreadthFirst(Rewritten, Sets),
    Operator(Driver),
    Earley,
}

/// A lexer and a [`Method`]. Of an ambiguous sentence it gives one tree, and only operator
/// precedence heeds declarations in choosing it. `%limit nesting` does not apply; the budget does.
///
/// ```
/// use parsekit::classic::{Method, Parser};
///
/// let grammar = parsekit::Grammar::parse("S -> a S a | a a;")?;
/// let parser = Parser::new(&grammar, Method::Backtrack)?;
/// assert_eq!(parser.parse("a a a a")?.root().children().count(), 3);
/// assert!(parser.parse("a a a").is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Parser {
    pub(super) tokenizer: Tokenizer,
    pub(super) sets: Sets,
    pub(super) budget: usize,
    method: Method,
    engine: Engine,
    start: usize,
}

impl Parser {
    /// The steps that one run may take, unless [`with_budget`](Self::with_budget) says otherwise.
    pub const DEFAULT_BUDGET: usize = 5_000_000;

    /// Prepares the method, or says why it does not apply to the grammar.
    pub fn new(grammar: &Grammar, method: Method) -> Result<Self, GrammarError> {
        Rewritten::refuse_written_end(grammar)?;
        // Written out, `E $(+ | -) E` is an operator's production.
        let grammar = if method == Method::Operator { grammar } else { &grammar.as_written() };
        let engine = match method {
            Method::Backtrack => {
                let rewritten = Rewritten::new(grammar, false)?;
                let recursion = rewritten.left_recursion();
                if !recursion.is_empty() {
                    return Err(grammar.error(recursion));
                }
                Engine::Backtrack(rewritten)
            }
            Method::BreadthFirst => {
                let rewritten = Rewritten::new(grammar, false)?;
                let sets = Sets::new(rewritten.grammar());
                Engine::BreadthFirst(rewritten, sets)
            }
            Method::Operator => {
                let table = OperatorTable::new(grammar)?;
                table.check()?;
                Engine::Operator(Driver::new(table))
            }
            Method::Earley => Engine::Earley,
        };
        if grammar.lexicon().is_contextual {
            let message = "a classic parser lexes the whole input first, so it cannot have `%lexer contextual`";
            let error = Diagnostic::error(
                DiagnosticKind::Unsupported,
                grammar.rule(grammar.start()).span(),
                message,
            );
            return Err(grammar.error(vec![error.with_help("use an LR or LL(1) parser")]));
        }
        if let Some(id) = grammar.terminals().find(|&id| grammar.terminal(id).base().is_some()) {
            let message = "a token with `%when` needs an LR parser";
            let error = Diagnostic::error(
                DiagnosticKind::Unsupported,
                grammar.terminal(id).span(),
                message,
            );
            return Err(grammar.error(vec![error]));
        }
        let (tokenizer, sets) = (Tokenizer::new(grammar)?, Sets::new(grammar));
        Ok(Self { tokenizer, sets, budget: Self::DEFAULT_BUDGET, method, engine, start: 0 })
    }

    /// This parser, with so many steps for each run. A step is a move, or a symbol pushed.
    #[must_use]
    pub fn with_budget(self, steps: usize) -> Self {
        // The nodes of a forest are numbered in 32 bits.
        Self { budget: steps.min(1 << 30), ..self }
    }

    /// This parser, starting at another of the grammar's `%start` rules; `None` if it is not one.
    pub fn starting_at(self, rule: &str) -> Option<Self> {
        let mut names = self.grammar().starts().iter().map(|&start| self.grammar().name(start));
        Some(Self { start: names.position(|name| name == rule)?, ..self })
    }

    /// The grammar whose ids its trees use.
    pub fn grammar(&self) -> &Grammar {
        self.tokenizer.grammar()
    }

    /// Its method.
    pub fn method(&self) -> Method {
        self.method
    }

    pub(super) fn start_rule(&self) -> RuleId {
        self.grammar().starts()[self.start]
    }

    /// Parses a text into a tree.
    pub fn parse<'input>(&self, text: &'input str) -> Result<Tree<'input>, Error> {
        self.run(self.sentence(text)?, &mut Meter::new(self.budget))
    }

    /// Parses a text, and records the moves.
    ///
    /// ```
    /// use parsekit::classic::{Action, Method, Parser};
    ///
    /// let grammar = parsekit::Grammar::parse("S -> a b | a c;")?;
    /// let parser = Parser::new(&grammar, Method::Backtrack)?;
    /// let (trace, tree) = parser.trace("a c");
    /// assert!(tree.is_ok());
    /// assert!(trace.steps().iter().any(|step| step.action() == Action::DeadEnd));
    /// # Ok::<(), parsekit::GrammarError>(())
    /// ```
    pub fn trace<'input>(&self, text: &'input str) -> (Trace, Result<Tree<'input>, Error>) {
        let (grammar, is_top_down) = match &self.engine {
            Engine::Backtrack(rules) | Engine::BreadthFirst(rules, _) => (rules.grammar(), true),
            Engine::Operator(_) | Engine::Earley => (self.grammar(), false),
        };
        let new = |sentence: &Sentence<'_, '_>| sentence.empty_trace(grammar, is_top_down);
        let mut meter = Meter::new(self.budget);
        let result = self.sentence(text).and_then(|sentence| {
            meter.trace = Some(new(&sentence));
            self.run(sentence, &mut meter)
        });
        (meter.trace.unwrap_or_else(|| new(&Sentence::new(&self.tokenizer, text))), result)
    }

    /// All the trees of a text; by Earley's algorithm, whatever the method.
    pub fn forest<'input>(&self, text: &'input str) -> Result<Forest<'_, 'input>, Error> {
        self.build_forest(self.sentence(text)?, &mut Meter::new(self.budget))
    }

    fn build_forest<'p, 'input>(
        &self,
        mut sentence: Sentence<'p, 'input>,
        meter: &mut Meter,
    ) -> Result<Forest<'p, 'input>, Error> {
        let mut chart = Chart::new(&self.sets, self.start_rule());
        match chart.read(&mut sentence, meter) {
            Ok(root) => Ok(Forest::new(chart, root, sentence, self.budget)),
            Err(halt) => Err(self.error(&sentence, halt)),
        }
    }

    /// An unterminated comment or string that the parser has come to is the likely cause of an error.
    fn error(&self, sentence: &Sentence<'_, '_>, halt: Halt) -> Error {
        if let (Halt::Stuck(..), start @ Some(_)) = (&halt, sentence.unterminated) {
            let mut open = Sentence::with_error_at(&self.tokenizer, sentence.text, start);
            let cause = self.diagnose(&mut open).map(|halt| open.error(halt, self.budget));
            if let Some(Error::Syntax(cause)) = cause
                && cause.kind() == ErrorKind::Unterminated
            {
                return cause.into();
            }
        }
        sentence.error(halt, self.budget)
    }

    /// Why Earley's parser, which knows exactly what can come, does not accept the sentence.
    fn diagnose(&self, sentence: &mut Sentence<'_, '_>) -> Option<Halt> {
        let mut chart = Chart::new(&self.sets, self.start_rule());
        chart.read(sentence, &mut Meter::new(self.budget)).err()
    }

    /// The tokens, with soft keywords decided: that takes every way of reading what comes before.
    fn sentence<'input>(&self, text: &'input str) -> Result<Sentence<'_, 'input>, Error> {
        let mut sentence = Sentence::new(&self.tokenizer, text);
        if self.tokenizer.language().soft.is_empty() {
            return Ok(sentence);
        }
        let mut decided = sentence.clone();
        // Most texts parse with a keyword wherever one can come, and that reading wins.
        let Some(halt) = self.diagnose(&mut sentence) else { return Ok(sentence) };
        let meter = &mut Meter::new(self.budget);
        match decide_soft_keywords(&self.sets, self.start_rule(), &mut decided, meter) {
            Ok(()) => Ok(decided),
            // The method finds this error by itself, and a trace then shows how.
            Err(same @ Halt::Stuck(..)) if same == halt => Ok(sentence),
            Err(other) => Err(self.error(&decided, other)),
        }
    }

    fn run<'input>(
        &self,
        mut sentence: Sentence<'_, 'input>,
        meter: &mut Meter,
    ) -> Result<Tree<'input>, Error> {
        let start = self.start_rule();
        let events: Result<Vec<Event>, Halt> = match &self.engine {
            Engine::Earley => {
                let forest = self.build_forest(sentence, meter)?;
                return forest.trees().next().expect("a forest has a tree");
            }
            Engine::Backtrack(rules) => backtrack::search(rules, start, &sentence, meter),
            Engine::BreadthFirst(rules, sets) => {
                breadth_first::search(rules, sets, start, &sentence, meter).and_then(|found| {
                    found.ok_or_else(|| self.diagnose(&mut sentence).unwrap_or(Halt::OutOfSteps))
                })
            }
            // Precedence relations notice an error late, so Earley's parser says where it is. Only
            // an error that precedence declarations cause is unknown to that parser.
            Engine::Operator(driver) => driver.run(start, &sentence, meter).map_err(|halt| {
                let Halt::Stuck(noticed, _) = halt else { return halt };
                let is_sooner = |h: &Halt| matches!(h, Halt::Stuck(at, _) if *at <= noticed);
                self.diagnose(&mut sentence).filter(is_sooner).unwrap_or(halt)
            }),
        };
        Ok(sentence.tree(&events.map_err(|halt| self.error(&sentence, halt))?)?)
    }
}

impl fmt::Display for Parser {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} parser for {}", self.method, self.grammar().name(self.start_rule()))
    }
}
