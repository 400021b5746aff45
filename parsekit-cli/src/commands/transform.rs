//! `parsekit transform`

use clap::ValueEnum;
use parsekit::{Grammar, GrammarError, transform};
use parsekit_tools::json::productions;
use serde_json::json;

use crate::args::GrammarArgs;
use crate::console::{Console, with_progress};
use crate::failure::Outcome;

/// Rewrite a grammar, keeping its language
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit transform expr.pk
  parsekit transform g.pk empty unit useless -o proper.pk")]
pub struct TransformCommand {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// What to do, in order
    #[arg(value_name = "STEP", value_delimiter = ',', default_values = ["left-recursion", "left-factor"])]
    steps: Vec<Transformation>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Transformation {
    /// Remove left recursion: direct, indirect and hidden
    LeftRecursion,
    /// Factor out common prefixes
    #[value(alias = "factor")]
    LeftFactor,
    /// Remove unproductive and unreachable rules
    Useless,
    /// Remove empty alternatives
    Empty,
    /// Remove alternatives that are just one rule
    #[value(alias = "units")]
    Unit,
    /// Remove the ways in which a rule derives itself
    Cycles,
}

impl Transformation {
    fn apply(self, grammar: &Grammar) -> Result<Grammar, GrammarError> {
        match self {
            Self::LeftRecursion => transform::remove_left_recursion(grammar),
            Self::LeftFactor => transform::left_factor(grammar),
            Self::Useless => transform::remove_useless(grammar),
            Self::Empty => transform::remove_empty(grammar),
            Self::Unit => transform::remove_units(grammar),
            Self::Cycles => transform::remove_cycles(grammar),
        }
    }
}

impl TransformCommand {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let file = self.grammar.read_for_table()?;
        let grammar = file.or_fail(with_progress("transforming", || {
            self.steps.iter().try_fold(file.grammar.clone(), |grammar, step| step.apply(&grammar))
        }))?;
        let json = || {
            let productions = productions(&grammar, grammar.productions());
            json!({ "grammar": grammar.to_string(), "productions": productions })
        };
        console.json_or_text(json, |out| out.line(&grammar))
    }
}
