//! `%replace`: takes away what the imported files say of a name.

use std::collections::HashSet;

use super::{Part, imported_by};
use crate::diagnostic::{Diagnostic, DiagnosticKind};
use crate::notation::ast::{Ast, Atom, Replacement, RuleDefinition, TokenDefinition};
use crate::suggest::did_you_mean;

pub(super) fn apply(parts: &mut [Part], errors: &mut Vec<Diagnostic>) {
    // All are checked before any is applied, so that a replacement can be replaced in turn.
    let mut removals = Vec::new();
    for index in 0..parts.len() {
        for replacement in std::mem::take(&mut parts[index].ast.replacements) {
            let imported = imported_by(parts, index);
            if !imported.iter().any(|&part| replacement.is_in(&parts[part].ast)) {
                errors.push(replacement.refusal(parts, &imported));
            }
            if let Replacement::Symbol(atom) = &replacement {
                keep_type(parts, index, &imported, &atom.name.text);
            }
            removals.push((index, replacement, imported));
        }
    }
    check_rival_replacements(parts, &removals, errors);
    for (_, replacement, imported) in removals {
        imported.iter().for_each(|&part| replacement.remove_from(&mut parts[part].ast));
    }
    hide_builtins(parts);
}

/// The part that has a `%replace`, what it replaces, and the parts that it imports.
type Removal = (usize, Replacement, Vec<usize>);

/// Two files that each replace a rule would both get the alternatives of both.
fn check_rival_replacements(parts: &[Part], removals: &[Removal], errors: &mut Vec<Diagnostic>) {
    let mut winners: Vec<(usize, &Atom)> = Vec::new();
    for (part, replacement, _) in removals {
        let Replacement::Symbol(atom) = replacement else { continue };
        let Some(rule) = parts[*part].ast.rules.iter().find(|it| replacement.covers_rule(it))
        else {
            continue;
        };
        if removals.iter().any(|(_, other, below)| below.contains(part) && other.covers_rule(rule))
        {
            continue;
        }
        match winners.iter().find(|(_, known)| known.name.text == atom.name.text) {
            Some((other, known)) if other != part => {
                let message = format!("two imported files replace `{}`", atom.name.text);
                let error = Diagnostic::redefinition(atom.name.span, known.name.span, message);
                errors.push(error.with_help("replace it here too, or import each under a name"));
            }
            _ => winners.push((*part, atom)),
        }
    }
}

/// A rule that gives no type has the type of the one that it replaces.
fn keep_type(parts: &mut [Part], replacer: usize, imported: &[usize], name: &str) {
    let parameters = |rule: &RuleDefinition| -> Vec<String> {
        rule.parameters.iter().map(|parameter| parameter.text.clone()).collect()
    };
    let mut old = imported.iter().flat_map(|&part| &parts[part].ast.rules);
    let Some(old) = old.find(|rule| rule.name.text == name && rule.value_type.is_some()) else {
        return;
    };
    let (value_type, old_parameters) = (old.value_type, parameters(old));
    let rules = &mut parts[replacer].ast.rules;
    if rules.iter().all(|rule| rule.name.text != name || rule.value_type.is_none())
        && let Some(new) = rules.iter_mut().find(|rule| rule.name.text == name)
        && parameters(new) == old_parameters
    {
        new.value_type = value_type;
    }
}

/// A grammar's own names win over built-in ones, so that a set can grow and break no grammar.
fn hide_builtins(parts: &mut [Part]) {
    let asts = parts.iter().filter(|part| !part.is_builtin).map(|part| &part.ast);
    let mut own = HashSet::new();
    for ast in asts {
        let atoms = ast.tokens.iter().filter_map(|token| token.atom.as_ref());
        let tokens = atoms.filter(|atom| atom.is_word).map(|atom| &*atom.name.text);
        own.extend(ast.rule_names().chain(tokens).map(str::to_owned));
    }
    for part in parts.iter_mut().filter(|part| part.is_builtin) {
        part.ast.tokens.retain(|it| it.atom.iter().all(|atom| !own.contains(&atom.name.text)));
    }
}

impl Replacement {
    fn covers_rule(&self, rule: &RuleDefinition) -> bool {
        matches!(self, Self::Symbol(atom) if atom.is_word && atom.name.text == rule.name.text)
    }

    fn covers_token(&self, token: &TokenDefinition) -> bool {
        match (self, &token.atom) {
            (Self::Symbol(new), Some(old)) => new.name.text == old.name.text,
            (Self::Skips(_), None) => token.is_in_main_mode(),
            _ => false,
        }
    }

    fn covers_precedence(&self, old: &Atom) -> bool {
        matches!(self, Self::Precedence(new) if new.name.text == old.name.text)
    }

    fn is_in(&self, ast: &Ast) -> bool {
        let mut ranked = ast.precedence.iter().flat_map(|(_, atoms)| atoms);
        ast.rules.iter().any(|rule| self.covers_rule(rule))
            || ast.tokens.iter().any(|token| self.covers_token(token))
            || ranked.any(|atom| self.covers_precedence(atom))
    }

    fn remove_from(&self, ast: &mut Ast) {
        ast.rules.retain(|rule| !self.covers_rule(rule));
        ast.tokens.retain(|token| !self.covers_token(token));
        for (_, atoms) in &mut ast.precedence {
            atoms.retain(|atom| !self.covers_precedence(atom));
        }
        ast.precedence.retain(|(_, atoms)| !atoms.is_empty());
    }

    fn refusal(&self, parts: &[Part], imported: &[usize]) -> Diagnostic {
        let (span, what, help) = match self {
            Self::Symbol(Atom { name, .. }) => {
                let asts = imported.iter().map(|&part| &parts[part].ast);
                let names = asts.flat_map(|ast| ast.rule_names().chain(ast.token_names()));
                (name.span, format!("defines `{}`", name.text), did_you_mean(&name.text, names))
            }
            Self::Precedence(Atom { name, .. }) => {
                (name.span, format!("gives `{}` a precedence", name.text), None)
            }
            Self::Skips(span) => (*span, "has a `%skip`".to_owned(), None),
        };
        let message = format!("there is nothing to replace: no imported file {what}");
        Diagnostic::error(DiagnosticKind::UndefinedName, span, message)
            .with_help(help.unwrap_or("leave `%replace` out".to_owned()))
    }
}
