//! `parsekit tokens`

use std::path::PathBuf;

use parsekit::{Token, Tokenizer};
use serde_json::json;

use crate::args::{GrammarArgs, TextArgs};
use crate::console::Console;
use crate::failure::{Outcome, Verdict};
use crate::problem::errors_json;
use crate::read::{GrammarFile, Input};
use crate::show::escape::quoted;
use crate::show::grid::Grid;

/// Split an input into tokens
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit tokens calc.pk --text '2 * (3 + 4)'
  parsekit tokens json.pk data.json --json")]
pub struct Tokens {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The input file, or `-` for standard input
    input: Option<PathBuf>,
    #[command(flatten)]
    text: TextArgs,
}

impl Tokens {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let file = GrammarFile::read(&self.grammar)?;
        let grammar = &file.grammar;
        let input = Input::read(self.input.as_deref(), &self.text, &self.grammar, grammar)?
            .ok_or_else(super::missing_input)?;
        let (tokens, errors) = input.tokenize(&file.accept(Tokenizer::new(grammar))?);
        if console.wants_json {
            let entry = |token: &Token| {
                let span = input.place(token.span());
                let text = String::from_utf8_lossy(&input.bytes[token.span()]);
                let kind = grammar.name(token.terminal());
                json!({ "kind": kind, "start": span.start, "end": span.end, "text": text })
            };
            let head = json!({ "errors": errors_json(&errors) });
            console.json_with_list(head, "tokens", tokens.iter().map(entry))?;
        } else {
            let places = input.file.positions(tokens.iter().map(|it| input.place(it.span()).start));
            let grid = Grid::new(["place", "kind", "text"], tokens.len(), |index| {
                let (token, (line, column)) = (&tokens[index], places[index]);
                let text = quoted(&input.bytes[token.span()]);
                vec![format!("{line}:{column}"), grammar.spell(token.terminal()), text]
            });
            grid.write_text(console)?;
            console.problems(&errors)?;
        }
        Ok(Verdict::fine_if(errors.is_empty()))
    }
}
