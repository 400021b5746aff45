//! Merges the files' precedence lines into one order that keeps each file's own.
//!
//! A line that names a terminal which another file has ranked joins that level. The lines before
//! it go directly before that level, and the last lines directly after it.

use std::collections::HashMap;

use super::{Part, take_in_order};
use crate::diagnostic::{Diagnostic, DiagnosticKind, Span};
use crate::grammar::Associativity;
use crate::notation::ast::{Atom, Name};

type Line = (Associativity, Vec<Atom>);

/// Where a name got its precedence.
#[derive(Clone, Copy)]
struct Ranking {
    level: usize,
    part: usize,
    span: Span,
}

#[derive(Default)]
struct Levels {
    /// In the order found.
    lines: Vec<Line>,
    /// Indices of `lines`, loosest first.
    order: Vec<usize>,
    rankings: HashMap<String, Ranking>,
}

pub(super) fn join(parts: &mut [Part], errors: &mut Vec<Diagnostic>) -> Vec<Line> {
    let lines = take_in_order(parts, |ast| &mut ast.precedence, |(_, atoms)| atoms[0].name.span);
    let mut levels = Levels::default();
    for run in lines.chunk_by(|a, b| a.0 == b.0) {
        errors.extend(levels.add_run(run).err());
    }
    levels.order.iter().map(|&level| levels.lines[level].clone()).collect()
}

impl Levels {
    /// Adds lines of one part that no other part's lines come between.
    fn add_run(&mut self, run: &[(usize, Line)]) -> Result<(), Diagnostic> {
        // The new levels that have no place yet, and the first place after the last joined level.
        let (mut waiting, mut after_joined) = (Vec::new(), None);
        for (part, line) in run {
            let Some((name, ranking)) = self.joined_level(*part, line)? else {
                waiting.push(self.lines.len());
                self.lines.push((line.0, Vec::new()));
                self.add_names(*part, self.lines.len() - 1, &line.1);
                continue;
            };
            let place = self.order.iter().position(|&level| level == ranking.level).unwrap_or(0);
            if after_joined.is_some_and(|after| place < after) {
                return Err(clash(name, ranking, "is not tighter than the line before this one"));
            }
            after_joined = Some(place + waiting.len() + 1);
            self.order.splice(place..place, waiting.drain(..));
            self.add_names(*part, ranking.level, &line.1);
        }
        let place = after_joined.unwrap_or(self.order.len());
        self.order.splice(place..place, waiting);
        Ok(())
    }

    /// The first name of the line that another part has ranked.
    fn joined_level<'a>(
        &self,
        part: usize,
        (associativity, atoms): &'a Line,
    ) -> Result<Option<(&'a Name, Ranking)>, Diagnostic> {
        let mut joined: Option<(&Name, Ranking)> = None;
        for Atom { name, .. } in atoms {
            let Some(&ranking) = self.rankings.get(&name.text).filter(|it| it.part != part) else {
                continue;
            };
            let (known, (first, joined)) =
                (self.lines[ranking.level].0, *joined.get_or_insert((name, ranking)));
            if known != *associativity {
                return Err(clash(name, ranking, &format!("is `{known}`")));
            } else if ranking.level != joined.level {
                return Err(clash(name, ranking, &format!("is not that of `{}`", first.text)));
            }
        }
        Ok(joined)
    }

    /// A name that one part gives twice is kept twice, for lowering to report.
    fn add_names(&mut self, part: usize, level: usize, atoms: &[Atom]) {
        for atom in atoms {
            let ranking = Ranking { level, part, span: atom.name.span };
            if self.rankings.entry(atom.name.text.clone()).or_insert(ranking).part == part {
                self.lines[level].1.push(atom.clone());
            }
        }
    }
}

fn clash(name: &Name, first: Ranking, difference: &str) -> Diagnostic {
    let message = format!("`{}` has a precedence already, which {difference}", name.text);
    Diagnostic::error(DiagnosticKind::Redefinition, name.span, message)
        .with_label(first.span, "it is given here")
        .with_help("to overrule imported files, write `%replace` before a precedence line")
}
