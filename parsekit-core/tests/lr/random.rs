//! Small random grammars with random precedence, in the notation and in Bison's format.

use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

const TERMINALS: [&str; 4] = ["a", "b", "c", "d"];
const RULES: [&str; 4] = ["S", "T", "U", "V"];
const DIRECTIVES: [&str; 4] = ["%left", "%right", "%nonassoc", "%precedence"];

#[derive(Clone, Debug)]
struct Alternative {
    /// Terminals, then rules.
    body: Vec<usize>,
    prec: Option<usize>,
    prefer: bool,
}

#[derive(Clone, Debug)]
pub struct Sketch {
    rules: Vec<Vec<Alternative>>,
    /// The level of each terminal, and the directive of each level.
    levels: Vec<Option<usize>>,
    directives: Vec<usize>,
}

/// Checks so many grammars, the same ones on every run.
pub fn check(cases: u32, test: impl Fn(&Sketch)) {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::XorShift));
    let outcome = runner.run(&sketches(), |sketch| {
        test(&sketch);
        Ok(())
    });
    if let Err(proptest::test_runner::TestError::Fail(reason, sketch)) = &outcome {
        panic!("{reason}\n{}", sketch.notation());
    }
    outcome.unwrap();
}

fn sketches() -> impl Strategy<Value = Sketch> {
    let symbol = prop_oneof![3 => 0..2_usize, 2 => 2..4_usize, 1 => Just(4), 3 => 5..8_usize];
    let alternative = (vec(symbol, 0..=3), option::weighted(0.2, 0..4_usize), 0..8)
        .prop_map(|(body, prec, draw)| Alternative { body, prec, prefer: draw == 7 });
    let levels = vec(option::weighted(0.6, 0..3_usize), 4);
    (vec(vec(alternative, 1..=4), 4), levels, vec(0..4_usize, 3))
        .prop_map(|(rules, levels, directives)| Sketch { rules, levels, directives })
}

impl Sketch {
    pub fn notation(&self) -> String {
        self.precedence() + &self.rules("->", true)
    }

    /// Without `%prefer`, which Bison lacks.
    pub fn bison(&self) -> String {
        format!("%token a b c d\n{}%%\n{}", self.precedence(), self.rules(":", false))
    }

    fn precedence(&self) -> String {
        let line = |(level, &directive): (usize, &usize)| {
            let members = TERMINALS.iter().zip(&self.levels).filter(|m| *m.1 == Some(level));
            let names: Vec<_> = members.map(|member| *member.0).collect();
            (!names.is_empty()).then(|| format!("{} {};\n", DIRECTIVES[directive], names.join(" ")))
        };
        self.directives.iter().enumerate().filter_map(line).collect()
    }

    fn rules(&self, arrow: &str, with_prefer: bool) -> String {
        let names = [TERMINALS, RULES].concat();
        let write = |alternative: &Alternative| {
            let mut words: Vec<_> = alternative.body.iter().map(|&symbol| names[symbol]).collect();
            if let Some(prec) = alternative.prec.filter(|&prec| self.levels[prec].is_some()) {
                words.extend(["%prec", TERMINALS[prec]]);
            }
            words.extend((with_prefer && alternative.prefer).then_some("%prefer"));
            words.join(" ")
        };
        let rule = |(head, alternatives): (&&str, &Vec<Alternative>)| {
            let alternatives: Vec<_> = alternatives.iter().map(write).collect();
            format!("{head} {arrow} {};\n", alternatives.join(" | "))
        };
        RULES.iter().zip(&self.rules).map(rule).collect()
    }
}
