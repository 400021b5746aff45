//! Finds where embedded C ends. Each function takes the offset of an opening delimiter, and
//! returns the offset past the closing one, or `None` if the text ends first.

/// `{ ... }`, in which braces nest and may be spelt `<%` and `%>`.
pub(super) fn braces(text: &[u8], mut at: usize) -> Option<usize> {
    let mut depth = 0_usize;
    while at < text.len() {
        let (step, length) = match (text[at], byte(text, at + 1)) {
            (b'{', _) => (1, 1),
            (b'}', _) => (-1, 1),
            (b'<', b'<') => (0, 2),
            (b'<', b'%') => (1, 2),
            (b'%', b'>') => (-1, 2),
            _ => (0, skip(text, at)? - at),
        };
        at += length;
        depth = depth.saturating_add_signed(step);
        if depth == 0 {
            return Some(at);
        }
    }
    None
}

/// `%{ ... %}`.
pub(super) fn prologue(text: &[u8], mut at: usize) -> Option<usize> {
    while at < text.len() {
        if text[at] == b'%' && byte(text, at + 1) == b'}' {
            return Some(at + 2);
        }
        at = skip(text, at)?;
    }
    None
}

/// `<type>`, which may hold more angle brackets, and `->`.
pub(super) fn tag(text: &[u8], start: usize) -> Option<usize> {
    let mut depth = 0_usize;
    for at in start..text.len() {
        match text[at] {
            b'<' => depth += 1,
            b'>' if text[at - 1] == b'-' => {}
            b'>' if depth == 1 => return Some(at + 1),
            b'>' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// `/* ... */`.
pub(super) fn block_comment(text: &[u8], mut at: usize) -> Option<usize> {
    at += 2;
    while at + 1 < text.len() {
        if text[at] == b'*' && text[at + 1] == b'/' {
            return Some(at + 2);
        }
        at += 1;
    }
    None
}

/// The offset of the first LF, or of either of the `ends`, that no backslash escapes.
pub(super) fn until(text: &[u8], mut at: usize, ends: [u8; 2]) -> usize {
    while at < text.len() && text[at] != ends[0] && text[at] != ends[1] && text[at] != b'\n' {
        at += match (text[at], byte(text, at + 1), byte(text, at + 2)) {
            (b'\\', b'\r', b'\n') => 3,
            (b'\\', ..) => 2,
            _ => 1,
        };
    }
    at.min(text.len())
}

/// Zero past the end.
#[inline(always)]
pub(super) fn byte(text: &[u8], at: usize) -> u8 {
    if at < text.len() { text[at] } else { 0 }
}

/// Passes a comment, a string, a character constant, or else one byte.
#[inline(always)]
fn skip(text: &[u8], at: usize) -> Option<usize> {
    match (text[at], byte(text, at + 1)) {
        (b'/', b'*') => block_comment(text, at),
        (b'/', b'/') => Some(until(text, at, *b"\r\n")),
        (quote @ (b'"' | b'\''), _) => Some(until(text, at + 1, [quote, b'\r']) + 1),
        _ => Some(at + 1),
    }
}
