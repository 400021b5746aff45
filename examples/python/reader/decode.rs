//! Turns a file's bytes into text, in the encoding that its coding line names (PEP 263).

use super::error::Error;

/// The characters of the bytes from 128 on. Python's test suite has files in this encoding.
const KOI8_R: &str = "─│┌┐└┘├┤┬┴┼▀▄█▌▐░▒▓⌠■∙√≈≤≥\u{a0}⌡°²·÷═║╒ё╓╔╕╖╗╘╙╚╛╜╝╞╟╠╡Ё╢╣╤╥╦╧╨╩╪╫╬©\
    юабцдефгхийклмнопярстужвьызшэщчъЮАБЦДЕФГХИЙКЛМНОПЯРСТУЖВЬЫЗШЭЩЧЪ";

/// Where Windows-1252 differs from Latin-1: the bytes from 128 to 159. A `?` is a byte with no meaning.
const WINDOWS_1252: &str = "€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";

#[derive(Default)]
pub struct Decoded {
    pub text: String,
    /// Where `text` has a `?` for bytes that are not UTF-8. Python allows those in comments.
    pub not_utf8: Vec<usize>,
    /// Why the file cannot be read at all.
    pub error: Option<Error>,
}

pub fn decode(file: &[u8]) -> Decoded {
    let after_mark = file.strip_prefix(b"\xef\xbb\xbf");
    let file = after_mark.unwrap_or(file);
    let mut decoded = from_utf8(file);
    if file.starts_with(b"\xff\xfe") || file.starts_with(b"\xfe\xff") {
        decoded.error = Some(Error::new(0, "the file is UTF-16; save it as UTF-8"));
    } else if let Some((offset, name)) = coding_line(&decoded.text) {
        match recode(file, name, after_mark.is_some()) {
            Ok(Some(text)) => decoded = Decoded { text, ..Decoded::default() },
            Ok(None) => {}
            Err(message) => decoded.error = Some(Error::new(offset, message)),
        }
    }
    if decoded.error.is_some() {
        return decoded;
    }
    if decoded.text.starts_with('\u{feff}') {
        decoded.error = Some(Error::new(0, "a second byte-order mark"));
    } else if let Some(offset) = decoded.text.find('\0') {
        decoded.error = Some(Error::new(offset, "source code cannot hold a null byte"));
    }
    decoded
}

fn from_utf8(file: &[u8]) -> Decoded {
    let mut decoded = Decoded::default();
    for chunk in file.utf8_chunks() {
        decoded.text.push_str(chunk.valid());
        if !chunk.invalid().is_empty() {
            decoded.not_utf8.push(decoded.text.len());
            decoded.text.push('?');
        }
    }
    decoded
}

/// The text in the named encoding, or `None` if the file is to be read as if it named none.
fn recode(file: &[u8], name: &str, has_mark: bool) -> Result<Option<String>, String> {
    let plain = name.to_ascii_lowercase().replace('_', "-");
    // Emacs adds the kind of line end, as in `utf-8-unix`.
    let is = |known: &str| plain == known || plain.starts_with(&format!("{known}-"));
    let latin_1 = || file.iter().map(|&byte| char::from(byte)).collect();
    let wrong = || format!("the file is not in the encoding `{name}`");
    let text = match plain.as_str() {
        _ if is("utf-8") => return Ok(None),
        _ if has_mark => return Err(format!("a byte-order mark needs `utf-8`, not `{name}`")),
        _ if is("latin-1") || is("iso-8859-1") || is("iso-latin-1") => latin_1(),
        "latin1" | "latin" | "l1" | "iso8859-1" | "8859" | "cp819" => latin_1(),
        "utf8" | "utf" | "u8" => String::from_utf8(file.to_vec()).map_err(|_| wrong())?,
        "ascii" | "us-ascii" => file.is_ascii().then(latin_1).ok_or_else(wrong)?,
        "cp1252" | "windows-1252" => {
            let character = |&byte: &u8| match byte {
                128..160 => WINDOWS_1252.chars().nth(usize::from(byte - 128)).filter(|&c| c != '?'),
                _ => Some(char::from(byte)),
            };
            file.iter().map(character).collect::<Option<_>>().ok_or_else(wrong)?
        }
        "koi8-r" => {
            let table: Vec<_> = ('\0'..='\x7f').chain(KOI8_R.chars()).collect();
            file.iter().map(|&byte| table[usize::from(byte)]).collect()
        }
        _ => return Err(format!("cannot read the encoding `{name}`; save the file as UTF-8")),
    };
    Ok(Some(text))
}

/// The place and the name in a comment such as `# coding: latin-1`. It counts on the first two lines,
/// before any code.
fn coding_line(text: &str) -> Option<(usize, &str)> {
    let mut start = 0;
    for _ in 0..2 {
        let line = text[start..].split(['\r', '\n']).next()?;
        if !matches!(line.trim_start_matches([' ', '\t', '\x0c']).chars().next(), None | Some('#'))
        {
            return None;
        }
        for (at, word) in line.match_indices("coding") {
            let Some(rest) = line[at + word.len()..].strip_prefix([':', '=']) else { continue };
            let rest = rest.trim_start_matches([' ', '\t']);
            let name =
                rest.split(|c: char| !c.is_ascii_alphanumeric() && !"-_.".contains(c)).next()?;
            if !name.is_empty() {
                return Some((start + line.len() - rest.len(), name));
            }
        }
        start += line.len();
        start += if text[start..].starts_with("\r\n") { 2 } else { text[start..].len().min(1) };
    }
    None
}
