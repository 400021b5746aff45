//! The language examples.

mod compiler;
mod indented;
mod lua;
mod luac;
mod python;
mod python_ast;
mod python_cases;
mod python_nodes;
mod sql;
mod toml;
