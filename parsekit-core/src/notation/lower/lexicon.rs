//! Token declarations become the rules of the lexer.

use super::Lowering;
use super::patterns::Definitions;
use crate::diagnostic::{Diagnostic, DiagnosticKind, Span};
use crate::grammar::lexicon::{Layout, LexRule, Matcher, ModeSwitch};
use crate::grammar::{Terminal, TerminalId, TerminalKind};
use crate::lexer::{default_skip, matches_white_space, read_token_pattern};
use crate::notation::ast::{Ast, Atom, Name, TokenDefinition};
use crate::suggest::did_you_mean;

impl<'a> Lowering<'a> {
    pub(super) fn lower_lexicon(&mut self) {
        self.draft.lexicon.bytes = self.ast.bytes;
        for mode in self.ast.tokens.iter().flat_map(|token| &token.modes) {
            if !self.draft.lexicon.modes.contains(&mode.text) {
                self.draft.lexicon.modes.push(mode.text.clone());
            }
        }
        self.draft.lexicon.is_contextual = self.ast.contextual.is_some();
        self.draft.lexicon.ending_modes =
            self.ast.ending_modes.iter().map(|mode| self.mode(mode)).collect();
        let definitions = self.lower_patterns();
        let mut is_declared = vec![false; self.draft.terminals.len()];
        for token in &self.ast.tokens {
            let terminal = token.atom.as_ref().and_then(|atom| self.find_terminal(atom));
            if let Some(terminal) = terminal {
                is_declared[terminal.index()] = true;
                self.describe(terminal, token);
            }
            // The lexer makes the tokens of `%indent` itself, so they need no rule.
            let has_name = |name: &Name| token.atom.iter().any(|atom| atom.name.text == name.text);
            let is_layout = token.pattern.is_none() && self.ast.layout.iter().any(has_name);
            let is_lexed = !is_layout && token.condition.is_none();
            if terminal.is_some() == token.atom.is_some() && is_lexed {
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
            self.lower_conditions();
            self.check_extern();
            self.warn_of_unused_modes();
            self.keep_default_skip();
        }
    }

    /// Imported skips that are only for comments leave white space skipped.
    fn keep_default_skip(&mut self) {
        let (lexicon, sources) = (&mut self.draft.lexicon, &self.draft.sources);
        let skips =
            lexicon.rules.iter().filter(|it| it.terminal.is_none() && it.modes.contains(&0));
        let is_comment = |skip: &LexRule| {
            sources.is_imported(skip.span) && !matches_white_space(skip, lexicon.bytes)
        };
        if skips.clone().next().is_some() && skips.clone().all(is_comment) {
            lexicon.rules.push(default_skip(&lexicon.rules, lexicon.bytes));
        }
    }

    fn warn_of_unused_modes(&mut self) {
        let lexicon = &self.draft.lexicon;
        for (index, mode) in lexicon.modes.iter().enumerate().skip(1) {
            let entries = [ModeSwitch::Push(index), ModeSwitch::Replace(index)];
            let is_entered = lexicon.rules.iter().any(|rule| entries.contains(&rule.switch));
            let mut mentions = self.ast.tokens.iter().flat_map(|token| &token.modes);
            if !is_entered && let Some(first) = mentions.find(|name| name.text == *mode) {
                let message = format!("no token has `%push {mode}`, so this mode is never entered");
                let warning = Diagnostic::warning(DiagnosticKind::UnusedToken, first.span, message);
                self.draft.warnings.push(warning);
            }
        }
    }

    pub(super) fn refuse(&mut self, span: Span, message: impl Into<String>) {
        self.report(Diagnostic::error(DiagnosticKind::Syntax, span, message));
    }

    /// Gives a terminal the display name, docs and Rust of one of its declarations.
    fn describe(&mut self, id: TerminalId, token: &TokenDefinition) {
        let terminal = &mut self.draft.terminals[id.index()];
        terminal.display_name = token.display_name.clone().or(terminal.display_name.take());
        terminal.code.docs.extend_from_slice(&token.docs);
        terminal.code.payload = token.payload.or(terminal.code.payload);
        terminal.code.pattern = token.extern_pattern.or(terminal.code.pattern);
    }

    fn mode(&mut self, name: &'a Name) -> usize {
        let (modes, text) = (&self.draft.lexicon.modes, &name.text);
        if let Some(index) = modes.iter().position(|mode| mode == text) {
            return index;
        }
        let help = did_you_mean(text, modes.iter().map(String::as_str))
            .unwrap_or(format!("put a token in it: `%token ... %in {text};`"));
        self.undefined(name, format!("there is no mode `{text}`"), Some(help));
        0
    }

    /// A pattern with its `%pattern`s written out, unless it has a mistake.
    fn checked_pattern(
        &mut self,
        pattern: &'a Name,
        definitions: &Definitions<'a>,
    ) -> Option<String> {
        let text = self.expand(pattern, definitions)?;
        let checked = read_token_pattern(&text, self.ast.bytes, pattern.span);
        checked.map_err(|error| self.report(error)).ok().map(|_| text)
    }

    fn add_lex_rule(
        &mut self,
        terminal: Option<TerminalId>,
        token: &'a TokenDefinition,
        definitions: &Definitions<'a>,
    ) {
        let (matcher, span) = match (&token.pattern, &token.atom) {
            (Some(pattern), _) => {
                let Some(text) = self.checked_pattern(pattern, definitions) else { return };
                (Matcher::Pattern(text), pattern.span)
            }
            (None, Some(Atom { name, .. })) => {
                (Matcher::Literal { text: name.text.clone(), ignore_case: false }, name.span)
            }
            (None, None) => return,
        };
        let mut rule = LexRule { scan: token.scan, ..LexRule::new(terminal, matcher, span) };
        if !token.modes.is_empty() {
            rule.modes = token.modes.iter().map(|mode| self.mode(mode)).collect();
        }
        rule.switch = match (&token.push, &token.switch) {
            (Some(mode), _) => ModeSwitch::Push(self.mode(mode)),
            (_, Some(mode)) => ModeSwitch::Replace(self.mode(mode)),
            _ if token.pop => ModeSwitch::Pop,
            _ => ModeSwitch::Stay,
        };
        if let Some(pattern) = &token.not_before {
            let Some(text) = self.checked_pattern(pattern, definitions) else { return };
            rule.not_before = Some((text, pattern.span));
        }
        // One terminal may be matched in several ways, provided that they differ in mode or effect.
        let same = self.draft.lexicon.rules.iter().find(|first| {
            terminal.is_some()
                && first.terminal == terminal
                && first.modes == rule.modes
                && first.switch == rule.switch
                && first.scan == rule.scan
                && first.not_before.is_some() == rule.not_before.is_some()
        });
        if let (Some(first), Some(atom)) = (same, &token.atom) {
            let message = format!("the token `{}` is declared twice", atom.name.text);
            let help = "to overrule an imported token, write `%replace %token ...;`";
            let help = (first.span.file() != span.file()).then(|| help.to_owned());
            let error = Diagnostic::redefinition(atom.name.span, first.span, message);
            return self.report(error.with_any_help(help));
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
            let rules = self.draft.lexicon.rules.iter_mut();
            for rule in rules.filter(|rule| atoms.is_empty() || chosen.contains(&rule.terminal)) {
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
                if !self.draft.sources.is_imported(name.span) {
                    self.undefined(name, format!("`{}` is not a token", name.text), None);
                }
                continue;
            };
            if self.ast.soft.iter().any(|(keyword, _)| self.find_terminal(keyword) == Some(token)) {
                self.refuse(name.span, format!("`{}` is a soft keyword itself", name.text));
            } else if let Some(keyword) = self.require_terminal(keyword) {
                self.draft.terminals[keyword.index()].soft = Some(token);
            }
        }
    }

    fn lower_layout(&mut self) {
        let Ast { layout, brackets: pairs, .. } = self.ast;
        let tokens: Vec<_> =
            layout.iter().filter_map(|name| self.tokens.get(&*name.text).copied()).collect();
        let mut brackets = Vec::new();
        for (open, close) in pairs {
            brackets.extend(self.require_terminal(open).zip(self.require_terminal(close)));
        }
        if let Some((&newline, blocks)) = tokens.split_first() {
            let blocks = blocks.first().copied().zip(blocks.last().copied());
            self.draft.lexicon.layout = Some(Layout { newline, blocks, brackets });
        } else if let Some((open, _)) = pairs.first() {
            self.refuse(open.name.span, "`%brackets` only has a meaning with `%indent`");
        }
    }

    /// Tokens come from an outside lexer or from ours, never from both.
    fn check_extern(&mut self) {
        let Ast { tokens, layout, bytes, code, .. } = self.ast;
        let Some(token_type) = code.extern_token else {
            if let Some(span) = tokens.iter().find_map(|it| it.payload.or(it.extern_pattern)) {
                let message = "a token has a type or a `%match` only with `%extern Type;`";
                let help = "a token's value is its text; convert that in an action";
                self.report_with_help(DiagnosticKind::Syntax, span, message, help);
            }
            return;
        };
        let pattern = tokens.iter().find_map(|it| {
            it.pattern.as_ref().or(it.not_before.as_ref()).map(|it| it.span).or(it.scan)
        });
        let indent = layout.first().map(|name| name.span);
        if let Some(span) =
            pattern.or(indent).or(self.ast.contextual).or(bytes.then_some(token_type))
        {
            return self.refuse(span, "with `%extern`, the outside lexer does all the lexing");
        }
        for Terminal { name, kind, span, code, .. } in self.draft.terminals.clone() {
            let spelled = match (kind, code.pattern) {
                (TerminalKind::Literal, None) => format!("{name:?}"),
                (TerminalKind::Token, None) => name.clone(),
                _ => continue,
            };
            let message = format!("`{name}` is not mapped to a token of the outside lexer");
            let help = format!("declare `%token {spelled} %match {{ Token::Variant }};`");
            self.report_with_help(DiagnosticKind::UndefinedName, span, &message, &help);
        }
    }
}
