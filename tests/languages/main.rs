//! The language examples.

mod c;
mod c_cases;
mod c_gcc;
mod c_programs;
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
