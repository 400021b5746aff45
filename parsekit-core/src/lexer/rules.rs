//! The lexer's rules: their order, their regular expressions and their outcomes.

use parsekit_formats::lexer::Outcomes;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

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
    // Layout looks for line ends in skipped text, though nobody would think of skipping them.
    rules.extend(grammar.lexicon().layout.as_ref().map(|_| implicit_skip(r"[\r\n]")));
    rules
}

/// White space, less what begins a token that is all white space: a grammar with `"\n"` sees every
/// line end.
fn default_skip(rules: &[LexRule], bytes: bool) -> LexRule {
    let mut kept = Vec::new();
    for rule in rules.iter().filter(|rule| rule.modes.contains(&0)) {
        match &rule.matcher {
            Matcher::Literal { text, .. } => {
                kept.extend(text.chars().next().filter(|c| c.is_whitespace()))
            }
            Matcher::Pattern(_) => kept.extend(
                to_hir(rule, bytes).ok().and_then(|hir| first_spaces(&hir)).unwrap_or_default(),
            ),
        }
    }
    let kept: String = kept
        .iter()
        .filter(|c| c.is_ascii() || !bytes)
        .map(|&c| format!("\\x{{{:x}}}", u32::from(c)))
        .collect();
    implicit_skip(&if kept.is_empty() { r"\s+".to_owned() } else { format!(r"[\s--[{kept}]]+") })
}

fn implicit_skip(pattern: &str) -> LexRule {
    LexRule::new(None, Matcher::Pattern(pattern.to_owned()), Span::default())
}

/// The characters that a match can begin with, if every match is all white space.
fn first_spaces(hir: &Hir) -> Option<Vec<char>> {
    let spaces = |chars: &mut dyn Iterator<Item = char>| {
        chars.map(|c| c.is_whitespace().then_some(c)).collect::<Option<Vec<_>>>()
    };
    match hir.kind() {
        HirKind::Literal(text) => {
            Some(spaces(&mut std::str::from_utf8(&text.0).ok()?.chars())?[..1].to_vec())
        }
        HirKind::Class(Class::Unicode(class)) => {
            spaces(&mut class.iter().flat_map(|range| range.start()..=range.end()))
        }
        HirKind::Class(Class::Bytes(class)) if class.is_ascii() => {
            spaces(&mut class.iter().flat_map(|range| range.start()..=range.end()).map(char::from))
        }
        HirKind::Class(Class::Bytes(_)) => None,
        kind => {
            let (mut first, mut is_reached) = (Vec::new(), true);
            for part in kind.subs() {
                first.extend(first_spaces(part)?.into_iter().filter(|_| is_reached));
                is_reached &= !matches!(kind, HirKind::Concat(_))
                    || part.properties().minimum_len() == Some(0);
            }
            Some(first)
        }
    }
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
    let numbers = Outcomes { terminal_count: grammar.terminals().len() as u32 };
    let mut effects = Vec::new();
    let outcome = |rule: &LexRule| {
        if rule.switch == ModeSwitch::Stay && rule.scan.is_none() {
            return u16::try_from(rule.terminal.map_or(numbers.skip() as usize, TerminalId::index))
                .ok();
        }
        effects.push(Effect { terminal: rule.terminal, switch: rule.switch, scan: rule.scan });
        u16::try_from(numbers.of_effect(effects.len() - 1)).ok()
    };
    let outcomes = rules.iter().map(outcome).collect::<Option<_>>()?;
    Some((outcomes, effects))
}
