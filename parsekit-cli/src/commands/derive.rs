//! `parsekit derive`

use parsekit::classic::{Method, Parser};
use parsekit_tools::derive::{ShownDerivations, Trees};

use crate::args::InputArgs;
use crate::console::{Console, with_progress};
use crate::failure::{Failure, Outcome};
use crate::formats::TreeFormat;

/// Show every tree of a sentence with its derivations; with no input, look for an ambiguous one
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit derive expr.pk --text 'id + id * id' --rightmost
  parsekit derive ambiguous.pk --text 'id + id * id' --format svg -o trees.svg
  parsekit derive ambiguous.pk --max-length 8")]
pub struct DeriveCommand {
    #[command(flatten)]
    files: InputArgs,
    /// How to write the trees; only text and json have derivations
    #[arg(short, long, default_value = "text")]
    format: TreeFormat,
    /// Only the leftmost derivation
    #[arg(long, conflicts_with = "rightmost")]
    leftmost: bool,
    /// Only the rightmost derivation, in which «...» marks each handle
    #[arg(long)]
    rightmost: bool,
    /// The most trees to show; all are counted
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u16).range(1..))]
    max_trees: u16,
    /// The most tokens of an ambiguous sentence to look for
    #[arg(long, value_name = "N", default_value_t = 20, conflicts_with_all = ["input", "text"])]
    max_length: usize,
    /// Which of the grammar's `%start` rules to derive from
    #[arg(long, value_name = "RULE")]
    start: Option<String>,
    /// The budget of the parse or the search
    #[arg(long, value_name = "N", default_value_t = Parser::DEFAULT_BUDGET)]
    steps: usize,
}

impl DeriveCommand {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let file = self.files.grammar.read()?;
        let (grammar, start) = (&file.grammar, self.start.as_deref());
        let input = self.files.read_input(grammar)?;
        let parser = file.or_fail(Parser::new(grammar, Method::Earley))?.with_budget(self.steps);
        let parser = super::start_at(parser, start, grammar, Parser::starting_at)?;
        let Some(input) = input else {
            let found = with_progress("searching", || parser.shortest_ambiguity(self.max_length));
            return self.write(Trees::of_search(parser.grammar(), &found), console);
        };
        let refusal = |error| Failure::Input(vec![input.classic_problem(&error)]);
        let text = input.text().map_err(Failure::usage)?;
        let forest = with_progress("parsing", || parser.forest(text)).map_err(refusal)?;
        let trees: Result<_, _> = forest.trees().take(self.max_trees.into()).collect();
        self.write(Trees::of_sentence(trees.map_err(refusal)?, forest.count()), console)
    }

    fn write(&self, found: Trees<'_>, console: &mut Console) -> Outcome {
        let shown = ShownDerivations { leftmost: !self.rightmost, rightmost: !self.leftmost };
        if console.wants_json || self.format == TreeFormat::Text || found.trees.is_empty() {
            return console.json_or_text(|| found.json(shown), |out| found.write(out, shown));
        }
        self.format.draw(&found.trees, console)
    }
}
