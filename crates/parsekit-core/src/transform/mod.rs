//! Grammar transformations.
