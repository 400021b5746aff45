//! The lexer's rules: their order, their regular expressions and their outcomes.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir};

use super::read_token_pattern;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::lexicon::{LexRule, Matcher, ModeSwitch};
use crate::grammar::rust::Code;
use crate::grammar::{Grammar, TerminalId};

/// What a match does when it switches modes or calls the user's function.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Effect {
    /// `None` skips the text.
    pub terminal: Option<TerminalId>,
    pub switch: ModeSwitch,
    pub scan: Option<Code>,
}

/// Exact literals, then caseless ones, then patterns in the order written.
pub(super) fn by_priority(grammar: &Grammar) -> Vec<LexRule> {
    let mut rules = grammar.lexicon().rules.clone();
    rules.sort_by_key(|rule| match rule.matcher {
        Matcher::Literal { ignore_case, .. } => usize::from(ignore_case),
        Matcher::Pattern(_) => 2,
    });
    if !rules.iter().any(|rule| rule.terminal.is_none() && rule.modes.contains(&0)) {
        rules.push(default_skip(&rules, grammar.lexicon().bytes));
    }
    rules
}

/// White space, less what begins a literal: a rule with `"\n"` in it sees every line end.
fn default_skip(rules: &[LexRule], bytes: bool) -> LexRule {
    let kept = rules.iter().filter(|rule| rule.modes.contains(&0)).filter_map(|rule| {
        match &rule.matcher {
            Matcher::Literal { text, .. } => {
                text.chars().next().filter(|c| c.is_whitespace() && (c.is_ascii() || !bytes))
            }
            Matcher::Pattern(_) => None,
        }
    });
    let kept: String = kept.map(|c| format!("\\x{{{:x}}}", u32::from(c))).collect();
    let pattern = if kept.is_empty() { r"\s+".to_owned() } else { format!(r"[\s--[{kept}]]+") };
    LexRule::new(None, Matcher::Pattern(pattern), Span::default())
}

pub(super) fn to_hir(rule: &LexRule, bytes: bool) -> Result<Hir, Box<Diagnostic>> {
    match &rule.matcher {
        Matcher::Pattern(pattern) => read_token_pattern(pattern, bytes, rule.span),
        Matcher::Literal { text, ignore_case: false } => Ok(Hir::literal(text.as_bytes())),
        Matcher::Literal { text, ignore_case: true } => {
            Ok(Hir::concat(text.chars().map(either_case).collect()))
        }
    }
}

/// ASCII stays ASCII: the Kelvin sign is no `k` in any language's keywords.
fn either_case(c: char) -> Hir {
    let mut class = ClassUnicode::new(
        [c.to_ascii_lowercase(), c.to_ascii_uppercase()].map(|c| ClassUnicodeRange::new(c, c)),
    );
    if !c.is_ascii() {
        class.case_fold_simple();
    }
    Hir::class(Class::Unicode(class))
}

/// Each rule's outcome, and the effects that they number; `None` if 16 bits are too few.
pub(super) fn outcomes(grammar: &Grammar, rules: &[LexRule]) -> Option<(Vec<u16>, Vec<Effect>)> {
    let skip = grammar.terminals().len() + 1;
    let mut effects = Vec::new();
    let outcome = |rule: &LexRule| {
        if rule.switch == ModeSwitch::Stay && rule.scan.is_none() {
            return u16::try_from(rule.terminal.map_or(skip, TerminalId::index)).ok();
        }
        effects.push(Effect { terminal: rule.terminal, switch: rule.switch, scan: rule.scan });
        u16::try_from(skip + effects.len()).ok()
    };
    let outcomes = rules.iter().map(outcome).collect::<Option<_>>()?;
    Some((outcomes, effects))
}
