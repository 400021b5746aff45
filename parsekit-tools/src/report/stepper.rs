//! The steps of a parse, for the page's stepper.

use parsekit::classic::{Entry, Step};
use parsekit::grammar::{Symbol, TerminalId};
use parsekit::{Grammar, Parser};
use parsekit_core::pipeline::ParseTable;
use serde_json::{Value, json};

use super::replay;
use crate::check::Findings;
use crate::escape::shortened;
use crate::input::Input;
use crate::problem::Problem;

const MOST_STEPS: usize = 2000;

/// A parse that the report can step through.
pub struct SteppedParse {
    /// The syntax error that ended the parse, if there was one.
    pub problems: Vec<Problem>,
    pub(super) data: Value,
}

impl SteppedParse {
    /// Parses the input, even if an LR table has conflicts: seeing how the parser settles a
    /// conflict helps to understand that conflict.
    pub fn new(findings: &Findings<'_>, input: &Input) -> Self {
        let (parser, has_conflicts) = match &findings.table {
            ParseTable::Lr(table) => {
                (Parser::from_table(table.clone()), table.conflicts().iter().any(|it| !it.forks()))
            }
            ParseTable::Ll(_) => (Parser::new(findings.grammar), false),
        };
        let (parser, text) = match (parser, input.text()) {
            (Ok(parser), Ok(text)) => (parser, text),
            (Err(_), _) => return Self::refused("The grammar's errors leave no parser to run."),
            (_, Err(_)) => return Self::refused("Only an input in UTF-8 can be stepped through."),
        };
        let (trace, result) = parser.trace(text);
        let steps = &trace.steps()[..trace.steps().len().min(MOST_STEPS)];
        let mut notes = Vec::new();
        if has_conflicts {
            notes.push("A conflict goes to its first action in the table.".to_owned());
        }
        if steps.len() < trace.steps().len() {
            notes.push(format!("Only the first {MOST_STEPS} steps are here."));
        }
        let shown = trace.tokens().iter().take(MOST_STEPS);
        let texts = shown.map(|token| String::from_utf8_lossy(&input.bytes[token.span()]));
        let mut tokens: Vec<_> = texts.map(|text| shortened(&text, 24)).collect();
        let is_whole =
            trace.tokens().len() <= MOST_STEPS && parser.tokenize(&input.bytes[..]).1.is_empty();
        tokens.push(if is_whole { "$" } else { "…" }.to_owned());
        let tree = replay::tree(&trace, steps, &input.bytes, &findings.table);
        let data = json!({
            "note": notes.join(" "),
            "tokens": tokens,
            "steps": steps.iter().map(|step| step_json(trace.grammar(), step)).collect::<Value>(),
            "tree": tree.picture().map(|picture| picture.inline()).unwrap_or_default(),
        });
        Self { problems: result.err().iter().map(|error| input.problem(error)).collect(), data }
    }

    fn refused(note: &str) -> Self {
        Self { problems: Vec::new(), data: json!({ "note": note, "steps": [] }) }
    }
}

fn step_json(grammar: &Grammar, step: &Step) -> Value {
    let entry = |entry: &Entry| {
        let (symbol, state) = (entry.symbol(), entry.state().map(|state| state.index()));
        let is_bottom_state = symbol == TerminalId::END.into() && state.is_some();
        let name =
            if is_bottom_state { String::new() } else { shortened(&grammar.spell(symbol), 40) };
        json!([name, if matches!(symbol, Symbol::Rule(_)) { "rule" } else { "" }, state])
    };
    let mut stack: Vec<_> = step.stack().iter().map(entry).collect();
    if step.depth() > stack.len() {
        stack.insert(0, json!(["…", "past", null]));
    }
    json!({ "stack": stack, "position": step.position(), "action": step.show(grammar) })
}
