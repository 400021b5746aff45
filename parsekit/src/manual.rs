//! The manual. Start with the [tutorial]; [notation] is the reference for [`grammar!`](macro@crate::grammar).
//!
//! These modules are only pages: they hold no items.

#[doc = parsekit_macros::manual_page!("docs/architecture.md")]
pub mod architecture {}

#[doc = parsekit_macros::manual_page!("docs/cli.md")]
pub mod cli {}

#[doc = parsekit_macros::manual_page!("docs/coming-from.md")]
pub mod coming_from {}

#[doc = parsekit_macros::manual_page!("docs/conflicts.md")]
pub mod conflicts {}

#[doc = parsekit_macros::manual_page!("docs/errors.md")]
pub mod errors {}

#[doc = parsekit_macros::manual_page!("docs/forks.md")]
pub mod forks {}

#[doc = parsekit_macros::manual_page!("docs/imports.md")]
pub mod imports {}

#[doc = parsekit_macros::manual_page!("docs/lexing.md")]
pub mod lexing {}

#[doc = parsekit_macros::manual_page!("docs/library.md")]
pub mod library {}

#[doc = parsekit_macros::manual_page!("docs/limits.md")]
pub mod limits {}

#[doc = parsekit_macros::manual_page!("docs/methods.md")]
pub mod methods {}

#[doc = parsekit_macros::manual_page!("docs/notation.md")]
pub mod notation {}

#[doc = parsekit_macros::manual_page!("docs/performance.md")]
pub mod performance {}

#[doc = parsekit_macros::manual_page!("docs/syntax.md")]
pub mod syntax {}

#[doc = parsekit_macros::manual_page!("docs/tutorial.md")]
pub mod tutorial {}

#[doc = parsekit_macros::manual_page!("docs/workbench.md")]
pub mod workbench {}
