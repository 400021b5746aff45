//! What to say when the lexer passes its limit: which pattern is to blame, and what would help.

use regex_syntax::hir::{Class, Hir, HirKind};

use super::rules::to_hir;
use crate::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::grammar::lexicon::LexRule;
use crate::limits::{Limit, Limits};

/// A count this high can pass the limit by doubling the states at each step, as `.*a.{12}` does.
const LONG_COUNT: usize = 8;
/// A class with so many ranges is a table of Unicode's, such as `\w` or `\p{L}`.
const MANY_RANGES: usize = 32;

/// An estimate of what a pattern adds to the DFA.
#[derive(Clone, Copy, Default)]
struct Size {
    states: usize,
    /// The most copies that counted repetitions make of one part.
    copies: usize,
    has_unicode_table: bool,
}

impl Size {
    fn of(hir: &Hir) -> Self {
        let single = |states| Self { states, copies: 1, has_unicode_table: false };
        match hir.kind() {
            HirKind::Literal(text) => single(text.0.len()),
            // UTF-8 takes seven states, and each gap in the class about half of one more.
            HirKind::Class(Class::Unicode(class)) if !class.is_ascii() => {
                let ranges = class.ranges().len();
                Self { has_unicode_table: ranges >= MANY_RANGES, ..single(7 + ranges / 2) }
            }
            HirKind::Class(_) => single(1),
            HirKind::Repetition(repetition) => {
                let count = repetition.max.unwrap_or(repetition.min).max(1) as usize;
                let body = Self::of(&repetition.sub);
                let states = body.states.saturating_mul(count);
                Self { states, copies: body.copies.saturating_mul(count), ..body }
            }
            kind => kind.subs().iter().map(Self::of).fold(single(0), |sum, part| Self {
                states: sum.states.saturating_add(part.states),
                copies: sum.copies.max(part.copies),
                has_unicode_table: sum.has_unicode_table || part.has_unicode_table,
            }),
        }
    }
}

/// The limit can only be doubled or so, which is in vain where one pattern multiplies the states.
/// Such a pattern gets advice on how to write it instead.
pub(super) fn refusal(grammar: &Grammar, rules: &[LexRule]) -> Diagnostic {
    let size = |rule| to_hir(rule, grammar.lexicon().bytes).map(|hir| Size::of(&hir));
    let sizes: Vec<_> =
        rules.iter().map(|rule| (size(rule).unwrap_or_default(), rule.span)).collect();
    let limit = grammar.limits().get(Limit::LexerStates);
    let usual_limit = Limits::default().get(Limit::LexerStates);
    let total = sizes.iter().fold(0_usize, |sum, (size, _)| sum.saturating_add(size.states));
    // With few states by the estimate, the subset construction must have multiplied them.
    let has_multiplied = total < limit / 2 && limit >= usual_limit;
    let is_culprit = |size: Size| {
        let is_large = size.states >= limit / 4;
        (size.copies >= LONG_COUNT && (is_large || has_multiplied))
            || (size.has_unicode_table && size.states >= usual_limit / 4)
    };
    let worst = sizes.iter().max_by_key(|(size, _)| (is_culprit(*size), size.states));
    let (size, span) = worst.copied().unwrap_or_default();
    let refusal = grammar.limits().refusal(Limit::LexerStates, "the lexer", span);
    let count_in_action = "repeat with `+` or `*` and check the length in an action";
    match is_culprit(size) {
        true if size.has_unicode_table => refusal
            .with_note(r"each copy of a Unicode class such as `\w` can take hundreds of states")
            .with_help(format!("use an ASCII class, such as `(?-u:\\w)`; or\n{count_in_action}")),
        true => refusal
            .with_note("a lexer counts with its states, so a counted repetition multiplies them")
            .with_help(count_in_action),
        false if has_multiplied => refusal
            .with_note("its patterns are small, but it must track many of their parts at once")
            .with_help("let a pattern match more, and check the rest in an action"),
        false => refusal,
    }
}
