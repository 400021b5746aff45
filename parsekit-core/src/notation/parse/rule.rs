//! Rules: their heads, and where they end.

use super::{Parsed, Parser, syntax_error};
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::rust::Code;
use crate::notation::ast::{Name, RuleDefinition};
use crate::notation::token::{Token, TokenKind};

/// Where a rule first ended with `;`, and where one first ended at a line end. A grammar may not
/// have both.
#[derive(Default)]
pub(super) struct Endings {
    semicolon: Option<Span>,
    line_end: Option<Span>,
    /// A line that goes on with an alternative, in a rule without `;`.
    continued_line: Option<Span>,
}

/// How far a head is looked for before its rule is reached, so that a long line costs linear time.
const LONGEST_HEAD: usize = 200;

/// How far to look for the arrow after a type.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Distance {
    /// To the end of the line, or [`LONGEST_HEAD`] tokens.
    Line,
    /// This many tokens; in a macro, on any number of lines.
    AnyLines(usize),
}

impl<'a> Parser<'a> {
    /// The names of the heads that have parameters. Call it before taking any token.
    pub(super) fn parameterised_heads(&self) -> Vec<&'a str> {
        (0..self.tokens.len()).filter_map(|at| self.parameterised_head(at)).collect()
    }

    /// The name, if a head with parameters stands at token `at`.
    fn parameterised_head(&self, at: usize) -> Option<&'a str> {
        let name = self.word(at)?;
        let after = self.after_parameters(at + 1).filter(|&after| after > at + 1)?;
        // Nothing but a head can come here, so its type may take any number of lines.
        let must_be_head = at == 0
            || matches!(self.kind(at - 1), Some(TokenKind::Punct(';') | TokenKind::Doc(_)))
            || self.word(at - 1) == Some("inline")
            || (at > 1 && self.word(at - 1) == Some("replace") && self.is_directive(at - 2));
        let begins_item = must_be_head || self.tokens[at].starts_line;
        let distance = if must_be_head { Distance::AnyLines(LONGEST_HEAD) } else { Distance::Line };
        (begins_item && (self.arrow_length(after).is_some() || self.is_typed_head(after, distance)))
            .then_some(name)
    }

    /// Looks past `<A, B>`, if that stands `ahead`.
    fn after_parameters(&self, mut ahead: usize) -> Option<usize> {
        if !self.is_punct(ahead, '<') {
            return Some(ahead);
        }
        loop {
            self.word(ahead + 1)?;
            ahead += 2;
            if !self.is_punct(ahead, ',') {
                return self.is_punct(ahead, '>').then_some(ahead + 1);
            }
        }
    }

    /// Whether `: Type ->` stands `ahead`, with no other rule in between.
    fn is_typed_head(&self, ahead: usize, distance: Distance) -> bool {
        self.is_punct(ahead, ':') && self.arrow_follows(ahead + 1, distance)
    }

    /// Whether what stands `ahead` could be a type, and has an arrow after it.
    fn arrow_follows(&self, ahead: usize, distance: Distance) -> bool {
        let (mut depth, mut angles) = (0_usize, 0_usize);
        // A type that another macro passed in has the lines of that macro's call.
        let ends_with_line = !self.in_macro || distance == Distance::Line;
        let length = if let Distance::AnyLines(length) = distance { length } else { LONGEST_HEAD };
        for at in ahead..ahead.saturating_add(length) {
            match self.kind(at) {
                _ if self.arrow_length(at).is_some() => return true,
                Some(TokenKind::Open(_)) => depth += 1,
                Some(TokenKind::Close(_)) => depth = depth.saturating_sub(1),
                // An array's length may have these as operators.
                Some(TokenKind::Punct('<' | '>' | '|'))
                    if depth > 0 && distance != Distance::Line => {}
                Some(TokenKind::Quoted(_)) if self.word(at - 1) == Some("extern") => {}
                None
                | Some(TokenKind::Block | TokenKind::Quoted(_) | TokenKind::Punct('|' | '$')) => {
                    break;
                }
                _ if depth == 0
                    && (self.is_punct(at, ';')
                        || (ends_with_line
                            && angles == 0
                            && self.tokens[self.at + at].starts_line)) =>
                {
                    break;
                }
                Some(TokenKind::Punct('<')) => angles += 1,
                Some(TokenKind::Punct('>')) => angles = angles.saturating_sub(1),
                _ => {}
            }
        }
        false
    }

    /// Whether the rule or directive being read cannot go on here, since another begins.
    pub(super) fn at_next_item(&self) -> bool {
        if self.is_directive(0) {
            return self.touches(1) && self.word(1).is_some_and(super::directive::begins_item);
        }
        // The end of `if-stmt` is no head of its own.
        if let [.., before] = &self.tokens[..self.at]
            && before.kind == TokenKind::Punct('-')
            && before.touches
            && self.touches(0)
        {
            return false;
        }
        if self.starts_line()
            && self.word(0).is_some()
            && self.is_punct(1, '-')
            && self.word(2).is_some()
            && self.arrow_length(3).is_some()
        {
            return true;
        }
        let Some(after) = self.word(0).and_then(|_| self.after_parameters(1)) else {
            return matches!(self.kind(0), None | Some(TokenKind::Doc(_)));
        };
        self.arrow_length(after).is_some()
            || (self.starts_line() && self.is_typed_head(after, Distance::Line))
    }

    pub(super) fn rule(&mut self, docs: Vec<String>, inline: bool) -> Parsed<()> {
        let (first_token, starts_line) = (self.at, self.starts_line());
        self.refuse_foreign_item()?;
        let name = self.name("a rule or a directive")?;
        let parameters = self.parameters()?;
        let mut value_type = None;
        if self.arrow_length(0).is_none() {
            if !self.is_typed_head(0, Distance::AnyLines(usize::MAX)) {
                return Err(self.missing_arrow(&name));
            }
            self.at += 1;
            value_type = Some(self.named_type(Self::rule_type)?);
        }
        self.at += self.arrow_length(0).ok_or_else(|| self.expected("`->`"))?;
        // The head is kept whatever follows, for the stubs that stand in after an error.
        let (index, alternatives) = (self.ast.rules.len(), Vec::new());
        let head = RuleDefinition { docs, inline, name, parameters, value_type, alternatives };
        self.ast.rules.push(head);
        if self.starts_line() && self.is_bar() {
            return Err(self.ambiguous_first_bar());
        }
        loop {
            let alternative = self.alternative()?;
            self.ast.rules[index].alternatives.push(alternative);
            if !self.is_bar() {
                return self.end_rule(first_token, starts_line);
            }
            self.at += 1;
        }
    }

    /// The type up to the rule's arrow. The first arrow after `fn(...)` is the type's, if another follows.
    fn rule_type(&mut self) -> Parsed<Code> {
        let (start, ends) = (self.at, |parser: &Self| parser.arrow_length(0).is_some());
        let mut code = self.code("a type", ends)?;
        let mut words = self.tokens[start..self.at].iter().filter_map(Token::word);
        let is_function =
            words.any(|word| word == "fn" || word.trim_start_matches("Async").starts_with("Fn"));
        while is_function
            && self.tokens[self.at - 1].kind == TokenKind::Close(')')
            && self.is_glued(0, "->")
            && self.arrow_follows(2, Distance::Line)
        {
            self.at += 2;
            code = code.to(self.code("a type", ends)?);
        }
        Ok(code)
    }

    pub(super) fn is_bar(&self) -> bool {
        matches!(self.punctuation("").as_str(), "|" | "∣" | "│" | "｜" | "¦")
    }

    fn parameters(&mut self) -> Parsed<Vec<Name>> {
        let mut parameters = Vec::new();
        if self.eat_punct('<') {
            while parameters.is_empty() || self.eat_punct(',') {
                parameters.push(self.name("a parameter")?);
            }
            self.expect_punct('>')?;
        }
        Ok(parameters)
    }

    fn end_rule(&mut self, first_token: usize, started_line: bool) -> Parsed<()> {
        let last = self.previous_span();
        if self.eat_punct(';') {
            self.endings.semicolon.get_or_insert(self.previous_span());
            return Ok(());
        }
        if !self.at_next_item() {
            return Err(self.expected("`|` or `;`"));
        }
        let at_end = self.kind(0).is_none();
        if at_end && (self.in_macro || !started_line) {
            return Ok(());
        }
        if !self.in_macro && (at_end || self.starts_line()) {
            self.endings.line_end.get_or_insert(last);
            let continued = self.tokens[first_token..self.at].windows(2).find(|pair| {
                let is_marked = |kind: &TokenKind| {
                    matches!(kind, TokenKind::Punct(_) | TokenKind::Block | TokenKind::Doc(_))
                };
                pair[1].starts_line && !is_marked(&pair[0].kind) && !is_marked(&pair[1].kind)
            });
            self.endings.continued_line =
                self.endings.continued_line.or(continued.map(|pair| pair[1].span));
            return Ok(());
        }
        let mut error = syntax_error(last, "missing `;` at the end of this rule");
        if !self.starts_line() && self.word(0).is_some() {
            error = error.with_help("if the arrow that follows is a terminal, quote it: `\"->\"`");
        }
        self.errors.push(error);
        Ok(())
    }

    /// In a file, a `;` in mid-line before the item at token `start` may be meant as a terminal.
    pub(super) fn label_semicolon(&self, start: usize, error: Diagnostic) -> Diagnostic {
        let is_no_item = self.at <= start + 1 && !self.in_macro && !self.tokens[start].starts_line;
        match &self.tokens[..start] {
            [.., last] if is_no_item && last.kind == TokenKind::Punct(';') => error
                .with_label(last.span, "this `;` ends a rule; as a terminal it is written `\";\"`"),
            _ => error,
        }
    }

    pub(super) fn check_endings(&mut self) {
        let error = match self.endings {
            Endings { semicolon: Some(semicolon), line_end: Some(line_end), .. } => syntax_error(
                line_end,
                "missing `;` at the end of this rule, though other rules have one",
            )
            .with_label(semicolon, "this `;` ends a rule")
            .with_help("end every rule with `;`, or none; as a terminal it is written `\";\"`"),
            Endings { continued_line: Some(span), .. } => {
                syntax_error(span, "this line is neither a rule nor starts with `|`")
                    .with_help("to spread an alternative over lines, end every rule with `;`")
            }
            _ => return,
        };
        self.errors.push(error);
    }
}
