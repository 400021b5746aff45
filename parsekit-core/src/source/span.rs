//! Places in source files.

use std::fmt;
use std::ops::Range;

/// A file of one [`SourceMap`](super::SourceMap).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(pub(super) usize);

impl FileId {
    /// The file that reading started with.
    pub const MAIN: Self = Self(0);

    /// How many files were added before this one.
    pub(crate) fn index(self) -> usize {
        self.0
    }
}

/// A place in a grammar's source: half-open byte offsets into its text. In a grammar with imports,
/// [`Grammar::source_of`](crate::grammar::Grammar::source_of) tells which file's text that is.
///
/// The parts of a grammar that a builder made have the empty default span.
///
/// ```
/// use parsekit::Grammar;
///
/// let text = "Sum -> Sum + n | n;";
/// let grammar = Grammar::parse(text)?;
/// let span = grammar.terminal(grammar.find_terminal("+").unwrap()).span();
/// assert_eq!((span.start(), span.end()), (11, 12));
/// assert_eq!(&text[span.range()], "+");
/// # Ok::<(), parsekit::GrammarError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    file: FileId,
    start: usize,
    end: usize,
}

impl Span {
    /// The span `start..end`.
    pub fn new(start: usize, end: usize) -> Self {
        Self::in_file(FileId::MAIN, start..end)
    }

    #[doc(hidden)]
    pub fn in_file(file: FileId, Range { start, end }: Range<usize>) -> Self {
        Self { file, start, end }
    }

    /// The file whose text the offsets index.
    #[doc(hidden)]
    pub fn file(self) -> FileId {
        self.file
    }

    /// The first offset.
    pub fn start(self) -> usize {
        self.start
    }

    /// The offset past the last.
    pub fn end(self) -> usize {
        self.end
    }

    /// The offsets as a range, to index the text with.
    pub fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// The smallest span that covers both. They must be in the same text.
    pub fn to(self, other: Self) -> Self {
        Self::in_file(self.file, self.start.min(other.start)..self.end.max(other.end))
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..{}", self.start, self.end)
    }
}
