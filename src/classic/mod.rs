//! The other classic parsers.
