//! `parsekit parse`

mod many;

use std::path::PathBuf;

use parsekit::classic::{self, Trace};
use parsekit::{Parser, Source};
use parsekit_tools::input::Input;
use parsekit_tools::parse::Parsed;
use serde_json::Value;

use super::start_at;
use crate::args::{AlgorithmChoice, GrammarArgs, TextArgs};
use crate::console::{Console, remark, with_progress};
use crate::failure::{Failure, Outcome, succeed_if};
use crate::formats::TreeFormat;
use crate::read::GrammarFile;

/// Parse an input and show its tree or its errors, or parse many and say which fail
#[derive(clap::Args)]
#[command(after_help = "Examples:
  parsekit parse expr.pk --text 'id + id * id' --format outline
  parsekit parse expr.pk --text 'id + id' --algorithm slr --trace
  parsekit parse json.pk broken.json --recover
  parsekit parse json.pk tests/*.json")]
pub struct ParseCommand {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The input files, or `-` for standard input
    input: Vec<PathBuf>,
    #[command(flatten)]
    text: TextArgs,
    /// How to write the tree [default: text; for many inputs, no tree]
    #[arg(short, long)]
    format: Option<TreeFormat>,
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

/// The parser that `--algorithm` chose.
enum Method {
    Classic(Box<classic::Parser>),
    Table { parser: Box<Parser>, reads_bytes: bool },
}

/// How the parse of one input went.
struct Verdict {
    is_fine: bool,
    /// With `--json`, the result, which is then not written yet.
    json: Option<Value>,
}

impl ParseCommand {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let is_drawing = matches!(self.format, Some(TreeFormat::Dot | TreeFormat::Svg));
        if self.trace && is_drawing {
            let message = "a drawing has no place for `--trace`; see `parsekit report`";
            return Err(Failure::usage(message));
        }
        if self.input.len() > 1 {
            if is_drawing {
                return Err(Failure::usage("a drawing shows one tree; give one input"));
            }
            return self.run_on_many(console);
        }
        let file = self.grammar.read()?;
        let path = self.input.first().map(PathBuf::as_path);
        let input = self.text.require_input(path, &self.grammar, &file.grammar)?;
        let verdict = self.parse(&self.method(&file)?, &input, console)?;
        if let Some(json) = &verdict.json {
            console.json(json)?;
        }
        succeed_if(verdict.is_fine)
    }

    fn method(&self, file: &GrammarFile) -> Outcome<Method> {
        let (grammar, start) = (&file.grammar, self.start.as_deref());
        let Some(method) = self.grammar.algorithm.and_then(AlgorithmChoice::classic) else {
            let parser = with_progress("building the parser", || Parser::new(grammar));
            let parser = start_at(file.or_fail(parser)?, start, grammar, Parser::starting_at)?;
            return Ok(Method::Table {
                parser: Box::new(parser),
                reads_bytes: grammar.lexicon().bytes,
            });
        };
        if self.recover || self.lossless {
            return Err(Failure::usage(format!("`{method}` cannot recover: choose LL(1) or LR")));
        }
        let parser = file.or_fail(classic::Parser::new(grammar, method))?.with_budget(self.steps);
        let parser = start_at(parser, start, grammar, classic::Parser::starting_at)?;
        Ok(Method::Classic(Box::new(parser)))
    }

    fn parse(&self, method: &Method, input: &Input, console: &mut Console) -> Outcome<Verdict> {
        let text = || input.text().map_err(Failure::usage);
        let (parser, reads_bytes) = match method {
            Method::Table { parser, reads_bytes } => (parser, *reads_bytes),
            Method::Classic(parser) => {
                let text = text()?;
                let (trace, result) =
                    with_progress("parsing", || match self.trace.then(|| parser.trace(text)) {
                        Some((trace, result)) => (Some(trace), result),
                        None => (None, parser.parse(text)),
                    });
                let parsed = Parsed::new(result.map_err(|error| input.classic_problem(&error)));
                return self.write(parsed, trace, console);
            }
        };
        let problem = |error| input.problem(&error);
        let trace = if self.trace { Some(parser.trace(text()?).0) } else { None };
        if reads_bytes {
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
    ) -> Outcome<Verdict> {
        let is_fine = parsed.problems.is_empty();
        if console.wants_json {
            return Ok(Verdict { is_fine, json: Some(parsed.json(trace.as_ref())) });
        }
        if let Some(trace) = trace {
            console.line(format!("{trace}\n"))?;
        }
        match (&parsed.tree, self.format) {
            (Some(tree), Some(TreeFormat::Text)) => console.line(tree)?,
            (Some(tree), Some(format)) => format.draw(std::slice::from_ref(tree), console)?,
            (Some(tree), None) if self.input.len() <= 1 => console.line(tree)?,
            _ => {}
        }
        console.problems(&parsed.problems)?;
        if parsed.error_count > parsed.problems.len() {
            remark("note", format!("there are {} errors in all", parsed.error_count));
        }
        Ok(Verdict { is_fine, json: None })
    }
}
