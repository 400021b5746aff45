//! A parser generator.
