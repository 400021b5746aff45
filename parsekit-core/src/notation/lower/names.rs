//! What each name stands for: rules, tokens, literals, start rules and precedence names.

use std::collections::HashMap;

use super::Lowering;
use crate::diagnostic::DiagnosticKind::{self, Redefinition};
use crate::diagnostic::{Diagnostic, MOST_ERRORS, Span};
use crate::grammar::{Precedence, RuleKind, Symbol, TerminalId, TerminalKind};
use crate::notation::ast::{Atom, Name, Term, must_be_defined};
use crate::suggest::{did_you_mean, near_miss, nearest};

impl<'a> Lowering<'a> {
    pub(super) fn declare_rules(&mut self) {
        for definition in &self.ast.rules {
            let name = &definition.name;
            let heads = self.definitions.entry(&name.text).or_default();
            heads.push(definition);
            let (first, is_first) = (heads[0], heads.len() == 1);
            if first.parameters.len() != definition.parameters.len() {
                let message = format!("`{}` has another number of parameters here", name.text);
                self.redefined(name.span, first.name.span, message);
            } else if is_first && definition.parameters.is_empty() {
                let id = self.draft.add_rule(&name.text, RuleKind::Named, name.span);
                self.rules.insert(name.text.clone(), id);
            }
        }
    }

    pub(super) fn declare_tokens(&mut self) {
        let layout = self.ast.layout.iter().map(|name| (name, true));
        let declared = self.ast.tokens.iter().filter_map(|token| token.atom.as_ref());
        for (name, is_word) in declared.map(|atom| (&atom.name, atom.is_word)).chain(layout) {
            if !is_word {
                self.literal(name);
            } else if let Some(heads) = self.definitions.get(&*name.text) {
                let message = format!("`{}` is both a token and a rule", name.text);
                let error = Diagnostic::error(Redefinition, heads[0].name.span, message);
                self.report(error.with_label(name.span, "declared as a token here"));
            } else if !self.tokens.contains_key(&*name.text) {
                let id = self.draft.add_terminal(&name.text, TerminalKind::Token, name.span);
                self.tokens.insert(&name.text, id);
            }
        }
        // `%token while;` and `"while"` match the same text, so they are one terminal.
        for token in &self.ast.tokens {
            if let Some(Atom { name, is_word: true }) = &token.atom
                && token.matches_own_name()
                && let Some(&id) = self.tokens.get(&*name.text)
            {
                self.literals.entry(&name.text).or_insert(id);
            }
        }
    }

    fn literal(&mut self, name: &'a Name) -> TerminalId {
        let draft = &mut self.draft;
        *self
            .literals
            .entry(&name.text)
            .or_insert_with(|| draft.add_terminal(&name.text, TerminalKind::Literal, name.span))
    }

    /// The terminal that a directive names, if the grammar has it.
    pub(super) fn find_terminal(&self, atom: &Atom) -> Option<TerminalId> {
        match &*atom.name.text {
            "$end" if atom.is_word => return Some(TerminalId::END),
            "$error" if atom.is_word => return self.error_terminal,
            _ => {}
        }
        let token = self.tokens.get(&*atom.name.text).filter(|_| atom.is_word);
        token.or(self.literals.get(&*atom.name.text)).copied()
    }

    /// An imported file may name a terminal that only its unused rules have.
    pub(super) fn require_terminal(&mut self, atom: &'a Atom) -> Option<TerminalId> {
        let found = self.find_terminal(atom);
        if found.is_none() && !self.draft.sources.is_imported(atom.name.span) {
            let text = &atom.name.text;
            let names = self.draft.terminals.iter().map(|terminal| terminal.name());
            let help = did_you_mean(text, names);
            self.undefined(&atom.name, format!("`{text}` is not a terminal of this grammar"), help);
        }
        found
    }

    pub(super) fn undefined(&mut self, name: &'a Name, message: String, help: Option<String>) {
        if !self.reported.contains(&&*name.text) {
            self.reported.push(&name.text);
            let error = Diagnostic::error(DiagnosticKind::UndefinedName, name.span, message);
            self.report(error.with_any_help(help));
        }
    }

