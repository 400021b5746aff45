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
