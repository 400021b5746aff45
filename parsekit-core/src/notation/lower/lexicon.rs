//! Token declarations become the rules of the lexer.

use super::Lowering;
use super::patterns::Definitions;
use crate::diagnostic::{Diagnostic, DiagnosticKind, Span};
use crate::grammar::lexicon::{Layout, LexRule, Matcher, ModeSwitch};
use crate::grammar::{TerminalId, TerminalKind};
use crate::notation::ast::{Name, TokenDefinition};
use crate::suggest::nearest;

impl<'a> Lowering<'a> {
    pub(super) fn lower_lexicon(&mut self) {
        self.draft.lexicon.bytes = self.ast.bytes;
        for mode in self.ast.tokens.iter().flat_map(|token| &token.modes) {
            if !self.draft.lexicon.modes.contains(&mode.text) {
                self.draft.lexicon.modes.push(mode.text.clone());
            }
        }
        let definitions = self.lower_patterns();
        let mut is_declared = vec![false; self.draft.terminals.len()];
        for token in &self.ast.tokens {
            let terminal = token.atom.as_ref().and_then(|atom| self.find_terminal(atom));
            if let Some(terminal) = terminal {
                is_declared[terminal.index()] = true;
                self.describe(terminal, token);
            }
            let is_layout = token
                .atom
                .as_ref()
                .is_some_and(|atom| self.ast.layout.iter().any(|name| name.text == atom.name.text));
            if terminal.is_some() == token.atom.is_some() && !(is_layout && token.pattern.is_none())
            {
                self.add_lex_rule(terminal, token, &definitions);
            }
        }
        for (index, _) in is_declared.iter().enumerate().filter(|(_, declared)| !**declared) {
            if self.draft.terminals[index].kind == TerminalKind::Literal {
                self.draft.match_own_name(TerminalId::new(index));
            }
        }
        if self.errors.is_empty() {
            self.lower_costs_and_keywords();
            self.lower_layout();
            self.check_extern();
            self.warn_of_unused_modes();
        }
    }

    fn warn_of_unused_modes(&mut self) {
        for (index, mode) in self.draft.lexicon.modes.iter().enumerate().skip(1) {
            let is_pushed =
                self.draft.lexicon.rules.iter().any(|rule| rule.switch == ModeSwitch::Push(index));
            let first = self
                .ast
                .tokens
                .iter()
                .flat_map(|token| &token.modes)
                .find(|name| name.text == *mode);
            if let Some(name) = first.filter(|_| !is_pushed) {
                let message = format!("no token has `%push {mode}`, so this mode is never entered");
                self.draft.warnings.push(Diagnostic::warning(
                    DiagnosticKind::UnusedToken,
                    name.span,
                    message,
                ));
            }
        }
    }

