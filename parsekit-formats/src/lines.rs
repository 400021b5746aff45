//! Characters, lines and columns. A line ends with LF, CRLF or a lone CR.

use core::ops::Range;

pub const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

#[inline]
fn starts_character(byte: u8) -> bool {
    byte & 0xc0 != 0x80
}

/// Whether the offset `at` lies inside a character of UTF-8.
#[inline]
pub fn splits_character(bytes: &[u8], at: usize) -> bool {
    bytes.get(at).is_some_and(|&byte| !starts_character(byte))
}

pub fn count_characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| starts_character(byte)).count()
}

/// The length of the first character of `bytes`, or 1 if they do not start with UTF-8.
pub fn first_character_length(bytes: &[u8]) -> usize {
    let chunk = bytes[..bytes.len().min(4)].utf8_chunks().next();
    chunk.and_then(|chunk| chunk.valid().chars().next()).map_or(1, char::len_utf8)
}

/// Whether the byte at `at` is the last of a line end.
#[inline]
pub fn ends_line(bytes: &[u8], at: usize) -> bool {
    bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
}

pub fn count_line_ends(bytes: &[u8], range: Range<usize>) -> usize {
    let part = &bytes[range.clone()];
    if part.contains(&b'\r') {
        range.filter(|&at| ends_line(bytes, at)).count()
    } else {
        // The compiler turns this into vector code.
        part.iter().filter(|&&byte| byte == b'\n').count()
    }
}

/// Where the first line starts: a byte-order mark is not a part of it.
fn first_line_start(bytes: &[u8]) -> usize {
    if bytes.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 }
}

/// The line that holds `offset`, without its line end.
pub fn line_around(bytes: &[u8], offset: usize) -> Range<usize> {
    let start = (0..offset).rfind(|&at| ends_line(bytes, at));
    let start = start.map_or(first_line_start(bytes), |at| at + 1);
    start..start + bytes[start..].iter().take_while(|byte| !matches!(byte, b'\r' | b'\n')).count()
}

/// A line and a column in characters, both counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub fn of(bytes: &[u8], offset: usize) -> Self {
        let mut locator = Locator::START;
        locator.locate(bytes, offset)
    }
}

/// Finds the positions of many offsets in one text. Each search goes on from the last, so rising
/// offsets take linear time in all.
#[derive(Clone, Copy, Debug)]
pub struct Locator {
    offset: usize,
    position: Position,
}

impl Locator {
    /// At the start of a text.
    pub const START: Self = Self { offset: 0, position: Position { line: 1, column: 1 } };

    pub fn locate(&mut self, bytes: &[u8], offset: usize) -> Position {
        let mut offset = offset.min(bytes.len());
        // Both bytes of a CRLF have the column of the first.
        if bytes[..offset].ends_with(b"\r") && bytes[offset..].starts_with(b"\n") {
            offset -= 1;
        }
        if offset < self.offset {
            *self = Self::START;
        }
        let mut from = self.offset.max(first_line_start(bytes)).min(offset);
        if let Some(last) = (from..offset).rfind(|&at| ends_line(bytes, at)) {
            let line = self.position.line + count_line_ends(bytes, from..last + 1);
            (self.position, from) = (Position { line, column: 1 }, last + 1);
        }
        self.position.column += count_characters(&bytes[from..offset]);
        self.offset = offset;
        self.position
    }
}
