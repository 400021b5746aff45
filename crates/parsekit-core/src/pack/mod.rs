//! Compresses tables into the flat arrays that drivers read.
#![doc(hidden)]

mod dense;
mod displace;
mod lr;

pub use dense::DenseArrays;
#[doc(hidden)]
pub use lr::LrArrays;