    fn misuse(&mut self, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::error(DiagnosticKind::Syntax, span, message));
    }

    fn describe(&mut self, id: TerminalId, token: &TokenDefinition) {
        let terminal = &mut self.draft.terminals[id.index()];
        terminal.display_name = token.display_name.clone().or(terminal.display_name.take());
        terminal.code.docs.extend_from_slice(&token.docs);
        terminal.code.payload = token.payload.or(terminal.code.payload);
        terminal.code.pattern = token.extern_pattern.or(terminal.code.pattern);
    }

    fn mode(&mut self, name: &'a Name) -> usize {
        let modes = &self.draft.lexicon.modes;
        modes.iter().position(|mode| *mode == name.text).unwrap_or_else(|| {
            let help =
                match nearest(&name.text, self.draft.lexicon.modes.iter().map(String::as_str)) {
                    Some(mode) => format!("did you mean `{mode}`?"),
                    None => format!("put a token in it: `%token ... %in {};`", name.text),
                };
            self.undefined(name, format!("there is no mode `{}`", name.text), Some(help));
            0
        })
    }

    fn add_lex_rule(
        &mut self,
        terminal: Option<TerminalId>,
        token: &'a TokenDefinition,
        definitions: &Definitions<'a>,
    ) {
        let (matcher, span) = match (&token.pattern, &token.atom) {
            (Some(pattern), _) => {
                let Some(text) = self.expand(pattern, definitions) else { return };
                if let Err(error) =
                    crate::lexer::read_token_pattern(&text, self.ast.bytes, pattern.span)
                {
                    return self.report(*error);
                }
                (Matcher::Pattern(text), pattern.span)
            }
            (None, Some(atom)) => (
                Matcher::Literal { text: atom.name.text.clone(), ignore_case: false },
                atom.name.span,
            ),
            (None, None) => return,
        };
        let mut rule = LexRule { scan: token.scan, ..LexRule::new(terminal, matcher, span) };
        if !token.modes.is_empty() {
            rule.modes = token.modes.iter().map(|mode| self.mode(mode)).collect();
        }
        rule.switch = match &token.push {
            Some(mode) => ModeSwitch::Push(self.mode(mode)),
            None if token.pop => ModeSwitch::Pop,
            None => ModeSwitch::Stay,
        };
        // One terminal may be matched in several ways, provided that they differ in mode or effect.
        let twin = self.draft.lexicon.rules.iter().find(|first| {
            terminal.is_some()
                && first.terminal == terminal
                && first.modes == rule.modes
                && first.switch == rule.switch
                && first.scan == rule.scan
        });
        if let (Some(first), Some(atom)) = (twin, &token.atom) {
            return self.redefined(
                atom.name.span,
                first.span,
                format!("the token `{}` is declared twice", atom.name.text),
            );
        }
        self.draft.lexicon.rules.push(rule);
    }

    fn lower_costs_and_keywords(&mut self) {
        for (cost, atom) in &self.ast.costs {
            if let Some(terminal) = self.require_terminal(atom) {
                self.draft.terminals[terminal.index()].cost = *cost;
            }
        }
        for atoms in &self.ast.ignore_case {
            let chosen: Vec<_> = atoms.iter().map(|atom| self.require_terminal(atom)).collect();
            for rule in self
                .draft
                .lexicon
                .rules
                .iter_mut()
                .filter(|rule| atoms.is_empty() || chosen.contains(&rule.terminal))
            {
                match &mut rule.matcher {
                    Matcher::Literal { ignore_case, .. } => *ignore_case = true,
                    Matcher::Pattern(text) if !atoms.is_empty() && rule.terminal.is_some() => {
                        text.insert_str(0, "(?i)")
                    }
                    Matcher::Pattern(_) => {}
                }
            }
        }
        for (keyword, name) in &self.ast.soft {
            let Some(&token) = self.tokens.get(&*name.text) else {
                self.undefined(name, format!("`{}` is not a token", name.text), None);
                continue;
            };
            if self.ast.soft.iter().any(|(keyword, _)| self.find_terminal(keyword) == Some(token)) {
                self.misuse(name.span, format!("`{}` is a soft keyword itself", name.text));
            } else if let Some(keyword) = self.require_terminal(keyword) {
                self.draft.terminals[keyword.index()].soft = Some(token);
            }
        }
    }

    fn lower_layout(&mut self) {
        let tokens: Vec<_> = self
            .ast
            .layout
            .iter()
            .filter_map(|name| self.tokens.get(&*name.text).copied())
            .collect();
        let brackets = self
            .ast
            .brackets
            .iter()
            .filter_map(|(open, close)| {
                self.require_terminal(open).zip(self.require_terminal(close))
            })
            .collect();
        match (tokens.split_first(), self.ast.brackets.first()) {
            (Some((&newline, blocks)), _) => {
                self.draft.lexicon.layout = Some(Layout {
                    newline,
                    blocks: blocks.first().copied().zip(blocks.last().copied()),
                    brackets,
                });
            }
            (None, Some((open, _))) => {
                self.misuse(open.name.span, "`%brackets` only has a meaning with `%indent`")
            }
            (None, None) => {}
        }
    }

    /// Tokens come from an outside lexer or from ours, never from both.
    fn check_extern(&mut self) {
        let Some(token_type) = self.ast.code.extern_token else {
            if let Some(span) =
                self.ast.tokens.iter().find_map(|token| token.payload.or(token.extern_pattern))
            {
                let error = Diagnostic::error(
                    DiagnosticKind::Syntax,
                    span,
                    "a token has a type or a `%match` only with `%extern Type;`",
                );
                self.report(
                    error.with_help("a token's value is its text; convert that in an action"),
                );
            }
            return;
        };
        let own_lexer =
            self.ast.tokens.iter().find_map(|token| {
                token.pattern.as_ref().map(|pattern| pattern.span).or(token.scan)
            });
        if let Some(span) = own_lexer
            .or(self.ast.layout.first().map(|name| name.span))
            .or(self.ast.bytes.then_some(token_type))
        {
            return self.misuse(span, "with `%extern`, the outside lexer does all the lexing");
        }
        for terminal in self.draft.terminals.clone() {
            if matches!(terminal.kind, TerminalKind::Literal | TerminalKind::Token)
                && terminal.code.pattern.is_none()
            {
                let spelled = if terminal.kind == TerminalKind::Literal {
                    format!("{:?}", terminal.name)
                } else {
                    terminal.name.clone()
                };
                let message =
                    format!("`{}` is not mapped to a token of the outside lexer", terminal.name);
                let error =
                    Diagnostic::error(DiagnosticKind::UndefinedName, terminal.span, message);
                self.report(
                    error.with_help(format!(
                        "declare `%token {spelled} %match {{ Token::Variant }};`"
                    )),
                );
            }
        }
    }
}
