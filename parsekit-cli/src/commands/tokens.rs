//! `parsekit tokens`

use parsekit::{Parser, Tokenizer};
use parsekit_tools::{grid, tokens};

use crate::args::InputArgs;
use crate::console::Console;
use crate::failure::{Outcome, succeed_if};

/// Split an input into tokens
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit tokens calc.pk --text '2 * (3 + 4)'
  parsekit tokens json.pk data.json --json")]
pub struct TokensCommand {
    #[command(flatten)]
    files: InputArgs,
}

impl TokensCommand {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let file = self.files.grammar.read()?;
        let grammar = &file.grammar;
        let input = self.files.require_input(grammar)?;
        let (found, errors) = if grammar.lexicon().is_contextual {
            file.or_fail(Parser::new(grammar))?.tokenize(&input.bytes[..])
        } else {
            file.or_fail(Tokenizer::new(grammar))?.tokenize(&input.bytes[..])
        };
        let errors: Vec<_> = errors.iter().map(|error| input.problem(error)).collect();
        if console.wants_json {
            tokens::write_json(console, grammar, &input, &found, &errors)?;
        } else {
            grid::write(console, tokens::grid(grammar, &input, &found), grid::GridFormat::Text)?;
            console.problems(&errors)?;
        }
        succeed_if(errors.is_empty())
    }
}
