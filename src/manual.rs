//! The pages of the manual, so that their examples run as doctests.

#[doc = include_str!("../docs/tutorial.md")]
mod tutorial {}

#[doc = include_str!("../docs/errors.md")]
mod errors {}

#[doc = include_str!("../docs/library.md")]
mod library {}

#[doc = include_str!("../docs/methods.md")]
mod methods {}

#[doc = include_str!("../docs/workbench.md")]
mod workbench {}

#[doc = include_str!("../docs/coming-from.md")]
mod coming_from {}
