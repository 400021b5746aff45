//! The result of one parse.

use parsekit::classic::Trace;
use parsekit::recover::Recovered;
use parsekit::{Source, Tree};
use serde_json::{Value, json};

use crate::input::Input;
use crate::problem::{Problem, errors_json};

/// A tree, errors, or after recovery both.
pub struct Parsed<'input, S: Source + ?Sized> {
    /// `None` if the parser stopped at an error.
    pub tree: Option<Tree<'input, S>>,
    /// The errors that were kept.
    pub problems: Vec<Problem>,
    /// The number of all errors. Recovery counts more than it keeps.
    pub error_count: usize,
}

impl<'input, S: Source + ?Sized> Parsed<'input, S> {
    /// For a parser that stops at the first error.
    pub fn new(result: Result<Tree<'input, S>, Problem>) -> Self {
        match result {
            Ok(tree) => Self { tree: Some(tree), problems: Vec::new(), error_count: 0 },
            Err(problem) => Self { tree: None, problems: vec![problem], error_count: 1 },
        }
    }

    /// For a parser that recovers from errors.
    pub fn recovered(recovered: Recovered<Tree<'input, S>>, input: &Input) -> Self {
        let error_count = recovered.error_count();
        let (tree, errors) = recovered.into_parts();
        let problems = errors.iter().map(|error| input.problem(error)).collect();
        Self { tree: Some(tree), problems, error_count }
    }

    /// An object with the tree and the errors, and the steps if there is a trace.
    pub fn json(&self, trace: Option<&Trace>) -> Value {
        let mut value = json!({
            "tree": self.tree.as_ref().map(ToString::to_string),
            "errors": errors_json(&self.problems),
            "error_count": self.error_count,
        });
        if let Some(trace) = trace {
            let rows = trace.steps().iter().map(|step| {
                let [stack, input, action] = trace.cells(step);
                json!({ "stack": stack, "input": input, "action": action })
            });
            value["trace"] = rows.collect();
            value["omitted_steps"] = trace.omitted().into();
        }
        value
    }
}
