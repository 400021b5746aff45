//! `%token` and `%skip`.

use super::{Parsed, Parser, syntax_error};
use crate::diagnostic::Span;
use crate::notation::ast::{TokenCondition, TokenDefinition};

impl Parser<'_> {
    pub(super) fn token_directive(&mut self, mut docs: Vec<String>) -> Parsed<()> {
        loop {
            let docs = std::mem::take(&mut docs);
            let mut token =
                TokenDefinition { docs, atom: Some(self.atom("")?), ..Default::default() };
            if self.eat_punct(':') {
                let ends = |parser: &Self| {
                    parser.is_punct(0, '%')
                        || parser.is_punct(0, '=')
                        || parser.word(0) == Some("as")
                };
                token.payload = Some(self.named_type(|parser| parser.code("a type", ends))?);
            }
            if self.eat_word("as") {
                token.display_name = Some(self.quoted("a display name in quotes")?.text);
            }
            if self.eat_punct('=') {
                if let Some(binding) = self.binding() {
                    token.condition = Some(self.condition(binding.span)?);
                    self.ast.tokens.push(token);
                    return Ok(());
                }
                token.pattern = Some(self.quoted("a pattern in quotes")?);
            }
            self.token_options(&mut token)?;
            let is_bare = token.pattern.is_none();
            self.ast.tokens.push(token);
            if !is_bare || self.at_directive_end() {
                return Ok(());
            }
        }
    }

    /// What follows `%token A = $binding:`.
    fn condition(&mut self, binding: Span) -> Parsed<TokenCondition> {
        let base = self.name("a token's name")?;
        if !self.eat_directive("when") {
            return Err(self.expected("a condition, `%when { ... }`"));
        }
        let code = self.block("a condition in braces, `%when { ... }`")?;
        Ok(TokenCondition { binding, base, code })
    }

    pub(super) fn skip_directive(&mut self) -> Parsed<()> {
        let pattern = Some(self.quoted("a pattern in quotes")?);
        let mut skip = TokenDefinition { pattern, ..Default::default() };
        self.token_options(&mut skip)?;
        self.ast.tokens.push(skip);
        Ok(())
    }

    fn token_options(&mut self, token: &mut TokenDefinition) -> Parsed<()> {
        loop {
            if self.eat_directive("in") {
                token.modes.push(self.name("a mode")?);
                while self.word(0).is_some() && !self.at_directive_end() {
                    token.modes.push(self.name("a mode")?);
                }
            } else if self.eat_directive("push") {
                token.push = Some(self.name("a mode")?);
            } else if self.eat_directive("pop") {
                token.pop = true;
            } else if self.eat_directive("switch") {
                token.switch = Some(self.name("a mode")?);
            } else if self.eat_directive("not_before") {
                let pattern = self.quoted("a pattern in quotes")?;
                if let Some(first) = token.not_before.replace(pattern) {
                    let error = syntax_error(first.span, "a token has only one `%not_before`");
                    return Err(error.with_help("join the patterns with `|`"));
                }
            } else if self.eat_directive("scan") {
                token.scan = Some(self.block("a function in braces, `%scan { function }`")?);
            } else if token.atom.is_some() && self.eat_directive("match") {
                token.extern_pattern =
                    Some(self.block("a Rust pattern in braces, `%match { Token::Plus }`")?);
            } else if let (Some(mode), true) = (&token.push, token.pop) {
                return Err(syntax_error(mode.span, "a token cannot both `%push` and `%pop`"));
            } else if let Some(mode) = &token.switch
                && (token.pop || token.push.is_some())
            {
                let message = "a token with `%switch` cannot also `%push` or `%pop`";
                return Err(syntax_error(mode.span, message));
            } else if let (Some(pattern), Some(_)) = (&token.not_before, token.scan) {
                let error = syntax_error(pattern.span, "a token with `%scan` has no `%not_before`");
                return Err(error.with_help("its end is known only once its function has run"));
            } else {
                return Ok(());
            }
        }
    }
}
