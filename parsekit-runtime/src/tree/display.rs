//! Trees as text.

use core::fmt;

use super::{Event, Node, OwnedTree, Tree};
use crate::source::Source;

/// Deeper lines of an outline are indented no further, or its size would be quadratic.
pub(super) const DEEPEST_INDENT: usize = 100;

pub(super) fn write_text<S: Source + ?Sized>(f: &mut fmt::Formatter<'_>, text: &S) -> fmt::Result {
    match core::str::from_utf8(text.input().bytes) {
        Ok(text) => write!(f, "{text:?}"),
        Err(_) => write!(f, "b\"{}\"", text.input().bytes.escape_ascii()),
    }
}

impl<S: Source + ?Sized> Node<'_, '_, S> {
    fn write_token(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_missing() {
            return write!(f, "($missing {:?})", self.name());
        }
        if !self.is_deleted() && !self.is_skipped() {
            return write_text(f, self.text());
        }
        f.write_str(if self.is_deleted() { "($deleted " } else { "($skipped " })?;
        write_text(f, self.text())?;
        f.write_str(")")
    }

    fn write_outline(self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut depth = 0;
        for event in self.walk() {
            let Event::Enter(node) = event else {
                depth -= 1;
                continue;
            };
            write!(
                f,
                "{:indent$}{} {:?}",
                "",
                node.name().escape_debug(),
                node.span(),
                indent = 2 * DEEPEST_INDENT.min(depth)
            )?;
            if node.is_missing() {
                f.write_str(" missing")?;
            } else if node.is_token() {
                f.write_str(if node.is_deleted() { " deleted " } else { " " })?;
                write_text(f, node.text())?;
            }
            f.write_str("\n")?;
            depth += 1;
        }
        Ok(())
    }
}

impl<S: Source + ?Sized> fmt::Display for Node<'_, '_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.alternate() {
            return self.write_outline(f);
        }
        for event in self.walk() {
            match event {
                Event::Enter(node) => {
                    f.write_str(if node == *self { "" } else { " " })?;
                    if node.is_token() {
                        node.write_token(f)?
                    } else {
                        write!(f, "({}", node.name())?
                    }
                }
                Event::Leave(node) => f.write_str(if node.is_token() { "" } else { ")" })?,
            }
        }
        Ok(())
    }
}

impl<S: Source + ?Sized> fmt::Debug for Node<'_, '_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Both kinds of tree show as their root, in both formats.
macro_rules! show_as_root {
    ($($format:ident for $tree:ty),*) => {$(
        impl<S: Source + ?Sized> fmt::$format for $tree {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&self.root(), f)
            }
        }
    )*};
}
show_as_root!(Display for Tree<'_, S>, Debug for Tree<'_, S>);
show_as_root!(Display for OwnedTree<S>, Debug for OwnedTree<S>);
