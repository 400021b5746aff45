//! Packs tables into the flat arrays that drivers read. `parsekit-formats` defines their elements.
#![doc(hidden)]
#![allow(missing_docs)]

mod dense;
mod displace;
mod language;
mod ll;
mod lr;

pub use dense::DenseArrays;
pub use language::{ChoiceArrays, LanguageArrays, fingerprint};
pub use ll::LlArrays;
pub use lr::LrArrays;
