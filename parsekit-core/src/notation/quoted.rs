//! Rust's string and character literals.

/// The length of the raw string (`r"…"`, `r#"…"#`) at the start of `text`: `None` if none starts
/// there, `Some(None)` if it never ends.
pub(super) fn raw_string_length(text: &str) -> Option<Option<usize>> {
    let after_r = text.strip_prefix('r')?;
    let hashes = after_r.bytes().take_while(|&byte| byte == b'#').count();
    let body = after_r[hashes..].strip_prefix('"')?;
    let closer = format!("\"{}", "#".repeat(hashes));
    Some(body.find(&closer).map(|at| 2 + hashes + at + closer.len()))
}

/// The offset in `body` of the first unescaped character that `closes` accepts.
pub(super) fn closing_quote(body: &str, closes: impl Fn(char) -> bool) -> Option<usize> {
    let mut chars = body.char_indices();
    while let Some((at, c)) = chars.next() {
        if c == '\\' {
            chars.next();
        } else if closes(c) {
            return Some(at);
        }
    }
    None
}

/// The text that a whole string or character literal stands for.
pub fn unquote(literal: &str) -> Result<String, String> {
    if raw_string_length(literal) == Some(Some(literal.len())) {
        let quoted = literal[1..].trim_matches('#');
        return Ok(quoted[1..quoted.len() - 1].to_owned());
    }
    let body =
        ['"', '\''].into_iter().find_map(|quote| literal.strip_prefix(quote)?.strip_suffix(quote));
    unescape(body.ok_or("a string here takes no prefix but `r`, and no suffix")?)
}

pub(super) fn unescape(body: &str) -> Result<String, String> {
    let mut text = String::new();
    let mut rest = body;
    while let Some((plain, escape)) = rest.split_once('\\') {
        text.push_str(plain);
        let (decoded, after) = decode_escape(escape).ok_or_else(|| {
            let letter: String = escape.chars().take(1).collect();
            format!(
                "`\\{letter}` is not a valid escape here; write a pattern as a raw string, r\"…\""
            )
        })?;
        text.extend(decoded);
        rest = after;
    }
    Ok(text + rest)
}

fn decode_escape(escape: &str) -> Option<(Option<char>, &str)> {
    let hex =
        |digits: &str| char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?);
    let mut chars = escape.chars();
    let decoded = match chars.next()? {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        '0' => '\0',
        c @ ('\\' | '"' | '\'') => c,
        '\n' | '\r' => return Some((None, escape.trim_start())),
        'x' => return Some((Some(hex(escape.get(1..3)?).filter(char::is_ascii)?), &escape[3..])),
        'u' => {
            let (digits, after) = chars.as_str().strip_prefix('{')?.split_once('}')?;
            return Some((Some(hex(digits)?), after));
        }
        _ => return None,
    };
    Some((Some(decoded), chars.as_str()))
}
