//! The modules for learning and testing: `regex` and `generate`.

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

mod generate;
mod regex;

/// Checks so many cases, the same ones on every run.
fn for_all<S: Strategy>(cases: u32, strategy: S, test: impl Fn(S::Value)) {
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let random = TestRng::deterministic_rng(RngAlgorithm::XorShift);
    let check = |case| {
        test(case);
        Ok(())
    };
    TestRunner::new_with_rng(config, random).run(&strategy, check).unwrap();
}
