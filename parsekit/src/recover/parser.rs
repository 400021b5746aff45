//! Recovery for parsers built at run time.

use std::cell::RefCell;

use parsekit_runtime::recover::support::{Start, WithRoutine, lossless, recover_tree};

use super::{ErrorCell, Recovered, Remedy};
use crate::error::ParseError;
use crate::library::Parser;
use crate::library::engine::{Engine, ll_tables, with_method};
use crate::source::Source;
use crate::tree::Tree;

impl Parser {
    /// Parses any text into a tree, and finds all its errors; see [`recover`](crate::recover).
    ///
    /// On correct input the tree is that of [`parse`](Self::parse). Otherwise it has the tokens
    /// that a repair inserted, and lacks those that it deleted.
    ///
    /// ```
    /// let parser: parsekit::Parser = "S -> ( x )".parse()?;
    /// let recovered = parser.parse_recover("(x");
    /// assert_eq!(recovered.tree().to_string(), r#"(S "(" "x" ($missing ")"))"#);
    /// assert_eq!(recovered.errors()[0].help(), Some("insert `)`"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parse_recover<'input>(&self, text: &'input str) -> Recovered<Tree<'input>> {
        self.recover(text, self.parse(text), &|_| Remedy::Panic)
    }

    /// As [`parse_recover`](Self::parse_recover), for bytes.
    pub fn parse_recover_bytes<'input>(
        &self,
        bytes: &'input [u8],
    ) -> Recovered<Tree<'input, [u8]>> {
        self.recover(bytes, self.parse_bytes(bytes), &|_| Remedy::Panic)
    }

    /// As [`parse_recover`](Self::parse_recover), with skipped text and deleted tokens in the tree
    /// too. The texts of its tokens, joined, are the input.
    ///
    /// ```
    /// let parser: parsekit::Parser = "S -> ( x )".parse()?;
    /// let recovered = parser.parse_lossless("( x?)");
    /// let texts: Vec<_> = recovered.tree().root().tokens().map(|token| token.text()).collect();
    /// assert_eq!(texts, ["(", " ", "x", "?", ")"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn parse_lossless<'input>(&self, text: &'input str) -> Recovered<Tree<'input>> {
        self.with_gaps(self.parse_recover(text))
    }

    /// As [`parse_lossless`](Self::parse_lossless), for bytes.
    pub fn parse_lossless_bytes<'input>(
        &self,
        bytes: &'input [u8],
    ) -> Recovered<Tree<'input, [u8]>> {
        self.with_gaps(self.parse_recover_bytes(bytes))
    }

    /// As [`parse_recover`](Self::parse_recover), with phrase-level recovery: an LL(1) parser asks
    /// the routine at each error cell. After 16 answers at one token, panic mode takes over until
    /// the next. An LR parser never asks.
    ///
    /// ```
    /// use parsekit::recover::Remedy;
    ///
    /// let parser: parsekit::Parser = "%algorithm ll1; S -> id R; R -> , id R | %empty;".parse()?;
    /// let comma = parser.grammar().find_terminal(",").unwrap();
    /// let recovered = parser.parse_recover_with("id id", |cell| match (cell.top(), cell.found()) {
    ///     ("R", Some("id")) => Remedy::Insert(comma),
    ///     _ => Remedy::Panic,
    /// });
    /// assert_eq!(recovered.errors()[0].help(), Some("insert `,`"));
    /// # Ok::<(), parsekit::GrammarError>(())
    /// ```
    pub fn parse_recover_with<'input>(
        &self,
        text: &'input str,
        routine: impl FnMut(ErrorCell<'_>) -> Remedy,
    ) -> Recovered<Tree<'input>> {
        let routine = RefCell::new(routine);
        self.recover(text, self.parse(text), &|cell| routine.borrow_mut()(cell))
    }

    /// As [`parse_lossless`](Self::parse_lossless), with the routine of
    /// [`parse_recover_with`](Self::parse_recover_with).
    pub fn parse_lossless_with<'input>(
        &self,
        text: &'input str,
        routine: impl FnMut(ErrorCell<'_>) -> Remedy,
    ) -> Recovered<Tree<'input>> {
        self.with_gaps(self.parse_recover_with(text, routine))
    }

    /// `plain` is the result of parsing `source` without recovery.
    fn with_gaps<'input, S: Source + ?Sized>(
        &self,
        recovered: Recovered<Tree<'input, S>>,
    ) -> Recovered<Tree<'input, S>> {
        with_method!(&self.engine, method => lossless(&self.tokenizer.language(), method, recovered))
    }

    fn recover<'input, S: Source + ?Sized>(
        &self,
        source: &'input S,
        plain: Result<Tree<'input, S>, ParseError>,
        routine: &dyn Fn(ErrorCell<'_>) -> Remedy,
    ) -> Recovered<Tree<'input, S>> {
        let start =
            Start { index: self.start, rule: self.grammar().starts()[self.start].index() as u32 };
        let language = self.tokenizer.language();
        match &self.engine {
            Engine::Ll(arrays) => {
                let table = self.ll_table().expect("an LL(1) engine is made from an LL(1) table");
                let ask = |top, token| routine(ErrorCell::new(table, top, token)).answer();
                let tables = WithRoutine(&ll_tables(arrays), &ask);
                recover_tree(&language, &tables, start, source, plain)
            }
            engine => {
                with_method!(engine, method => recover_tree(&language, method, start, source, plain))
            }
        }
    }
}
