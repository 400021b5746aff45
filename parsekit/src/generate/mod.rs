//! Sentences of a grammar, as terminals and as text, for testing a language.
//!
//! ```
//! use parsekit::generate::Generator;
//!
//! let grammar = parsekit::Grammar::parse(r#"%token Num = "[0-9]+"; E -> E + Num | ( Num );"#)?;
//! let generator = Generator::new(&grammar)?;
//! assert_eq!(generator.shortest()?.to_string(), "( Num )");
//! let parser = parsekit::Parser::new(&grammar)?;
//! for seed in 0..10 {
//!     assert!(parser.parse(generator.random(seed, 20)?.text()?).is_ok());
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod derivation;
mod error;
mod graph;
mod lexeme;
mod removed;
mod rng;
mod sentence;
mod shortest;
mod text;

use std::collections::HashSet;
use std::convert::Infallible;
use std::fmt;

pub use error::Error;
pub use sentence::{Covering, Sentence};

use crate::grammar::{Algorithm, Grammar, RuleId, TerminalId};
use crate::{Parser, Token, lr};
use derivation::Deriver;
use graph::Graph;
use removed::RemovedActions;
use rng::Rng;
use shortest::{Contexts, Shortest};
use text::Writer;

/// The most terminals in a sentence.
const MAX_LENGTH: usize = 100_000;
/// How many derivations are tried for a sentence that has a text.
const ATTEMPTS: usize = 50;

/// Makes sentences that the grammar's parser accepts.
///
/// It leaves out the derivations that precedence, `%prefer` or `%expect` take from the parser, and
/// those with `$error`. It avoids tokens with `%scan`, which have no known text, unless every
/// sentence needs one.
///
/// ```
/// let grammar = parsekit::Grammar::parse("S -> ( S ) | x;")?;
/// let generator = parsekit::generate::Generator::new(&grammar)?;
/// assert_eq!(generator.shortest()?.text()?, "x");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Generator {
    grammar: Grammar,
    graph: Graph,
    shortest: Shortest,
    writer: Writer,
    /// The parser of an LL(1) grammar. The graph follows an LR table, which may settle a conflict
    /// differently, so this parser checks each sentence.
    top_down: Option<Parser>,
}

impl Generator {
    /// A conflict that nothing settles forbids nothing, so any context-free grammar will do.
    ///
    /// # Errors
    /// If the grammar passes a limit, or has a token that matches nothing.
    pub fn new(grammar: &Grammar) -> Result<Self, Error> {
        let is_lr = grammar.algorithm().is_lr();
        let algorithm = if is_lr { grammar.algorithm() } else { Algorithm::Ielr };
        let table = lr::Table::new(grammar, algorithm)?;
        let generator =
            Self::build(&RemovedActions::new(&table, grammar.expected_conflicts().is_some()))?;
        Ok(Self { top_down: if is_lr { None } else { Parser::new(grammar).ok() }, ..generator })
    }

    /// The generator for [`Parser::from_table`], which settles every conflict.
    pub fn from_table(table: &lr::Table) -> Result<Self, Error> {
        Self::build(&RemovedActions::new(table, true))
    }

    fn build(removed: &RemovedActions<'_>) -> Result<Self, Error> {
        let grammar = removed.grammar().clone();
        let (writer, graph) = (Writer::new(&grammar)?, Graph::new(removed)?);
        let mut shortest = Shortest::new(&graph, |terminal| writer.has_text(terminal));
        if shortest.size(graph.roots[0]).is_none() {
            let error = grammar.error_terminal();
            shortest = Shortest::new(&graph, |terminal| Some(terminal) != error);
        }
        Ok(Self { grammar, graph, shortest, writer, top_down: None })
    }

    /// A sentence of the first start rule with the fewest terminals, each with a shortest text.
    ///
    /// # Errors
    /// If there is none, or it has more than 100,000 terminals.
    pub fn shortest(&self) -> Result<Sentence, Error> {
        self.sentence(0, &[], 0, &mut Rng::new(0), false)
    }

    /// A sentence of the first start rule with at most `max_length` terminals, and no more than
    /// 100,000. The same grammar and arguments give the same one in every release, everywhere.
    ///
    /// ```
    /// let grammar = parsekit::Grammar::parse("S -> ( S ) | x;")?;
    /// let generator = parsekit::generate::Generator::new(&grammar)?;
    /// let sentence = generator.random(7, 9)?;
    /// assert!(sentence.terminals().len() <= 9);
    /// assert_eq!(sentence.text()?, generator.random(7, 9)?.text()?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If no sentence is that short.
    pub fn random(&self, seed: u64, max_length: usize) -> Result<Sentence, Error> {
        let (least, limit) = (self.least_length(0)?, max_length.min(MAX_LENGTH));
        let slack = limit.checked_sub(least).ok_or(Error::TooLong { limit })?;
        let rng = &mut Rng::new(seed);
        with_text(|attempt| {
            // A short sentence has fewer places at which its text can go wrong.
            let slack = rng.below((slack >> (attempt / 4)) + 1);
            self.sentence(0, &[], slack, rng, true)
        })
    }

