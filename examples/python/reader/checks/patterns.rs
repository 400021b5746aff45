//! The patterns of `match`.

use parsekit::View;

use super::Checker;
use super::syntax::{Expr, MatchClass, MatchMapping};

impl Checker<'_> {
    pub(super) fn captured(&mut self, name: View<'_>) {
        if name.text() == "_" {
            self.refuse(&name, "`_` cannot capture a value");
        }
    }

    pub(super) fn literal_pattern(&mut self, value: Expr<'_>) {
        self.complex_number(value);
        self.path(value);
    }

    pub(super) fn mapping_pattern(&mut self, pattern: MatchMapping<'_>) {
        pattern.entries().for_each(|(key, _)| self.complex_number(key));
        if let Some(name) = pattern.others() {
            self.captured(name);
        }
    }

    pub(super) fn class_pattern(&mut self, pattern: MatchClass<'_>) {
        self.path(pattern.class());
        let (mut after_positional, mut after_keyword) = (false, false);
        for argument in pattern.arguments() {
            match argument.name() {
                None if after_keyword => {
                    self.refuse(&argument, "a positional pattern cannot follow a keyword pattern");
                }
                None => after_positional = true,
                Some(name) if name.text() == "_" && after_positional && !after_keyword => {
                    self.refuse(&name, "`_` is a wildcard here, and cannot name an attribute");
                }
                Some(_) => after_keyword = true,
            }
        }
    }

    fn complex_number(&mut self, value: Expr<'_>) {
        let Expr::BinOp(sum) = value else { return };
        if sum.left().text().ends_with(['j', 'J']) {
            self.refuse(&sum.left(), "a complex literal starts with a real number");
        }
        if !sum.right().text().ends_with(['j', 'J']) {
            self.refuse(&sum.right(), "a complex literal ends with an imaginary number");
        }
    }

    fn path(&mut self, mut path: Expr<'_>) {
        while let Expr::Attribute(attribute) = path {
            path = attribute.value();
        }
        if path.text() == "_" {
            self.refuse(&path, "`_` is a wildcard here, and cannot name a value or a class");
        }
    }
}
