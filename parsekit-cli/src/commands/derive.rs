//! `parsekit derive`

use std::path::PathBuf;

use parsekit::Tree;
use parsekit::classic::{Ambiguity, Count, Derivation, Form, Method, Parser};
use serde_json::{Value, json};

use crate::analysis::names;
use crate::args::{GrammarArgs, TextArgs};
use crate::console::{Console, with_progress};
use crate::failure::{Failure, Outcome, Verdict};
use crate::problem::merge;
use crate::read::{GrammarFile, Input};
use crate::show::tree::{Forest, TreeFormat};

/// A derivation's size is the square of its tree's.
const LARGEST_DERIVED: usize = 1000;

/// Show every tree of a sentence with its derivations; with no input, look for an ambiguous one
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit derive expr.pk --text 'id + id * id' --rightmost
  parsekit derive ambiguous.pk --text 'id + id * id' --format svg -o trees.svg
  parsekit derive ambiguous.pk --max-length 8")]
pub struct Derive {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The input file, or `-` for standard input
    input: Option<PathBuf>,
    #[command(flatten)]
    text: TextArgs,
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

impl Derive {
    pub fn asks_for_json(&self) -> bool {
        self.format == TreeFormat::Json
    }

    pub fn run(&self, console: &mut Console) -> Outcome {
        let file = GrammarFile::read(&self.grammar)?;
        let input = Input::read(self.input.as_deref(), &self.text, &self.grammar, &file.grammar)?;
        let parser =
            file.accept(Parser::new(&file.grammar, Method::Earley))?.with_budget(self.steps);
        let parser =
            super::start_at(parser, self.start.as_deref(), &file.grammar, Parser::starting_at)?;
        let Some(input) = input else { return self.search(&parser, console) };
        let refusal = |error| Failure::Input(Box::new(input.classic_problem(&error)));
        let text = input.text()?;
        let forest = with_progress("parsing", || parser.forest(text)).map_err(refusal)?;
        let trees: Result<Vec<_>, _> = forest.trees().take(self.max_trees.into()).collect();
        let (trees, count) = (trees.map_err(refusal)?, forest.count());
        let (heading, number) = match count {
            Count::Exactly(1) => ("1 tree".to_owned(), json!(1)),
            Count::Exactly(all) if all == trees.len() as u64 => {
                (format!("{all} trees"), json!(all))
            }
            Count::Exactly(all) => (format!("{all} trees, {} shown", trees.len()), json!(all)),
            _ => (format!("{count} trees, {} shown", trees.len()), json!(count.to_string())),
        };
        self.write(&heading, json!({ "count": number, "errors": [] }), &trees, console)
    }

    fn search(&self, parser: &Parser, console: &mut Console) -> Outcome {
        let found = with_progress("searching", || parser.shortest_ambiguity(self.max_length));
        let (keys, trees) = match &found {
            Ambiguity::Found(sentence) => {
                let terminals = names(parser.grammar(), sentence.terminals().iter().copied());
                (json!({ "ambiguous": true, "sentence": terminals }), sentence.trees().collect())
            }
            Ambiguity::NoneShorterThan(length) => {
                (json!({ "ambiguous": null, "none_shorter_than": length }), Vec::new())
            }
            _ => (json!({ "ambiguous": false }), Vec::new()),
        };
        self.write(&found.to_string(), keys, &trees, console)
    }

    fn write(
        &self,
        heading: &str,
        keys: Value,
        trees: &[Tree<'_>],
        console: &mut Console,
    ) -> Outcome {
        if console.wants_json {
            let trees: Value = trees.iter().map(|tree| self.tree_json(tree)).collect();
            console.json(&merge(keys, json!({ "trees": trees })))?;
        } else if self.format == TreeFormat::Text || trees.is_empty() {
            console.line(heading)?;
            trees.iter().try_for_each(|tree| console.line(self.tree_text(tree)))?;
        } else {
            let mut forest = Forest::default();
            trees.iter().for_each(|tree| forest.add_tree(tree));
            forest.write(self.format, console)?;
        }
        Ok(Verdict::Fine)
    }

    fn tree_text(&self, tree: &Tree<'_>) -> String {
        let mut text = format!("\n{tree}\n");
        if tree.nodes().len() > LARGEST_DERIVED {
            return text
                + &format!("no derivations for a tree of more than {LARGEST_DERIVED} nodes");
        }
        let indented = |derivation: String| derivation.trim_end().replace('\n', "\n  ");
        if !self.rightmost {
            text += &format!("leftmost:\n  {}\n", indented(Derivation::leftmost(tree).to_string()));
        }
        if !self.leftmost {
            text += &format!(
                "rightmost:\n  {}\n",
                indented(format!("{:#}", Derivation::rightmost(tree)))
            );
        }
        text
    }

    fn tree_json(&self, tree: &Tree<'_>) -> Value {
        let mut value = json!({ "tree": tree.to_string() });
        let symbols =
            |form: Form<'_, '_>| form.symbols().iter().map(|it| it.name()).collect::<Value>();
        let is_small = tree.nodes().len() <= LARGEST_DERIVED;
        if is_small && !self.rightmost {
            value["leftmost"] = Derivation::leftmost(tree).forms().map(symbols).collect();
        }
        if is_small && !self.leftmost {
            let forms = || Derivation::rightmost(tree).forms();
            value["rightmost"] = forms().map(symbols).collect();
            value["handles"] =
                forms().map(|it| json!(it.handle().map(|at| [at.start, at.end]))).collect();
        }
        value
    }
}