    /// Short sentences, of every start rule, that between them use each production that can be
    /// used: the aim of Purdom, *A sentence generator for testing parsers* (1972).
    ///
    /// ```
    /// let grammar = parsekit::Grammar::parse("S -> a | b; Unused -> c;")?;
    /// let generator = parsekit::generate::Generator::new(&grammar)?;
    /// let covering = generator.covering()?;
    /// assert_eq!(covering.sentences().len(), 2);
    /// assert_eq!(grammar.show(covering.unused()[0]), "Unused -> c");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If there is no sentence, or the set needs more than five million terminals and steps.
    pub fn covering(&self) -> Result<Covering, Error> {
        const MAX_SIZE: usize = 5_000_000;
        let contexts = Contexts::new(&self.graph, &self.shortest, self.grammar.productions().len());
        let (mut sentences, mut used, mut size) = (Vec::new(), HashSet::new(), 0);
        let (rng, mut failure) = (&mut Rng::new(0), Error::NoSentence);
        for production in contexts.farthest_first() {
            if used.contains(&production) {
                continue;
            }
            let (start, path) = contexts.path_to(production);
            match with_text(|attempt| self.sentence(start, &path, attempt, rng, true)) {
                Ok(sentence) => {
                    size += sentence.terminals.len() + sentence.productions.len();
                    used.extend(sentence.productions.iter().copied());
                    sentences.push(sentence);
                }
                Err(Error::Refused) => failure = Error::Refused,
                Err(error) => return Err(error),
            }
            if size > MAX_SIZE {
                return Err(Error::TooLarge { limit: MAX_SIZE });
            }
        }
        if sentences.is_empty() {
            return Err(failure);
        }
        sentences.sort_by_key(|sentence| sentence.terminals.len());
        let unused = self.grammar.productions().filter(|id| !used.contains(id)).collect();
        Ok(Covering { grammar: self.grammar.clone(), sentences, unused })
    }

    fn least_length(&self, start: usize) -> Result<usize, Error> {
        let size = self.shortest.size(self.graph.roots[start]).ok_or(Error::NoSentence)?;
        Ok(size.length as usize)
    }

    /// Makes the choices of `path`, and spends up to `slack` more terminals than it must.
    fn sentence(
        &self,
        start: usize,
        path: &[graph::Place],
        slack: usize,
        rng: &mut Rng,
        varies: bool,
    ) -> Result<Sentence, Error> {
        if self.least_length(start)? > MAX_LENGTH {
            return Err(Error::TooLong { limit: MAX_LENGTH });
        }
        let deriver = Deriver { graph: &self.graph, shortest: &self.shortest, rng, varies };
        let (terminals, productions) = deriver.derive(self.graph.roots[start], path, slack)?;
        let start = self.grammar.starts()[start];
        if self.is_refused(start, &terminals) {
            return Err(Error::Refused);
        }
        let text = self.writer.write(&terminals, rng, varies);
        Ok(Sentence { grammar: self.grammar.clone(), start, terminals, productions, text })
    }

    fn is_refused(&self, start: RuleId, terminals: &[TerminalId]) -> bool {
        let parser = self.top_down.clone().and_then(|p| p.starting_at(self.grammar.name(start)));
        let tokens = terminals.iter().map(|&terminal| Token::new(terminal, 0..0));
        parser.is_some_and(|p| p.fold_tokens(tokens, drop, |_, _| Ok::<_, Infallible>(())).is_err())
    }
}

/// The first attempt that has a text, or else the first that is a sentence.
fn with_text(mut attempt: impl FnMut(usize) -> Result<Sentence, Error>) -> Result<Sentence, Error> {
    let mut fallback = Err(Error::Refused);
    for number in 0..ATTEMPTS {
        match attempt(number) {
            Ok(sentence) if sentence.text.is_ok() => return Ok(sentence),
            Ok(sentence) => fallback = fallback.or(Ok(sentence)),
            Err(Error::Refused) => {}
            Err(error) => return fallback.or(Err(error)),
        }
    }
    fallback
}

impl fmt::Display for Generator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "generator of sentences of {}", self.grammar.name(self.grammar.start()))
    }
}
