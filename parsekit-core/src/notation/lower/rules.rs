//! Alternatives become productions, and each use of a parameterised rule an instance of it.

use super::Lowering;
use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::grammar::rust::{Binding, Semantics};
use crate::grammar::{RuleId, RuleKind, Symbol, TerminalKind};
use crate::limits::Limit;
use crate::notation::ast::{Alternative, Atom, Name, RuleDefinition, Term};
use crate::wording::count;

/// A longer name means that arguments keep growing.
const LONGEST_INSTANCE_NAME: usize = 1000;

pub(super) struct Instance<'a> {
    rule: RuleId,
    name: &'a Name,
    arguments: Vec<Symbol>,
}

/// The parameters of the rule being lowered, and the arguments of this instance.
#[derive(Clone, Copy)]
pub(super) struct Scope<'s> {
    parameters: &'s [Name],
    arguments: &'s [Symbol],
}

impl<'a> Lowering<'a> {
    pub(super) fn lower_rules(&mut self) {
        for definition in self.ast.rules.iter().filter(|rule| rule.parameters.is_empty()) {
            if let Some(&rule) = self.rules.get(&definition.name.text) {
                self.lower_definition(rule, definition, &[]);
            }
        }
        // Depth first, so that endless growth soon meets the bound on names.
        while let Some(Instance { rule, name, arguments }) = self.pending.pop() {
            if self.draft.productions.len() > self.draft.limits.get(Limit::Productions) {
                let subject = format!("expanding `{}`", name.text);
                let refusal = self.draft.limits.refusal(Limit::Productions, &subject, name.span);
                return self.report(refusal);
            }
            for definition in self.definitions[&*name.text].clone() {
                self.lower_definition(rule, definition, &arguments);
            }
            if !self.errors.is_empty() {
                return;
            }
        }
        for (rule, symbols) in std::mem::take(&mut self.helper_productions) {
            self.draft.add_production(rule, symbols, self.draft.rules[rule.index()].span);
        }
        self.warn_of_unused_definitions();
    }

    fn warn_of_unused_definitions(&mut self) {
        for RuleDefinition { name, .. } in
            self.ast.rules.iter().filter(|rule| !rule.parameters.is_empty())
        {
            let prefix = format!("{}<", name.text);
            if !self.draft.rules.iter().any(|rule| rule.name.starts_with(&prefix)) {
                let message = format!("the rule `{}` is never used", name.text);
                let kind = DiagnosticKind::UnreachableRule;
                self.draft.warnings.push(Diagnostic::warning(kind, name.span, message));
            }
        }
    }

    fn lower_definition(
        &mut self,
        id: RuleId,
        definition: &'a RuleDefinition,
        arguments: &[Symbol],
    ) {
        let rule = &mut self.draft.rules[id.index()];
        rule.inline |= definition.inline;
        rule.code.docs.extend_from_slice(&definition.docs);
        match (rule.code.value_type, definition.value_type) {
            (Some(first), Some(again)) => rule.code.repeated_types.push((first, again)),
            (None, value_type) => {
                let names = definition.parameters.iter().map(|name| name.text.clone());
                rule.code.arguments = names.zip(arguments.iter().copied()).collect();
                rule.code.value_type = value_type;
            }
            (Some(_), None) => {}
        }
        let scope = Scope { parameters: &definition.parameters, arguments };
        for alternative in &definition.alternatives {
            self.lower_alternative(id, alternative, scope);
        }
    }

    fn lower_alternative(&mut self, rule: RuleId, alternative: &'a Alternative, scope: Scope<'_>) {
        self.warn_of_odd_literals(alternative);
        let mut bindings: Vec<Binding> = Vec::new();
        let mut symbols = Vec::new();
        for (position, (binding, term)) in alternative.terms.iter().enumerate() {
            symbols.extend(self.lower_term(term, scope));
            let Some(Name { text, span }) = binding.as_ref().filter(|name| name.text != "_") else {
                continue;
            };
            if let Some(first) = bindings.iter().find(|first| first.name == *text) {
                let message = format!("`{text}` is bound twice in this alternative");
                self.redefined(*span, first.span, message);
            }
            bindings.push(Binding { position, name: text.clone(), span: *span });
        }
        if let Some(atom) = &alternative.prec {
            self.prec_uses.push((self.draft.productions.len(), atom));
        }
        let production = self.draft.add_production(rule, symbols, alternative.span);
        production.prefer = alternative.prefer;
        (production.fork, production.rank) = (alternative.fork, alternative.rank);
        let label = alternative.label.as_ref().map(|name| (name.text.clone(), name.span));
        let (action, docs) = (alternative.action, alternative.docs.clone());
        production.semantics = Semantics { bindings, action, label, docs };
    }

