//! `parsekit regex`

use clap::builder::{PossibleValuesParser, TypedValueParser};
use parsekit_core::source::SourceFile;
use parsekit_tools::problem::Problem;
use parsekit_tools::regex::{Automata, Phase};

use crate::console::Console;
use crate::failure::{Failure, Outcome, succeed_if};
use crate::formats::OutputFormat;

/// Take a regular expression through its NFA and DFA to the minimal DFA
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit regex '(a|b)*abb'
  parsekit regex '(a|b)*abb' --stage nfa --text aabb
  parsekit regex '[0-9]+(\\.[0-9]+)?' --format svg -o number.svg")]
pub struct RegexCommand {
    /// In the syntax of the regex crate, with ε for the empty string
    #[arg(allow_hyphen_values = true)]
    pattern: String,
    /// Run the automaton on this string; the exit status is 1 if it is refused
    #[arg(short, long, value_name = "STRING", allow_hyphen_values = true)]
    text: Option<String>,
    /// Show and run only this automaton [default: show all; draw and run the minimal one]
    #[arg(long, value_parser = stage_parser())]
    stage: Option<Phase>,
    /// How to write the automata
    #[arg(short, long, default_value = "text")]
    format: OutputFormat,
}

fn stage_parser() -> impl TypedValueParser<Value = Phase> {
    PossibleValuesParser::new(["nfa", "dfa", "minimal"]).map(|name| match name.as_str() {
        "nfa" => Phase::Nfa,
        "dfa" => Phase::Dfa,
        _ => Phase::Minimal,
    })
}

impl RegexCommand {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let built = Automata::new(&self.pattern, self.stage, self.text.as_deref());
        let automata = built.map_err(|error| {
            let file = SourceFile::new("<pattern>", &self.pattern);
            let mut problem = Problem::error(&file, "bad-pattern", error.message());
            problem.span = error.span();
            Failure::Grammar(vec![problem])
        })?;
        let refusal = |error| Failure::usage(format!("{error}: write `--format dot` for Graphviz"));
        let picture = || automata.graph().picture().map_err(refusal);
        match self.format {
            _ if console.wants_json => console.json(&automata.json())?,
            OutputFormat::Dot => console.line(automata.graph().dot())?,
            OutputFormat::Svg => console.line(picture()?.document())?,
            format => automata.write_tables(console, format.of_grid())?,
        }
        succeed_if(automata.run.is_none_or(|run| run.accepts()))
    }
}
