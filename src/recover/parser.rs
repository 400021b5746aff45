//! Recovery for parsers built at run time.

use parsekit_core::pack::LrArrays;
use parsekit_core::pipeline::ParseTable;

use super::Recovered;
use super::entry::{Start, lossless, recover_tree};
use crate::error::ParseError;
use crate::library::Parser;
use crate::lr_driver::LrTables;
use crate::source::Source;
use crate::tree::Tree;

impl Parser {
    /// Parses any text into a tree, and finds all its errors; see [`recover`](crate::recover).
    ///
    /// On correct input the tree is that of [`parse`](Self::parse). Otherwise it has the tokens
    /// that a repair inserted, and lacks those that it deleted.
    pub fn parse_recover<'input>(&self, text: &'input str) -> Recovered<Tree<'input>> {
        self.recover(text, self.parse(text))
    }

    /// As [`parse_recover`](Self::parse_recover), for bytes.
    pub fn parse_recover_bytes<'input>(
        &self,
        bytes: &'input [u8],
    ) -> Recovered<Tree<'input, [u8]>> {
        self.recover(bytes, self.parse_bytes(bytes))
    }

    /// As [`parse_recover`](Self::parse_recover), with skipped text and deleted tokens in the tree
    /// too. The texts of its tokens, joined, are the input.
    pub fn parse_lossless<'input>(&self, text: &'input str) -> Recovered<Tree<'input>> {
        lossless(&self.tokenizer.language(), self.parse_recover(text))
    }

    /// As [`parse_lossless`](Self::parse_lossless), for bytes.
    pub fn parse_lossless_bytes<'input>(
        &self,
        bytes: &'input [u8],
    ) -> Recovered<Tree<'input, [u8]>> {
        lossless(&self.tokenizer.language(), self.parse_recover_bytes(bytes))
    }

    fn recover<'input, S: Source + ?Sized>(
        &self,
        source: &'input S,
        plain: Result<Tree<'input, S>, ParseError>,
    ) -> Recovered<Tree<'input, S>> {
        let start =
            Start { index: self.start, rule: self.grammar().starts()[self.start].index() as u32 };
        let language = self.tokenizer.language();
        let first_error = match plain {
            Ok(tree) => return Recovered::correct(tree),
            Err(error) => error,
        };
        #[allow(irrefutable_let_patterns)]
        let ParseTable::Lr(table) = &self.table else {
            let value = Tree::bare(&language, source, start.rule);
            return Recovered { value, errors: vec![first_error], error_count: 1 };
        };
        let LrArrays { states, entries, productions } = &LrArrays::new(table);
        let tables = LrTables { states, entries, productions };
        recover_tree(&language, &tables, start, source, Err(first_error))
    }
}
