//! Random grammars that mix features. The grammars, the inputs and the properties are those of
//! the crate `random-grammars`.

use std::panic::{AssertUnwindSafe, catch_unwind};

use capped::capped;
use random_grammars::Event::{self, *};
use random_grammars::{Inputs, Random, Seen, Subject};
use random_grammars::{check_backends, check_bad_pattern, check_library};

const IN_ANY_PARSER: &[Event] = &[
    Accepted,
    TopDown,
    Fork,
    Ambiguous,
    Block,
    LineEndInBrackets,
    CarriageReturnInLayout,
    FormFeedInLayout,
    ByteOrderMark,
    NestedModes,
    SoftKeywordAsKeyword,
    SoftKeywordAsName,
    PatternWithImpossiblePart,
    Repair,
    ErrorRule,
    BadIndentation,
    Unterminated,
    TooDeep,
    ComparedWithNaive,
];
const IN_ACTIONS: &[Event] = &[
    InlineAction,
    FailedAction,
    SpanOfTokens,
    SpanOfNothing,
    RecoveredValue,
    MadeUpToken,
    RecoveredValueWithBlocks,
    RecoveredValueWithModes,
    RecoveredValueWithUnclosedBracket,
];

fn assert_seen(seen: &Seen, events: &[Event]) {
    println!("{seen:?}");
    for &event in events {
        assert!(seen.count(event) >= 3, "the inputs hardly reach {event:?}");
    }
}

/// Checks `count` inputs. The first that fails is cut down, for as long as it still fails.
fn try_inputs(subject: &Subject, random: &mut Random, count: usize, mut check: impl FnMut(&str)) {
    // If the process is stopped at a cap, the last grammar printed is the cause.
    println!("{}", subject.text);
    let inputs = Inputs::new(subject, random, count / 6);
    let mut fails = |text: &str| catch_unwind(AssertUnwindSafe(|| check(text))).is_err();
    let Some(mut text) = (0..count).map(|_| inputs.draw(random)).find(|text| fails(text)) else {
        return;
    };
    let without =
        |text: &str, (at, c): (usize, char)| [&text[..at], &text[at + c.len_utf8()..]].concat();
    while let Some(shorter) =
        text.char_indices().map(|place| without(&text, place)).find(|shorter| fails(shorter))
    {
        text = shorter;
    }
    panic!("on the input {text:?} to\n{}", subject.text);
}

#[test]
fn both_back_ends_and_the_library_agree() {
    capped(|| {
        let (mut random, mut seen) = (Random::new(1), Seen::default());
        for compiled in random_grammars_macros::compiled!(32) {
            let subject = Subject::new(compiled.grammar);
            try_inputs(&subject, &mut random, 100, |text| {
                check_library(&subject, text, &mut seen);
                check_backends(&compiled, &subject, text, &mut seen);
            });
        }
        assert_seen(&seen, &[IN_ANY_PARSER, IN_ACTIONS].concat());
    });
}

/// The library needs no compiling, so it can try many more grammars.
fn try_library(seed: u64, grammars: usize) {
    let (mut random, mut seen) = (Random::new(seed), Seen::default());
    for _ in 0..grammars {
        let subject = Subject::draw(&mut random);
        try_inputs(&subject, &mut random, 20, |text| check_library(&subject, text, &mut seen));
    }
    assert_seen(&seen, IN_ANY_PARSER);
}

#[test]
fn the_library_agrees_with_itself_and_a_naive_recogniser() {
    capped(|| try_library(2, 150));
}

#[test]
#[ignore = "slow without optimisation"]
fn the_library_agrees_on_thousands_of_grammars() {
    capped(|| try_library(3, 3000));
}

#[test]
fn patterns_that_match_nothing_or_the_empty_string_are_reported() {
    capped(|| {
        let (mut random, mut seen) = (Random::new(4), Seen::default());
        for _ in 0..30 {
            let subject = Subject::draw(&mut random);
            (0..10).for_each(|_| check_bad_pattern(&subject, &mut random, &mut seen));
        }
        assert_seen(&seen, &[EmptyPatternRefused, ImpossiblePatternReported]);
    });
}
