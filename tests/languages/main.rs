//! The language examples.

mod compiler;
mod indented;
mod lua;
mod luac;
mod sql;
mod toml;
