//! Packs tables into the flat arrays that drivers read. `parsekit-formats` defines their elements.
#![doc(hidden)]
#![allow(missing_docs)]

mod dense;
mod displace;
mod glr;
mod language;
mod ll;
mod lr;
mod modes;
mod syntax;

pub use dense::DenseArrays;
pub use glr::GlrArrays;
pub use language::{ChoiceArrays, LanguageArrays, fingerprint, tree_shapes};
pub use ll::LlArrays;
pub use lr::LrArrays;
pub use syntax::syntax_tables;
