//! The shortest sentence with two trees. No method can always decide whether there is one.

use std::fmt;

use super::Parser;
use super::earley::{Chart, Count, Forest};
use super::run::{Event, Halt, Meter, Sentence};
use crate::grammar::TerminalId;
use crate::lex::Lexeme;
use crate::{Tokenizer, Tree};

/// What [`Parser::shortest_ambiguity`] found.
///
/// The example of [`Parser::shortest_ambiguity`] shows one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Ambiguity {
    /// No shorter sentence is ambiguous.
    Found(Box<AmbiguousSentence>),
    /// The language is finite, and each of its sentences has one tree.
    Unambiguous,
    /// The search stopped. Each sentence with fewer terminals than this has one tree.
    NoneShorterThan(usize),
}

impl fmt::Display for Ambiguity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Found(sentence) => write!(f, "`{sentence}` is a shortest ambiguous sentence"),
            Self::Unambiguous => f.write_str("no sentence is ambiguous"),
            Self::NoneShorterThan(length) => {
                write!(f, "no sentence of fewer than {length} tokens is ambiguous")
            }
        }
    }
}

/// A sentence with two trees or more. It displays as the names of its terminals.
///
/// The example of [`Parser::shortest_ambiguity`] shows one.
#[derive(Clone, Debug)]
pub struct AmbiguousSentence {
    terminals: Vec<TerminalId>,
    text: String,
    lexemes: Vec<Lexeme>,
    tokenizer: Tokenizer,
    trees: Vec<Vec<Event>>,
}

impl AmbiguousSentence {
    /// Its terminals.
    pub fn terminals(&self) -> &[TerminalId] {
        &self.terminals
    }

    /// Two of its trees, in which each token's text is its terminal's name.
    pub fn trees(&self) -> impl Iterator<Item = Tree<'_>> {
        let sentence = self.sentence();
        self.trees.iter().filter_map(move |events| sentence.tree(events).ok())
    }

    fn sentence(&self) -> Sentence<'_, '_> {
        let (tokenizer, lexemes) = (&self.tokenizer, self.lexemes.clone());
        Sentence { tokenizer, text: &self.text, lexemes, unterminated: None }
    }
}

impl fmt::Display for AmbiguousSentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text.trim_end_matches(' '))
    }
}

impl Parser {
    /// Tries every sentence of up to `max_length` terminals, the shorter first, within the budget.
    /// Precedence and `%prefer` play no part.
    ///
    /// ```
    /// use parsekit::classic::{Ambiguity, Method, Parser};
    ///
    /// let grammar = parsekit::Grammar::parse("E -> E + E | n;")?;
    /// let parser = Parser::new(&grammar, Method::Earley)?;
    /// let Ambiguity::Found(sentence) = parser.shortest_ambiguity(10) else { panic!() };
    /// assert_eq!(sentence.to_string(), "n + n + n");
    /// assert_eq!(sentence.trees().count(), 2);
    /// # Ok::<(), parsekit::GrammarError>(())
    /// ```
    pub fn shortest_ambiguity(&self, max_length: usize) -> Ambiguity {
        let mut meter = Meter::new(self.budget);
        let mut prefixes = vec![Vec::new()];
        for length in 0..=max_length {
            let mut longer = Vec::new();
            for prefix in prefixes {
                match self.try_prefix(&prefix, &mut longer, &mut meter) {
                    Ok(Some(found)) => return Ambiguity::Found(Box::new(found)),
                    Ok(None) => {}
                    Err(_) => return Ambiguity::NoneShorterThan(length),
                }
            }
            if longer.is_empty() {
                return Ambiguity::Unambiguous;
            }
            prefixes = longer;
        }
        Ambiguity::NoneShorterThan(max_length.saturating_add(1))
    }

    /// Checks the beginning of a sentence, and adds those that are one terminal longer.
    fn try_prefix(
        &self,
        prefix: &[TerminalId],
        longer: &mut Vec<Vec<TerminalId>>,
        meter: &mut Meter,
    ) -> Result<Option<AmbiguousSentence>, Halt> {
        let mut chart = Chart::new(&self.sets, self.start_rule());
        for &terminal in prefix {
            chart.close(Some(terminal), meter)?;
            chart.scan(terminal);
        }
        chart.close(None, meter)?;
        let Some(root) = chart.root().filter(|&root| chart.count(root) != Count::Exactly(1)) else {
            let error = self.grammar().error_terminal();
            for next in chart.expected() {
                if next != TerminalId::END && Some(next) != error {
                    meter.spend(prefix.len())?;
                    longer.push([prefix, &[next]].concat());
                }
            }
            return Ok(None);
        };
        let (mut text, mut lexemes) = (String::new(), Vec::new());
        for &terminal in prefix {
            let start = text.len();
            text += self.grammar().name(terminal);
            lexemes.push(Lexeme::new(terminal.index() as u32, start, text.len()));
            text.push(' ');
        }
        lexemes.push(Lexeme::new(0, text.len(), text.len()));
        let (terminals, tokenizer) = (prefix.to_vec(), self.tokenizer.clone());
        let found = AmbiguousSentence { terminals, text, lexemes, tokenizer, trees: Vec::new() };
        let forest = Forest::new(chart, root, found.sentence(), self.budget);
        let trees = forest.event_lists().take(2).collect::<Result<_, _>>();
        Ok(Some(AmbiguousSentence { trees: trees.map_err(|_| Halt::OutOfSteps)?, ..found }))
    }
}
