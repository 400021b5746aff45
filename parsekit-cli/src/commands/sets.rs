//! `parsekit sets`

use parsekit::grammar::{self, RuleKind, TerminalSet};
use serde_json::{Map, Value, json};

use crate::analysis::names;
use crate::args::GrammarArgs;
use crate::console::Console;
use crate::failure::{Outcome, Verdict};
use crate::read::GrammarFile;
use crate::show::grid::{Grid, GridFormat};

/// Show the nullable rules and the FIRST and FOLLOW sets
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit sets expr.pk
  parsekit sets notes.txt --compact --format markdown")]
pub struct Sets {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// How to write the sets
    #[arg(short, long, default_value = "text")]
    format: GridFormat,
}

impl Sets {
    pub fn asks_for_json(&self) -> bool {
        self.format == GridFormat::Json
    }

    pub fn run(&self, console: &mut Console) -> Outcome {
        let grammar = GrammarFile::read(&self.grammar)?.grammar.as_written();
        let sets = grammar::Sets::new(&grammar);
        let rules = grammar.rules().filter(|&rule| grammar.rule(rule).kind() == RuleKind::Named);
        if console.wants_json {
            let by_rule = |set: fn(&grammar::Sets, grammar::RuleId) -> &TerminalSet| {
                let entry =
                    |rule| (grammar.name(rule).into(), names(&grammar, set(&sets, rule).iter()));
                rules.clone().map(entry).collect::<Map<String, Value>>()
            };
            console.json(&json!({
                "nullable": names(&grammar, rules.clone().filter(|&rule| sets.is_nullable(rule))),
                "first": by_rule(grammar::Sets::first),
                "follow": by_rule(grammar::Sets::follow),
            }))?;
            return Ok(Verdict::Fine);
        }
        let listed = |set: &TerminalSet, has_empty: bool| {
            let members = set.iter().map(|terminal| grammar.spell(terminal));
            members.chain(has_empty.then(|| "ε".to_owned())).collect::<Vec<_>>().join(" ")
        };
        let rows = rules.map(|rule| {
            let first = listed(sets.first(rule), sets.is_nullable(rule));
            vec![grammar.name(rule).to_owned(), first, listed(sets.follow(rule), false)]
        });
        Grid::of_rows(["rule", "FIRST", "FOLLOW"], rows.collect())
            .divided_at(&[1, 2])
            .write(self.format, console)?;
        Ok(Verdict::Fine)
    }
}
