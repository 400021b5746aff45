//! Alternatives: symbols, bindings, repetitions and actions.

use super::{Parsed, Parser, syntax_error};
use crate::grammar::is_epsilon;
use crate::notation::ast::{Alternative, Atom, Name, Repeat, Term};
use crate::notation::token::TokenKind;

/// How deep `$(...)` and `Name<...>` may nest; it bounds every recursion over terms.
const MAX_NESTING: usize = 32;

impl Parser<'_> {
    pub(super) fn alternative(&mut self) -> Parsed<Alternative> {
        let mut docs = std::mem::take(&mut self.docs_before_bar);
        docs.extend(self.inner_docs());
        let start = self.at;
        let mut alternative = Alternative { docs, ..Alternative::default() };
        while !(self.is_punct(0, ';')
            || self.is_bar()
            || self.is_glued(0, "=>")
            || self.at_next_item())
        {
            if self.eat_directive("prec") {
                if alternative.prec.replace(self.atom("")?).is_some() {
                    let message = "an alternative has only one `%prec`";
                    return Err(syntax_error(self.previous_span(), message));
                }
            } else if !self.eat_mark(&mut alternative)? && !self.eat_empty() {
                let binding = self.binding();
                alternative.terms.push((binding, self.term(0, "")?));
            }
        }
        // An alternative of no tokens has the place just after its `->` or `|`.
        alternative.span = match self.at == start {
            true => self.previous_span(),
            false => self.tokens[start].span.to(self.previous_span()),
        };
        if self.is_glued(0, "=>") {
            self.refuse_bare_binding(start)?;
            self.at += 2;
            self.refuse_foreign_action()?;
            alternative.action = Some(self.block("an action in braces, `=> { ... }`")?);
            while self.eat_mark(&mut alternative)? {}
        } else {
            self.refuse_action_without_arrow(start, &alternative)?;
        }
        let docs = self.inner_docs();
        if self.is_bar() {
            self.docs_before_bar = docs;
        }
        Ok(alternative)
    }

    /// Takes a directive that may stand before or after the action, if one comes next.
    fn eat_mark(&mut self, alternative: &mut Alternative) -> Parsed<bool> {
        let name = self.word(1).unwrap_or_default();
        let is_repeated = if self.eat_directive("prefer") {
            alternative.prefer = true;
            false
        } else if self.eat_directive("fork") {
            alternative.fork = true;
            false
        } else if self.eat_directive("rank") {
            let Ok(rank @ 1..) = u16::try_from(self.number()?) else {
                return Err(syntax_error(self.previous_span(), "a rank is from 1 to 65,535"));
            };
            alternative.rank.replace(rank).is_some()
        } else if self.eat_directive("as") {
            alternative.label.replace(self.name("a label")?).is_some()
        } else {
            return Ok(false);
        };
        if is_repeated {
            let message = format!("an alternative has only one `%{name}`");
            return Err(syntax_error(self.previous_span(), message));
        }
        Ok(true)
    }

    /// Takes the doc comments that are on an alternative, and not on the next rule or directive.
    fn inner_docs(&mut self) -> Vec<String> {
        let (start, mut docs) = (self.at, Vec::new());
        while let Some(TokenKind::Doc(line)) = self.kind(0) {
            docs.push(line.clone());
            self.at += 1;
        }
        if self.at_next_item() {
            self.at = start;
            docs.clear();
        }
        docs
    }

    fn eat_empty(&mut self) -> bool {
        let is_epsilon = self.word(0).is_some_and(is_epsilon);
        self.at += usize::from(is_epsilon);
        is_epsilon || self.eat_directive("empty")
    }

    pub(super) fn binding(&mut self) -> Option<Name> {
        let name = self.word(1).filter(|_| self.is_punct(0, '$') && self.is_punct(2, ':'))?;
        let span = self.tokens[self.at + 1].span;
        self.at += 3;
        Some(Name { text: name.to_owned(), span })
    }

    /// A terminal made of punctuation ends before any character of `stops`.
    fn term(&mut self, depth: usize, stops: &str) -> Parsed<Term> {
        let start = self.span();
        if depth > MAX_NESTING {
            let message = format!("this is nested more than {MAX_NESTING} deep");
            return Err(syntax_error(start, message));
        }
        if self.is_punct(0, '$') && self.word(1) == Some("end") {
            return self.atom("").map(Term::Atom);
        }
        if self.eat_punct('$') {
            if self.eat_word("error") {
                return Ok(Term::Error(start.to(self.previous_span())));
            }
            if self.kind(0) == Some(&TokenKind::Open('(')) {
                return self.group(depth + 1);
            }
            let message = "expected a binding, `$name:Symbol`, or a repetition, `$(...)`";
            let help = "as a terminal it is written `\"$\"`; the end of input needs no marker";
            return Err(syntax_error(start, message).with_help(help));
        }
        self.refuse_foreign_term()?;
        let first_token = self.at;
        let atom = self.atom(stops)?;
        let term = if atom.is_word
            && self.parameterised.contains(&&*atom.name.text)
            && self.eat_punct('<')
        {
            let mut arguments = Vec::new();
            while arguments.is_empty() || self.eat_punct(',') {
                // A leading `,` or `>` is the argument itself, as in `List<X, ,>`.
                let is_stop = self.is_punct(0, ',') || self.is_punct(0, '>');
                arguments.push(if is_stop {
                    Term::Atom(self.single_punct())
                } else {
                    self.term(depth + 1, ",>")?
                });
            }
            self.expect_punct('>')?;
            Term::Apply { name: atom.name, arguments }
        } else {
            Term::Atom(atom)
        };
        self.refuse_postfix_operator(first_token, &term)?;
        Ok(term)
    }

    fn single_punct(&mut self) -> Atom {
        let text: String = self.punctuation("").chars().take(1).collect();
        Atom { name: self.take(&text), is_word: false }
    }

    fn group(&mut self, depth: usize) -> Parsed<Term> {
        let (first_token, start) = (self.at - 1, self.previous_span().to(self.span()));
        self.at += 1;
        let (mut alternatives, mut terms, mut open) = (Vec::new(), Vec::new(), 0_usize);
        loop {
            match self.kind(0) {
                Some(TokenKind::Close(')')) if open == 0 => break,
                Some(TokenKind::Close(')')) => open -= 1,
                Some(TokenKind::Open('(')) => open += 1,
                Some(TokenKind::Punct(';'))
                    if !self.tokens.get(self.at + 1).is_none_or(|next| next.starts_line) =>
                {
                    return Err(syntax_error(self.span(), "as a terminal, `;` is written `\";\"`"));
                }
                _ if self.is_punct(0, ';') || self.at_next_item() => {
                    return Err(syntax_error(start, "this `$(` is never closed"));
                }
                _ => {}
            }
            let inner_binding = self.binding().map(|name| name.span);
            if let Some(span) = inner_binding.or(self.is_glued(0, "=>").then(|| self.span())) {
                let help = "bind the whole, as in `$items:$(Item)*`, or make the inside a rule";
                return Err(
                    syntax_error(span, "`$(...)` holds no bindings or actions").with_help(help)
                );
            }
            if self.is_bar() {
                self.at += 1;
                alternatives.push(std::mem::take(&mut terms));
            } else if !self.eat_empty() {
                terms.push(self.term(depth, "")?);
            }
        }
        self.at += 1;
        alternatives.push(terms);
        self.refuse_tuple_binding(first_token)?;
        let (separator, repeat) = self.repetition()?;
        let span = start.to(self.previous_span());
        if alternatives.iter().all(Vec::is_empty) {
            return Err(syntax_error(span, "this `$(...)` is empty"));
        }
        Ok(Term::Group { alternatives, separator, repeat, span })
    }

    fn repeat_at(&self, ahead: usize) -> Option<Repeat> {
        match self.kind(ahead)? {
            TokenKind::Punct('*') => Some(Repeat::ZeroOrMore),
            TokenKind::Punct('+') => Some(Repeat::OneOrMore),
            TokenKind::Punct('?') => Some(Repeat::Optional),
            _ => None,
        }
    }

    /// What follows `$(...)`. A separator touches its `*` or `+`, so that `$(a | b) E * E` is none.
    fn repetition(&mut self) -> Parsed<(Option<Atom>, Repeat)> {
        let start = self.at;
        let separator = match self.kind(0) {
            _ if self.repeat_at(0).is_some() => {
                let is_separator = self.touches(1)
                    && matches!(self.repeat_at(1), Some(Repeat::ZeroOrMore | Repeat::OneOrMore));
                is_separator.then(|| self.single_punct())
            }
            Some(TokenKind::Punct(';')) if self.touches(1) && self.repeat_at(1).is_some() => {
                Some(Atom { name: self.take(";"), is_word: false })
            }
            Some(TokenKind::Punct(_) | TokenKind::Word(_) | TokenKind::Quoted(_)) => {
                self.atom("*+?").ok()
            }
            _ => None,
        };
        let repeat = self.repeat_at(0).filter(|_| self.at == start || self.touches(0));
        match repeat {
            Some(Repeat::Optional) if separator.is_some() => {
                Err(syntax_error(self.span(), "`?` takes no separator"))
            }
            Some(_) if self.tokens[self.at].is_apart => Err(self.spaced_repetition()),
            Some(repeat) => {
                self.at += 1;
                Ok((separator, repeat))
            }
            None => {
                self.at = start;
                Ok((None, Repeat::Once))
            }
        }
    }
}
