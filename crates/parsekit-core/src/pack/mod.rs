//! Compresses tables into the flat arrays that drivers read.
#![doc(hidden)]

mod displace;
mod lr;

pub use lr::LrArrays;
