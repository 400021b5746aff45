//! Regular expressions, step by step.
