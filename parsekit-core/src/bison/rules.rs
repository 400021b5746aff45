//! Reads the section between the two `%%`.

use super::file::{Alternative, Key};
use super::reader::Reader;
use super::scan::Kind;
use crate::diagnostic::Span;
use crate::grammar::expect::Expected;

pub(super) fn is_for_alternatives(directive: &str) -> bool {
    matches!(directive, "prec" | "=" | "empty" | "dprec" | "merge" | "expect" | "expect-rr")
}

impl Reader<'_> {
    pub fn rules(&mut self) {
        let mut first_head = None;
        loop {
            match self.peek().kind {
                Kind::Head => _ = first_head.get_or_insert(self.rule()),
                Kind::Directive | Kind::Prologue => self.declaration(),
                Kind::Semicolon => _ = self.take(),
                Kind::End => break,
                _ => {
                    self.unexpected("a rule, such as `name: ...`");
                    self.skip_to(&[Kind::Head]);
                }
            }
        }
        match first_head {
            Some(head) if self.file.starts.is_empty() => self.file.starts.push(head),
            None if self.file.errors.is_empty() => self.unexpected("a rule"),
            _ => {}
        }
    }

    /// The closing `;` is optional, and a `|` may even follow it.
    fn rule(&mut self) -> (usize, Span) {
        let name = self.take();
        let head = self.file.symbol(Key::Name(self.text(name)), name.span);
        let entry = &mut self.file.symbols[head];
        if entry.as_rule.is_none() {
            (entry.as_rule, entry.span) = (Some(name.span), name.span);
        }
        self.take_if(Kind::Reference);
        let mut opener = self.take_if(Kind::Colon);
        while let Some(token) = opener {
            self.alternative(head, token.span);
            while self.take_if(Kind::Semicolon).is_some() {}
            opener = self.take_if(Kind::Bar);
        }
        (head, name.span)
    }

    fn alternative(&mut self, head: usize, opener: Span) {
        let mut alternative = Alternative::empty(head, opener);
        // The latest action, which becomes a mid-rule one if a symbol or another action follows.
        let mut action = None;
        let mut empty = None;
        loop {
            let token = self.peek();
            if matches!(token.kind, Kind::Name | Kind::Character | Kind::String | Kind::Code)
                && let Some(span) = action.take()
            {
                // As in Bison, an `%expect` so far belongs to the action's rule.
                let expected = std::mem::take(&mut alternative.expected);
                alternative.body.push((self.mid_rule(span, expected), span));
            }
            match token.kind {
                Kind::Name | Kind::Character | Kind::String => {
                    alternative.body.extend(self.symbol());
                    self.take_if(Kind::Reference);
                }
                Kind::Code => {
                    action = Some(self.take().span);
                    self.take_if(Kind::Reference);
                    self.file.leave_behind("actions");
                }
                // `<type>{ ... }` is a typed action, and `= { ... }` an old spelling.
                Kind::Tag | Kind::Equals => {
                    self.take();
                    if self.peek().kind != Kind::Code {
                        self.unexpected("an action");
                    }
                }
                Kind::Directive if is_for_alternatives(&self.directive_name()) => {
                    self.modifier(&mut alternative, &mut empty);
                }
                Kind::Number | Kind::Colon | Kind::Reference | Kind::Invalid => {
                    self.unexpected("a symbol, an action, `|` or `;`");
                    self.take();
                }
                _ => break,
            }
        }
        if let (Some(span), false) = (empty, alternative.body.is_empty()) {
            self.file.syntax_error(span, "`%empty` stands in an alternative that is not empty");
        }
        let spans = alternative.body.iter().chain(&alternative.prec).map(|mention| mention.1);
        alternative.span = spans.chain(empty).reduce(Span::to).unwrap_or(opener);
        self.file.alternatives.push(alternative);
    }

    fn modifier(&mut self, alternative: &mut Alternative, empty: &mut Option<Span>) {
        let name = self.directive_name();
        let span = self.take().span;
        match name.as_str() {
            "empty" => *empty = Some(span),
            "prec" | "=" => {
                let Some(prec) = self.symbol() else { return self.unexpected("a token") };
                self.file.symbols[prec.0].as_token.get_or_insert(prec.1);
                if alternative.prec.replace((prec.0, span.to(prec.1))).is_some() {
                    self.file.syntax_error(span, "an alternative can have only one `%prec`");
                }
            }
            "expect" => alternative.expected.shift_reduce = self.count_after(span),
            "expect-rr" => alternative.expected.reduce_reduce = self.count_after(span),
            "dprec" => {
                let Some((rank, _)) = self.number() else { return };
                alternative.rank = u16::try_from(rank).ok().filter(|&rank| rank > 0);
                if alternative.rank.is_none() {
                    self.file.leave_behind("`%dprec` outside 1 to 65,535");
                }
            }
            _ => {
                self.expect(Kind::Tag, "`<function>`");
                self.file.leave_behind("`%merge` in alternatives");
            }
        }
    }

    /// The empty rule that a mid-rule action stands for.
    fn mid_rule(&mut self, span: Span, expected: Expected) -> usize {
        self.actions += 1;
        let head = self.file.symbol(Key::Action(self.actions), span);
        self.file.symbols[head].as_rule = Some(span);
        self.file.alternatives.push(Alternative { expected, ..Alternative::empty(head, span) });
        head
    }
}
