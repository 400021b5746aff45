//! From bytes to text: byte-order marks, UTF-16, code pages and old line ends.

use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use parsekit_core::source::SourceFile;
use parsekit_tools::origin::file_of_bytes;
use parsekit_tools::problem::Problem;

use crate::failure::{Failure, Outcome};

/// What messages call the file at this path.
pub fn file_name(path: &Path) -> String {
    if path.as_os_str() == "-" { "<stdin>".to_owned() } else { path.display().to_string() }
}

/// The bytes of a file, or of standard input if the path is `-`.
pub fn read_bytes(path: &Path) -> Outcome<Vec<u8>> {
    let bytes = if path.as_os_str() == "-" {
        let mut bytes = Vec::new();
        std::io::stdin().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        std::fs::read(path)
    };
    bytes.map_err(|error| Failure::usage(format!("cannot read {}: {error}", file_name(path))))
}

/// The encoding is the first of these that fits: the one that a byte-order mark names, UTF-16 if
/// the bytes look like it, UTF-8, and `fallback`. Since `fallback` comes last, one `--encoding`
/// serves a grammar and an input even if only one of them needs it.
pub fn decode(
    name: &str,
    bytes: &[u8],
    fallback: Option<&'static Encoding>,
) -> Result<String, Box<Problem>> {
    if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        let file = SourceFile::new(name, String::new());
        let problem = Problem::error(&file, "encoding", format!("{name} is in UTF-32"));
        return Err(Box::new(problem.with_help("save it as UTF-8")));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| {
        let is_wide = |&encoding: &&Encoding| encoding == UTF_16LE || encoding == UTF_16BE;
        let chosen = fallback.filter(|_| std::str::from_utf8(bytes).is_err());
        (unmarked_utf16(bytes).or(chosen).or(fallback.filter(is_wide)).unwrap_or(UTF_8), 0)
    });
    let bytes = &bytes[mark..];
    match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) => Ok(text.trim_start_matches('\u{feff}').to_owned()),
        None => Err(Box::new(undecodable(name, bytes, encoding))),
    }
}

/// Mostly Latin text in UTF-16 has a zero in every other byte, which no other text has.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let is_mostly = |zero: usize| {
        let latin = bytes.chunks_exact(2).filter(|unit| unit[zero] == 0 && unit[1 - zero] != 0);
        bytes.len().is_multiple_of(2) && latin.count() * 4 > bytes.len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)].into_iter().find(|&(zero, _)| is_mostly(zero)).map(|it| it.1)
}

/// If the text has no line feed at all, turns its carriage returns into line feeds.
pub fn with_line_feeds(text: String) -> String {
    if text.contains('\n') { text } else { text.replace('\r', "\n") }
}

fn undecodable(name: &str, bytes: &[u8], encoding: &'static Encoding) -> Problem {
    let (file, at, what) = match std::str::from_utf8(bytes) {
        Err(error) if encoding == UTF_8 => {
            let at = error.valid_up_to();
            (file_of_bytes(name, bytes), at, format!("the byte 0x{:02X}", bytes[at]))
        }
        _ => {
            let text = encoding.decode_without_bom_handling(bytes).0.into_owned();
            let at = text.find('\u{fffd}').unwrap_or(0);
            (SourceFile::new(name, text), at, "a byte".to_owned())
        }
    };
    let line = file.position(at).line;
    let message = format!("line {line} has {what}, which is not {}", encoding.name());
    Problem::error(&file, "encoding", message)
        .at(at..at + 1)
        .with_help("save the file as UTF-8, or name its encoding, as in `--encoding windows-1252`")
}
