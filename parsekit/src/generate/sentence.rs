//! What a generator makes.

use std::fmt;

use super::Error;
use crate::grammar::{Grammar, ProductionId, RuleId, TerminalId};

/// A string of terminals with its derivation and its text. It displays as the terminals' names.
///
/// ```
/// let grammar = parsekit::Grammar::parse(r#"%token Num = "[0-9]+"; S -> - Num;"#)?;
/// let sentence = parsekit::generate::Generator::new(&grammar)?.shortest()?;
/// assert_eq!(sentence.to_string(), "- Num");
/// assert_eq!(sentence.text()?, "- 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Sentence {
    pub(super) grammar: Grammar,
    pub(super) start: RuleId,
    pub(super) terminals: Vec<TerminalId>,
    pub(super) productions: Vec<ProductionId>,
    pub(super) text: Result<String, Error>,
}

impl Sentence {
    /// The start rule that derives it.
    pub fn start(&self) -> RuleId {
        self.start
    }

    /// Its terminals, without the end of input.
    pub fn terminals(&self) -> &[TerminalId] {
        &self.terminals
    }

    /// Its leftmost derivation.
    pub fn productions(&self) -> &[ProductionId] {
        &self.productions
    }

    /// A text that the grammar's lexer reads as exactly these terminals.
    ///
    /// # Errors
    /// [`Error::NoText`] if a token needs `%scan`, is not in the lexer's mode at its place, or
    /// runs into its neighbour with nothing to skip between them.
    pub fn text(&self) -> Result<&str, Error> {
        self.text.as_deref().map_err(Error::clone)
    }
}

impl fmt::Display for Sentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.terminals.iter().map(|&id| self.grammar.name(id)).collect();
        f.write_str(&if names.is_empty() { "ε".to_owned() } else { names.join(" ") })
    }
}

/// Sentences that between them use every production that can be used. It displays one a line.
///
/// The example of [`Generator::covering`](super::Generator::covering) shows one.
#[derive(Clone, Debug)]
pub struct Covering {
    pub(super) grammar: Grammar,
    pub(super) sentences: Vec<Sentence>,
    pub(super) unused: Vec<ProductionId>,
}

impl Covering {
    /// The sentences, shortest first.
    pub fn sentences(&self) -> &[Sentence] {
        &self.sentences
    }

    /// The productions that are useless, lose every conflict, or need `$error` or `%scan`.
    pub fn unused(&self) -> &[ProductionId] {
        &self.unused
    }
}

impl fmt::Display for Covering {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.sentences.iter().try_for_each(|sentence| writeln!(f, "{sentence}"))?;
        self.unused.iter().try_for_each(|&id| writeln!(f, "not used: {}", self.grammar.show(id)))
    }
}
