//! Asks the `%when` conditions of a token, once the actions before that token have run.

use alloc::vec::Vec;

use super::careful::Fed;
use super::{GlrStack, GlrTables};
use crate::drive::{Refusal, Semantics, Stop};
use crate::language::Language;
use crate::lex::Lexeme;

impl GlrStack {
    /// Runs the actions before a token whose kind a condition decides, and then that condition.
    /// Returns the answer, unless the semantics cannot run conditions.
    pub(crate) fn answer<S: Semantics>(
        &mut self,
        tables: &GlrTables<'_>,
        language: &Language<'_>,
        lexeme: Lexeme,
        semantics: &mut S,
    ) -> Result<Option<u32>, Refusal<S::Error>> {
        self.list_terminals(tables, language, lexeme);
        self.reduce_in_common(tables, language, lexeme, semantics, &mut |_, _| {})?;
        Ok(semantics.classify(Lexeme { terminal: language.as_name(lexeme.terminal), ..lexeme }))
    }

    /// As [`answer`](Self::answer), and keeps only the `terminals` that fit the answer.
    pub(super) fn ask<S: Semantics>(
        &mut self,
        tables: &GlrTables<'_>,
        language: &Language<'_>,
        lexeme: Lexeme,
        semantics: &mut S,
    ) -> Fed<S> {
        let name = language.as_name(lexeme.terminal);
        // If the answer cannot come, the error lists what could have come before the reductions.
        let may_fail = language.kinds(name).any(|kind| !self.terminals.contains(&kind));
        let (mut kept, mut popped, mut has_reduced) =
            (self.states.as_slice().len(), Vec::new(), false);
        self.reduce_in_common(tables, language, lexeme, semantics, &mut |states, length| {
            has_reduced = true;
            while may_fail && kept > states.len() - length {
                kept -= 1;
                popped.push(states[kept]);
            }
        })?;
        let Some(answer) = semantics.classify(Lexeme { terminal: name, ..lexeme }) else {
            return Ok(());
        };
        self.has_asked = true;
        self.terminals.retain(|&terminal| terminal == answer || language.is_soft(terminal));
        let can_come = |&terminal: &u32| self.held.is_empty() || self.can_take(tables, terminal);
        if self.terminals.iter().any(can_come) {
            return Ok(());
        }
        self.states.expose(self.states.as_slice().len() - kept);
        popped.iter().rev().for_each(|&state| self.states.push(state));
        let stop = if has_reduced { Stop::Condition } else { Stop::Syntax };
        Err(Refusal { lexeme: Lexeme { terminal: answer, ..lexeme }, stop })
    }
}
