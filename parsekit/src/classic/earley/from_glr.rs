//! The readings of an LR parser that forks, as the forest that Earley's parser gives.

use parsekit_core::pack::GlrArrays;
use parsekit_runtime::glr::{ForestPart, ForestReading, all_readings};

use super::{Forest, ForestNode, Way};
use crate::classic::run::Sentence;
use crate::grammar::{ProductionId, TerminalId};
use crate::library::engine::{Engine, glr_tables};
use crate::source::Source;
use crate::{ErrorKind, ParseError, Parser, classic};

impl Parser {
    /// Every reading of a text. Precedence and `%prefer` remove readings; ranks and soft keywords
    /// do not. A parser that never forks has at most one. An LL(1) parser gives an error.
    ///
    /// ```
    /// use parsekit::classic::Count;
    ///
    /// let parser: parsekit::Parser = "%algorithm glr; %left *; E -> E + E | E * E | n;".parse()?;
    /// assert_eq!(parser.forest("n + n + n + n")?.count(), Count::Exactly(5));
    /// assert_eq!(parser.forest("n * n * n")?.count(), Count::Exactly(1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn forest<'input>(&self, text: &'input str) -> Result<Forest<'_, 'input>, ParseError> {
        let (Some(table), Engine::Lr(lr) | Engine::Glr(lr, _)) = (self.lr_table(), &self.engine)
        else {
            let message = "an LL(1) parser gives no forest; choose an LR algorithm".into();
            return Err(ParseError::new(ErrorKind::Unsupported, Some(text.input()), 0..0, message));
        };
        let (language, arrays) = (self.tokenizer.language(), GlrArrays::new(table));
        let found = all_readings(&language, &glr_tables(lr, &arrays), self.start, text.input())?;
        let Some((lexemes, rules, root)) = found else {
            return Err(self.parse(text).expect_err("a text that has no reading does not parse"));
        };
        let sentence = Sentence { tokenizer: &self.tokenizer, text, lexemes, unterminated: None };
        Ok(Forest { sentence, nodes: nodes(&rules), root, budget: classic::Parser::DEFAULT_BUDGET })
    }
}

/// A node for each use of a rule, with the same index, and then one for each item of each reading.
fn nodes(rules: &[Vec<ForestReading>]) -> Vec<ForestNode> {
    let mut nodes = vec![ForestNode { completes: None, ways: Vec::new() }; rules.len()];
    for (rule, readings) in rules.iter().enumerate() {
        for ForestReading { production, parts } in readings {
            nodes.push(ForestNode { completes: None, ways: Vec::new() });
            for &part in parts {
                let before = nodes.len() as u32 - 1;
                let way = match part {
                    ForestPart::Token(terminal) => {
                        Way::Token(before, TerminalId::new(terminal as usize))
                    }
                    ForestPart::Rule(inner) => Way::Rule(before, inner),
                };
                nodes.push(ForestNode { completes: None, ways: vec![way] });
            }
            let complete = nodes.len() - 1;
            nodes[complete].completes = Some(ProductionId::new(*production as usize));
            nodes[rule].ways.push(Way::Item(complete as u32));
        }
    }
    nodes
}
