//! Errors, and their lines and columns.

/// A mistake at a byte of the decoded text.
pub struct Error {
    pub offset: usize,
    pub message: String,
}

impl Error {
    pub fn new(offset: usize, message: impl Into<String>) -> Self {
        Self { offset, message: message.into() }
    }
}

/// An error as it is shown. Lines and columns count from 1, and columns are in characters.
#[derive(Debug)]
pub struct Report {
    pub line: usize,
    pub column: usize,
    pub message: String,
}

/// Puts the errors in the order of the text, so that one pass finds all their places.
pub fn locate(text: &str, mut errors: Vec<Error>) -> Vec<Report> {
    errors.sort_by_key(|error| error.offset);
    let (mut line, mut column, mut characters) = (1, 1, text.char_indices().peekable());
    let report = |Error { offset, message }| {
        while let Some((at, character)) = characters.next_if(|&(at, _)| at < offset) {
            match character {
                '\r' if text[at..].starts_with("\r\n") => {}
                '\r' | '\n' => (line, column) = (line + 1, 1),
                _ => column += 1,
            }
        }
        Report { line, column, message }
    };
    errors.into_iter().map(report).collect()
}
