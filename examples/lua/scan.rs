//! The parts of Lua's lexing that no regular expression can do.

/// The length of a long string or comment. Its first `matched` bytes end with the opening bracket.
pub fn long_bracket(text: &[u8], matched: usize) -> Option<usize> {
    let level = text[..matched - 1].iter().rev().take_while(|&&byte| byte == b'=').count();
    let mut at = matched;
    loop {
        at += text[at..].iter().position(|&byte| byte == b']')? + 1;
        let signs = text[at..].iter().take_while(|&&byte| byte == b'=').count();
        at += signs;
        if signs == level && text.get(at) == Some(&b']') {
            return Some(at + 1);
        }
    }
}

/// A file without its byte-order mark and a first line such as `#!/usr/bin/lua`. That line's end
/// stays, so that the others keep their numbers.
pub fn without_header(file: &[u8]) -> &[u8] {
    let text = file.strip_prefix(b"\xef\xbb\xbf").unwrap_or(file);
    if !text.starts_with(b"#") {
        return text;
    }
    &text[text.iter().position(|&byte| byte == b'\n').unwrap_or(text.len())..]
}