    /// The symbol that an atom in an alternative stands for; `None` after an error.
    pub(super) fn resolve(&mut self, atom: &'a Atom) -> Option<Symbol> {
        let (name, text) = (&atom.name, &*atom.name.text);
        if !atom.is_word {
            return Some(self.literal(name).into());
        }
        if text == "$end" {
            return Some(TerminalId::END.into());
        }
        if let Some(&rule) = self.rules.get(text).filter(|_| self.definitions.contains_key(text)) {
            return Some(rule.into());
        }
        if let Some(&token) = self.tokens.get(text) {
            return Some(token.into());
        }
        if self.errors.len() >= MOST_ERRORS {
            return None;
        }
        if self.definitions.contains_key(text) {
            let help = format!("give it arguments: `{text}<...>`");
            self.undefined(name, format!("`{text}` has parameters"), Some(help));
        } else if self.is_declared_literal(text) {
            return Some(self.literal(name).into());
        } else if must_be_defined(text) {
            let help = self.help_for_undefined(text);
            self.undefined(name, format!("`{text}` is neither a rule nor a token"), Some(help));
        } else if let Some(rule) = near_miss(text, self.ast.rule_names()) {
            if rule.to_lowercase() == text {
                let literal = self.literal(name);
                self.keywords.push((name, literal));
                return Some(literal.into());
            }
            self.refuse_near_miss(name, rule);
        } else {
            return Some(self.literal(name).into());
        }
        None
    }

    /// Whether `%token` or `%soft` has the word in quotes, so that it is no slip for another name.
    fn is_declared_literal(&self, word: &str) -> bool {
        let tokens = self.ast.tokens.iter().filter_map(|token| token.atom.as_ref());
        let mut declared = tokens.chain(self.ast.soft.iter().map(|(keyword, _)| keyword));
        declared.any(|atom| !atom.is_word && atom.name.text == word)
    }

    pub(super) fn refuse_near_miss(&mut self, word: &'a Name, rule: &str) {
        let message = format!("`{}` is not defined, and is close to the rule `{rule}`", word.text);
        self.undefined(word, message, Some(name_or_literal(rule, &word.text)));
    }

    fn help_for_undefined(&self, text: &str) -> String {
        let imported = self.ast.imported_names.iter().map(String::as_str);
        if let Some((prefix, own)) = text.rsplit_once("::") {
            // The prefix is left out, or any two short names under it would be close.
            let siblings = imported.filter_map(|it| it.strip_prefix(prefix)?.strip_prefix("::"));
            return match nearest(own, siblings) {
                Some(name) => format!("did you mean `{prefix}::{name}`?"),
                None => format!("define `{own}` in the imported file, or `{text}` in its importer"),
            };
        }
        let suffix = format!("::{text}");
        if let Some(name) = imported.clone().find(|name| name.ends_with(&suffix)) {
            return format!("did you mean `{name}`?");
        }
        if let Some(spaced) = self.split_compact(text) {
            let option = self.draft.text().map_or("", |_| ", or read the file with `--compact`");
            return format!("put spaces between symbols, as in `{spaced}`{option}");
        }
        let is_named = |(_, term): &(_, Term), name: &str| matches!(term, Term::Atom(atom) if atom.name.text == name);
        let alternatives = self.ast.rules.iter().flat_map(|rule| &rule.alternatives);
        let mut triples = alternatives.flat_map(|alternative| alternative.terms.windows(3));
        if triples.any(|terms| terms.iter().zip(["%", "as", text]).all(|(a, b)| is_named(a, b))) {
            return "`%as` gives a label only in a grammar with `%syntax;`".to_owned();
        }
        if self.ast.patterns.iter().any(|(name, _)| name.text == text) {
            return format!(
                "a `%pattern` is only part of other patterns; declare `%token Name = \"{{{text}}}\";`"
            );
        }
        match nearest(text, imported.chain(self.ast.rule_names()).chain(self.ast.token_names())) {
            Some(name) => name_or_literal(name, text),
            None => format!(
                "define `{text} -> ...;`, declare `%token {text} = r\"...\";`, or quote it: `\"{text}\"`"
            ),
        }
    }

