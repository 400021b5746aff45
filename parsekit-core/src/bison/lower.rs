//! Turns a checked file into a grammar, without its useless rules.

use super::Import;
use super::file::{Alternative, END, ERROR, File, Key};
use super::names::{self, Name};
use crate::diagnostic::{Diagnostic, DiagnosticKind, GrammarError};
use crate::grammar::{Algorithm, Draft, Grammar, RuleKind, Symbol, TerminalId, TerminalKind};
use crate::sets::derives;

pub(super) fn lower(file: &File<'_>, draft: Draft) -> Result<Import, GrammarError> {
    let all: Vec<_> = file.alternatives.iter().collect();
    let (whole, symbols) = Lowering::run(file, &all, draft.clone())?;
    let (useful, diagnostics) = find_useful(file, &whole.grammar, &symbols);
    let (errors, warnings): (Vec<_>, _) = diagnostics.into_iter().partition(Diagnostic::is_error);
    if !errors.is_empty() {
        return Err(draft.error(errors));
    }
    if useful.len() == all.len() {
        return Ok(whole);
    }
    Ok(Lowering::run(file, &useful, Draft { warnings, ..draft })?.0)
}

/// The alternatives that take part in some sentence, and what to say of the rules that do not.
fn find_useful<'a>(
    file: &'a File<'_>,
    grammar: &Grammar,
    symbols: &[Option<Symbol>],
) -> (Vec<&'a Alternative>, Vec<Diagnostic>) {
    let productive = derives::productive(grammar);
    let reachable = derives::reachable(grammar, &|p| derives::is_usable(p, &productive));
    let mut diagnostics = Vec::new();
    for (index, (entry, symbol)) in file.symbols.iter().zip(symbols).enumerate() {
        let (Key::Name(name), Some(Symbol::Rule(rule))) = (entry.key, symbol) else { continue };
        let (kind, fault) = match (productive[rule.index()], reachable[rule.index()]) {
            (false, _) => (DiagnosticKind::UnproductiveRule, "derives no sentence"),
            (_, false) => (DiagnosticKind::UnreachableRule, "is part of no sentence"),
            _ => continue,
        };
        let is_start = file.starts.iter().any(|start| start.0 == index);
        let (before, after) = if is_start { ("the start rule ", "") } else { ("", ": dropped") };
        let message = format!("{before}`{name}` {fault}{after}");
        diagnostics.push(Diagnostic::new(is_start, kind, entry.span, message));
    }
    let pairs = file.alternatives.iter().zip(&grammar.data().productions);
    let useful =
        pairs.filter(|(_, p)| reachable[p.rule.index()] && derives::is_usable(p, &productive));
    (useful.map(|(alternative, _)| alternative).collect(), diagnostics)
}

struct Lowering<'a> {
    file: &'a File<'a>,
    draft: Draft,
    /// These three lists are indexed by the numbers of the file's symbols.
    names: Vec<Option<Name>>,
    symbols: Vec<Option<Symbol>>,
    precedences: Vec<Option<usize>>,
}

impl<'a> Lowering<'a> {
    /// The grammar of these alternatives, and what became of each of the file's symbols.
    fn run(
        file: &'a File<'a>,
        alternatives: &[&Alternative],
        draft: Draft,
    ) -> Result<(Import, Vec<Option<Symbol>>), GrammarError> {
        let count = file.symbols.len();
        let mut in_body = vec![false; count];
        alternatives.iter().flat_map(|a| &a.body).for_each(|mention| in_body[mention.0] = true);
        let mut needed = in_body.clone();
        for alternative in alternatives {
            needed[alternative.head] = true;
            alternative.prec.iter().for_each(|prec| needed[prec.0] = true);
        }
        let is_word = |symbol: usize| matches!(file.symbols[symbol].key, Key::Name(_));
        for (symbol, entry) in file.symbols.iter().enumerate() {
            needed[symbol] |= entry.is_declared && is_word(symbol) && entry.stands_for == symbol;
        }
        let declared = file.precedences.iter().map(|entry| entry.0.0).filter(|&s| is_word(s));
        declared.chain(file.starts.iter().map(|start| start.0)).for_each(|s| needed[s] = true);
        let names = names::choose(file, &needed, &in_body);
        let (symbols, precedences) = (vec![None; count], vec![None; count]);
        let mut lowering = Self { file, draft, names, symbols, precedences };
        lowering.add_terminals(&in_body);
        lowering.add_precedences();
        lowering.add_rules(alternatives);
        let construction = file.algorithm.unwrap_or(Algorithm::Lalr);
        lowering.draft.algorithm = if file.is_glr { Algorithm::Glr } else { construction };
        lowering.draft.bison.glr_states = file.is_glr.then_some(construction);
        super::expect::add(file, alternatives, &mut lowering.draft);
        let left_behind = lowering.left_behind();
        Ok((Import { grammar: lowering.draft.finish()?, left_behind }, lowering.symbols))
    }

