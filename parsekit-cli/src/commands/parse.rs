//! `parsekit parse`

use parsekit::classic::{self, Trace};
use parsekit::{Parser, Source};
use parsekit_tools::input::Input;
use parsekit_tools::parse::Parsed;

use super::start_at;
use crate::args::{AlgorithmChoice, InputArgs};
use crate::console::{Console, remark, with_progress};
use crate::failure::{Failure, Outcome, succeed_if};
use crate::formats::TreeFormat;
use crate::read::GrammarFile;

/// Parse an input, and show its tree or its errors
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit parse expr.pk --text 'id + id * id' --format outline
  parsekit parse expr.pk --text 'id + id' --algorithm slr --trace
  parsekit parse json.pk broken.json --recover")]
pub struct ParseCommand {
    #[command(flatten)]
    files: InputArgs,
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

impl ParseCommand {
    pub fn run(&self, console: &mut Console) -> Outcome {
        if self.trace && matches!(self.format, TreeFormat::Dot | TreeFormat::Svg) {
            let message = "a drawing has no place for `--trace`; see `parsekit report`";
            return Err(Failure::usage(message));
        }
        let file = self.files.grammar.read()?;
        let input = self.files.require_input(&file.grammar)?;
        let Some(method) = self.files.grammar.algorithm.and_then(AlgorithmChoice::classic) else {
            return self.run_table(&file, &input, console);
        };
        if self.recover || self.lossless {
            return Err(Failure::usage(format!("`{method}` cannot recover: choose LL(1) or LR")));
        }
        let (grammar, start) = (&file.grammar, self.start.as_deref());
        let parser = file.or_fail(classic::Parser::new(grammar, method))?.with_budget(self.steps);
        let parser = start_at(parser, start, grammar, classic::Parser::starting_at)?;
        let text = input.text().map_err(Failure::usage)?;
        let (trace, result) =
            with_progress("parsing", || match self.trace.then(|| parser.trace(text)) {
                Some((trace, result)) => (Some(trace), result),
                None => (None, parser.parse(text)),
            });
        let parsed = Parsed::new(result.map_err(|error| input.classic_problem(&error)));
        self.write(parsed, trace, console)
    }

    /// Parses with an LL(1) or LR table.
    fn run_table(&self, file: &GrammarFile, input: &Input, console: &mut Console) -> Outcome {
        let (grammar, start) = (&file.grammar, self.start.as_deref());
        let parser = file.or_fail(with_progress("building the parser", || Parser::new(grammar)))?;
        let parser = start_at(parser, start, grammar, Parser::starting_at)?;
        let (text, problem) =
            (|| input.text().map_err(Failure::usage), |error| input.problem(&error));
        let trace = if self.trace { Some(parser.trace(text()?).0) } else { None };
        if grammar.lexicon().bytes {
            let parsed = with_progress("parsing", || match (self.lossless, self.recover) {
                (true, _) => Parsed::recovered(parser.parse_lossless_bytes(&input.bytes), input),
                (_, true) => Parsed::recovered(parser.parse_recover_bytes(&input.bytes), input),
                _ => Parsed::new(parser.parse_bytes(&input.bytes).map_err(problem)),
            });
            return self.write(parsed, trace, console);
        }
        let text = text()?;
        let parsed = with_progress("parsing", || match (self.lossless, self.recover) {
            (true, _) => Parsed::recovered(parser.parse_lossless(text), input),
            (_, true) => Parsed::recovered(parser.parse_recover(text), input),
            _ => Parsed::new(parser.parse(text).map_err(problem)),
        });
        self.write(parsed, trace, console)
    }

    fn write<S: Source + ?Sized>(
        &self,
        parsed: Parsed<'_, S>,
        trace: Option<Trace>,
        console: &mut Console,
    ) -> Outcome {
        if console.wants_json {
            console.json(&parsed.json(trace.as_ref()))?;
            return succeed_if(parsed.problems.is_empty());
        }
        if let Some(trace) = trace {
            console.line(format!("{trace}\n"))?;
        }
        match &parsed.tree {
            Some(tree) if self.format == TreeFormat::Text => console.line(tree)?,
            Some(tree) => self.format.draw(std::slice::from_ref(tree), console)?,
            None => {}
        }
        console.problems(&parsed.problems)?;
        if parsed.error_count > parsed.problems.len() {
            remark("note", format!("there are {} errors in all", parsed.error_count));
        }
        succeed_if(parsed.problems.is_empty())
    }
}
