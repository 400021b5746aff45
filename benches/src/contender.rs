//! Parsers of any result type behind one interface, and the check that they agree.

use std::hint::black_box;
use std::time::{Duration, Instant};

use peers::{arith::Expr, hand, json::Json};

use crate::{Input, Language};

/// A result in the form in which it is compared.
#[derive(Debug, PartialEq, Eq)]
pub enum Outcome {
    Fold(u64),
    Json(Json<'static>),
    Arith(Expr),
}

impl From<u64> for Outcome {
    fn from(fold: u64) -> Outcome {
        Outcome::Fold(fold)
    }
}

impl From<Json<'static>> for Outcome {
    fn from(tree: Json<'static>) -> Outcome {
        Outcome::Json(tree)
    }
}

impl From<Expr> for Outcome {
    fn from(tree: Expr) -> Outcome {
        Outcome::Arith(tree)
    }
}

/// A function that parses, paired with one that makes its result comparable.
pub trait Parser {
    fn run(&self, text: &'static str, parsed: &mut dyn FnMut());
    fn outcome(&self, text: &'static str) -> Option<Outcome>;
}

impl<Parse, Convert, T, E, O> Parser for (Parse, Convert)
where
    Parse: Fn(&'static str) -> Result<T, E>,
    Convert: Fn(T) -> O,
    O: Into<Outcome>,
{
    fn run(&self, text: &'static str, parsed: &mut dyn FnMut()) {
        let result = black_box(self.0(black_box(text)));
        parsed();
        drop(result);
    }

    fn outcome(&self, text: &'static str) -> Option<Outcome> {
        self.0(text).ok().map(|result| self.1(result).into())
    }
}

/// One tool's parsers for the two languages.
pub struct Contender {
    pub name: &'static str,
    json: Box<dyn Parser>,
    arith: Box<dyn Parser>,
}

impl Contender {
    /// A contender whose parsers return the fold or the shared typed tree.
    pub fn new<J: Into<Outcome> + 'static, A: Into<Outcome> + 'static, E, F>(
        name: &'static str,
        json: impl Fn(&'static str) -> Result<J, E> + 'static,
        arith: impl Fn(&'static str) -> Result<A, F> + 'static,
    ) -> Contender {
        Contender::checked(name, (json, J::into), (arith, A::into))
    }

    /// A contender with a result of its own. Each language takes a pair of functions: the parser,
    /// which is timed, and the fold of its result, which is not.
    pub fn checked(
        name: &'static str,
        json: impl Parser + 'static,
        arith: impl Parser + 'static,
    ) -> Contender {
        Contender { name, json: Box::new(json), arith: Box::new(arith) }
    }

    /// What it makes of `input`, or `None` if it refuses it.
    pub fn outcome(&self, input: &Input) -> Option<Outcome> {
        self.parser(input).outcome(input.text)
    }

    /// Parses `input`, calls `parsed`, and only then drops the result.
    pub fn run(&self, input: &Input, mut parsed: impl FnMut()) {
        self.parser(input).run(input.text, &mut parsed);
    }

    /// The time of one parse, without that of dropping the result.
    pub fn time(&self, input: &Input) -> Duration {
        // Keeps earlier parses out of this time. A large request makes glibc merge the blocks that
        // they freed, and raises its thresholds for returning pages, which they too would move.
        drop(black_box(Vec::<u8>::with_capacity(30 << 20)));
        let mut elapsed = Duration::ZERO;
        let start = Instant::now();
        self.run(input, || elapsed = start.elapsed());
        elapsed
    }

    fn parser(&self, input: &Input) -> &dyn Parser {
        match input.language {
            Language::Json => &*self.json,
            Language::Arith => &*self.arith,
        }
    }
}

/// A task, and those who do it. The first contender is the baseline.
pub struct Job {
    pub name: &'static str,
    pub contenders: Vec<Contender>,
    reference: Contender,
}

impl Job {
    /// A job whose results are compared as folds.
    pub fn folding(name: &'static str, contenders: Vec<Contender>) -> Job {
        Job {
            name,
            contenders,
            reference: Contender::new("hand", hand::json_fold, hand::arith_fold),
        }
    }

    /// A job whose results are compared as typed trees.
    pub fn building(name: &'static str, contenders: Vec<Contender>) -> Job {
        Job { name, contenders, reference: Contender::new("hand", hand::json_ast, hand::arith_ast) }
    }

    /// Checks that every contender accepts `input` and agrees with the hand-written parser.
    pub fn check(&self, input: &Input) -> Result<(), String> {
        let expected = self.reference.outcome(input);
        for contender in &self.contenders {
            let fault = match contender.outcome(input) {
                None => "refuses",
                outcome if outcome != expected => "differs from the hand-written parser on",
                _ => continue,
            };
            return Err(format!("{}: {} {fault} {}", self.name, contender.name, input.name));
        }
        Ok(())
    }

    /// For each input, each contender's best time, after the check. A round goes through all of
    /// them, so that a slow spell of the machine spoils a few samples of each and not all of one.
    pub fn best_times(
        &self,
        inputs: &[Input],
        rounds: usize,
    ) -> Result<Vec<Vec<Duration>>, String> {
        inputs.iter().try_for_each(|input| self.check(input))?;
        let mut best = vec![vec![Duration::MAX; self.contenders.len()]; inputs.len()];
        for _ in 0..rounds {
            for (best, input) in best.iter_mut().zip(inputs) {
                for (best, contender) in best.iter_mut().zip(&self.contenders) {
                    *best = contender.time(input).min(*best);
                }
            }
        }
        Ok(best)
    }
}
