//! A regular expression's automata as tables, as a graph and as JSON.

use std::fmt::{self, Write};

use parsekit::regex::{Dfa, Edge, Error, Minimization, Nfa, Run, Subsets};
use parsekit_core::grid::Grid;
use serde_json::{Value, json};

use crate::draw::graph::{Graph, Vertex};
use crate::grid::{self, GridFormat};
use crate::summary::count;

/// A phase of the construction, named by the automaton that it gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Phase {
    /// Thompson's NFA.
    Nfa,
    /// The DFA of the subset construction.
    Dfa,
    /// The minimal DFA.
    Minimal,
}

/// The automata of a pattern, and perhaps a run on some text.
pub struct Automata {
    stage: Option<Phase>,
    nfa: Nfa,
    /// `None` if only the NFA was asked for, since the DFAs may pass a limit.
    dfas: Option<(Subsets, Minimization)>,
    /// The run on the text, if there is one.
    pub run: Option<Run>,
}

impl Automata {
    /// With a `stage`, only that automaton is shown and run on the `text`. With none, the tables
    /// show all three, and the minimal DFA is drawn and run.
    pub fn new(pattern: &str, stage: Option<Phase>, text: Option<&str>) -> Result<Self, Error> {
        let mut automata = Self { stage, nfa: Nfa::new(pattern)?, dfas: None, run: None };
        if stage != Some(Phase::Nfa) {
            let subsets = Subsets::new(&automata.nfa)?;
            let minimization = Minimization::new(subsets.dfa());
            automata.dfas = Some((subsets, minimization));
        }
        automata.run = text.map(|text| match automata.chosen_dfa() {
            Some(dfa) => dfa.run(text),
            None => automata.nfa.run(text),
        });
        Ok(automata)
    }

    fn chosen_dfa(&self) -> Option<&Dfa> {
        let (subsets, minimization) = self.dfas.as_ref()?;
        Some(if self.stage == Some(Phase::Dfa) { subsets.dfa() } else { minimization.dfa() })
    }

    /// Writes a titled table for each step of the construction, and one for the run.
    pub fn write_tables(&self, out: &mut dyn Write, format: GridFormat) -> fmt::Result {
        let shows = |stage| self.stage.is_none_or(|chosen| chosen == stage);
        let titled = |title, states| format!("{title}: {}", count(states, "state"));
        let mut tables = Vec::new();
        if shows(Phase::Nfa) {
            tables.push((titled("Thompson NFA", self.nfa.state_count()), self.nfa.table()));
        }
        if let Some((subsets, minimization)) = &self.dfas {
            if shows(Phase::Dfa) {
                let title = titled("Subset construction", subsets.dfa().state_count());
                tables.push((title, subsets.table()));
            }
            if shows(Phase::Minimal) {
                let minimal = minimization.dfa();
                tables.push(("Minimisation".to_owned(), minimization.table()));
                tables.push((titled("Minimal DFA", minimal.state_count()), minimal.table()));
            }
        }
        if let Some(run) = &self.run {
            let verdict = if run.accepts() { "accepted" } else { "refused" };
            tables.push((format!("Run: {verdict}"), run.table()));
        }
        for (index, (title, rows)) in tables.into_iter().enumerate() {
            out.write_str(if index == 0 { "" } else { "\n" })?;
            grid::write_title(out, &title, format)?;
            grid::write(out, Grid::of_rows(rows), format)?;
        }
        Ok(())
    }

    /// The automaton of the chosen stage.
    pub fn graph(&self) -> Graph {
        let Some(dfa) = self.chosen_dfa() else {
            let describe = |state: usize| (state.to_string(), self.nfa.is_accepting(state));
            return graph((0..self.nfa.state_count()).map(describe), self.nfa.edges());
        };
        let describe = |state| (dfa.name(state).to_owned(), dfa.is_accepting(state));
        graph((0..dfa.state_count()).map(describe), &dfa.edges())
    }

    /// An object with the keys `nfa`, `dfa`, `minimal` and `run`, as far as they were built.
    pub fn json(&self) -> Value {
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
        if let Some(run) = &self.run {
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

/// `states` gives the name of each state, and whether it accepts.
fn graph(states: impl Iterator<Item = (String, bool)>, edges: &[Edge]) -> Graph {
    let mut graph = Graph::default();
    for (number, (title, accepts)) in states.enumerate() {
        let is_start = number == 0;
        graph.states.push(Vertex { number, title, is_start, accepts, ..Vertex::default() });
    }
    for edge in edges {
        let label = edge.label().map_or("ε".to_owned(), ToString::to_string);
        graph.add_edge(edge.source(), edge.target(), label);
    }
    graph
}
