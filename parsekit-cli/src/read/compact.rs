//! The unspaced form of lecture notes, `S→iEtSS'|a`, in which each character is a symbol.

use parsekit_core::notation::rust_token_length;

const ARROWS: [&str; 4] = ["->", "::=", "→", "⟶"];
/// What textbooks write as one terminal even in this form.
const WORDS: [&str; 3] = ["id", "num", "int"];

/// The text with a space after each symbol, and the offsets of the spaces that were inserted.
pub fn insert_spaces(text: &str) -> (String, Vec<usize>) {
    let names = declared_names(text);
    let (mut spaced, mut inserted) = (String::new(), Vec::new());
    let mut at = 0;
    while at < text.len() {
        let (before, rest) = text.split_at(at);
        let unit = &rest[..unit_length(before, rest, &names)];
        spaced += unit;
        at += unit.len();
        if !unit.ends_with(char::is_whitespace) && !text[at..].starts_with(char::is_whitespace) {
            inserted.push(spaced.len());
            spaced.push(' ');
        }
    }
    (spaced, inserted)
}

/// The heads of rules and the names of tokens, the longest first.
fn declared_names(text: &str) -> Vec<&str> {
    let is_name = |c: char| c.is_alphanumeric() || c == '_';
    let heads = ARROWS.iter().flat_map(|arrow| text.match_indices(arrow)).filter_map(|(at, _)| {
        text[..at].trim_end().trim_end_matches(is_prime).rsplit(|c| !is_name(c)).next()
    });
    let tokens = text.split("%token").skip(1);
    let tokens = tokens.filter_map(|rest| rest.trim_start().split(|c| !is_name(c)).next());
    let mut names: Vec<_> = heads.chain(tokens).filter(|name| name.chars().count() > 1).collect();
    names.sort_by_key(|name| (std::cmp::Reverse(name.len()), *name));
    names.dedup();
    names
}

fn is_prime(c: char) -> bool {
    matches!(c, '\'' | '′' | '’' | '″')
}

fn length_while(text: &str, accepts: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(accepts).len()
}

/// The length of what stays together at the start of `rest`: a symbol, an arrow, a comment or a
/// directive. `before` is the text before `rest`.
fn unit_length(before: &str, rest: &str, names: &[&str]) -> usize {
    let line = || rest.find('\n').unwrap_or(rest.len());
    let first = rest.chars().next().map_or(0, char::len_utf8);
    if let Some(directive) = rest.strip_prefix('%') {
        let word = &directive[..length_while(directive, |c| c.is_ascii_lowercase())];
        return match word {
            "empty" | "prefer" | "fork" => 1 + word.len(),
            "prec" | "rank" => rest[..line()].find(['|', ';']).unwrap_or(line()),
            _ if before.trim_end_matches([' ', '\t']).ends_with(|c| c != '\n' && c != ';') => 1,
            _ => line(),
        };
    }
    if rest.starts_with(['"', '\'']) || rest.starts_with("//") || rest.starts_with("/*") {
        return rust_token_length(rest).unwrap_or(first);
    }
    if let Some(arrow) = ARROWS.iter().find(|&arrow| rest.starts_with(arrow)) {
        return arrow.len();
    }
    let stands_alone = |word: &str| {
        let is_lower = |c: char| c.is_ascii_lowercase();
        !before.ends_with(is_lower) && !rest[word.len()..].starts_with(is_lower)
    };
    let name = names.iter().find(|&name| rest.starts_with(name));
    let word = || WORDS.iter().find(|&word| rest.starts_with(word) && stands_alone(word));
    let length = name.or_else(word).map_or(first, |name| name.len());
    let takes_primes = rest.starts_with(char::is_alphabetic);
    length + if takes_primes { length_while(&rest[length..], is_prime) } else { 0 }
}
