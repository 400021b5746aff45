//! The comments before and after a node of a lossless tree.
//!
//! Each comment belongs to one *visible* token, which is a token with more than white space in it.

use core::ops::Range;

use super::Node;
use crate::source::Source;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

impl<'tree, 'input, S: Source + ?Sized> Node<'tree, 'input, S> {
    /// The comments before its first token, apart from those that
    /// [trail](Self::trailing_comments) the token before. Only a lossless tree has comments.
    ///
    /// A comment is any skipped text but white space and a backslash that continues a line. Nodes
    /// that start with the same token have the same leading comments.
    ///
    /// ```
    /// parsekit::grammar! { %skip r"\s+|#.*"; Lines -> $(Line)*; Line -> x ";"; }
    /// # fn main() {
    /// let (tree, _) = parse_lossless("x; # one\n# two\nx;").into_parts();
    /// let last = tree.root().children().last().unwrap();
    /// assert_eq!(last.leading_comments().map(|it| it.text()).collect::<Vec<_>>(), ["# two"]);
    /// # }
    /// ```
    pub fn leading_comments(self) -> impl Iterator<Item = Self> {
        let nodes = match self.post_order().find(|node| node.is_visible()) {
            Some(token) => {
                let before = (0..token.index).rfind(|&index| self.at(index).is_visible());
                before.map_or(0, |before| self.at(before).trailing_nodes().end)..token.index
            }
            // The input has nothing but comments.
            None if self == Self::root(self.storage, self.source) => 0..self.index,
            None => 0..0,
        };
        self.comments_among(nodes)
    }

    /// The comments that start on the line where its last token ends, before the next token. After
    /// the last token of the input, all comments trail. Only a lossless tree has comments.
    ///
    /// ```
    /// parsekit::grammar! { %skip r"\s+|#.*"; Lines -> $(Line)*; Line -> x ";"; }
    /// # fn main() {
    /// let (tree, _) = parse_lossless("x; # one\n# two\nx;").into_parts();
    /// let first = tree.root().children().next().unwrap();
    /// assert_eq!(first.trailing_comments().map(|it| it.text()).collect::<Vec<_>>(), ["# one"]);
    /// # }
    /// ```
    pub fn trailing_comments(self) -> impl Iterator<Item = Self> {
        let token = self.post_order().rfind(|node| node.is_visible());
        self.comments_among(token.map_or(0..0, Self::trailing_nodes))
    }

    fn comments_among(self, nodes: Range<u32>) -> impl Iterator<Item = Self> {
        let is_comment = |node: &Self| node.is_skipped() && !matches!(node.trimmed(), b"" | b"\\");
        nodes.map(move |index| self.at(index)).filter(is_comment)
    }

    /// The nodes after this visible token whose comments trail it.
    fn trailing_nodes(self) -> Range<u32> {
        let after = self.index + 1..self.storage.records.len() as u32;
        let Some(next) = after.clone().find(|&index| self.at(index).is_visible()) else {
            return after;
        };
        let (bytes, end) = (self.source.input().bytes, self.span().end);
        let gap = bytes.get(end..self.at(next).span().start).unwrap_or_default();
        // A token such as `";\n"` has ended its line itself.
        let line_end = match bytes[..end].last() {
            Some(b'\n' | b'\r') => end,
            _ => end + gap.iter().take_while(|byte| !matches!(byte, b'\n' | b'\r')).count(),
        };
        let starts_later = |node: Self| {
            node.is_skipped() && node.span().end - node.without_indent().len() >= line_end
        };
        after.start..(after.start..next).find(|&it| starts_later(self.at(it))).unwrap_or(next)
    }

    fn is_visible(self) -> bool {
        self.is_token() && !self.is_skipped() && !self.trimmed().is_empty()
    }

    fn trimmed(self) -> &'input [u8] {
        self.without_indent().trim_ascii_end()
    }

    /// Its text from the first character that is no white space.
    fn without_indent(self) -> &'input [u8] {
        let input = self.text().input();
        let mut bytes = input.text.map_or(input.bytes, |text| text.trim_start().as_bytes());
        while let Some(rest) = bytes.strip_prefix(BYTE_ORDER_MARK) {
            bytes = rest;
        }
        bytes.trim_ascii_start()
    }
}
