//! Counts what the inputs really reached, so that a test can tell that it tried each feature.

use std::collections::BTreeMap;

use parsekit::recover::Recovered;
use parsekit::{ErrorKind, Recovery, Tree};

use crate::Subject;
use crate::pattern::IMPOSSIBLE;
use crate::writer::SOFT_KEYWORD;

/// Something that happened while an input was parsed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Event {
    // In an input that was accepted.
    Accepted,
    TopDown,
    Fork,
    Block,
    LineEndInBrackets,
    CarriageReturnInLayout,
    FormFeedInLayout,
    ByteOrderMark,
    NestedModes,
    SoftKeywordAsKeyword,
    SoftKeywordAsName,
    PatternWithImpossiblePart,
    // In an input that was refused.
    Repair,
    ErrorRule,
    BadIndentation,
    Unterminated,
    TooDeep,
    Ambiguous,
    // In a generated parser.
    InlineAction,
    FailedAction,
    SpanOfTokens,
    SpanOfNothing,
    RecoveredValue,
    MadeUpToken,
    RecoveredValueWithBlocks,
    RecoveredValueWithModes,
    RecoveredValueWithUnclosedBracket,
    // In a check.
    ComparedWithNaive,
    EmptyPatternRefused,
    ImpossiblePatternReported,
}

/// How often each event happened.
#[derive(Debug, Default)]
pub struct Seen(BTreeMap<Event, usize>);

impl Seen {
    /// How often this event happened.
    pub fn count(&self, event: Event) -> usize {
        self.0.get(&event).copied().unwrap_or(0)
    }

    pub(crate) fn note(&mut self, event: Event, has_happened: bool) {
        *self.0.entry(event).or_default() += usize::from(has_happened);
    }

    pub(crate) fn note_parse(&mut self, subject: &Subject, recovered: &Recovered<Tree<'_>>) {
        for error in recovered.errors() {
            self.note(Event::Repair, error.recovery() == Some(Recovery::Repair));
            self.note(Event::ErrorRule, error.recovery() == Some(Recovery::ErrorRule));
            self.note(Event::BadIndentation, error.kind() == ErrorKind::Indentation);
            self.note(Event::Unterminated, error.kind() == ErrorKind::Unterminated);
            self.note(Event::TooDeep, error.kind() == ErrorKind::TooDeep);
            self.note(Event::Ambiguous, error.kind() == ErrorKind::Ambiguous);
        }
        if !recovered.errors().is_empty() {
            return;
        }
        let (root, text) = (recovered.tree().root(), recovered.tree().source());
        let has = |name| root.tokens().any(|token| token.name() == name);
        let has_soft = |name| {
            subject.uses("%soft")
                && root.tokens().any(|token| (token.name(), token.text()) == (name, SOFT_KEYWORD))
        };
        let mut pairs = root.tokens().zip(root.tokens().skip(1));
        let has_line_end_in_brackets = subject.uses("%brackets")
            && pairs.any(|(before, token)| {
                token.name() == ")" && text[before.span().end..token.span().start].contains('\n')
            });
        let has_impossible_part =
            IMPOSSIBLE.iter().any(|class| subject.uses(&class.escape_debug().to_string()));
        self.note(Event::Accepted, true);
        self.note(Event::TopDown, subject.parser.ll_table().is_some());
        let mut steps = subject.parser.stepper(text);
        self.note(
            Event::Fork,
            subject.uses("glr") && steps.any(|step| !step.rejected().is_empty()),
        );
        self.note(Event::Block, has("Indent"));
        self.note(Event::LineEndInBrackets, has_line_end_in_brackets);
        self.note(Event::CarriageReturnInLayout, has("Newline") && text.contains('\r'));
        self.note(Event::FormFeedInLayout, has("Newline") && text.contains('\x0c'));
        self.note(Event::ByteOrderMark, text.starts_with('\u{feff}'));
        self.note(Event::NestedModes, has("{"));
        self.note(Event::SoftKeywordAsKeyword, has_soft(SOFT_KEYWORD));
        self.note(Event::SoftKeywordAsName, has_soft("Word"));
        self.note(Event::PatternWithImpossiblePart, has("Odd") && has_impossible_part);
    }
}