    /// `TE'` as `T E'`, in a grammar whose rules all have one letter.
    fn split_compact(&self, text: &str) -> Option<String> {
        let is_letter = |name: &str| name.trim_end_matches('\'').chars().count() == 1;
        let mut spaced = String::new();
        for c in text.chars() {
            if c != '\'' && !spaced.is_empty() {
                spaced.push(' ');
            }
            spaced.push(c);
        }
        let is_known =
            |part: &str| !part.contains(char::is_uppercase) || self.definitions.contains_key(part);
        (self.ast.rule_names().all(is_letter) && spaced.split(' ').all(is_known)).then_some(spaced)
    }

    pub(super) fn choose_starts(&mut self) {
        if self.ast.default_start().is_none() {
            let (span, message) = match self.ast.rules.first() {
                None => (Span::default(), "the grammar has no rules"),
                Some(rule) => (
                    rule.name.span,
                    "the grammar has no rule to start with: all have parameters or are inlined",
                ),
            };
            let error = Diagnostic::error(DiagnosticKind::Syntax, span, message);
            return self.report(error.with_help("a rule is written `Sum -> Sum + n | n;`"));
        }
        for name in self.ast.start_names() {
            let text = &*name.text;
            match self.rules.get(text).copied() {
                Some(rule) if self.draft.starts.contains(&rule) => {}
                Some(id) if !self.draft.rules[id.index()].inline => self.draft.starts.push(id),
                _ if self.definitions.contains_key(text) => {
                    let message = "a start rule has no parameters and is not inlined";
                    self.undefined(name, message.to_owned(), None);
                }
                _ => {
                    let help = did_you_mean(text, self.ast.rule_names());
                    self.undefined(name, format!("there is no rule `{text}` to start with"), help);
                }
            }
        }
    }

    pub(super) fn lower_precedence(&mut self) {
        // A terminal has several spellings, so it goes by its id; any other name goes by its text.
        let key = |terminal: Option<TerminalId>, atom: &'a Atom| terminal.ok_or(&*atom.name.text);
        let mut declared = HashMap::new();
        for (level, (associativity, atoms)) in self.ast.precedence.iter().enumerate() {
            for atom in atoms {
                let (terminal, Name { text, span }) = (self.find_terminal(atom), &atom.name);
                let precedence = Precedence { level, associativity: *associativity };
                let index = self.draft.add_precedence(text, terminal, precedence, *span);
                if let Some(first) = declared.insert(key(terminal, atom), index) {
                    let first = self.draft.precedence_names[first].span;
                    self.redefined(*span, first, format!("`{text}` has a precedence already"));
                } else if atom.is_word && self.definitions.contains_key(&**text) {
                    let message = format!("`{text}` is a rule, and only terminals have precedence");
                    let help =
                        format!("declare its operators, and write `%inline` before `{text}`");
                    self.report_with_help(Redefinition, *span, &message, &help);
                }
            }
        }
        for (production, atom) in std::mem::take(&mut self.prec_uses) {
            let prec = declared.get(&key(self.find_terminal(atom), atom)).copied();
            self.draft.productions[production].prec = prec;
            if prec.is_none() {
                let text = &atom.name.text;
                let names = self.draft.precedence_names.iter().map(|name| &*name.name);
                let declare = "name it on a `%left`, `%right`, `%nonassoc` or `%precedence` line";
                let help = did_you_mean(text, names).unwrap_or(declare.to_owned());
                self.undefined(&atom.name, format!("`{text}` has no precedence"), Some(help));
            }
        }
    }
}

/// Both ways to correct a word that resembles a name: `False` may not be a slip for `Else`.
fn name_or_literal(name: &str, word: &str) -> String {
    format!("did you mean `{name}`? For the literal terminal, write `\"{word}\"`")
}
