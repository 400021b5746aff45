//! `parsekit automaton`

use parsekit_core::pipeline::ParseTable;
use parsekit_tools::automaton::{self, Detail};

use crate::args::GrammarArgs;
use crate::console::Console;
use crate::failure::{Failure, Outcome};
use crate::formats::OutputFormat;

/// Show the LR item sets and their transitions
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit automaton expr.pk --algorithm lr0
  parsekit automaton expr.pk --format svg -o automaton.svg
  parsekit automaton gram.y --state 412 --kernel")]
pub struct AutomatonCommand {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// How to write the automaton
    #[arg(short, long, default_value = "text", value_parser = OutputFormat::among(OutputFormat::FOR_GRAPHS))]
    format: OutputFormat,
    /// Only this state; in a drawing, with its neighbours
    #[arg(long, value_name = "N")]
    state: Option<usize>,
    /// Leave out the items that closure adds
    #[arg(long)]
    kernel: bool,
}

impl AutomatonCommand {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let file = self.grammar.read_for_table()?;
        let ParseTable::Lr(table) = super::build_table(&file)? else {
            return Err(Failure::usage("LL(1) has no automaton: add `--algorithm lr0` or another"));
        };
        let last = table.states().len() - 1;
        let unknown = || Failure::usage(format!("the states are numbered from 0 to {last}"));
        let find = |number| table.states().nth(number).ok_or_else(unknown);
        let centre = self.state.map(find).transpose()?;
        let states = centre.map_or_else(|| table.states().collect(), |centre| vec![centre]);
        let detail = if self.kernel { Detail::Kernel } else { Detail::Closure };
        match self.format {
            _ if console.wants_json => automaton::write_json(console, &table, &states, detail)?,
            OutputFormat::Dot => console.line(automaton::graph(&table, centre, detail).dot())?,
            OutputFormat::Svg => {
                let advice = "choose a `--state`, or write `--format dot` for Graphviz";
                let refusal = |error| Failure::usage(format!("{error}: {advice}"));
                let graph = automaton::graph(&table, centre, detail);
                let graph = if centre.is_none() { graph.with_fewer_arrows() } else { graph };
                console.line(graph.picture().map_err(refusal)?.document())?;
            }
            _ => automaton::write(console, &table, &states, detail)?,
        }
        Ok(())
    }
}
