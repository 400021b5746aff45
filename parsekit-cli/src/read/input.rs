//! Reads the input that a grammar is run on.

use std::path::Path;

use parsekit::Grammar;
use parsekit_core::lexer::{DEAD, Lexer};
use parsekit_core::source::SourceFile;
use parsekit_tools::input::Input;
use parsekit_tools::origin::TextOrigin;

use super::decode::{decode, file_name, read_bytes, with_line_feeds};
use crate::args::{GrammarArgs, InputArgs, TextArgs};
use crate::failure::{Failure, Outcome};

const MARK: &[u8] = "\u{feff}".as_bytes();

impl InputArgs {
    pub fn read_input(&self, grammar: &Grammar) -> Outcome<Option<Input>> {
        self.text.read_input(self.input.as_deref(), &self.grammar, grammar)
    }

    /// For a command that cannot do without an input.
    pub fn require_input(&self, grammar: &Grammar) -> Outcome<Input> {
        self.text.require_input(self.input.as_deref(), &self.grammar, grammar)
    }
}

impl TextArgs {
    /// As [`read_input`](Self::read_input), for a command that cannot do without an input.
    pub fn require_input(
        &self,
        path: Option<&Path>,
        grammar_args: &GrammarArgs,
        grammar: &Grammar,
    ) -> Outcome<Input> {
        let missing = "give an input: a file, `-` for standard input, or `--text STRING`";
        self.read_input(path, grammar_args, grammar)?.ok_or_else(|| Failure::usage(missing))
    }

    /// The input that `--text` or `path` gives, if either does.
    pub fn read_input(
        &self,
        path: Option<&Path>,
        grammar_args: &GrammarArgs,
        grammar: &Grammar,
    ) -> Outcome<Option<Input>> {
        if let Some(text) = &self.text {
            return Ok(Some(Input::new("<text>", text.clone().into_bytes())));
        }
        let Some(path) = path else { return Ok(None) };
        if path.as_os_str() == "-" && grammar_args.grammar.as_os_str() == "-" {
            return Err(Failure::usage("standard input can be the grammar or the input, not both"));
        }
        let (name, bytes) = (file_name(path), read_bytes(path)?);
        if grammar.lexicon().bytes {
            return Ok(Some(Input::new(&name, bytes)));
        }
        let decoded = decode(&name, &bytes, grammar_args.encoding);
        let text = decoded.map_err(|problem| Failure::Input(vec![*problem]))?;
        let mut input = if self.keep_line_ends || !text.contains('\r') || needs_returns(grammar) {
            Input::new(&name, text.into_bytes())
        } else {
            without_returns(name, text)
        };
        if bytes.starts_with(MARK) && may_match_mark(grammar) {
            restore_mark(&mut input);
        }
        Ok(Some(input))
    }
}

/// An input in which the parser sees every line end as a line feed.
fn without_returns(name: String, text: String) -> Input {
    let file = SourceFile::new(name, with_line_feeds(text));
    let returns = file.text().match_indices("\r\n").enumerate();
    let removed = returns.map(|(earlier, (at, _))| at - earlier).collect();
    let bytes = file.text().replace("\r\n", "\n").into_bytes();
    Input { bytes, origin: TextOrigin { removed, ..TextOrigin::new(file) } }
}

/// Lets the parser see the byte-order mark that decoding took off.
fn restore_mark(input: &mut Input) {
    input.bytes.splice(..0, MARK.iter().copied());
    input.origin.inserted = (0..MARK.len()).collect();
    input.origin.removed.iter_mut().for_each(|at| *at += MARK.len());
}

/// Whether some token cannot do without a carriage return, as in a network protocol.
fn needs_returns(grammar: &Grammar) -> bool {
    Lexer::new(grammar).is_ok_and(|lexer| {
        grammar.terminals().filter_map(|id| lexer.sample(id)).any(|text| text.contains('\r'))
    })
}

/// Whether a token or a skip can start with a byte-order mark.
fn may_match_mark(grammar: &Grammar) -> bool {
    Lexer::new(grammar).is_ok_and(|lexer| {
        let dfa = lexer.dfa();
        MARK.iter().fold(dfa.starts[0].into(), |state, &byte| dfa.step(state, byte)) != DEAD
    })
}
