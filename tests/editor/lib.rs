//! Grammars that are hard to read in an editor. `.ci/editor` opens them in rust-analyzer.
#![allow(dead_code)]

mod left;
/// The check writes the manual's examples here.
mod manual;
mod nested;
mod right;
mod spacing;
