//! `parsekit regex`

use clap::ValueEnum;
use parsekit::regex::{self, Dfa, Edge, Minimization, Nfa, Run, Subsets};
use serde_json::{Value, json};

use crate::console::Console;
use crate::failure::{Failure, Outcome, Verdict};
use crate::problem::Problem;
use crate::read::SourceFile;
use crate::show::graph::{Graph, State};
use crate::show::grid::{Grid, GridFormat};

/// Take a regular expression through its NFA and DFA to the minimal DFA
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit regex '(a|b)*abb'
  parsekit regex '(a|b)*abb' --stage nfa --text aabb
  parsekit regex '[0-9]+(\\.[0-9]+)?' --format svg -o number.svg")]
pub struct Regex {
    /// In the syntax of the regex crate, with ε for the empty string
    #[arg(allow_hyphen_values = true)]
    pattern: String,
    /// Run the automaton on this string; the exit status is 1 if it is refused
    #[arg(short, long, value_name = "STRING", allow_hyphen_values = true)]
    text: Option<String>,
    /// Show and run only this automaton [default: show all; draw and run the minimal one]
    #[arg(long)]
    stage: Option<Stage>,
    /// How to write the automata
    #[arg(short, long, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Stage {
    Nfa,
    Dfa,
    Minimal,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    #[value(alias = "md")]
    Markdown,
    Csv,
    Dot,
    Svg,
    Json,
}

/// The DFAs are missing if only the NFA was asked for, since they may pass a limit.
struct Automata {
    nfa: Nfa,
    dfas: Option<(Subsets, Minimization)>,
}

impl Regex {
    pub fn asks_for_json(&self) -> bool {
        self.format == Format::Json
    }

    pub fn run(&self, console: &mut Console) -> Outcome {
        let automata = self.build().map_err(|error| {
            let file = SourceFile::new("<pattern>", self.pattern.clone());
            let problem = Problem::error(&file, "bad-pattern", error.message());
            Failure::Grammar(vec![Problem { span: error.span(), ..problem }])
        })?;
        let dfa = automata.dfas.as_ref().map(|(subsets, minimization)| match self.stage {
            Some(Stage::Dfa) => subsets.dfa(),
            _ => minimization.dfa(),
        });
        let run = self.text.as_ref().map(|text| match dfa {
            Some(dfa) => dfa.run(text),
            None => automata.nfa.run(text),
        });
        let graph = || dfa.map_or_else(|| nfa_graph(&automata.nfa), dfa_graph);
        let tables = |format, console: &mut Console| {
            write_tables(self.tables(&automata, run.as_ref()), format, console)
        };
        match self.format {
            _ if console.wants_json => console.json(&automata.json(run.as_ref()))?,
            Format::Dot => console.text(graph().dot())?,
            Format::Svg => console.text(graph().document("write `--format dot` for Graphviz")?)?,
            Format::Markdown => tables(GridFormat::Markdown, console)?,
            Format::Csv => tables(GridFormat::Csv, console)?,
            Format::Text | Format::Json => tables(GridFormat::Text, console)?,
        }
        Ok(Verdict::fine_if(run.is_none_or(|run| run.accepts())))
    }

    fn build(&self) -> Result<Automata, regex::Error> {
        let nfa = Nfa::new(&self.pattern)?;
        let subsets = (self.stage != Some(Stage::Nfa)).then(|| Subsets::new(&nfa)).transpose()?;
        let dfas = subsets.map(|subsets| {
            let minimization = Minimization::new(subsets.dfa());
            (subsets, minimization)
        });
        Ok(Automata { nfa, dfas })
    }

    fn tables(&self, automata: &Automata, run: Option<&Run>) -> Vec<(String, Vec<Vec<String>>)> {
        let shows = |stage| self.stage.is_none_or(|chosen| chosen == stage);
        let titled = |title, states| format!("{title}: {}", crate::show::count(states, "state"));
        let mut tables = Vec::new();
        if shows(Stage::Nfa) {
            tables.push((titled("Thompson NFA", automata.nfa.state_count()), automata.nfa.table()));
        }
        if let Some((subsets, minimization)) = &automata.dfas {
            if shows(Stage::Dfa) {
                let title = titled("Subset construction", subsets.dfa().state_count());
                tables.push((title, subsets.table()));
            }
            if shows(Stage::Minimal) {
                let minimal = minimization.dfa();
                tables.push(("Minimisation".to_owned(), minimization.table()));
                tables.push((titled("Minimal DFA", minimal.state_count()), minimal.table()));
            }
        }
        tables.extend(run.map(|run| {
            (format!("Run: {}", if run.accepts() { "accepted" } else { "refused" }), run.table())
        }));
        tables
    }
}

fn write_tables(
    tables: Vec<(String, Vec<Vec<String>>)>,
    format: GridFormat,
    console: &mut Console,
) -> std::io::Result<()> {
    for (index, (title, mut rows)) in tables.into_iter().enumerate() {
        console.text(if index == 0 { "" } else { "\n" })?;
        Grid::of_rows(rows.remove(0), rows).write_titled(&title, format, console)?;
    }
    Ok(())
}

impl Automata {
    fn json(&self, run: Option<&Run>) -> Value {
        let states = 0..self.nfa.state_count();
        let mut value = json!({ "nfa": {
            "states": states.len(),
            "accepting": [states.len() - 1],
            "edges": edges_json(self.nfa.edges()),
            "closures": states.map(|state| self.nfa.closure(&[state])).collect::<Value>(),
        }});
        if let Some((subsets, minimization)) = &self.dfas {
            value["dfa"] = dfa_json(subsets.dfa());
            value["dfa"]["sets"] = json!(subsets.sets());
            value["minimal"] = dfa_json(minimization.dfa());
            value["minimal"]["rounds"] = minimization.rounds().collect();
        }
        if let Some(run) = run {
            let steps =
                run.steps().iter().map(|it| json!({ "read": it.read(), "states": it.states() }));
            value["run"] = json!({ "accepts": run.accepts(), "steps": steps.collect::<Value>() });
        }
        value
    }
}

fn dfa_json(dfa: &Dfa) -> Value {
    let states = 0..dfa.state_count();
    json!({
        "states": states.len(),
        "names": states.clone().map(|state| dfa.name(state)).collect::<Value>(),
        "accepting": states.filter(|&state| dfa.is_accepting(state)).collect::<Value>(),
        "edges": edges_json(&dfa.edges()),
    })
}

fn edges_json(edges: &[Edge]) -> Value {
    let entry = |edge: &Edge| {
        let label = edge.label().map(ToString::to_string);
        json!({ "source": edge.source(), "label": label, "target": edge.target() })
    };
    edges.iter().map(entry).collect()
}

fn nfa_graph(nfa: &Nfa) -> Graph {
    graph((0..nfa.state_count()).map(|it| (it.to_string(), nfa.is_accepting(it))), nfa.edges())
}

fn dfa_graph(dfa: &Dfa) -> Graph {
    graph(
        (0..dfa.state_count()).map(|it| (dfa.name(it).into(), dfa.is_accepting(it))),
        &dfa.edges(),
    )
}

fn graph(states: impl Iterator<Item = (String, bool)>, edges: &[Edge]) -> Graph {
    let mut graph = Graph::default();
    for (number, (title, accepts)) in states.enumerate() {
        let (lines, is_start) = (Vec::new(), number == 0);
        graph.states.push(State { number, title, lines, is_start, accepts, is_marked: false });
    }
    for edge in edges {
        let label = edge.label().map_or("ε".to_owned(), ToString::to_string);
        graph.add_edge(edge.source(), edge.target(), label);
    }
    graph
}
