//! Runs the binary as a user does, in the folder of the sample grammars.

mod check;
mod conventions;
mod corpus;
mod docs;
mod escaping;
mod forks;
mod imports;
mod many_inputs;
mod messages;
mod overlaps;
mod parse;
mod places;
mod reading;
mod report;
mod run;
mod tables;
mod tools;
