//! Number literals.

use parsekit::View;

use super::Checker;

/// Python refuses longer decimal integers, since converting them takes quadratic time.
const MAX_DIGITS: usize = 4300;

impl Checker<'_> {
    pub(super) fn number(&mut self, number: View<'_>) {
        let (text, after) = (number.text(), &self.text[number.span().end..]);
        let is_integer = text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_');
        let digits = text.trim_start_matches(['0', '_']).bytes().filter(u8::is_ascii_digit).count();
        // `1if` and `1or` are allowed. These are the other keywords that can follow a number.
        let touches_keyword = after.starts_with("as") || after.starts_with("from");
        if touches_keyword || (text == "0" && after.starts_with("or")) {
            self.refuse(&number, "a space must follow this number");
        } else if is_integer && text.starts_with('0') && digits > 0 {
            // Python takes the `e` for the start of an exponent, and so the digits for a float's.
            if !after.starts_with("else") {
                self.refuse(&number, "an integer cannot start with 0; an octal one starts with 0o");
            }
        } else if is_integer && digits > MAX_DIGITS {
            self.refuse(&number, format!("a decimal integer has at most {MAX_DIGITS} digits"));
        }
    }
}
