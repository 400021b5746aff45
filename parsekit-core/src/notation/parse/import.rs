//! `%import` and `%replace`, and what must be known of other files before one can be parsed.

use std::borrow::Cow;

use super::{Parsed, Parser, syntax_error};
use crate::diagnostic::Span;
use crate::notation::ast::{Atom, Import, ImportKind, Replacement};
use crate::notation::token::{Token, TokenKind};

/// What the other files of a grammar add to the syntax of one.
#[derive(Default)]
pub(in crate::notation) struct Surroundings<'a> {
    /// The rules with parameters, as this file names them.
    pub parameterised: Vec<String>,
    /// The names after `as`. Only after these is `::` part of a name, and not a terminal.
    pub aliases: Vec<&'a str>,
    /// Whether `%as` is a directive even if this file has no `%syntax`.
    pub has_labels: bool,
}

/// The `%import` and `%include` lines. One with a mistake is left out, for parsing to report.
pub(in crate::notation) fn find_imports(tokens: &[Token], in_macro: bool) -> Vec<Import> {
    let (mut parser, mut imports) = (Parser { tokens, in_macro, ..Parser::default() }, Vec::new());
    for at in 0..tokens.len() {
        parser.at = at;
        if parser.eat_directive("import") {
            imports.extend(parser.import().ok());
        } else if parser.is_include(at) {
            parser.at += 2;
            let (kind, target) = (ImportKind::Include, parser.quoted("").ok());
            imports.extend(target.map(|target| Import { kind, target, alias: None }));
        }
    }
    imports
}

/// The tokens, with each `alias::Name` made one word.
pub(super) fn join_qualified<'a>(tokens: &'a [Token], aliases: &[&str]) -> Cow<'a, [Token]> {
    if aliases.is_empty() {
        return Cow::Borrowed(tokens);
    }
    let (mut parser, mut joined) = (Parser { tokens, ..Parser::default() }, Vec::new());
    while let Some(first) = tokens.get(parser.at) {
        let mut token = first.clone();
        let is_alias = first.word().is_some_and(|word| aliases.contains(&word));
        parser.at += 1;
        while is_alias
            && parser.is_glued(0, "::")
            && let (Some(next), TokenKind::Word(name)) = (parser.word(2), &mut token.kind)
            && let [colon, _, last] = &tokens[parser.at..parser.at + 3]
            && !(colon.is_apart || last.is_apart)
        {
            name.extend(["::", next]);
            (token.span, token.comment_after) =
                (first.span.to(last.span), last.comment_after.clone());
            parser.at += 3;
        }
        joined.push(token);
    }
    Cow::Owned(joined)
}

impl Parser<'_> {
    /// Whether an `%include` starts at token `at`.
    pub(super) fn is_include(&self, at: usize) -> bool {
        let [percent, word, ..] = &self.tokens[at..] else { return false };
        let starts_item = at == 0 || self.tokens[at - 1].kind == TokenKind::Punct(';');
        percent.kind == TokenKind::Punct('%')
            && word.word() == Some("include")
            && (word.touches || self.in_macro || starts_item)
    }

    /// What follows `%import`.
    pub(super) fn import(&mut self) -> Parsed<Import> {
        let (kind, target) = match self.word(0) {
            Some(word) if !self.is_punct(1, '.') && !self.is_punct(1, '/') => {
                (ImportKind::Builtin, self.take(word))
            }
            _ => (ImportKind::File, self.quoted("a path in quotes, or a set such as `common`")?),
        };
        let mut alias = None;
        if !self.at_directive_end() && self.eat_word("as") {
            let name = self.name("a name for the imported grammar")?;
            if name.text.contains('\'') {
                return Err(syntax_error(name.span, "the name of an import cannot have a prime"));
            }
            alias = Some(name.text);
        }
        Ok(Import { kind, target, alias })
    }

    /// What follows the `%replace` at `span`: an item like any other, whose names are noted.
    pub(super) fn replacement(&mut self, span: Span, docs: Vec<String>) -> Parsed<()> {
        let (rules, tokens) = (self.ast.rules.len(), self.ast.tokens.len());
        let levels = self.ast.precedence.len();
        let allowed = ["inline", "token", "skip", "left", "right", "nonassoc", "precedence"];
        let is_allowed = self.word(1).is_some_and(|word| allowed.contains(&word));
        if self.word(0).is_none() && !(self.is_punct(0, '%') && is_allowed) {
            return Err(self.expected("a rule, `%token`, `%skip` or a precedence line"));
        }
        self.definition(docs)?;
        let ast = &mut self.ast;
        for rule in &ast.rules[rules..] {
            ast.replacements
                .push(Replacement::Symbol(Atom { name: rule.name.clone(), is_word: true }));
        }
        for token in &ast.tokens[tokens..] {
            ast.replacements
                .push(token.atom.clone().map_or(Replacement::Skips(span), Replacement::Symbol));
        }
        for (_, atoms) in &ast.precedence[levels..] {
            ast.replacements.extend(atoms.iter().cloned().map(Replacement::Precedence));
        }
        Ok(())
    }
}
