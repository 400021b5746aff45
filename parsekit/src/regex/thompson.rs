//! The construction of McNaughton and Yamada (1960) and Thompson (1968).
//!
//! It reads the syntax tree as written, since `regex-syntax`'s simplified one makes a class of
//! `a|b`. Each part is built from a given start state, which no edge of the part enters, to a new
//! accepting state, which none leaves. So parts can be joined by sharing a state.

use regex_syntax::ast::{self, Ast, Flag, LiteralKind, RepetitionKind, RepetitionRange};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{Class, HirKind};

use super::{CharSet, Edge, Error, MAX_STATES};

/// Bounds the recursion.
const MAX_NESTING: u32 = 100;

/// The edges in the order of their sources, and the accepting state, which is the last.
pub(super) fn construct(pattern: &str) -> Result<(Vec<Edge>, usize), Error> {
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(MAX_NESTING).build();
    let ast = parser.parse(pattern).map_err(|e| Error::at(pattern, e.span(), e.kind()))?;
    let mut builder =
        Builder { pattern, flags: TranslatorBuilder::new(), edges: Vec::new(), last: 0 };
    let accepting = builder.part(&ast, 0)?;
    builder.edges.sort_by_key(|edge| (edge.source, edge.target));
    Ok((builder.edges, accepting))
}

struct Builder<'a> {
    pattern: &'a str,
    flags: TranslatorBuilder,
    edges: Vec<Edge>,
    last: usize,
}

impl Builder<'_> {
    /// A new state, and an edge to it.
    fn extend(&mut self, source: usize, label: Option<CharSet>) -> Result<usize, Error> {
        self.last += 1;
        if self.last >= MAX_STATES {
            return Err(Error::too_large("the NFA", MAX_STATES, "states"));
        }
        self.edges.push(Edge { source, label, target: self.last });
        Ok(self.last)
    }

    fn link(&mut self, source: usize, target: usize) {
        self.edges.push(Edge { source, label: None, target });
    }

    fn part(&mut self, ast: &Ast, start: usize) -> Result<usize, Error> {
        match ast {
            Ast::Empty(_) => self.extend(start, None),
            Ast::Literal(literal) if literal.c == 'ε' && literal.kind == LiteralKind::Verbatim => {
                self.extend(start, None)
            }
            Ast::Flags(set) => {
                self.set_flags(&set.flags);
                self.extend(start, None)
            }
            Ast::Concat(concat) => concat.asts.iter().try_fold(start, |at, ast| self.part(ast, at)),
            Ast::Alternation(alternation) => self.union(&alternation.asts, start),
            Ast::Repetition(repetition) => self.repetition(repetition, start),
            Ast::Group(group) => {
                let outer = self.flags.clone();
                group.flags().inspect(|flags| self.set_flags(flags));
                let end = self.part(&group.ast, start);
                self.flags = outer;
                end
            }
            _ => self.extend(start, Some(self.characters(ast)?)),
        }
    }

    /// `r|s|t` is `(r|s)|t`.
    fn union(&mut self, branches: &[Ast], start: usize) -> Result<usize, Error> {
        let (mut forks, mut at) = (Vec::new(), start);
        for _ in 1..branches.len() {
            forks.push(at);
            at = self.extend(at, None)?;
        }
        let mut end = self.part(&branches[0], at)?;
        for (branch, &fork) in branches[1..].iter().zip(forks.iter().rev()) {
            let branch_start = self.extend(fork, None)?;
            let branch_end = self.part(branch, branch_start)?;
            end = self.extend(end, None)?;
            self.link(branch_end, end);
        }
        Ok(end)
    }

    fn repetition(&mut self, repetition: &ast::Repetition, start: usize) -> Result<usize, Error> {
        let (least, most) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(least)) => (least, None),
            RepetitionKind::Range(RepetitionRange::Bounded(least, most)) => (least, Some(most)),
        };
        let body = &repetition.ast;
        let copies = if most.is_none() { least.saturating_sub(1) } else { least };
        let at = (0..copies).try_fold(start, |at, _| self.part(body, at))?;
        match most {
            None => self.enclose(body, at, true, least == 0),
            Some(0) => self.extend(at, None),
            Some(most) => (least..most).try_fold(at, |at, _| self.enclose(body, at, false, true)),
        }
    }

    /// `r*`; without the edge back it is `r?`, and without the edge round it `r+`.
    fn enclose(
        &mut self,
        ast: &Ast,
        start: usize,
        back: bool,
        round: bool,
    ) -> Result<usize, Error> {
        let inner_start = self.extend(start, None)?;
        let inner_end = self.part(ast, inner_start)?;
        let end = self.extend(inner_end, None)?;
        if back {
            self.link(inner_end, inner_start);
        }
        if round {
            self.link(start, end);
        }
        Ok(end)
    }

    fn set_flags(&mut self, flags: &ast::Flags) {
        let state = |flag| flags.flag_state(flag);
        state(Flag::CaseInsensitive).map(|on| self.flags.case_insensitive(on));
        state(Flag::DotMatchesNewLine).map(|on| self.flags.dot_matches_new_line(on));
        state(Flag::CRLF).map(|on| self.flags.crlf(on));
        state(Flag::Unicode).map(|on| self.flags.unicode(on));
    }

    /// What a literal, a class or `.` matches under the flags in force.
    fn characters(&self, ast: &Ast) -> Result<CharSet, Error> {
        let refuse = |message: &str| Error::at(self.pattern, ast.span(), message);
        let hir = self.flags.build().translate(self.pattern, ast);
        let class = match hir.map_err(|e| Error::at(self.pattern, e.span(), e.kind()))?.into_kind()
        {
            HirKind::Literal(text) => {
                String::from_utf8_lossy(&text.0).chars().next().map(CharSet::single)
            }
            HirKind::Class(Class::Unicode(class)) => Some(CharSet(class)),
            HirKind::Class(Class::Bytes(class)) => class.to_unicode_class().map(CharSet),
            _ => return Err(refuse("an automaton reads the whole text, and has no assertions")),
        };
        class.filter(|set| set.ranges().len() > 0).ok_or_else(|| refuse("this matches nothing"))
    }
}
