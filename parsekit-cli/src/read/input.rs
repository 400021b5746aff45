//! The text that a grammar is run on.

use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

use parsekit::{Grammar, ParseError, Token, Tokenizer, classic};
use parsekit_core::lexer::{DEAD, Lexer};

use super::SourceFile;
use super::decode::{decode, read_bytes, with_line_feeds};
use super::source::Edits;
use crate::args::{GrammarArgs, TextArgs};
use crate::failure::{Failure, Outcome};
use crate::problem::{Problem, kind_name};

const MARK: &[u8] = "\u{feff}".as_bytes();

pub struct Input {
    /// What the parser reads. It is UTF-8 unless the grammar has `%bytes`.
    pub bytes: Vec<u8>,
    pub file: Rc<SourceFile>,
    edits: Edits,
}

impl Input {
    /// The input that the command line names, if it names one.
    pub fn read(
        path: Option<&Path>,
        args: &TextArgs,
        grammar_args: &GrammarArgs,
        grammar: &Grammar,
    ) -> Outcome<Option<Self>> {
        if let Some(text) = &args.text {
            return Ok(Some(Self::exact("<text>", text.clone().into_bytes())));
        }
        let Some(path) = path else { return Ok(None) };
        if path.as_os_str() == "-" && grammar_args.grammar.as_os_str() == "-" {
            return Err(Failure::usage("standard input can be the grammar or the input, not both"));
        }
        let (name, bytes) = read_bytes(path)?;
        if grammar.lexicon().bytes {
            return Ok(Some(Self::exact(&name, bytes)));
        }
        let text = decode(&name, &bytes, grammar_args.encoding).map_err(Failure::Input)?;
        let mut input = if args.keep_line_ends || !text.contains('\r') || needs_returns(grammar) {
            Self::exact(&name, text.into_bytes())
        } else {
            Self::without_returns(name, text)
        };
        if bytes.starts_with(MARK) && may_match_mark(grammar) {
            input.restore_mark();
        }
        Ok(Some(input))
    }

    fn without_returns(name: String, text: String) -> Self {
        let file = SourceFile::new(name, with_line_feeds(text));
        let returns = file.text.match_indices("\r\n").enumerate();
        let removed = returns.map(|(earlier, (at, _))| at - earlier).collect();
        let bytes = file.text.replace("\r\n", "\n").into_bytes();
        Self { bytes, file, edits: Edits { removed, ..Edits::default() } }
    }

    /// Lets the parser see the byte-order mark that decoding took off.
    fn restore_mark(&mut self) {
        self.bytes.splice(..0, MARK.iter().copied());
        self.edits.inserted = (0..MARK.len()).collect();
        self.edits.removed.iter_mut().for_each(|at| *at += MARK.len());
    }

    fn exact(name: &str, bytes: Vec<u8>) -> Self {
        Self { file: SourceFile::of_bytes(name, &bytes), bytes, edits: Edits::default() }
    }

    /// For what only runs on text.
    pub fn text(&self) -> Outcome<&str> {
        std::str::from_utf8(&self.bytes).map_err(|_| {
            Failure::usage("traces, derivations and the classic parsers need an input in UTF-8")
        })
    }

    /// Where a span of [`bytes`](Self::bytes) lies in the file.
    pub fn place(&self, span: Range<usize>) -> Range<usize> {
        self.edits.original(span)
    }

    pub fn tokenize(&self, tokenizer: &Tokenizer) -> (Vec<Token>, Vec<Problem>) {
        let (tokens, errors) = tokenizer.tokenize(&self.bytes[..]);
        (tokens, errors.iter().map(|error| self.problem(error)).collect())
    }

    pub fn classic_problem(&self, error: &classic::Error) -> Problem {
        match error {
            classic::Error::Syntax(error) => self.problem(error),
            _ => Problem::error(&self.file, "out-of-steps", error.to_string())
                .with_help("allow more with `--steps N`"),
        }
    }

    pub fn problem(&self, error: &ParseError) -> Problem {
        let problem = Problem::error(&self.file, &kind_name(error.kind()), error.problem());
        Problem {
            expected: error.expected().to_vec(),
            help: error.help().map(str::to_owned),
            ..problem.at(self.place(error.span()))
        }
    }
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
