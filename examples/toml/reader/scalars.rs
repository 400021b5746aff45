//! The values of tokens. The lexer has checked their form, so only escapes and ranges can be wrong.

use std::borrow::Cow;
use std::ops::{Range, RangeInclusive};

use super::value::{Date, DateTime, Time};

/// A value, or what is wrong with its text.
pub type Checked<T> = Result<T, String>;

/// The text of a string, or else each wrong escape with its place in the token.
pub type Decoded<'input> = Result<Cow<'input, str>, Vec<(Range<usize>, String)>>;

#[inline]
pub fn short_string(token: &str) -> Decoded<'_> {
    decode(&token[1..token.len() - 1], token.starts_with('"'), token.len() - 1)
}

pub fn long_string(token: &str) -> Decoded<'_> {
    let body = &token[3..token.len() - 3];
    let body = body.strip_prefix('\n').or(body.strip_prefix("\r\n")).unwrap_or(body);
    decode(body, token.starts_with('"'), token.len() - 3)
}

/// `end` is where the body ends in its token.
#[inline]
fn decode(body: &str, has_escapes: bool, end: usize) -> Decoded<'_> {
    if has_escapes && body.as_bytes().contains(&b'\\') {
        return unescape(body, end);
    }
    Ok(Cow::Borrowed(body))
}

fn unescape(mut rest: &str, end: usize) -> Decoded<'_> {
    let (mut text, mut errors) = (String::with_capacity(rest.len()), Vec::new());
    while let Some((before, escape)) = rest.split_once('\\') {
        text.push_str(before);
        // A backslash that ends a line takes all the white space after it along.
        if escape.trim_start_matches([' ', '\t']).starts_with(['\r', '\n']) {
            rest = escape.trim_start_matches([' ', '\t', '\r', '\n']);
            continue;
        }
        let letter = escape.chars().next().unwrap_or_default();
        match escaped(letter, escape) {
            Ok((character, length)) => {
                text.push(character);
                rest = &escape[length..];
            }
            Err(message) => {
                rest = &escape[letter.len_utf8()..];
                errors.push((end - escape.len() - 1..end - rest.len(), message));
            }
        }
    }
    if errors.is_empty() { Ok(Cow::Owned(text + rest)) } else { Err(errors) }
}

/// The character and the length of an escape, which starts with the `letter` after its backslash.
fn escaped(letter: char, escape: &str) -> Checked<(char, usize)> {
    Ok(match letter {
        'b' => ('\x08', 1),
        't' => ('\t', 1),
        'n' => ('\n', 1),
        'f' => ('\x0c', 1),
        'r' => ('\r', 1),
        '"' | '\\' => (letter, 1),
        'u' => (code_point(escape, 4)?, 5),
        'U' => (code_point(escape, 8)?, 9),
        _ => return Err(format!("`\\{}` is no escape", letter.escape_debug())),
    })
}

/// `escape` starts with the letter before the digits.
fn code_point(escape: &str, count: usize) -> Checked<char> {
    let is_hex = |digits: &&str| digits.bytes().all(|digit| digit.is_ascii_hexdigit());
    let Some(digits) = escape.get(1..=count).filter(is_hex) else {
        return Err(format!("`\\{}` needs {count} hexadecimal digits", &escape[..1]));
    };
    let character = u32::from_str_radix(digits, 16).ok().and_then(char::from_u32);
    character.ok_or_else(|| format!("`\\{}` is no Unicode character", &escape[..=count]))
}

fn without_underscores(token: &str) -> Cow<'_, str> {
    if token.contains('_') { token.replace('_', "").into() } else { token.into() }
}

pub fn integer(token: &str) -> Checked<i64> {
    let (radix, digits) = match token.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, token),
    };
    i64::from_str_radix(&without_underscores(digits), radix)
        .map_err(|_| "this integer does not fit in 64 bits".to_owned())
}

pub fn float(token: &str) -> Checked<f64> {
    let fits = |value: &f64| !value.is_infinite() || token.ends_with("inf");
    let value = without_underscores(token).parse().ok().filter(fits);
    value.ok_or_else(|| "this float does not fit in 64 bits".to_owned())
}

pub fn date_time(token: &str) -> Checked<DateTime> {
    if token.as_bytes()[2] == b':' {
        return Ok(DateTime { time: Some(time(token)?), ..DateTime::default() });
    }
    let date = Some(date(token)?);
    let Some(rest) = token.get("0000-00-00T".len()..) else {
        return Ok(DateTime { date, ..DateTime::default() });
    };
    let (clock, zone) = rest.split_at(rest.find(['Z', 'z', '+', '-']).unwrap_or(rest.len()));
    Ok(DateTime { date, time: Some(time(clock)?), offset: offset(zone)? })
}

/// The two digits at `start`.
fn field(text: &str, start: usize, name: &str, range: RangeInclusive<u8>) -> Checked<u8> {
    let digits = &text[start..start + 2];
    digits.parse().ok().filter(|number| range.contains(number)).ok_or_else(|| {
        format!("the {name} is {digits}, and must be {:02} to {:02}", range.start(), range.end())
    })
}

fn date(text: &str) -> Checked<Date> {
    let year = text.bytes().take(4).fold(0, |year, digit| 10 * year + u16::from(digit - b'0'));
    let month = field(text, 5, "month", 1..=12)?;
    let days = match month {
        2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    Ok(Date { year, month, day: field(text, 8, "day", 1..=days)? })
}

fn time(text: &str) -> Checked<Time> {
    // The specification cuts off further digits, and does not round.
    let fraction = text.bytes().skip("00:00:00.".len()).chain(std::iter::repeat(b'0')).take(9);
    Ok(Time {
        hour: field(text, 0, "hour", 0..=23)?,
        minute: field(text, 3, "minute", 0..=59)?,
        // 60 is a leap second.
        second: field(text, 6, "second", 0..=60)?,
        nanosecond: fraction.fold(0, |sum, digit| 10 * sum + u32::from(digit - b'0')),
    })
}

fn offset(text: &str) -> Checked<Option<i16>> {
    let sign = match text.bytes().next() {
        None => return Ok(None),
        Some(b'+') => 1,
        Some(b'-') => -1,
        Some(_) => return Ok(Some(0)),
    };
    let hours = field(text, 1, "offset's hour", 0..=23)?;
    let minutes = field(text, 4, "offset's minute", 0..=59)?;
    Ok(Some(sign * (60 * i16::from(hours) + i16::from(minutes))))
}
