//! Random patterns with parts that are empty or can never match.

use crate::Random;

/// A pattern, and what it matches, worked out from its parts.
pub struct Pattern {
    pub text: String,
    pub matches_empty: bool,
    pub matches_characters: bool,
}

/// Classes with no member.
pub const IMPOSSIBLE: &[&str] = &[r"[^\s\S]", "[a&&b]", r"[\d&&\s]"];

impl Pattern {
    /// A pattern that is fit for a token, or else one that is not.
    pub fn draw(random: &mut Random, is_fit: bool) -> Self {
        loop {
            let pattern = Self::nested(random, 3);
            if is_fit == (pattern.matches_characters && !pattern.matches_empty) {
                return pattern;
            }
        }
    }

    fn nested(random: &mut Random, depth: usize) -> Self {
        let (text, matches_empty, matches_characters) = match random.below(3 + 3 * depth.min(2)) {
            // White space in a token changes what is skipped by default.
            0 => (random.pick(&["@", "@", "~", r"\v"]).to_owned(), false, true),
            1 => (random.pick(IMPOSSIBLE).to_owned(), false, false),
            2 if random.percent(50) => (String::new(), true, false),
            2 => ("[@~]".to_owned(), false, true),
            3 | 4 => {
                let [a, b] = [(); 2].map(|()| Self::nested(random, depth - 1));
                let can_match = |part: &Self| part.matches_empty || part.matches_characters;
                (
                    format!("{}{}", a.text, b.text),
                    a.matches_empty && b.matches_empty,
                    (a.matches_characters || b.matches_characters)
                        && can_match(&a)
                        && can_match(&b),
                )
            }
            5 | 6 => {
                let [a, b] = [(); 2].map(|()| Self::nested(random, depth - 1));
                (
                    format!("({}|{})", a.text, b.text),
                    a.matches_empty || b.matches_empty,
                    a.matches_characters || b.matches_characters,
                )
            }
            _ => {
                let part = Self::nested(random, depth - 1);
                let repeat = random.pick(&["*", "?", "{0}", "+", "{2}"]);
                (
                    format!("({}){repeat}", part.text),
                    part.matches_empty || !["+", "{2}"].contains(&repeat),
                    part.matches_characters && repeat != "{0}",
                )
            }
        };
        Self { text, matches_empty, matches_characters }
    }
}
