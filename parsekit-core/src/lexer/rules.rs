//! The lexer's rules: their order, their regular expressions and their outcomes.

use parsekit_formats::lexer::Outcomes;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::read_token_pattern;
use crate::diagnostic::{Diagnostic, Span};
use crate::grammar::lexicon::{LexRule, Matcher, ModeSwitch};
use crate::grammar::{Grammar, TerminalId};
use crate::sorting::SharedSort;

/// Exact literals, then caseless ones, then patterns in the order written.
pub(super) fn by_priority(grammar: &Grammar) -> Vec<LexRule> {
    let mut rules = grammar.lexicon().rules.clone();
    rules.shared_sort_by_key(|rule| match rule.matcher {
        Matcher::Literal { ignore_case, .. } => usize::from(ignore_case),
        Matcher::Pattern(_) => 2,
    });
    if !rules.iter().any(|rule| rule.terminal.is_none() && rule.modes.contains(&0)) {
        rules.push(default_skip(&rules, grammar.lexicon().bytes));
    }
    // Layout looks for line ends in skipped text, though nobody would think of skipping them.
    if grammar.lexicon().layout.is_some() {
        rules.push(implicit_skip(r"[\r\n]"));
    }
    rules
}

/// White space, less what begins a token that is all white space: a grammar with `"\n"` sees every
/// line end.
pub(crate) fn default_skip(rules: &[LexRule], bytes: bool) -> LexRule {
    let first_characters = |rule: &LexRule| match &rule.matcher {
        Matcher::Literal { text, .. } => Some(vec![text.chars().next()?]),
        Matcher::Pattern(_) => first_spaces(&to_hir(rule, bytes).ok()?),
    };
    let in_main_mode = rules.iter().filter(|rule| rule.modes.contains(&0));
    let mut kept = String::new();
    for c in in_main_mode.filter_map(first_characters).flatten() {
        if c.is_whitespace() && (c.is_ascii() || !bytes) {
            kept += &format!("\\x{{{:x}}}", u32::from(c));
        }
    }
    implicit_skip(&if kept.is_empty() { r"\s+".to_owned() } else { format!(r"[\s--[{kept}]]+") })
}

/// Whether the rule matches some text that is all spaces, tabs and line ends.
pub(crate) fn matches_white_space(rule: &LexRule, bytes: bool) -> bool {
    to_hir(rule, bytes).is_ok_and(|hir| may_be_blank(&hir))
}

fn may_be_blank(hir: &Hir) -> bool {
    let has_blank =
        |low: u32, high: u32| b" \t\r\n".iter().any(|&c| (low..=high).contains(&c.into()));
    match hir.kind() {
        HirKind::Literal(text) => text.0.iter().all(u8::is_ascii_whitespace),
        HirKind::Class(Class::Unicode(class)) => {
            class.iter().any(|range| has_blank(range.start().into(), range.end().into()))
        }
        HirKind::Class(Class::Bytes(class)) => {
            class.iter().any(|range| has_blank(range.start().into(), range.end().into()))
        }
        HirKind::Repetition(repetition) if repetition.min == 0 => true,
        HirKind::Alternation(choices) => choices.iter().any(may_be_blank),
        kind => kind.subs().iter().all(may_be_blank),
    }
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

pub(super) fn to_hir(rule: &LexRule, bytes: bool) -> Result<Hir, Diagnostic> {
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

/// Each rule's outcome, and the rules that have an effect, which outcomes number;
/// `None` if 16 bits are too few.
pub(super) fn outcomes(grammar: &Grammar, rules: &[LexRule]) -> Option<(Vec<u16>, Vec<LexRule>)> {
    let numbers = Outcomes { terminal_count: grammar.terminals().len() as u32 };
    let mut effects = Vec::new();
    let outcome = |rule: &LexRule| {
        if rule.switch == ModeSwitch::Stay && rule.scan.is_none() && rule.not_before.is_none() {
            return u16::try_from(rule.terminal.map_or(numbers.skip() as usize, TerminalId::index))
                .ok();
        }
        effects.push(rule.clone());
        u16::try_from(numbers.of_effect(effects.len() - 1)).ok()
    };
    let outcomes = rules.iter().map(outcome).collect::<Option<_>>()?;
    Some((outcomes, effects))
}
