//! The errors of a fork: a text with two readings, or too many steps.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::graph::{NodeId, STEPS_PER_TOKEN};
use super::{GlrStack, GlrTables};
use crate::drive::span;
use crate::error::{ErrorKind, ParseError, quote};
use crate::language::Language;
use crate::lex::Lexeme;
use crate::source::Input;

/// A symbol, numbered as in [`GlrTables::state_symbols`], and its text.
type Phrase = (u32, Range<usize>);

pub(super) struct Ambiguity {
    whole: Phrase,
    /// The symbols of two productions.
    readings: [Vec<Phrase>; 2],
}

impl Ambiguity {
    /// It has no line and column, which take time in proportion to the input.
    fn error(&self, language: &Language<'_>, input: Option<Input<'_>>) -> ParseError {
        let text = |span: &Range<usize>| match input.and_then(|input| input.bytes.get(span.clone()))
        {
            Some(text) => quote(text),
            None => format!("{span:?}"),
        };
        let name = |symbol: u32| match symbol.checked_sub(language.lexer.invalid()) {
            Some(rule) => language.symbols.rule_name(rule),
            None => language.symbols.terminal_name(symbol),
        };
        let part = |(symbol, span): &Phrase| match (name(*symbol), text(span)) {
            (name, _) if span.is_empty() => format!(" ({name})"),
            (name, _)
                if *symbol < language.lexer.invalid()
                    && language.symbols.describe(*symbol).starts_with('`') =>
            {
                format!(" {}", quote(name.as_bytes()))
            }
            (name, text) => format!(" ({name} {text})"),
        };
        let (rule, span) = (name(self.whole.0), self.whole.1.clone());
        let [first, second] = self
            .readings
            .each_ref()
            .map(|parts| format!("({rule}{})", String::from_iter(parts.iter().map(part))));
        let subject = match input {
            _ if span.is_empty() => format!("the empty `{rule}` here"),
            Some(_) => text(&span),
            None => "the input".into(),
        };
        let message = match first == second {
            true => format!(
                "{subject} is ambiguous: it can be read as {first} in two ways, \
                 which use different optional, repeated or inlined parts"
            ),
            false => format!("{subject} is ambiguous: it can be read as {first} or as {second}"),
        };
        let mut error = ParseError::new(ErrorKind::Ambiguous, None, span, message);
        error.details.readings = [first, second].into();
        error
    }
}

pub(crate) fn too_many_steps_message(tables: &GlrTables<'_>) -> String {
    let limit = tables.budget;
    format!(
        "following the readings of the input takes too long: `%limit fork_steps` allows \
         {limit} steps, and {STEPS_PER_TOKEN} more for each token"
    )
}

impl GlrStack {
    /// The shortest text that has two readings in the graph's first stack.
    pub(super) fn smallest_ambiguity(
        &self,
        tables: &GlrTables<'_>,
        language: &Language<'_>,
    ) -> Option<Ambiguity> {
        let (graph, phrase) = (&self.graph, |edge| self.phrase(tables, language, edge));
        let whole = |symbol: u32| phrase(graph.symbols[symbol as usize].edge);
        let size = |&symbol: &u32| (whole(symbol).1.len(), whole(symbol).1.start, symbol);
        let symbol = graph.tied_symbols().into_iter().min_by_key(size)?;
        let readings = graph.readings_of(symbol).map(|reading| graph.readings[reading as usize]);
        let mut best = readings.filter(|reading| reading.is_best);
        let mut pair = [best.next()?, best.next()?];
        pair.sort_by_key(|reading| reading.production);
        let readings = pair.map(|reading| graph.parts_of(reading).map(phrase).collect());
        Some(Ambiguity { whole: whole(symbol), readings })
    }

    /// The symbol of an edge, and its text.
    fn phrase(&self, tables: &GlrTables<'_>, language: &Language<'_>, edge: NodeId) -> Phrase {
        let node = |id| self.graph.node(id, &mut self.states.as_slice());
        let symbol = |id| tables.state_symbols[node(id).state as usize];
        // How many held tokens lie below the top of one of the graph's own nodes.
        let position = |id: NodeId| {
            let made_by = self.held.partition_point(|held| held.first_node <= id.0 as usize) - 1;
            made_by + usize::from(symbol(id) < language.lexer.invalid())
        };
        let token = |position: usize| self.held[position.min(self.held.len() - 1)].lexeme;
        let start = match node(edge).below.index() {
            Ok(_) => token(position(node(edge).below)).start,
            Err(handle) => {
                self.spans.get(handle as usize + 1).map_or(token(0).start, |span| span.0)
            }
        };
        let end = match edge.index().map(|_| position(edge)) {
            Ok(0) => self.spans[self.spans.len() - 1].1,
            Ok(position) => token(position - 1).end,
            Err(handle) => self.spans[handle as usize].1,
        };
        (symbol(edge), span(start, end))
    }

    /// An error for each fork that was ambiguous. They have no lines and columns.
    pub(crate) fn ambiguity_errors(
        &self,
        language: &Language<'_>,
        input: Input<'_>,
    ) -> impl Iterator<Item = ParseError> {
        self.ambiguities.iter().map(move |ambiguity| ambiguity.error(language, Some(input)))
    }

    /// Why the parser stopped at `lexeme`.
    pub(super) fn fork_error(
        &self,
        tables: &GlrTables<'_>,
        language: &Language<'_>,
        lexeme: Lexeme,
        input: Option<Input<'_>>,
    ) -> ParseError {
        let smallest = self.ambiguities.iter().min_by_key(|ambiguity| ambiguity.whole.1.len());
        let error = match smallest.filter(|_| !self.is_out_of_steps) {
            Some(ambiguity) => ambiguity.error(language, input),
            None => ParseError::new(
                ErrorKind::TooManySteps,
                None,
                lexeme.start..lexeme.end,
                too_many_steps_message(tables),
            ),
        };
        input.map_or(error.clone(), |input| error.located(input.bytes))
    }
}
