//! Small pieces of the English in messages.

/// Joins words as `a, b and c`. Past six, it counts the rest.
pub(crate) fn enumerate(words: &[String], conjunction: &str) -> String {
    match words {
        [] => String::new(),
        [only] => only.clone(),
        _ if words.len() > 6 => {
            format!("{} {conjunction} {} more", words[..5].join(", "), words.len() - 5)
        }
        [most @ .., last] => format!("{} {conjunction} {last}", most.join(", ")),
    }
}

/// `1 conflict`, `2 conflicts`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// The text with `\n` for a line end, and so on for the other control characters.
pub(crate) fn escape_controls(text: &str) -> String {
    let visible = |c: char| if c.is_control() { c.escape_debug().collect() } else { c.to_string() };
    text.chars().map(visible).collect()
}
