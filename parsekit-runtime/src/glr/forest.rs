//! Every reading of a whole input.

use alloc::vec::Vec;

use super::graph::{Graph, NodeId, Outcome, Token};
use super::{GlrTables, too_many_steps_message};
use crate::error::{ErrorKind, ParseError};
use crate::language::Language;
use crate::lex::{END, Lexeme, Lexemes, Lexer, TableScan};
use crate::source::Input;

/// One symbol of a [`ForestReading`].
#[derive(Clone, Copy, Debug)]
pub enum ForestPart {
    /// The next token, as this terminal.
    Token(u32),
    /// The rule with this index in the forest.
    Rule(u32),
}

/// One way to read some tokens as a rule.
#[derive(Clone, Debug)]
pub struct ForestReading {
    pub production: u32,
    pub parts: Vec<ForestPart>,
}

/// The tokens, the readings of each use of a rule, and the index of the root among those uses.
type Forest = (Vec<Lexeme>, Vec<Vec<ForestReading>>, u32);

/// `None` if the input is wrong. Ranks and soft keywords remove no reading; precedence does.
pub fn all_readings(
    language: &Language<'_>,
    tables: &GlrTables<'_>,
    start: usize,
    input: Input<'_>,
) -> Result<Option<Forest>, ParseError> {
    let (mut lexer, mut lexemes) = (Lexer::<TableScan>::new(&language.lexer, input), Vec::new());
    let (mut graph, base) = (Graph::new(tables.budget.into()), &mut &[start as u32][..]);
    graph.start_at(NodeId::in_base(0));
    graph.keeps_forest = true;
    while lexemes.last().is_none_or(|last: &Lexeme| last.terminal != END) {
        let lexeme = lexer
            .next_lexeme(|lexed| language.kinds(lexed).any(|it| graph.can_read(tables, base, it)));
        let terminals = &Vec::from_iter(language.readings(lexeme.terminal));
        match graph.read(tables, base, Token { terminals, is_keyword: false }) {
            Outcome::Read => lexemes.push(lexeme),
            Outcome::Refused => return Ok(None),
            Outcome::OutOfSteps => {
                let (span, message) = (lexeme.start..lexeme.end, too_many_steps_message(tables));
                return Err(ParseError::new(ErrorKind::TooManySteps, Some(input), span, message));
            }
        }
    }
    let part = |edge: NodeId| match graph.symbol_at(edge) {
        Some(symbol) => ForestPart::Rule(symbol),
        None => {
            ForestPart::Token(tables.state_symbols[graph.nodes[edge.0 as usize].state as usize])
        }
    };
    let reading = |index: u32| {
        let reading = graph.readings[index as usize];
        ForestReading {
            production: reading.production,
            parts: graph.parts_of(reading).map(part).collect(),
        }
    };
    let rules = (0..graph.symbols.len() as u32)
        .map(|symbol| graph.readings_of(symbol).map(reading).collect());
    let root = graph.symbol_at(graph.nodes[graph.heads[0].0 as usize].below);
    Ok(root.map(|root| (lexemes, rules.collect(), root)))
}
