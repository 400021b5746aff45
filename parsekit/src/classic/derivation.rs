//! The leftmost and the rightmost derivation of a tree.

use std::fmt;
use std::ops::Range;

use crate::tree::{Node, Tree};

/// The sentential forms that lead from a tree's root to its tokens. As in the tree, `$(...)` and
/// `%inline` rules take no step of their own.
///
/// It displays a form a line, up to [`MAX_LINES`](Self::MAX_LINES); with `{:#}`, each handle
/// stands between `«` and `»`.
///
/// ```
/// let parser: parsekit::Parser = "S -> A A; A -> a;".parse()?;
/// let tree = parser.parse("a a")?;
/// let derivation = parsekit::classic::Derivation::rightmost(&tree);
/// assert_eq!(derivation.to_string(), "S\n=> A A\n=> A a\n=> a a\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Derivation<'tree, 'input> {
    root: Node<'tree, 'input>,
    is_leftmost: bool,
}

impl<'tree, 'input> Derivation<'tree, 'input> {
    /// The most forms that are displayed.
    pub const MAX_LINES: usize = 1000;

    /// Always expands the first rule, as a top-down parser does.
    pub fn leftmost(tree: &'tree Tree<'input>) -> Self {
        Self { root: tree.root(), is_leftmost: true }
    }

    /// Always expands the last rule. A bottom-up parser makes these steps backwards.
    pub fn rightmost(tree: &'tree Tree<'input>) -> Self {
        Self { root: tree.root(), is_leftmost: false }
    }

    /// The forms, from the start rule alone to the sentence. Each is made when it is asked for.
    pub fn forms(self) -> impl Iterator<Item = Form<'tree, 'input>> {
        let first = Form { symbols: vec![self.root], step: None };
        std::iter::successors(Some(first), move |form| {
            let mut rules = form.symbols.iter().enumerate().filter(|(_, node)| !node.is_token());
            let (index, &rule) = if self.is_leftmost { rules.next() } else { rules.next_back() }?;
            let mut symbols = form.symbols.clone();
            symbols.splice(index..=index, rule.children());
            let end = index + 1 + symbols.len() - form.symbols.len();
            Some(Form { symbols, step: Some((rule, index..end)) })
        })
    }
}

impl fmt::Display for Derivation<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, form) in self.forms().enumerate() {
            if index == Self::MAX_LINES {
                let steps = self.root.descendants().filter(|node| !node.is_token()).count();
                return writeln!(f, "... {} steps omitted", steps + 1 - index);
            }
            f.write_str(if index == 0 { "" } else { "=> " })?;
            form.fmt(f)?;
            writeln!(f)?;
        }
        Ok(())
    }
}

/// A sentential form of a [`Derivation`]. It displays as the names of its symbols.
///
/// ```
/// let parser: parsekit::Parser = "S -> A b; A -> a;".parse()?;
/// let tree = parser.parse("a b")?;
/// let last = parsekit::classic::Derivation::rightmost(&tree).forms().last().unwrap();
/// assert_eq!(last.expanded().unwrap().name(), "A");
/// assert_eq!(format!("{last:#}"), "«a» b");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Form<'tree, 'input> {
    symbols: Vec<Node<'tree, 'input>>,
    step: Option<(Node<'tree, 'input>, Range<usize>)>,
}

impl<'tree, 'input> Form<'tree, 'input> {
    /// Its symbols, as nodes of the tree.
    pub fn symbols(&self) -> &[Node<'tree, 'input>] {
        &self.symbols
    }

    /// The rule that was expanded to make it; `None` for the first form.
    pub fn expanded(&self) -> Option<Node<'tree, 'input>> {
        self.step.as_ref().map(|step| step.0)
    }

    /// The symbols that took that rule's place. In a rightmost derivation they are the handle: what
    /// a bottom-up parser reduces next.
    pub fn handle(&self) -> Option<Range<usize>> {
        self.step.as_ref().map(|step| step.1.clone())
    }
}

impl fmt::Display for Form<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let visible = |name: &str| match name.contains(char::is_control) {
            true => format!("{name:?}"),
            false => name.to_owned(),
        };
        let mut words: Vec<_> = self.symbols.iter().map(|node| visible(node.name())).collect();
        if let Some(handle) = self.handle().filter(|_| f.alternate()) {
            let marked = format!("«{}»", words[handle.clone()].join(" "));
            words.splice(handle, [marked]);
        }
        f.write_str(&if words.is_empty() { "ε".to_owned() } else { words.join(" ") })
    }
}
