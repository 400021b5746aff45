//! Errors for the spellings of other tools, which would otherwise be read as terminals.

use super::{Parsed, Parser, syntax_error};
use crate::diagnostic::{Diagnostic, DiagnosticKind, Span};
use crate::grammar::is_operator_with_bar;
use crate::notation::ast::{Alternative, Name, Term};
use crate::notation::token::TokenKind;
use crate::suggest::nearest;

/// How many tokens an action is looked for, so that a long alternative costs linear time.
const LONGEST_LOOKAHEAD: usize = 200;

pub(super) fn foreign(
    span: Span,
    message: impl Into<String>,
    help: impl Into<String>,
) -> Diagnostic {
    Diagnostic::error(DiagnosticKind::ForeignSyntax, span, message).with_help(help)
}

impl Parser<'_> {
    /// `<expr> ::=` as in BNF, and `pub Expr` as in LALRPOP.
    pub(super) fn refuse_foreign_item(&self) -> Parsed<()> {
        match (self.word(0), self.word(1)) {
            (None, Some(name)) if self.is_punct(0, '<') => {
                let help =
                    format!("write `{name} -> ...`, with `_` for any space or `-` in the name");
                Err(foreign(self.span_through(1), "a rule's name takes no angle brackets", help))
            }
            (Some("pub"), Some(name)) => {
                let help =
                    format!("the first rule is the start rule; name others with `%start {name};`");
                Err(foreign(self.span(), "a rule takes no `pub`", help))
            }
            (Some("use"), Some(_)) => {
                let help = "put it before the macro: actions see everything that is in scope there";
                Err(foreign(self.span(), "a grammar holds no `use`", help))
            }
            _ => Ok(()),
        }
    }

    /// `A: b c;` as in Yacc, and `A = b c` as in pest, LALRPOP and EBNF.
    pub(super) fn missing_arrow(&self, name: &Name) -> Diagnostic {
        let name = &name.text;
        match self.kind(0) {
            Some(TokenKind::Punct(c @ (':' | '='))) => foreign(
                self.span(),
                format!("a rule needs `->` after its name, not just `{c}`"),
                format!("write `{name} -> ...;`, or with a type, `{name}: Type -> ...;`"),
            ),
            Some(TokenKind::Punct('-')) if self.touches(0) => {
                foreign(self.span(), "a name cannot have a `-`", "write `_`")
            }
            _ => self.expected(&format!("`->` after `{name}`")),
        }
    }

    pub(super) fn ambiguous_first_bar(&self) -> Diagnostic {
        syntax_error(self.span(), "a `|` before the first alternative would add an empty one")
            .with_help("remove the `|`, or write `%empty` before it")
    }

    /// `<a:E>` and `<E>` as in LALRPOP, a bare arrow, and a misspelt `%prec`.
    pub(super) fn refuse_foreign_term(&self) -> Parsed<()> {
        if let Some(length) = self.arrow_length(0)
            && let arrow = self.punctuation("")
            && length == arrow.chars().count()
        {
            let help = format!(
                "as a terminal it is written `\"{arrow}\"`; or is a `;` missing before this rule?"
            );
            let error = syntax_error(self.span(), "an arrow in the middle of an alternative");
            return Err(error.with_help(help));
        }
        self.refuse_glued_bar()?;
        if let (Some(TokenKind::Quoted(low)), Some(TokenKind::Quoted(high))) =
            (self.kind(0), self.kind(3))
            && self.is_glued(1, "..")
            && self.touches(1)
            && self.touches(3)
        {
            let help = format!(
                "declare `%token Name = \"[{}-{}]\";`; for three terminals, put spaces between them",
                low.escape_debug(),
                high.escape_debug()
            );
            let message = "a range of characters belongs in a pattern";
            return Err(foreign(self.span_through(3), message, help));
        }
        let Some(word) = self.word(1).filter(|_| self.touches(1)) else { return Ok(()) };
        if self.is_punct(0, '%')
            && !self.touches(0)
            && word.len() > 3
            && !word.contains(char::is_uppercase)
        {
            if matches!(word, "prec" | "prefer" | "fork" | "rank") {
                let message = format!("`%{word}` cannot stand inside `$(...)` or `<...>`");
                let help = "put it after the whole alternative, or make the inside a rule";
                return Err(syntax_error(self.span_through(1), message).with_help(help));
            }
            let message = format!("`%{word}` cannot stand in an alternative");
            let near = nearest(word, ["prec", "prefer", "empty", "fork", "rank"]);
            let help = near
                .filter(|&near| near != word)
                .map(|directive| format!("did you mean `%{directive}`?"));
            return Err(syntax_error(self.span_through(1), message).with_any_help(help));
        }
        if !self.is_punct(0, '<') || self.touches(0) {
            return Ok(());
        }
        if self.is_punct(2, ':') {
            let symbol = self.word(3).unwrap_or("Symbol");
            let message =
                format!("a binding is written `${word}:{symbol}`, not `<{word}:{symbol}>`");
            let help = "if `<` is a terminal, put a space after it";
            return Err(foreign(self.span_through(2), message, help));
        }
        if self.is_punct(2, '>') && self.touches(2) {
            let help = format!(
                "write `{word}`; to bind it, `$name:{word}`; for three symbols, `< {word} >`"
            );
            return Err(foreign(self.span_through(2), "a symbol takes no angle brackets", help));
        }
        Ok(())
    }

    /// `+|-` and `|-E`, where the `|` more likely separates alternatives than belongs to a terminal.
    fn refuse_glued_bar(&self) -> Parsed<()> {
        let text = self.punctuation("");
        if !text.contains('|') || is_operator_with_bar(&text) || self.is_bar() {
            return Ok(());
        }
        let spaced = text.replace('|', " | ");
        Err(foreign(
            self.span_through(text.chars().count() - 1),
            format!("`{text}` could be one terminal, or hold the `|` between alternatives"),
            format!("for alternatives write `{}`; for the terminal, `{text:?}`", spaced.trim()),
        ))
    }

    /// `$n:Num { n.len() }` as in Yacc: the alternative from token `start` has no `=>`.
    pub(super) fn refuse_action_without_arrow(
        &self,
        start: usize,
        alternative: &Alternative,
    ) -> Parsed<()> {
        let tokens = &self.tokens[start..self.at];
        let open = tokens.iter().position(|token| token.kind == TokenKind::Open('{'));
        let is_closed = tokens.last().is_some_and(|last| last.kind == TokenKind::Close('}'));
        let Some(braces) = open.filter(|_| is_closed).map(|open| &tokens[open..]) else {
            return Ok(());
        };
        let is_used = |name: &Name| {
            name.span < braces[0].span && braces.iter().any(|it| it.word() == Some(&name.text))
        };
        if !alternative.terms.iter().filter_map(|(binding, _)| binding.as_ref()).any(is_used) {
            return Ok(());
        }
        let help = "if the braces are terminals, quote them";
        Err(foreign(braces[0].span, "an action needs `=>` before it", help))
    }

    /// `Item*`, `"a"+` and `(a b)?`. Between two operands, as in `T*F`, the operator is a terminal.
    pub(super) fn refuse_postfix_operator(&self, first_token: usize, term: &Term) -> Parsed<()> {
        let Some(&TokenKind::Punct(operator @ ('*' | '+' | '?'))) = self.kind(0) else {
            return Ok(());
        };
        let goes_on = match self.kind(1) {
            Some(TokenKind::Punct(';' | '|' | ',' | '>') | TokenKind::Close(_)) | None => false,
            Some(_) => self.touches(1) && !self.is_glued(1, "=>"),
        };
        let span = self.tokens[first_token].span.to(self.span());
        let (written, inside) = match (&self.tokens[first_token].kind, term) {
            _ if goes_on || !self.touches(0) => return Ok(()),
            (_, Term::Apply { name, .. }) => {
                (format!("{}<...>", name.text), format!("{}<...>", name.text))
            }
            (TokenKind::Word(word), _) => (word.clone(), word.clone()),
            (TokenKind::Quoted(text), _) => (format!("{text:?}"), format!("{text:?}")),
            (TokenKind::Close(')'), _) => ("(...)".to_owned(), "...".to_owned()),
            (TokenKind::Close(']'), _) if operator != '?' => {
                let help = format!(
                    "declare `%token Name = \"[...]{operator}\";`; for the terminals, write `] {operator}`"
                );
                return Err(foreign(span, "a class of characters belongs in a pattern", help));
            }
            _ => return Ok(()),
        };
        let meaning = if operator == '?' { "an option" } else { "repetition" };
        Err(foreign(
            span,
            format!("`{written}{operator}` could mean {meaning} or the terminal `{operator}`"),
            format!(
                "for {meaning} write `$({inside}){operator}`; for the terminal, `{written} {operator}`"
            ),
        ))
    }

    /// `$(a | b) * c`
    pub(super) fn spaced_repetition(&self) -> Diagnostic {
        let operator: String = self.punctuation("").chars().take(1).collect();
        let help = format!(
            "to apply it to the group, write `$(...){operator}`; for the terminal, `\"{operator}\"`"
        );
        let message =
            format!("this `{operator}` could belong to the group before it, or be a terminal");
        syntax_error(self.span(), message).with_help(help)
    }

    /// `a:E` without its `$`, in the alternative from token `start`, which has an action.
    pub(super) fn refuse_bare_binding(&self, start: usize) -> Parsed<()> {
        for window in self.tokens[start - 1..self.at].windows(4) {
            if let [before, name, colon, symbol] = window
                && let (Some(name_text), Some(symbol_text)) = (name.word(), symbol.word())
                && colon.kind == TokenKind::Punct(':')
                && !matches!(before.kind, TokenKind::Punct('$' | ':'))
                && colon.touches
                && symbol.touches
                && !name_text.contains(char::is_uppercase)
            {
                let message = format!("a binding is written `${name_text}:{symbol_text}`");
                let help =
                    format!("if `{name_text}` and `:` are terminals, put a space between them");
                return Err(foreign(name.span.to(symbol.span), message, help));
            }
        }
        Ok(())
    }

    /// `$(a, b):Pair`, where the group has just been taken, from the `$` at token `start` on.
    pub(super) fn refuse_tuple_binding(&mut self, start: usize) -> Parsed<()> {
        let inside = &self.tokens[start + 2..self.at - 1];
        let is_pattern = inside.iter().any(|token| token.kind == TokenKind::Punct(','))
            && inside.iter().all(|token| match &token.kind {
                TokenKind::Word(word) => !word.contains(char::is_uppercase),
                TokenKind::Open(c) | TokenKind::Close(c) | TokenKind::Punct(c) => {
                    "(),.".contains(*c)
                }
                _ => false,
            });
        let has_symbol = self.word(1).is_some() || self.is_punct(1, '$');
        if !(is_pattern && self.is_punct(0, ':') && self.touches(0) && has_symbol) {
            return Ok(());
        }
        let symbol = self.word(1).unwrap_or("$(...)");
        let help = format!(
            "write `$pair:{symbol}`, and `let (a, b) = pair;` in the action; for the terminal, `\":\"`"
        );
        let span = self.tokens[start].span.to(self.span());
        let message = "a binding is one name, and not a pattern";
        let mut rest = (0..LONGEST_LOOKAHEAD)
            .take_while(|&ahead| !self.is_punct(ahead, ';') && !self.is_punct(ahead, '|'));
        if rest.any(|ahead| self.is_glued(ahead, "=>")) {
            return Err(foreign(span, message, help));
        }
        // With no action to use the names, a group and then the terminal `:` may be meant.
        self.warn(DiagnosticKind::ForeignSyntax, span, message, &help);
        Ok(())
    }

    /// `=>?` as in LALRPOP.
    pub(super) fn refuse_foreign_action(&self) -> Parsed<()> {
        if !self.is_punct(0, '?') {
            return Ok(());
        }
        let help = "declare `%error Type;` and use `?` inside `=> { ... }`";
        Err(foreign(self.span(), "an action that can fail is written like any other", help))
    }
}