    /// A token that only gives precedence, as in `%prec NEG`, is no terminal.
    fn add_terminals(&mut self, in_body: &[bool]) {
        self.symbols[END] = Some(TerminalId::END.into());
        for (symbol, entry) in self.file.symbols.iter().enumerate().skip(ERROR) {
            let is_wanted = in_body[symbol] || (entry.is_declared && symbol != ERROR);
            let (Some(name), Some(_), true) = (&self.names[symbol], entry.as_token, is_wanted)
            else {
                continue;
            };
            let kind = match name {
                _ if symbol == ERROR => TerminalKind::Error,
                Name::Literal(_) => TerminalKind::Literal,
                Name::Word(_) => TerminalKind::Token,
            };
            let terminal = self.draft.add_terminal(name.as_str(), kind, entry.span);
            if kind != TerminalKind::Error {
                self.draft.match_own_name(terminal);
            }
            if kind == TerminalKind::Token {
                let alias = entry.alias.clone().filter(|alias| !alias.is_empty());
                self.draft.terminals[terminal.index()].display_name = alias;
            }
            self.symbols[symbol] = Some(terminal.into());
        }
    }

    fn add_precedences(&mut self) {
        for &((symbol, span), precedence) in &self.file.precedences {
            let Some(name) = &self.names[symbol] else { continue };
            let terminal = self.symbols[symbol].and_then(Symbol::terminal);
            let index = self.draft.add_precedence(name.as_str(), terminal, precedence, span);
            self.precedences[symbol] = Some(index);
        }
    }

    fn add_rules(&mut self, alternatives: &[&Alternative]) {
        // Rules are numbered by their first heads, so those come before any body is read.
        for alternative in alternatives {
            self.symbol(alternative.head);
        }
        for alternative in alternatives {
            let Symbol::Rule(head) = self.symbol(alternative.head) else { continue };
            let body = alternative.body.iter().map(|mention| self.symbol(mention.0)).collect();
            let prec = alternative.prec.and_then(|prec| self.precedences[prec.0]);
            let production = self.draft.add_production(head, body, alternative.span);
            (production.prec, production.rank) = (prec, alternative.rank);
            if prec.is_none() && (alternative.prec.is_some() || self.file.no_default_prec) {
                self.warn_of_default_precedence(alternative);
            }
        }
        for start in &self.file.starts {
            if let Symbol::Rule(rule) = self.symbol(start.0) {
                self.draft.starts.push(rule);
            }
        }
    }

    /// The grammar's symbol for one of the file's; one that has none yet becomes a new rule.
    fn symbol(&mut self, symbol: usize) -> Symbol {
        *self.symbols[symbol].get_or_insert_with(|| {
            let name = self.names[symbol].as_ref().map_or("", Name::as_str);
            self.draft.add_rule(name, RuleKind::Named, self.file.symbols[symbol].span).into()
        })
    }

    /// Unlike in Bison, a production without `%prec` always has its last terminal's precedence.
    fn warn_of_default_precedence(&mut self, alternative: &Alternative) {
        let last = alternative.body.iter().rfind(|m| self.file.symbols[m.0].as_token.is_some());
        if let Some(&(last, _)) = last.filter(|last| self.precedences[last.0].is_some()) {
            let (head, last) = (self.file.spelling(alternative.head), self.file.spelling(last));
            let message = format!(
                "an alternative of `{head}` takes the precedence of `{last}`; in Bison it has none"
            );
            let kind = DiagnosticKind::Unsupported;
            self.draft.warnings.push(Diagnostic::warning(kind, alternative.span, message));
        }
    }

    fn left_behind(&self) -> Vec<String> {
        let counted = self.file.left_behind.iter().map(|(what, count)| match count {
            1 if what != "actions" => what.clone(),
            _ => format!("{what} ({count})"),
        });
        let mut lines: Vec<_> = counted.collect();
        if !self.draft.bison.in_productions.is_empty() {
            lines.push("`%expect` in alternatives: the notation has only their total".to_owned());
        }
        if self.file.keeps_unreachable_states {
            lines.push("`lr.keep-unreachable-state`: the notation cannot say it".to_owned());
        }
        lines.extend(self.draft.warnings.iter().map(|warning| warning.message().to_owned()));
        for (symbol, name) in self.names.iter().enumerate().skip(ERROR + 1) {
            match (name, self.file.symbols[symbol].key) {
                (Some(Name::Word(word)), Key::Name(same)) if word == same => {}
                (Some(Name::Word(_)), Key::Action(_)) | (Some(Name::Literal(_)) | None, _) => {}
                (Some(Name::Word(word)), _) => {
                    lines.push(format!("the name `{}`, now `{word}`", self.file.spelling(symbol)));
                }
            }
        }
        lines
    }
}
