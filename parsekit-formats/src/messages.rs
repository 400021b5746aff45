//! What `%rule` and `%message` add to a parser.

use alloc::borrow::Cow;

use crate::words::words_struct;

/// The terminal of a [`Mistake`] that covers every wrong token.
pub const ANY_TERMINAL: u32 = u32::MAX;

words_struct! {
    /// A rule that has a display name.
    NamedRule {
        /// The number of its name among the texts.
        pub text: u32,
        /// Where its FIRST set lies in `firsts`.
        pub first_start: u32,
        pub first_end: u32,
    }
}

words_struct! {
    /// Says that a [`NamedRule`] can start at a place: an LR state, or a row of an LL(1) table.
    RuleStart {
        pub place: u32,
        pub rule: u32,
    }
}

words_struct! {
    /// A terminal that is wrong in an LR state, and the number of its message among the texts.
    Mistake {
        pub state: u32,
        pub terminal: u32,
        pub text: u32,
    }
}

#[derive(Clone, Debug, Default)]
pub struct MessageTables {
    /// All display names and messages, joined.
    pub texts: Cow<'static, str>,
    /// Where each text starts, and then where the last ends.
    pub bounds: Cow<'static, [u32]>,
    /// A rule comes before those that it can start with.
    pub rules: Cow<'static, [NamedRule]>,
    pub firsts: Cow<'static, [u32]>,
    /// In the order of their places.
    pub starts: Cow<'static, [RuleStart]>,
    /// In the order written.
    pub mistakes: Cow<'static, [Mistake]>,
}

impl MessageTables {
    /// Returns the text's number.
    pub fn add_text(&mut self, text: &str) -> u32 {
        let (texts, bounds) = (self.texts.to_mut(), self.bounds.to_mut());
        if bounds.is_empty() {
            bounds.push(0);
        }
        *texts += text;
        bounds.push(texts.len() as u32);
        bounds.len() as u32 - 2
    }

    pub fn text(&self, number: u32) -> &str {
        let number = number as usize;
        &self.texts[self.bounds[number] as usize..self.bounds[number + 1] as usize]
    }

    pub fn first(&self, rule: NamedRule) -> &[u32] {
        &self.firsts[rule.first_start as usize..rule.first_end as usize]
    }

    /// The indices of the rules that can start at a place.
    pub fn rules_at(&self, place: u32) -> impl Iterator<Item = u32> {
        let from = &self.starts[self.starts.partition_point(|start| start.place < place)..];
        from.iter().take_while(move |start| start.place == place).map(|start| start.rule)
    }
}