    /// Literals that were probably meant as a pattern, or as the empty alternative.
    fn warn_of_odd_literals(&mut self, alternative: &Alternative) {
        for (_, term) in &alternative.terms {
            let Term::Atom(Atom { name: Name { text, span }, is_word }) = term else { continue };
            let is_alone = alternative.terms.len() == 1
                && !self.definitions.contains_key(&**text)
                && !self.tokens.contains_key(&**text);
            let has_class = text.split_once('[').is_some_and(|(_, rest)| {
                rest.contains(']') && rest.contains(|c: char| c.is_alphanumeric())
            });
            let help = if is_alone
                && matches!((&**text, is_word), ("λ" | "epsilon" | "eps", true) | ("∈", _))
            {
                "for the empty alternative, write `%empty` or `ε`; to keep the terminal, quote it"
            } else if has_class || ["\\d", "\\w", "\\s"].iter().any(|class| text.contains(class)) {
                "a pattern needs a name: `%token Name = r\"...\";`"
            } else {
                continue;
            };
            let shown = text.escape_debug();
            let message = format!("`{shown}` is a literal terminal, which matches just this text");
            let warning =
                Diagnostic::warning(DiagnosticKind::ForeignSyntax, *span, message).with_help(help);
            if !self.draft.warnings.contains(&warning) {
                self.draft.warnings.push(warning);
            }
        }
    }

    /// `None` after an error.
    pub(super) fn lower_term(&mut self, term: &'a Term, scope: Scope<'_>) -> Option<Symbol> {
        match term {
            Term::Atom(atom) => self.lower_atom(atom, scope),
            Term::Error(span) => {
                let draft = &mut self.draft;
                let add = || draft.add_terminal("$error", TerminalKind::Error, *span);
                Some(Symbol::Terminal(*self.error_terminal.get_or_insert_with(add)))
            }
            Term::Apply { name, arguments } => {
                let arguments = self.lower_terms(arguments, scope)?;
                self.instantiate(name, arguments)
            }
            Term::Group { alternatives, separator, repeat, span } => {
                let alternatives: Vec<_> =
                    alternatives.iter().map(|terms| self.lower_terms(terms, scope)).collect();
                let separator = match separator {
                    Some(atom) => Some(self.lower_atom(atom, scope)?),
                    None => None,
                };
                let alternatives = alternatives.into_iter().collect::<Option<_>>()?;
                Some(self.helper(alternatives, separator, *repeat, *span))
            }
        }
    }

    fn lower_atom(&mut self, atom: &'a Atom, scope: Scope<'_>) -> Option<Symbol> {
        let is_named = |parameter: &Name| atom.is_word && parameter.text == atom.name.text;
        match scope.parameters.iter().position(is_named) {
            Some(index) => scope.arguments.get(index).copied(),
            None => self.resolve(atom),
        }
    }

    /// Goes on after an error, so that every term's mistakes are reported.
    fn lower_terms(&mut self, terms: &'a [Term], scope: Scope<'_>) -> Option<Vec<Symbol>> {
        let symbols: Vec<_> = terms.iter().map(|term| self.lower_term(term, scope)).collect();
        symbols.into_iter().collect()
    }

    fn instantiate(&mut self, name: &'a Name, arguments: Vec<Symbol>) -> Option<Symbol> {
        let definition = *self.definitions.get(&*name.text)?.first()?;
        let (text, wanted) = (&name.text, definition.parameters.len());
        if wanted != arguments.len() {
            let message =
                format!("`{text}` takes {}, not {}", count(wanted, "argument"), arguments.len());
            self.report(Diagnostic::error(DiagnosticKind::Syntax, name.span, message));
            return None;
        }
        let full_name = format!("{text}<{}>", self.spell_all(&arguments, ", "));
        if let Some(&rule) = self.rules.get(&full_name) {
            return Some(rule.into());
        }
        if full_name.len() > LONGEST_INSTANCE_NAME {
            self.refuse_endless_expansion(&full_name, name);
            return None;
        }
        let rule = self.draft.add_rule(&full_name, RuleKind::Named, definition.name.span);
        self.rules.insert(full_name, rule);
        self.pending.push(Instance { rule, name, arguments });
        Some(rule.into())
    }

    /// Blames the rule whose body holds `used`, since that is what passes on a growing argument.
    fn refuse_endless_expansion(&mut self, full_name: &str, used: &Name) {
        let heads = self.ast.rules.iter().map(|rule| &rule.name);
        let holder = heads.filter(|it| it.span <= used.span).max_by_key(|it| it.span);
        let Name { text, span } = holder.unwrap_or(used);
        let shown: String = full_name.chars().take(40).collect();
        let error =
            Diagnostic::error(DiagnosticKind::Limit, *span, format!("`{text}` expands for ever"))
                .with_label(used.span, "each expansion uses this with a longer argument")
                .with_note(format!(
                    "its arguments grow past {LONGEST_INSTANCE_NAME} bytes: {shown}..."
                ))
                .with_help("a rule with parameters may only use itself with the same arguments");
        if self.errors.is_empty() {
            self.report(error);
        }
    }
}
