//! Arithmetic as people space it.

use super::Random;

/// One expression: short formulas, one a line, summed in nested groups. No chain of operators is
/// long, so the depth of the tree grows only with the logarithm of `size`.
pub fn arithmetic(size: usize) -> String {
    let mut writer = Writer { random: Random(4), text: String::new() };
    writer.group(size);
    writer.text
}

struct Writer {
    random: Random,
    text: String,
}

impl Writer {
    /// Writes until the text reaches `end`.
    fn group(&mut self, end: usize) {
        let share = (end - self.text.len()) / 16;
        loop {
            if share < 100 {
                self.formula(3);
            } else {
                self.text.push('(');
                self.group(self.text.len() + share);
                self.text.push(')');
            }
            if self.text.len() + share / 2 >= end {
                return;
            }
            self.text += self.random.pick(&["\n  + ", "\n  - "]);
        }
    }

    fn formula(&mut self, depth: usize) {
        self.factor(depth);
        for _ in 0..=self.random.below(3) {
            self.text +=
                self.random.pick(&[" + ", " + ", " + ", " - ", " - ", " * ", " * ", "*", " / "]);
            self.factor(depth);
        }
    }

    fn factor(&mut self, depth: usize) {
        if self.random.below(12) == 0 {
            self.text.push('-');
        }
        if depth > 0 && self.random.below(4) == 0 {
            self.text.push('(');
            self.formula(depth - 1);
            self.text.push(')');
        } else {
            let count = self.random.pick(&[1, 1, 2, 2, 3, 3, 4, 6]);
            self.text += &self.random.digits(count);
        }
    }
}
