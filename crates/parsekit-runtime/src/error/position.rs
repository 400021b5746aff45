//! Lines and columns.

use crate::source::is_continuation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    pub fn of(bytes: &[u8], offset: usize) -> Self {
        let before = &bytes[..offset.min(bytes.len())];
        let line_start = before.iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at + 1);
        Self {
            line: 1 + before[..line_start].iter().filter(|&&byte| byte == b'\n').count(),
            column: 1 + before[line_start..].iter().filter(|&&byte| !is_continuation(byte)).count(),
        }
    }
}

/// Finds the positions of many offsets, each from the one before.
pub(crate) struct Locator {
    offset: usize,
    position: Position,
}

impl Locator {
    pub fn new() -> Self {
        Self { offset: 0, position: Position { line: 1, column: 1 } }
    }

    pub fn locate(&mut self, bytes: &[u8], offset: usize) -> Position {
        if offset < self.offset {
            *self = Self::new();
        }
        let Position { line, column } = Position::of(&bytes[self.offset..], offset - self.offset);
        self.position.column = if line == 1 { self.position.column + column - 1 } else { column };
        self.position.line += line - 1;
        self.offset = offset;
        self.position
    }
}
