//! A grammar under construction: what readers and transformations fill in.

use std::sync::Arc;

use super::expect::BisonConflicts;
use super::lexicon::{LexRule, Lexicon, Matcher};
use super::parts::PrecedenceName;
use super::rust::GrammarCode;
use super::{
    Algorithm, Example, Grammar, Precedence, Production, ProductionId, Rule, RuleId, RuleKind,
    Symbol, Terminal, TerminalId, TerminalKind,
};
use crate::diagnostic::{Diagnostic, GrammarError, Span};
use crate::limits::{Limit, Limits};
use crate::source::{FileId, Format, SourceFile, SourceMap};

/// Start with [`Draft::new`], which adds the end of input.
#[derive(Clone, Debug, Default)]
pub(crate) struct Draft {
    pub terminals: Vec<Terminal>,
    pub rules: Vec<Rule>,
    pub productions: Vec<Production>,
    pub starts: Vec<RuleId>,
    /// In the order declared, and so by level.
    pub precedence_names: Vec<PrecedenceName>,
    pub lexicon: Lexicon,
    pub examples: Vec<Example>,
    pub algorithm: Algorithm,
    /// The number after `%expect`, and its place.
    pub expect: Option<(usize, Span)>,
    pub bison: BisonConflicts,
    pub limits: Limits,
    pub code: GrammarCode,
    pub sources: SourceMap,
    /// `None` for a grammar that a builder made.
    pub format: Option<Format>,
    /// Whether a file was imported under a name, so that some names are not as they were written.
    pub has_qualified_names: bool,
    /// What the reader warned of.
    pub warnings: Vec<Diagnostic>,
}

impl Draft {
    pub fn new(limits: Limits) -> Self {
        let mut draft = Self { limits, ..Self::default() };
        draft.add_terminal("$", TerminalKind::End, Span::default());
        draft
    }

    /// An empty draft for the grammar in `file`.
    pub fn of_file(file: &Arc<SourceFile>, format: Format, limits: Limits) -> Self {
        let mut draft = Self { format: Some(format), ..Self::new(limits) };
        draft.sources.add(Arc::clone(file));
        draft
    }

    /// The main file's text, if the user wrote that text.
    pub fn text(&self) -> Option<&str> {
        let file = self.sources.file(FileId::MAIN)?;
        (self.format != Some(Format::MacroCall)).then(|| file.text())
    }

    /// Adds a terminal that nothing matches yet.
    pub fn add_terminal(&mut self, name: &str, kind: TerminalKind, span: Span) -> TerminalId {
        self.terminals.push(Terminal {
            name: name.to_owned(),
            kind,
            span,
            precedence: None,
            display_name: None,
            cost: 1,
            soft: None,
            base: None,
            code: Default::default(),
        });
        TerminalId::new(self.terminals.len() - 1)
    }

    /// Lets the lexer match a terminal by its name.
    pub fn match_own_name(&mut self, id: TerminalId) {
        let terminal = &self.terminals[id.index()];
        let matcher = Matcher::Literal { text: terminal.name.clone(), ignore_case: false };
        self.lexicon.rules.push(LexRule::new(Some(id), matcher, terminal.span));
    }

    pub fn add_rule(&mut self, name: &str, kind: RuleKind, span: Span) -> RuleId {
        self.rules.push(Rule {
            name: name.to_owned(),
            kind,
            span,
            inline: false,
            display_name: None,
            productions: Vec::new(),
            code: Default::default(),
        });
        RuleId::new(self.rules.len() - 1)
    }

    pub fn add_production(
        &mut self,
        rule: RuleId,
        symbols: Vec<Symbol>,
        span: Span,
    ) -> &mut Production {
        let index = self.productions.len();
        self.rules[rule.index()].productions.push(ProductionId::new(index));
        self.productions.push(Production {
            rule,
            symbols,
            span,
            prec: None,
            precedence: None,
            prefer: false,
            fork: false,
            rank: None,
            semantics: Default::default(),
            origin: None,
            must_inline: Vec::new(),
        });
        &mut self.productions[index]
    }

    /// Returns the index that `Production::prec` takes.
    pub fn add_precedence(
        &mut self,
        name: &str,
        terminal: Option<TerminalId>,
        precedence: Precedence,
        span: Span,
    ) -> usize {
        if let Some(terminal) = terminal {
            self.terminals[terminal.index()].precedence = Some(precedence);
        }
        let name = name.to_owned();
        self.precedence_names.push(PrecedenceName { name, terminal, precedence, span });
        self.precedence_names.len() - 1
    }

    pub fn error(&self, diagnostics: Vec<Diagnostic>) -> GrammarError {
        GrammarError::new(diagnostics, self.sources.clone())
    }

    /// Checks the size limits and completes the grammar. There must be a start rule.
    pub fn finish(self) -> Result<Grammar, GrammarError> {
        self.check_size()?;
        Ok(self.complete(None))
    }

    pub(super) fn check_size(&self) -> Result<(), GrammarError> {
        let refuse =
            |limit, span| Err(self.error(vec![self.limits.refusal(limit, "the grammar", span)]));
        if let Some(extra) = self.productions.get(self.limits.get(Limit::Productions)) {
            return refuse(Limit::Productions, extra.span);
        }
        // The end of input does not count.
        match self.terminals[1..].get(self.limits.get(Limit::Terminals)) {
            Some(extra) => refuse(Limit::Terminals, extra.span),
            None => Ok(()),
        }
    }

    /// Gives productions their precedence and adds the augmented rules.
    pub(super) fn complete(mut self, written: Option<Grammar>) -> Grammar {
        for production in &mut self.productions {
            production.precedence = match production.prec {
                Some(name) => Some(self.precedence_names[name].precedence),
                None => {
                    production.last_terminal().and_then(|id| self.terminals[id.index()].precedence)
                }
            };
        }
        for start in self.starts.clone() {
            let Rule { mut name, span, .. } = self.rules[start.index()].clone();
            while self.rules.iter().any(|rule| rule.name == name) {
                name.push('\'');
            }
            let augmented = self.add_rule(&name, RuleKind::Augmented, span);
            self.add_production(augmented, vec![start.into()], span);
        }
        let written = written.map(|grammar| grammar.data);
        Grammar { data: Arc::new(self), written, spellings: Arc::default() }
    }
}
