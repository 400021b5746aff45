//! Error recovery.

pub(crate) mod support {}
