//! Parsers that `grammar!` generates. Nearly every test runs on both back ends.

#[macro_use]
mod backends;

mod bison;
mod contextual;
mod design;
mod faults;
mod fragments;
mod hygiene;
mod json;
mod large;
mod lexer;
mod options;
mod outside;
mod patterns;
mod random;
mod rules;
mod values;
