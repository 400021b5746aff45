//! `parsekit generate`

use parsekit::generate::{Error, Generator, Sentence};
use parsekit::grammar::ProductionId;
use serde_json::{Value, json};

use crate::analysis::names;
use crate::args::GrammarArgs;
use crate::console::{Console, remark, with_progress};
use crate::failure::{Failure, Outcome, Verdict};
use crate::problem::Problem;
use crate::read::GrammarFile;

/// Write sentences of a grammar, to test a language with [default: a shortest one]
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit generate json.pk
  parsekit generate json.pk --random 100 --seed 7 --max-length 50
  parsekit generate json.pk --covering --json")]
pub struct Generate {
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

impl Generate {
    pub fn run(&self, console: &mut Console) -> Outcome {
        super::require_table(&self.grammar)?;
        let file = GrammarFile::read(&self.grammar)?;
        let grammar = &file.grammar;
        let refusal = |error| match error {
            Error::Grammar(error) => Failure::Grammar(file.origin.problems(error.diagnostics())),
            _ => Failure::Grammar(vec![Problem::error(
                &file.origin.file,
                "generate",
                error.to_string(),
            )]),
        };
        let (sentences, unused) =
            with_progress("generating", || self.generate(&file)).map_err(refusal)?;
        let unused: Vec<_> = unused.into_iter().map(|id| grammar.show(id)).collect();
        if console.wants_json {
            let entry = |sentence: &Sentence| {
                json!({
                    "text": sentence.text().ok(),
                    "terminals": names(grammar, sentence.terminals().iter().copied()),
                    "start": grammar.name(sentence.start()),
                })
            };
            let sentences: Value = sentences.iter().map(entry).collect();
            console.json(&json!({ "sentences": sentences, "unused": unused }))?;
            return Ok(Verdict::Fine);
        }
        let texts: Result<Vec<_>, _> = sentences.iter().map(Sentence::text).collect();
        for text in texts.map_err(refusal)? {
            console.verbatim_line(text)?;
        }
        console.flush()?;
        unused.iter().for_each(|it| remark("warning", format!("no sentence can use `{it}`")));
        Ok(Verdict::Fine)
    }

    /// The sentences, and the productions that a covering set misses.
    fn generate(&self, file: &GrammarFile) -> Result<(Vec<Sentence>, Vec<ProductionId>), Error> {
        let generator = Generator::new(&file.grammar)?;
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
