//! `parsekit automaton`

use parsekit::lr::{self, Item, StateId};
use serde_json::{Value, json};

use crate::analysis::{lr_table, names};
use crate::args::GrammarArgs;
use crate::console::Console;
use crate::failure::{Failure, Outcome, Verdict};
use crate::read::GrammarFile;
use crate::show::DrawingFormat;
use crate::show::automaton::{Detail, graph, item_lines};

/// Show the LR item sets and their transitions
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit automaton expr.pk --algorithm lr0
  parsekit automaton expr.pk --format svg -o automaton.svg
  parsekit automaton gram.y --state 412 --kernel")]
pub struct Automaton {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// How to write the automaton
    #[arg(short, long, default_value = "text")]
    format: DrawingFormat,
    /// Only this state; in a drawing, with its neighbours
    #[arg(long, value_name = "N")]
    state: Option<usize>,
    /// Leave out the items that closure adds
    #[arg(long)]
    kernel: bool,
}

impl Automaton {
    pub fn asks_for_json(&self) -> bool {
        self.format == DrawingFormat::Json
    }

    pub fn run(&self, console: &mut Console) -> Outcome {
        super::require_table(&self.grammar)?;
        let file = GrammarFile::read(&self.grammar)?;
        if !file.grammar.algorithm().is_lr() {
            return Err(Failure::usage("LL(1) has no automaton: add `--algorithm lr0` or another"));
        }
        let table = lr_table(&file)?;
        let last = table.states().len() - 1;
        let find = |number| {
            let unknown = || Failure::usage(format!("the states are numbered from 0 to {last}"));
            table.states().nth(number).ok_or_else(unknown)
        };
        let centre = self.state.map(find).transpose()?;
        let states = table.states().filter(|&id| centre.is_none_or(|centre| id == centre));
        match self.format {
            _ if console.wants_json => {
                let head = json!({ "algorithm": table.algorithm().name() });
                console.json_with_list(head, "states", states.map(|id| self.json(&table, id)))?;
            }
            DrawingFormat::Dot => console.text(graph(&table, centre, self.detail()).dot())?,
            DrawingFormat::Svg => {
                let advice = "choose a `--state`, or write `--format dot` for Graphviz";
                let graph = graph(&table, centre, self.detail());
                let graph = if centre.is_none() { graph.untangled() } else { graph };
                console.text(graph.document(advice)?)?;
            }
            DrawingFormat::Text | DrawingFormat::Json => {
                for (index, id) in states.enumerate() {
                    console.text(if index == 0 { "" } else { "\n" })?;
                    console.line(self.text(&table, id))?;
                }
            }
        }
        Ok(Verdict::Fine)
    }

    fn detail(&self) -> Detail {
        if self.kernel { Detail::Kernel } else { Detail::Closure }
    }

    fn text(&self, table: &lr::Table, id: StateId) -> String {
        let (automaton, grammar) = (table.automaton(), table.grammar());
        let mut lines = item_lines(automaton, id, self.detail());
        for &(symbol, target) in automaton.state(id).transitions() {
            lines.push(format!("on {} go to {target}", grammar.spell(symbol)));
        }
        let conflicts = table.conflicts();
        let own = &conflicts[conflicts.partition_point(|conflict| conflict.state() < id)..];
        for conflict in own.iter().take_while(|conflict| conflict.state() == id) {
            lines.push(conflict.show(grammar).replace('\n', "\n  "));
        }
        format!("state {id}\n  {}", lines.join("\n  "))
    }

    fn json(&self, table: &lr::Table, id: StateId) -> Value {
        let (automaton, grammar) = (table.automaton(), table.grammar());
        let state = automaton.state(id);
        let item = |item: Item| {
            let production = grammar.production(item.production());
            json!({
                "rule": grammar.name(production.rule()),
                "body": names(grammar, production.symbols().iter().copied()),
                "dot": item.dot(),
                "lookaheads": automaton.lookaheads(id, item).map(|set| names(grammar, set.iter())),
            })
        };
        let items = if self.kernel { state.kernel().to_vec() } else { automaton.items(id) };
        let transitions = state.transitions().iter().map(
            |&(symbol, target)| json!({ "symbol": grammar.name(symbol), "target": target.index() }),
        );
        json!({
            "state": id.index(),
            "accepts": state.accepts(),
            "items": items.into_iter().map(item).collect::<Value>(),
            "transitions": transitions.collect::<Value>(),
        })
    }
}
