//! `parsekit generate`

use parsekit::Grammar;
use parsekit::generate::{Error, Generator, Sentence};
use parsekit::grammar::ProductionId;
use parsekit_tools::json;

use crate::args::GrammarArgs;
use crate::console::{Console, remark, with_progress};
use crate::failure::{Failure, Outcome};

/// Write sentences of a grammar, to test a language with [default: a shortest one]
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit generate json.pk
  parsekit generate json.pk --random 100 --seed 7 --max-length 50
  parsekit generate json.pk --covering --json")]
pub struct GenerateCommand {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// So many random sentences, 100,000 at most
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=100_000))]
    random: Option<u64>,
    /// The seed of the first random sentence; the next has the next seed
    #[arg(long, value_name = "N", default_value_t = 0, requires = "random")]
    seed: u64,
    /// The most tokens in a random sentence
    #[arg(long, value_name = "N", default_value_t = 30, requires = "random")]
    max_length: usize,
    /// Sentences that between them use every production
    #[arg(long, conflicts_with = "random")]
    covering: bool,
}

impl GenerateCommand {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let file = self.grammar.read_for_table()?;
        let grammar = &file.grammar;
        let refusal = |error| match error {
            Error::Grammar(error) => Failure::Grammar(file.origin.problems(error.diagnostics())),
            _ => file.failure("generate", error.to_string()),
        };
        let generated = with_progress("generating", || self.generate(grammar));
        let (sentences, unused) = generated.map_err(refusal)?;
        if console.wants_json {
            return Ok(console.json(&json::sentences(grammar, &sentences, &unused))?);
        }
        let texts: Result<Vec<_>, _> = sentences.iter().map(Sentence::text).collect();
        for text in texts.map_err(refusal)? {
            console.verbatim_line(text)?;
        }
        console.flush()?;
        for production in unused {
            remark("warning", format!("no sentence can use `{}`", grammar.show(production)));
        }
        Ok(())
    }

    /// The sentences, and the productions that a covering set misses.
    fn generate(&self, grammar: &Grammar) -> Result<(Vec<Sentence>, Vec<ProductionId>), Error> {
        let generator = Generator::new(grammar)?;
        if self.covering {
            let covering = generator.covering()?;
            return Ok((covering.sentences().to_vec(), covering.unused().to_vec()));
        }
        let random = |index| generator.random(self.seed.wrapping_add(index), self.max_length);
        let sentences = match self.random {
            Some(count) => (0..count).map(random).collect::<Result<_, _>>()?,
            None => vec![generator.shortest()?],
        };
        Ok((sentences, Vec::new()))
    }
}
