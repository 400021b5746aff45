//! `parsekit parse`

use std::path::PathBuf;

use parsekit::classic::{self, Trace};
use parsekit::recover::Recovered;
use parsekit::{ParseError, Parser, Source, Tree};
use serde_json::{Value, json};

use super::start_at;
use crate::args::{GrammarArgs, TextArgs};
use crate::console::{Console, remark, with_progress};
use crate::failure::{Failure, Outcome, Verdict};
use crate::problem::{Problem, errors_json};
use crate::read::{GrammarFile, Input};
use crate::show::tree::{Forest, TreeFormat};

/// Parse an input, and show its tree or its errors
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit parse expr.pk --text 'id + id * id' --format outline
  parsekit parse expr.pk --text 'id + id' --algorithm slr --trace
  parsekit parse json.pk broken.json --recover")]
pub struct Parse {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The input file, or `-` for standard input
    input: Option<PathBuf>,
    #[command(flatten)]
    text: TextArgs,
    /// How to write the tree
    #[arg(short, long, default_value = "text")]
    format: TreeFormat,
    /// Go on after errors: report them all, and give a tree
    #[arg(long)]
    recover: bool,
    /// Keep skipped text and deleted tokens in the tree; implies --recover
    #[arg(long)]
    lossless: bool,
    /// Show the stack, the input and the action at each step, up to the first error
    #[arg(long)]
    trace: bool,
    /// Which of the grammar's `%start` rules to parse
    #[arg(long, value_name = "RULE")]
    start: Option<String>,
    /// The budget of backtrack, breadth-first, operator and earley
    #[arg(long, value_name = "N", default_value_t = classic::Parser::DEFAULT_BUDGET)]
    steps: usize,
}

struct Parsed<'input, S: Source + ?Sized> {
    tree: Option<Tree<'input, S>>,
    problems: Vec<Problem>,
    /// Recovery counts more errors than it keeps.
    error_count: usize,
}

impl<'input, S: Source + ?Sized> Parsed<'input, S> {
    fn of(result: Result<Tree<'input, S>, Problem>) -> Self {
        match result {
            Ok(tree) => Self { tree: Some(tree), problems: Vec::new(), error_count: 0 },
            Err(problem) => Self { tree: None, problems: vec![problem], error_count: 1 },
        }
    }

    fn plain(result: Result<Tree<'input, S>, ParseError>, input: &Input) -> Self {
        Self::of(result.map_err(|error| input.problem(&error)))
    }

    fn recovered(recovered: Recovered<Tree<'input, S>>, input: &Input) -> Self {
        let error_count = recovered.error_count();
        let (tree, errors) = recovered.into_parts();
        Self {
            tree: Some(tree),
            problems: errors.iter().map(|it| input.problem(it)).collect(),
            error_count,
        }
    }
}

impl Parse {
    pub fn asks_for_json(&self) -> bool {
        self.format == TreeFormat::Json
    }

    pub fn run(&self, console: &mut Console) -> Outcome {
        if self.trace && matches!(self.format, TreeFormat::Dot | TreeFormat::Svg) {
            return Err(Failure::usage(
                "a drawing has no place for `--trace`; see `parsekit report`",
            ));
        }
        let file = GrammarFile::read(&self.grammar)?;
        let input = Input::read(self.input.as_deref(), &self.text, &self.grammar, &file.grammar)?
            .ok_or_else(super::missing_input)?;
        match self.grammar.algorithm.and_then(|method| method.classic()) {
            Some(method) => self.run_classic(method, &file, &input, console),
            None => self.run_table(&file, &input, console),
        }
    }

    fn run_table(&self, file: &GrammarFile, input: &Input, console: &mut Console) -> Outcome {
        let parser =
            file.accept(with_progress("building the parser", || Parser::new(&file.grammar)))?;
        let parser = start_at(parser, self.start.as_deref(), &file.grammar, Parser::starting_at)?;
        let trace = if self.trace { Some(parser.trace(input.text()?).0) } else { None };
        if file.grammar.lexicon().bytes {
            let parsed = with_progress("parsing", || match (self.lossless, self.recover) {
                (true, _) => Parsed::recovered(parser.parse_lossless_bytes(&input.bytes), input),
                (_, true) => Parsed::recovered(parser.parse_recover_bytes(&input.bytes), input),
                _ => Parsed::plain(parser.parse_bytes(&input.bytes), input),
            });
            return self.write(&parsed, trace, console);
        }
        let text = input.text()?;
        let parsed = with_progress("parsing", || match (self.lossless, self.recover) {
            (true, _) => Parsed::recovered(parser.parse_lossless(text), input),
            (_, true) => Parsed::recovered(parser.parse_recover(text), input),
            _ => Parsed::plain(parser.parse(text), input),
        });
        self.write(&parsed, trace, console)
    }

    fn run_classic(
        &self,
        method: classic::Method,
        file: &GrammarFile,
        input: &Input,
        console: &mut Console,
    ) -> Outcome {
        if self.recover || self.lossless {
            return Err(Failure::usage(format!("`{method}` cannot recover: choose LL(1) or LR")));
        }
        let parser =
            file.accept(classic::Parser::new(&file.grammar, method))?.with_budget(self.steps);
        let parser =
            start_at(parser, self.start.as_deref(), &file.grammar, classic::Parser::starting_at)?;
        let text = input.text()?;
        let (trace, result) =
            with_progress("parsing", || match self.trace.then(|| parser.trace(text)) {
                Some((trace, result)) => (Some(trace), result),
                None => (None, parser.parse(text)),
            });
        self.write(
            &Parsed::of(result.map_err(|error| input.classic_problem(&error))),
            trace,
            console,
        )
    }

    fn write<S: Source + ?Sized>(
        &self,
        parsed: &Parsed<'_, S>,
        trace: Option<Trace>,
        console: &mut Console,
    ) -> Outcome {
        let verdict = Verdict::fine_if(parsed.problems.is_empty());
        if console.wants_json {
            let mut value = json!({
                "tree": parsed.tree.as_ref().map(ToString::to_string),
                "errors": errors_json(&parsed.problems),
                "error_count": parsed.error_count,
            });
            if let Some(trace) = &trace {
                (value["trace"], value["omitted_steps"]) =
                    (trace_json(trace), trace.omitted().into());
            }
            console.json(&value)?;
            return Ok(verdict);
        }
        if let Some(trace) = trace {
            console.text(format!("{trace}\n"))?;
        }
        match &parsed.tree {
            Some(tree) if self.format == TreeFormat::Text => console.line(tree)?,
            Some(tree) => {
                let mut forest = Forest::default();
                forest.add_tree(tree);
                forest.write(self.format, console)?;
            }
            None => {}
        }
        console.problems(&parsed.problems)?;
        if parsed.error_count > parsed.problems.len() {
            remark("note", format!("there are {} errors in all", parsed.error_count));
        }
        Ok(verdict)
    }
}

fn trace_json(trace: &Trace) -> Value {
    let row = |step| {
        let [stack, input, action] = trace.cells(step);
        json!({ "stack": stack, "input": input, "action": action })
    };
    trace.steps().iter().map(row).collect()
}
